import { ParseError, type ParseFailure, type RuleFrame } from "./parse-error.ts";
import { type Decision, type DecisionTables, NO_ALTERNATIVE, NO_TERMINAL, type Vocabulary } from "./vocabulary.ts";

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

const DEFAULT_MAX_DEPTH = 1000;

/** What a generated parser reads through. Actions know it as `$`. */
export abstract class Scanner {
  /** Where the last token that was taken starts and ends. */
  start = 0;
  end = 0;
  /** The token that was seen but not yet taken. Without one, `nextStart` is where the search stopped. */
  next = NO_TERMINAL;
  nextStart = 0;
  nextEnd = 0;
  depth = 0;
  /** The choices to make at backtracking decisions, last first. */
  plan: number[] = [];

  readonly vocabulary: Vocabulary;
  readonly maxDepth: number;
  private readonly options: ParseOptions;
  private readonly trace: ((event: TraceEvent) => void) | undefined;
  private readonly ruleNames: string[] = [];
  private readonly ruleOffsets: number[] = [];
  /** The decisions made since the last token. With the failing one, they give exactly what could have come. */
  private readonly passed: Decision[] = [];
  private passedCount = 0;

  constructor(vocabulary: Vocabulary, options: ParseOptions) {
    this.vocabulary = vocabulary;
    this.options = options;
    this.trace = options.trace;
    this.maxDepth = options.maxDepth ?? DEFAULT_MAX_DEPTH;
  }

  /** Finds the token after `end`, and sets `next`, `nextStart` and `nextEnd`. */
  protected abstract scan(tables: DecisionTables): void;
  /** The text or object of the last token that was taken. */
  protected abstract value(): unknown;
  /** What stands at an offset, for a message. Undefined at the end of the input. */
  protected abstract describe(offset: number): string | undefined;
  protected abstract wholeText(): string | undefined;

  /** Makes `next` the token as this decision sees it. */
  look(place: Decision): DecisionTables {
    const tables = place.tables ?? this.vocabulary.buildTables(place);
    if (this.next === NO_TERMINAL || tables.alternatives[this.next] === NO_ALTERNATIVE) this.scan(tables);
    return tables;
  }

  /** The number of the alternative to take. */
  choose(place: Decision): number {
    // Most decisions are about a token that has been seen, and a call to `look` would be half of their cost.
    let { tables } = place;
    let alternative = tables && this.next !== NO_TERMINAL ? (tables.alternatives[this.next] as number) : NO_ALTERNATIVE;
    if (alternative === NO_ALTERNATIVE) {
      tables ??= this.vocabulary.buildTables(place);
      this.scan(tables);
      if (this.next !== NO_TERMINAL) alternative = tables.alternatives[this.next] as number;
      if (alternative === NO_ALTERNATIVE) alternative = tables.fallback;
    }
    if (place.backtracks) return this.plan.pop() ?? NO_ALTERNATIVE;
    this.passed[this.passedCount++] = place;
    return alternative;
  }

  /** Takes a terminal whose value nobody reads. */
  skip(terminal: number): void {
    if (this.next !== terminal && this.choose(this.vocabulary.singles[terminal] as Decision) === NO_ALTERNATIVE) {
      throw this.unexpected();
    }
    this.start = this.nextStart;
    this.end = this.nextEnd;
    this.next = NO_TERMINAL;
    this.passedCount = 0;
    this.trace?.({ kind: "token", name: this.label(terminal), depth: this.depth, start: this.start, end: this.end });
  }

  take<Value>(terminal: number): Value {
    this.skip(terminal);
    return this.value() as Value;
  }

  /** Makes the last token end at a later offset, for text whose end no pattern can find. */
  extendTo(end: number): void {
    if (!(end >= this.end)) throw new RangeError(`a token that ends at ${this.end} cannot be extended to ${end}`);
    this.end = end;
    this.next = NO_TERMINAL;
    this.passedCount = 0;
  }

  /** Takes a terminal as a leaf of the parse tree. */
  leaf(terminal: number): unknown {
    const value = this.take<unknown>(terminal);
    const node = { token: this.vocabulary.terminals[terminal]?.name ?? "", value, start: this.start, end: this.end };
    return this.options.builder ? this.options.builder.token(node) : node;
  }

  branch(rule: string, children: unknown[]): unknown {
    return this.options.builder ? this.options.builder.rule(rule, children) : { rule, children };
  }

  enter(rule: string): void {
    const offset = this.position();
    if (this.depth >= this.maxDepth) throw this.tooDeep();
    this.trace?.({ kind: "enter", name: rule, depth: this.depth, start: offset, end: offset });
    this.ruleNames[this.depth] = rule;
    this.ruleOffsets[this.depth++] = offset;
  }

  leave(): void {
    const depth = --this.depth;
    this.trace?.({ kind: "leave", name: this.ruleNames[depth] ?? "", depth, start: this.end, end: this.end });
  }

  /** Whether only ignored input is left. */
  atEnd(): boolean {
    this.look(this.vocabulary.nothing);
    return this.describe(this.nextStart) === undefined;
  }

  /** Runs a start rule over the whole input. */
  run<Result>(rule: () => Result): Result {
    let result: Result;
    try {
      result = rule();
    } catch (error) {
      // The stack can run out first where the limit was raised or the caller is deep already.
      throw error instanceof RangeError && /call stack/i.test(error.message) ? this.tooDeep() : error;
    }
    if (!this.atEnd()) throw this.unexpected(true);
    return result;
  }

  openRules(): RuleFrame[] {
    return this.ruleNames.slice(0, this.depth).map((rule, index) => ({ rule, offset: this.ruleOffsets[index] ?? 0 }));
  }

  unexpected(couldEnd = false): ParseError {
    return this.failure(this.nextStart, this.passed.slice(0, this.passedCount), this.openRules(), couldEnd);
  }

  failure(offset: number, tried: Iterable<Decision>, rules: readonly RuleFrame[], couldEnd: boolean): ParseError {
    const ids = new Set([...tried].flatMap(({ first }) => first.flat()));
    const expected = [...ids].sort((a, b) => a - b).map((id) => this.label(id));
    const wanted = couldEnd ? [...expected, "the end of the input"] : expected;
    const list = wanted.length > 1 ? `${wanted.slice(0, -1).join(", ")} or ${wanted.slice(-1)}` : wanted.join("");
    const reason = `expected ${list}, found ${this.describe(offset) ?? "the end of the input"}`;
    return this.error({ kind: "unexpected", reason, offset, expected, rules });
  }

  tooDeep(): ParseError {
    const reason = `nested too deeply (the limit is ${this.maxDepth} rules)`;
    return this.error({ kind: "too-deep", reason, offset: this.position(), expected: [], rules: this.openRules() });
  }

  /** Where the next token starts if it has been seen, else where the last one ended. */
  position(): number {
    return this.next === NO_TERMINAL ? this.end : this.nextStart;
  }

  private error(failure: ParseFailure): ParseError {
    return new ParseError(failure, this.wholeText());
  }

  private label(terminal: number): string {
    return this.vocabulary.terminals[terminal]?.label ?? "";
  }
}
