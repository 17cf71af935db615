// A condition that a user gives, on the final values of an image.

import { Fault } from "../../../diagnostics/diagnostic.ts";
import { ParseError } from "../../../llgen/runtime/index.ts";
import type { ImageCondition } from "../../../model/configuration.ts";
import { isTrue } from "../../../model/option.ts";
import type { SourceFile } from "../../../source/source-file.ts";
import { badExpression, optionNamed } from "../../lone-expression.ts";
import { parseLoneValue } from "../syntax/parse.ts";
import { unlikeC } from "../syntax/precedence.ts";
import { type Expression, expressionsIn, namesIn } from "../syntax/statements.ts";
import { evaluateExpression, type LookUp } from "./arithmetic.ts";
import { Budget } from "./limits.ts";

const OPERATORS = "&&, ||, !, >=, +, -, *, / and <<; for A = B write !(A - B)";

function parse(file: SourceFile): Expression {
  const value = parseLoneValue(file, 0);
  if (value instanceof Fault) throw value;
  if (value instanceof ParseError) throw badExpression(file, value, OPERATORS);
  if (value.kind === "string")
    throw new Fault({ code: "bad-expression", message: "a string is no condition", at: value.at });
  return value.kind === "delayed" ? value.expression : value;
}

/** An option that an image lacks, or that has no value, counts as 0. Throws a Fault. */
export function readCondition(file: SourceFile, known: ReadonlySet<string>): ImageCondition {
  const expression = parse(file);
  const names = new Map(namesIn(expression).map((word) => [word.text, optionNamed(word, known)]));
  return {
    warnings: expressionsIn(expression)
      .flatMap((part) => unlikeC(part) ?? [])
      .map((problem) => ({ ...problem, code: "surprising-precedence" })),
    holds({ options }) {
      const lookUp: LookUp = ({ name }) => options.get(names.get(name) ?? name)?.value ?? 0n;
      return isTrue(evaluateExpression(expression, lookUp, new Budget()));
    },
  };
}
