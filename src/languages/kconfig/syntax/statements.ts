import type { SourceFile, Span } from "../../../source/source-file.ts";

/** A symbol's name, or a number. */
export interface BareWord extends Span {
  readonly kind: "word";
  readonly text: string;
}

export interface Quoted extends Span {
  readonly kind: "quoted";
  /** What stands between the quotes, with its backslashes and `$(…)`. */
  readonly text: string;
}

export type Operand = BareWord | Quoted;

export type Relation = "=" | "!=" | "<" | "<=" | ">" | ">=";

interface Comparison extends Span {
  readonly kind: "comparison";
  readonly left: Operand;
  readonly relation: Relation;
  readonly right: Operand;
}

interface Unary extends Span {
  readonly kind: "not" | "group";
  readonly inner: KconfigExpression;
}

/** A run of one operator. It is flat, so that its length costs no stack. */
interface Junction extends Span {
  readonly kind: "and" | "or";
  readonly parts: KconfigExpression[];
  end: number;
}

export type KconfigExpression = Operand | Comparison | Unary | Junction;

export type SymbolType = "bool" | "int" | "hex" | "string";

export interface TypeProperty extends Span {
  readonly kind: "type";
  readonly type: SymbolType;
}

/** A property that may end in `if`. */
export interface Conditioned extends Span {
  readonly condition: KconfigExpression | undefined;
}

export interface PromptProperty extends Conditioned {
  readonly kind: "prompt";
  readonly text: Quoted;
}

export interface DefaultProperty extends Conditioned {
  readonly kind: "default";
  readonly value: KconfigExpression;
}

export interface SelectProperty extends Conditioned {
  readonly kind: "select" | "imply";
  readonly target: BareWord;
}

export interface RangeProperty extends Conditioned {
  readonly kind: "range";
  readonly low: Operand;
  readonly high: Operand;
}

/** `depends on`, a menu's `visible if`, or the condition of an `if` block. */
export interface Restriction extends Span {
  readonly kind: "depends" | "visible";
  readonly condition: KconfigExpression;
}

/** `help` reaches to the end of its text. */
interface PlainProperty extends Span {
  readonly kind: "help" | "optional";
}

export type Property =
  TypeProperty | PromptProperty | DefaultProperty | SelectProperty | RangeProperty | Restriction | PlainProperty;

/** What the grammar hands down. */
export interface KconfigContext {
  readonly file: SourceFile;
  /** What is being parsed: the file's text, with any broken lines blanked out. */
  readonly text: string;
  /** Whether the text has a character past Latin-1. */
  readonly isWide: boolean;
  /** The innermost block of this file. Its own context leads further out. */
  readonly block: Block | undefined;
  /** Where the file's statements collect. */
  readonly statements: KconfigStatement[];
}

interface Entry {
  readonly context: KconfigContext;
  readonly at: Span;
  readonly properties: readonly Property[];
}

export interface ConfigStatement extends Entry {
  readonly kind: "config";
  /** The symbol's name. */
  readonly at: BareWord;
}

export interface CommentStatement extends Entry {
  readonly kind: "comment";
  readonly title: Quoted;
}

export interface SourceStatement {
  readonly kind: "source";
  readonly context: KconfigContext;
  readonly at: Span;
  readonly pattern: Quoted;
}

/** Its `at` is its first line. It comes before the statements that it holds. */
interface OpenBlock extends Entry {
  /** The offset after its closing keyword. */
  end: number;
}

interface IfBlock extends OpenBlock {
  readonly kind: "if";
}

export interface MenuBlock extends OpenBlock {
  readonly kind: "menu";
  readonly title: Quoted;
}

export interface ChoiceBlock extends OpenBlock {
  readonly kind: "choice";
  readonly name: BareWord | undefined;
}

export type Block = IfBlock | MenuBlock | ChoiceBlock;

export type KconfigStatement = ConfigStatement | CommentStatement | SourceStatement | Block;

/** The words and strings of an expression, from left to right. */
export function operandsOf(expression: KconfigExpression): Operand[] {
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
