import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { abridge } from "../../../source/phrases.ts";
import { textOf } from "../../../source/source-file.ts";
import type { Expression, Operator } from "./statements.ts";

const LEVELS_IN_C: Record<Operator, number> = { "||": 1, "&&": 2, ">=": 3, "<<": 4, "+": 5, "-": 5, "*": 6, "/": 6 };

/** An operand without parentheses that C would pull apart. */
function looseOperand(expression: Expression): Expression | undefined {
  if (expression.kind === "not") return expression.inner.kind === "binary" ? expression.inner : undefined;
  if (expression.kind !== "binary") return undefined;
  const level = LEVELS_IN_C[expression.operator];
  return [expression.left, expression.right].find(
    (side) => side.kind === "binary" && LEVELS_IN_C[side.operator] < level,
  );
}

/** If C would group an expression's own operands differently. The replacement keeps its meaning. */
export function unlikeC(
  expression: Expression,
): (Pick<Problem, "message" | "at" | "help"> & { readonly replacement: string }) | undefined {
  const inner = looseOperand(expression)?.at;
  if (!inner) return undefined;
  const { at } = expression;
  const replacement = `${textOf({ ...at, end: inner.start })}(${textOf(inner)})${textOf({ ...at, start: inner.end })}`;
  const message = `this means ${abridge(replacement.replace(/\s+/g, " "), 120)}, which is not how C groups it`;
  return { message, at, replacement, help: "add parentheses to say which you mean" };
}
