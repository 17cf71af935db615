import { abridge } from "../../../source/phrases.ts";
import { textOf } from "../../../source/source-file.ts";
import type { Expression, Operator } from "../syntax/statements.ts";
import { expressionsIn, statementsIn, valuesOf } from "../syntax/walk.ts";
import type { LbRule } from "./rule.ts";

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

export const surprisingPrecedence: LbRule = {
  name: "surprising-precedence",
  summary: "An expression that C would group differently",
  advice: "The value may not be the one that a C programmer expects. Add parentheses.",
  *check({ history }) {
    for (const statement of history.files.flatMap(({ statements }) => statementsIn(statements))) {
      for (const value of valuesOf(statement)) {
        if (value.kind === "number" || value.kind === "name") continue;
        for (const expression of expressionsIn(value)) {
          const inner = looseOperand(expression)?.at;
          if (!inner) continue;
          const { at } = expression;
          const replacement = `${textOf({ ...at, end: inner.start })}(${textOf(inner)})${textOf({ ...at, start: inner.end })}`;
          const message = `this means ${abridge(replacement.replace(/\s+/g, " "), 120)}, which is not how C groups it`;
          yield { message, at, replacement, help: "add parentheses to say which you mean" };
        }
      }
    }
  },
};
