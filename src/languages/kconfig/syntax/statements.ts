import type { SourceFile, Span } from "../../../source/source-file.ts";

/** A symbol's name, or a number. */
export interface Word extends Span {
  readonly kind: "word";
  readonly text: string;
}

export interface Quoted extends Span {
  readonly kind: "quoted";
  /** What stands between the quotes, with its backslashes and `$(…)`. */
  readonly text: string;
}

export type Operand = Word | Quoted;

export type Relation = "=" | "!=" | "<" | "<=" | ">" | ">=";

export interface Comparison extends Span {
  readonly kind: "comparison";
  readonly left: Operand;
  readonly relation: Relation;
  readonly right: Operand;
}

export interface Unary extends Span {
  readonly kind: "not" | "group";
  readonly inner: Expression;
}

/** A run of one operator. It is flat, so that its length costs no stack. */
export interface Junction extends Span {
  readonly kind: "and" | "or";
  readonly parts: Expression[];
  end: number;
}

export type Expression = Operand | Comparison | Unary | Junction;

export type SymbolType = "bool" | "int" | "hex" | "string";

export interface TypeProperty extends Span {
  readonly kind: "type";
  readonly type: SymbolType;
}

/** A property that may end in `if`. */
export interface Conditioned extends Span {
  readonly condition: Expression | undefined;
}

export interface PromptProperty extends Conditioned {
  readonly kind: "prompt";
  readonly text: Quoted;
}

export interface DefaultProperty extends Conditioned {
  readonly kind: "default";
  readonly value: Expression;
}

export interface SelectProperty extends Conditioned {
  readonly kind: "select" | "imply";
  readonly target: Word;
}

export interface RangeProperty extends Conditioned {
  readonly kind: "range";
  readonly low: Operand;
  readonly high: Operand;
}

/** `depends on`, a menu's `visible if`, or the condition of an `if` block. */
export interface Restriction extends Span {
  readonly kind: "depends" | "visible";
  readonly condition: Expression;
}

/** `help` reaches to the end of its text. */
export interface PlainProperty extends Span {
  readonly kind: "help" | "optional";
}

export type Property =
  TypeProperty | PromptProperty | DefaultProperty | SelectProperty | RangeProperty | Restriction | PlainProperty;

/** What the grammar hands down. */
export interface Context {
  readonly file: SourceFile;
  /** What is being parsed: the file's text, with any broken lines blanked out. */
  readonly text: string;
  /** Whether the text has a character past Latin-1. */
  readonly isWide: boolean;
  /** The innermost block of this file. Its own context leads further out. */
  readonly block: Block | undefined;
  /** Where the file's statements collect. */
  readonly statements: Statement[];
}

interface Entry {
  readonly context: Context;
  readonly at: Span;
  readonly properties: readonly Property[];
}

export interface ConfigStatement extends Entry {
  readonly kind: "config";
  /** The symbol's name. */
  readonly at: Word;
}

export interface CommentStatement extends Entry {
  readonly kind: "comment";
  readonly title: Quoted;
}

export interface SourceStatement {
  readonly kind: "source";
  readonly context: Context;
  readonly at: Span;
  readonly pattern: Quoted;
}

/** Its `at` is its first line. It comes before the statements that it holds. */
interface OpenBlock extends Entry {
  /** The offset after its closing keyword. */
  end: number;
}

export interface IfBlock extends OpenBlock {
  readonly kind: "if";
}

export interface MenuBlock extends OpenBlock {
  readonly kind: "menu";
  readonly title: Quoted;
}

export interface ChoiceBlock extends OpenBlock {
  readonly kind: "choice";
  readonly name: Word | undefined;
}

export type Block = IfBlock | MenuBlock | ChoiceBlock;

export type Statement = ConfigStatement | CommentStatement | SourceStatement | Block;

/** The words and strings of an expression, from left to right. */
export function operandsOf(expression: Expression): Operand[] {
  switch (expression.kind) {
    case "word":
    case "quoted":
      return [expression];
    case "comparison":
      return [expression.left, expression.right];
    case "not":
    case "group":
      return operandsOf(expression.inner);
    default:
      return expression.parts.flatMap(operandsOf);
  }
}
