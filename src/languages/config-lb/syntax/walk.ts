import type { Span, Word } from "../../../source/source-file.ts";
import type { Expression, Statement, ValueSyntax } from "./statements.ts";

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
