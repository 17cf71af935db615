// A condition that a user gives. What Kconfig would take as always false is a mistake there.

import { Fault } from "../../diagnostics/diagnostic.ts";
import { Kconfig } from "../../generated/kconfig-parser.ts";
import { ParseError } from "../../llgen/runtime/index.ts";
import { type SourceFile, textOf } from "../../source/source-file.ts";
import { abridge } from "../../source/wording.ts";
import { badExpression, optionNamed } from "../lone-expression.ts";
import { readNumber } from "./registry/literals.ts";
import { findSymbol, type Registry } from "./registry/registry.ts";
import type { KconfigExpression, Operand, SymbolType } from "./syntax/statements.ts";

const OPERATORS = "&&, ||, !, =, !=, <, <=, > and >=";

function parse(file: SourceFile): KconfigExpression {
  // In a file a line end would finish it. The offsets stay.
  const text = `${file.text.replaceAll("\n", " ")}\n`;
  try {
    return Kconfig.loneExpression(text, { file, text, isWide: true, block: undefined, statements: [] });
  } catch (error) {
    throw error instanceof ParseError ? badExpression(file, error, OPERATORS) : error;
  }
}

/** Its symbols lose their `CONFIG_`, so `Values.holds` can take it. Throws a Fault. */
export function readCondition(file: SourceFile, registry: Registry, options: ReadonlySet<string>): KconfigExpression {
  const wrongType = (at: Operand, flaw: string, help: string): Fault =>
    new Fault({ code: "wrong-type", message: `${abridge(textOf(at))} ${flaw}`, at, help });

  /** A constant other than y and n has no type. */
  function resolve(operand: Operand, advice?: string): [Operand, SymbolType | undefined] {
    if (operand.text === "y" || operand.text === "n") return [operand, "bool"];
    if (operand.kind === "quoted" || readNumber(operand.text, "int") !== undefined) return [operand, undefined];
    if (/^0x[\da-f]+$/i.test(operand.text)) return [operand, undefined];
    const symbol = findSymbol(registry, optionNamed(operand, options, advice));
    if (!symbol) throw wrongType(operand, "is a choice", "name one of its members");
    return [{ ...operand, text: symbol.name }, symbol.type];
  }

  function check(expression: KconfigExpression): KconfigExpression {
    switch (expression.kind) {
      case "word":
      case "quoted": {
        const [operand, type] = resolve(expression);
        if (type === "bool") return operand;
        const example = type ? `, as in ${operand.text} != ${type === "string" ? '""' : 0}` : " with an option";
        throw wrongType(expression, "is no bool, so by itself it never holds", `compare it${example}`);
      }
      case "comparison": {
        const [left, leftType] = resolve(expression.left);
        const advice = leftType === "string" ? "put text in double quotes" : undefined;
        const [right, rightType] = resolve(expression.right, advice);
        if ((leftType === "bool") === (rightType === "bool")) return { ...expression, left, right };
        const other = leftType === "bool" ? expression.right : expression.left;
        throw wrongType(other, "cannot be compared with a bool", "a bool is y or n");
      }
      case "group":
      case "not":
        return { ...expression, inner: check(expression.inner) };
      case "and":
      case "or":
        return { ...expression, parts: expression.parts.map(check) };
    }
  }
  return check(parse(file));
}
