import { Fault } from "../../../diagnostics/diagnostic.ts";
import { isTrue, showValue, type Value } from "../../../model/option.ts";
import { textOf } from "../../../source/source-file.ts";
import { abridge } from "../../../source/wording.ts";
import { WIDEST_INTEGER_BITS } from "../syntax/nodes.ts";
import type { BinaryExpression, Expression, NameExpression } from "../syntax/statements.ts";
import { type Budget, DEEPEST_EXPRESSION, limitExceeded } from "./limits.ts";

/** Gives an option's value. `depth` is to be passed on when that takes a delayed expression. */
export type LookUp = (name: NameExpression, depth: number) => Value;

const WIDEST = BigInt(WIDEST_INTEGER_BITS);
const TOO_LARGE = 1n << WIDEST;

export function integerOf(value: Value, { at }: Expression): bigint {
  if (typeof value === "bigint") return value;
  const message = `expected a number, but ${abridge(textOf(at))} is the string ${showValue(value)}`;
  throw new Fault({ code: "not-a-number", message, at });
}

function tooLarge({ at }: Expression): Fault {
  return limitExceeded(at, `this result is over the limit of ${WIDEST_INTEGER_BITS} bits`);
}

function calculate(expression: BinaryExpression, left: bigint, right: bigint): bigint {
  switch (expression.operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "/": {
      if (right === 0n)
        throw new Fault({ code: "division-by-zero", message: "division by zero", at: expression.right.at });
      const truncated = left / right;
      return left % right !== 0n && left < 0n !== right < 0n ? truncated - 1n : truncated;
    }
    case "<<":
      if (right < 0n) {
        const message = `cannot shift by ${showValue(right)}`;
        throw new Fault({ code: "negative-shift", message, at: expression.right.at });
      }
      if (right > WIDEST) throw tooLarge(expression);
      return left << right;
    default:
      return left >= right ? 1n : 0n;
  }
}

export function evaluateExpression(expression: Expression, lookUp: LookUp, budget: Budget, depth = 0): Value {
  budget.spend(expression.at);
  if (depth > DEEPEST_EXPRESSION) {
    throw limitExceeded(expression.at, `operators and delayed options may nest at most ${DEEPEST_EXPRESSION} deep`);
  }
  switch (expression.kind) {
    case "number":
      return expression.value;
    case "name":
      return lookUp(expression, depth + 1);
    case "group":
      return evaluateExpression(expression.inner, lookUp, budget, depth + 1);
    case "not":
      return isTrue(evaluateExpression(expression.inner, lookUp, budget, depth + 1)) ? 0n : 1n;
    case "binary": {
      const left = evaluateExpression(expression.left, lookUp, budget, depth + 1);
      const isLogical = expression.operator === "&&" || expression.operator === "||";
      if (isLogical && isTrue(left) === (expression.operator === "||")) return left;
      const right = evaluateExpression(expression.right, lookUp, budget, depth + 1);
      if (isLogical) return right;
      const result = calculate(expression, integerOf(left, expression.left), integerOf(right, expression.right));
      if (result >= TOO_LARGE || -result >= TOO_LARGE) throw tooLarge(expression);
      return result;
    }
  }
}
