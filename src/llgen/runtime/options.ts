/** A step of a parse. Offsets are in UTF-16 units for text, and in tokens for a stream. */
export interface TraceEvent {
  readonly kind: "enter" | "leave" | "token";
  /** A rule's name, or a terminal's label. */
  readonly name: string;
  /** How many rules enclose it. */
  readonly depth: number;
  readonly start: number;
  readonly end: number;
}

export interface TokenNode {
  readonly token: string;
  readonly value: unknown;
  readonly start: number;
  readonly end: number;
}

export interface RuleNode {
  readonly rule: string;
  readonly children: readonly (RuleNode | TokenNode)[];
}

/** Makes the result of a grammar that has no actions, from the leaves up. */
export interface TreeBuilder<Node = unknown> {
  token(token: TokenNode): Node;
  rule(name: string, children: Node[]): Node;
}

export interface ParseOptions {
  /** How deep rules may nest. The default is 1000. */
  readonly maxDepth?: number;
  readonly trace?: (event: TraceEvent) => void;
  /** For a stream: a test for each terminal, by token name or inline pattern. */
  readonly match?: Readonly<Record<string, (token: never) => boolean>>;
  readonly builder?: TreeBuilder;
}
