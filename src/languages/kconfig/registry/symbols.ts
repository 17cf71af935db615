import type { Origin } from "../../../source/source-file.ts";
import type * as Syntax from "../syntax/statements.ts";

/** The number of a node: something that is on or off in every solution. */
export type NodeId = number;

/** The word `n`. */
export const OFF: NodeId = 0;
/** The word `y`. */
export const ON: NodeId = 1;
/** No condition at all. */
export const ALWAYS: NodeId = 2;
/** What the strings that hold `$(obj)` depend on. */
export const BUILD_DIRECTORY: NodeId = 3;

/** A word, or the text of a string. */
export type Term = KconfigSymbol | string;

/** The blocks and `source` statements around a place, as one reading of its file has them. */
export interface KconfigScope {
  readonly outer: KconfigScope | undefined;
  /** Undefined at the top of a file. */
  readonly block: Syntax.Block | undefined;
  readonly via: Origin | undefined;
  /** Whether all the conditions around it hold. */
  readonly guard: NodeId;
  /** Whether every `visible if` around it holds. */
  readonly shown: NodeId;
  readonly choice: KconfigChoice | undefined;
  readonly menu: Heading | undefined;
}

/** One `config` or `choice` entry. */
export interface KconfigDefinition extends Origin {
  readonly statement: Syntax.ConfigStatement | Syntax.ChoiceBlock;
  readonly scope: KconfigScope;
  /** Whether its scope's conditions and its own `depends on` hold. */
  readonly guard: NodeId;
}

/** A property of a definition. */
export interface GuardedProperty<Property extends Syntax.Conditioned = Syntax.Conditioned> extends Origin {
  readonly at: Property;
  readonly definition: KconfigDefinition;
  /** Whether it acts: its own condition holds, and its definition's. */
  readonly when: NodeId;
}

export interface Prompt extends GuardedProperty<Syntax.PromptProperty> {
  readonly text: string;
}

export interface Default extends GuardedProperty<Syntax.DefaultProperty> {
  /** The value for a bool. */
  readonly truth: NodeId;
  /** The value for another type. Undefined if it is more than a word or a string. */
  readonly term: Term | undefined;
}

export interface Range extends GuardedProperty<Syntax.RangeProperty> {
  readonly low: Term;
  readonly high: Term;
}

/** A `select` or an `imply`. It acts only while its owner is on. */
export interface Select extends GuardedProperty<Syntax.SelectProperty> {
  readonly owner: KconfigSymbol;
  readonly target: KconfigSymbol;
}

/** Any word of an expression. Without a type, as a number is, it is off and stands for its own text. */
export interface KconfigSymbol extends Origin {
  readonly kind: "symbol";
  readonly id: NodeId;
  /** Without `CONFIG_`. */
  readonly name: string;
  type: Syntax.SymbolType | undefined;
  /** Where a solution keeps its text, unless it is a bool. */
  slot: number;
  /** The choice of which it is a member. */
  choice: KconfigChoice | undefined;
  /** Each list is in reading order. */
  definitions: readonly KconfigDefinition[];
  prompts: readonly Prompt[];
  defaults: readonly Default[];
  ranges: readonly Range[];
  /** Its own `select` and `imply` lines. */
  selects: readonly Select[];
  selectedBy: readonly Select[];
  impliedBy: readonly Select[];
}

/** As a node it is on while it has chosen a member. */
export interface KconfigChoice {
  readonly kind: "choice";
  readonly id: NodeId;
  /** The node that its entries are under. */
  readonly enabled: NodeId;
  readonly name: string | undefined;
  /** Where a solution keeps the name of its chosen member. */
  readonly slot: number;
  optional: boolean;
  /** Its own `bool`, or the type of an entry that is not inside an `if`. Unless it is bool, the choice is off. */
  type: Syntax.SymbolType | undefined;
  readonly definitions: KconfigDefinition[];
  readonly prompts: Prompt[];
  readonly defaults: Default[];
  readonly members: KconfigSymbol[];
}

export type KconfigOption = KconfigSymbol | KconfigChoice;

/** A menu or a comment. */
export interface Heading {
  readonly kind: "menu" | "comment";
  readonly title: string;
  readonly when: NodeId;
  readonly menu: Heading | undefined;
}

export interface Gate {
  readonly kind: "and" | "or" | "not";
  readonly id: NodeId;
  readonly left: NodeId;
  /** For `not`, the same as `left`. */
  readonly right: NodeId;
}

export interface ComparisonNode {
  readonly kind: "comparison";
  readonly id: NodeId;
  readonly left: Term;
  readonly relation: Syntax.Relation;
  readonly right: Term;
}

export type GraphNode =
  | KconfigSymbol
  | KconfigChoice
  | Gate
  | ComparisonNode
  | { readonly kind: "choice-enabled"; readonly id: NodeId; readonly choice: KconfigChoice }
  | { readonly kind: "given"; readonly id: NodeId };

export const whensOf = (clauses: readonly GuardedProperty[]): NodeId[] => clauses.map(({ when }) => when);

/** As settings files, make and C know it. */
export function optionName({ name }: { readonly name: string | undefined }): string {
  return `CONFIG_${name}`;
}
