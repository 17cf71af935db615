// How operators group, and where that differs from C.
import { Fault, type Problem } from "../../../diagnostics/diagnostic.ts";
import { textOf, type Word } from "../../../source/source-file.ts";
import { abridge } from "../../../source/wording.ts";
import type { Expression, Operator } from "./statements.ts";

/** Operands, with the operators between them and the `!` signs before them. */
export type OperandChain = (Expression | Word)[];

/** Higher binds tighter. This is not C's order. */
const LEVELS: Record<Operator, number> = { "&&": 1, "||": 1, "+": 2, "-": 2, "*": 3, "/": 3, "<<": 3, ">=": 3 };

const MOST_OPERATORS = 500;

/** Groups each level from left to right. `!` takes the whole rest of the chain. */
export function groupOperands(chain: OperandChain): Expression {
  if (chain.length === 1) return chain[0] as Expression;
  const excess = chain.filter((link) => "text" in link)[MOST_OPERATORS];
  if (excess) {
    const message = `an expression may chain at most ${MOST_OPERATORS} operators`;
    throw new Fault({ code: "limit-exceeded", message, at: excess, help: "split it over several options" });
  }

  let next = 0;
  function operand(): Expression {
    const link = chain[next++] as Expression | Word;
    if ("kind" in link) return link;
    const inner = operationsAbove(0);
    return { kind: "not", at: { file: link.file, start: link.start, end: inner.at.end }, inner };
  }
  function operationsAbove(level: number): Expression {
    let left = operand();
    while (next < chain.length) {
      const operator = (chain[next] as Word).text as Operator;
      if (LEVELS[operator] <= level) break;
      next++;
      const right = operationsAbove(LEVELS[operator]);
      const at = { file: left.at.file, start: left.at.start, end: right.at.end };
      left = { kind: "binary", at, operator, left, right };
    }
    return left;
  }
  return operationsAbove(0);
}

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
export function unlikeC(expression: Expression): Omit<Problem, "code"> | undefined {
  const inner = looseOperand(expression)?.at;
  if (!inner) return undefined;
  const { at } = expression;
  const replacement = `${textOf({ ...at, end: inner.start })}(${textOf(inner)})${textOf({ ...at, start: inner.end })}`;
  const message = `this means ${abridge(replacement.replace(/\s+/g, " "), 120)}, which is not how C groups it`;
  return { message, at, replacement, help: "add parentheses to say which you mean" };
}
