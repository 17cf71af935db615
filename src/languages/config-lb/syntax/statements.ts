// The syntax tree of both dialects, and ways to walk it.
import type { ObjectList } from "../../../model/configuration.ts";
import type { PartKeyword, ResourceKind } from "../../../model/part.ts";
import type { SourceFile, Span, Word } from "../../../source/source-file.ts";

export type Operator = "&&" | "||" | "+" | "-" | "*" | "/" | "<<" | ">=";

export interface NameExpression {
  readonly kind: "name";
  readonly at: Span;
  readonly name: string;
}

export interface BinaryExpression {
  readonly kind: "binary";
  readonly at: Span;
  readonly operator: Operator;
  readonly left: Expression;
  readonly right: Expression;
}

export type Expression =
  | NameExpression
  | BinaryExpression
  | { readonly kind: "number"; readonly at: Span; readonly value: bigint }
  | { readonly kind: "group"; readonly at: Span; readonly inner: Expression }
  | { readonly kind: "not"; readonly at: Span; readonly inner: Expression };

export interface Delayed {
  readonly kind: "delayed";
  readonly at: Span;
  readonly expression: Expression;
}

export type ValueSyntax = Expression | Delayed | { readonly kind: "string"; readonly at: Span; readonly text: string };

/** One side of an `if`. Its statements act when the condition's truth equals `holds`. */
export interface Branch {
  readonly file: SourceFile;
  /** Where the `if` starts. */
  readonly start: number;
  readonly condition: Expression;
  readonly holds: boolean;
  readonly outer: Context;
}

/** The conditions around a statement in its file. */
export type Context = Branch | { readonly file: SourceFile; readonly condition: undefined; readonly holds: true };

export type ExportWhen = "always" | "used" | "never";
export type PathKeyword = ObjectList | "dir" | "include" | "config" | "mainboardinit" | "init" | "ldscript" | "payload";
export type LbBus = "pci" | "pnp" | "i2c" | "apic" | "apic_cluster" | "pci_domain" | "cpu" | "cpu_bus";

export interface Properties {
  default?: ValueSyntax | "none";
  format?: Word;
  export?: ExportWhen;
  comment?: string;
}

export interface ResourceSyntax {
  readonly kind: ResourceKind;
  readonly at: Span;
  readonly index: Expression;
  readonly base: Expression;
}

type Body = readonly Statement[];

interface Fields extends Record<PathKeyword | "target", { path: Word }> {
  /** Only the classic dialect gives it a body. */
  mainboard: { path: Word; body: Body };
  romimage: { name: Word; body: Body };
  pci_rom: { path: Word; vendor: Expression; device: Expression };
  buildrom: { path: Word; size: Expression; images: readonly Word[] };
  define: { name: Word; properties: Readonly<Properties> };
  uses: { names: readonly Word[] };
  option: { name: Word; value: ValueSyntax };
  default: { name: Word; value: ValueSyntax };
  print: { format: Word; values: readonly ValueSyntax[] };
  /** The body holds both branches. Each statement's context says which it is in. */
  if: { condition: Expression; body: Body };
  part: { part: PartKeyword; path: Word; label: string | undefined; body: Body };
  device: { bus: LbBus; address: readonly Word[]; enabled: boolean; resources: readonly ResourceSyntax[]; body: Body };
  register: { field: Word; text: string };
  /** The classic `register "text"` and `init "text"`. */
  attachment: { keyword: string; text: string };
  initinclude: { marker: Word; path: Word };
  makedefine: { text: string };
  makerule: { targets: readonly Word[]; depends: readonly string[]; actions: readonly string[] };
  addaction: { target: Word; action: string };
}

/** `Statement<"uses">` is one kind, and `Statement` any. `at` covers it whole, with its body. */
export type Statement<Kind extends keyof Fields = keyof Fields> = {
  [One in Kind]: { readonly kind: One; readonly at: Span; readonly context: Context } & Readonly<Fields[One]>;
}[Kind];

export type Dialect = "classic" | "chip";

/** Each is a start rule of a grammar. The classic dialect has only "target" and "config". */
export type FileKind = "target" | "definitions" | "boardOptions" | "config";

export function isObjectStatement(statement: Statement): statement is Statement<ObjectList> {
  const { kind } = statement;
  return kind === "object" || kind === "driver" || kind === "initobject" || kind === "smmobject";
}

/** Statements and all within them, in the order of the text. */
export function statementsIn(statements: readonly Statement[], found: Statement[] = []): Statement[] {
  for (const statement of statements) {
    found.push(statement);
    if ("body" in statement) statementsIn(statement.body, found);
  }
  return found;
}

/** The values and expressions of a statement, without those of its body. */
export function valuesOf(statement: Statement): readonly ValueSyntax[] {
  switch (statement.kind) {
    case "option":
    case "default":
      return [statement.value];
    case "define":
      return typeof statement.properties.default === "object" ? [statement.properties.default] : [];
    case "if":
      return [statement.condition];
    case "print":
      return statement.values;
    case "buildrom":
      return [statement.size];
    case "pci_rom":
      return [statement.vendor, statement.device];
    case "device":
      return statement.resources.flatMap(({ index, base }) => [index, base]);
    default:
      return [];
  }
}

/** Every node of a value, outermost first. The stack is explicit, as chains in parentheses can be very deep. */
export function expressionsIn(value: ValueSyntax): Expression[] {
  if (value.kind === "string") return [];
  const found: Expression[] = [];
  const pending = [value.kind === "delayed" ? value.expression : value];
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(node);
    if (node.kind === "binary") pending.push(node.right, node.left);
    else if ("inner" in node) pending.push(node.inner);
  }
  return found;
}

export function namesIn(value: ValueSyntax): Word[] {
  return expressionsIn(value).flatMap((node) => (node.kind === "name" ? [{ ...node.at, text: node.name }] : []));
}

/** Every mention of an option in a statement, without those of its body. */
export function optionNamesOf(statement: Statement): readonly Word[] {
  if (statement.kind === "uses") return statement.names;
  const read = valuesOf(statement).flatMap(namesIn);
  const { kind } = statement;
  return kind === "define" || kind === "option" || kind === "default" ? [statement.name, ...read] : read;
}

/** What to point at: a statement without its body. */
export function headOf(statement: Statement): Span {
  const { file, start } = statement.at;
  switch (statement.kind) {
    case "if":
      return { file, start, end: statement.condition.at.end };
    case "define":
    case "romimage":
      return { file, start, end: statement.name.end };
    case "mainboard":
    case "part":
      return { file, start, end: statement.path.end };
    case "device":
      return { file, start, end: statement.address.at(-1)?.end ?? start };
    case "makerule":
      return { file, start, end: statement.targets.at(-1)?.end ?? start };
    default:
      return statement.at;
  }
}
