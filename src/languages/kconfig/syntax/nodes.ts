// What the actions of grammar/kconfig.g build. `last` is the token that was just read.
import type { Scanner } from "../../../llgen/runtime/index.ts";
import { endOfHelp } from "./help-text.ts";
import type * as Syntax from "./statements.ts";
import type { BareWord, Operand, Property, Quoted } from "./statements.ts";

type Context = Syntax.KconfigContext;
type Expression = Syntax.KconfigExpression;

/**
 * V8 keeps a text with one character past Latin-1 in two bytes each, and so all that is cut from it or joined to that.
 * A copy spares the generated files, which would take twice as long to put together and write.
 */
function compact(piece: string): string {
  return Buffer.from(piece).toString();
}

export function word({ file, text, isWide }: Context, { start, end }: Scanner): BareWord {
  const piece = text.slice(start, end);
  return { kind: "word", file, start, end, text: isWide ? compact(piece) : piece };
}

export function quoted({ file, text, isWide }: Context, { start, end }: Scanner): Quoted {
  const piece = text.slice(start + 1, end - 1);
  return { kind: "quoted", file, start, end, text: isWide ? compact(piece) : piece };
}

export function comparison(left: Operand, relation: string, right: Operand): Expression {
  const { file, start } = left;
  return { kind: "comparison", file, start, end: right.end, left, relation: relation as Syntax.Relation, right };
}

export function unary(kind: "not" | "group", start: number, last: Scanner, inner: Expression): Expression {
  return { kind, file: inner.file, start, end: last.end, inner };
}

/** Adds an operand to all that is left of its operator. */
export function join(kind: "and" | "or", left: Expression, right: Expression): Expression {
  if (left.kind === "or" && kind === "and") left.parts.push(join(kind, left.parts.pop() as Expression, right));
  else if (left.kind === kind) left.parts.push(right);
  else return { kind, file: left.file, start: left.start, end: right.end, parts: [left, right] };
  left.end = right.end;
  return left;
}

export function type({ file }: Context, { start, end }: Scanner, name: string): Property {
  return { kind: "type", file, start, end, type: name as Syntax.SymbolType };
}

export function prompt(start: number, last: Scanner, text: Quoted, condition?: Expression): Property {
  return { kind: "prompt", file: text.file, start, end: last.end, text, condition };
}

export function defaultValue(start: number, last: Scanner, value: Expression, condition?: Expression): Property {
  return { kind: "default", file: value.file, start, end: last.end, value, condition };
}

export function select(
  kind: "select" | "imply",
  start: number,
  last: Scanner,
  target: BareWord,
  condition?: Expression,
): Property {
  return { kind, file: target.file, start, end: last.end, target, condition };
}

export function range(start: number, last: Scanner, low: Operand, high: Operand, condition?: Expression): Property {
  return { kind: "range", file: low.file, start, end: last.end, low, high, condition };
}

export function restriction(kind: "depends" | "visible", start: number, condition: Expression): Syntax.Restriction {
  return { kind, file: condition.file, start, end: condition.end, condition };
}

export function optional({ file }: Context, { start, end }: Scanner): Property {
  return { kind: "optional", file, start, end };
}

/** Also takes the text that follows the keyword. */
export function help({ file, text }: Context, last: Scanner): Property {
  last.extendTo(endOfHelp(text, last.end));
  return { kind: "help", file, start: last.start, end: last.end };
}

/** Gives the list for the statement's properties. */
export function config(context: Context, name: Scanner): Property[] {
  const properties: Property[] = [];
  context.statements.push({ kind: "config", context, at: word(context, name), properties });
  return properties;
}

/** Gives the list for the statement's properties. */
export function comment(context: Context, start: number, title: Scanner): Property[] {
  const properties: Property[] = [];
  const at = { file: context.file, start, end: title.end };
  context.statements.push({ kind: "comment", context, at, properties, title: quoted(context, title) });
  return properties;
}

export function source(context: Context, start: number, pattern: Scanner): void {
  const at = { file: context.file, start, end: pattern.end };
  context.statements.push({ kind: "source", context, at, pattern: quoted(context, pattern) });
}

/** Gives the context of the statements in the block. */
function open(block: Syntax.Block): Context {
  const { file, text, isWide, statements } = block.context;
  statements.push(block);
  return { file, text, isWide, block, statements };
}

export function conditional(context: Context, start: number, condition: Expression): Context {
  const at = restriction("depends", start, condition);
  return open({ kind: "if", context, at, properties: [at], end: at.end });
}

export function menu(context: Context, start: number, title: Scanner, properties: Property[]): Context {
  const at = { file: context.file, start, end: title.end };
  return open({ kind: "menu", context, at, properties, end: at.end, title: quoted(context, title) });
}

export function choice(
  context: Context,
  start: number,
  last: Scanner,
  name: BareWord | undefined,
  properties: Property[],
): Context {
  const at = { file: context.file, start, end: last.end };
  return open({ kind: "choice", context, at, properties, end: at.end, name });
}

export function close({ block, file }: Context, keyword: Scanner): void {
  if (block) block.end = Math.min(keyword.end, file.text.length);
}
