import { Fault } from "../../../diagnostics/diagnostic.ts";
import { showValue } from "../../../model/option.ts";
import { countOf } from "../../../source/phrases.ts";
import { applyFormat, firstMisfit, parseFormat } from "../model/format.ts";
import type { Statement } from "../syntax/statements.ts";
import type { Frame, Run } from "./run.ts";

export function print(run: Run, { format: word, values: given }: Statement<"print">, frame: Frame): void {
  const format = parseFormat(word);
  if (format.conversions.length !== given.length) {
    const message = `this format takes ${countOf(format.conversions.length, "value")}, but is given ${given.length}`;
    throw new Fault({ code: "bad-format", message, at: word });
  }
  const values = given.map((value) => {
    const expression = value.kind === "delayed" ? value.expression : value;
    const result =
      expression.kind === "string" ? expression.text : run.options.evaluate(expression, "print", frame).result;
    run.budget.spend(value.at, 1000 + String(result).length);
    return result;
  });
  const misfit = firstMisfit(format, values);
  if (misfit >= 0) {
    const message = `%${format.conversions[misfit]?.type} needs a number, but this is the string ${showValue(values[misfit])}`;
    throw new Fault({ code: "format-mismatch", message, at: given[misfit]?.at ?? word });
  }
  run.messages.push(applyFormat(format, values));
}
