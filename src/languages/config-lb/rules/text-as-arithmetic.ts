import { hex } from "../../../model/option.ts";
import { abridge } from "../../../source/phrases.ts";
import { textOf } from "../../../source/source-file.ts";
import type { LbConfiguration } from "../model/configuration.ts";
import type { Assignment, Definition } from "../model/option.ts";
import type { LbRule } from "./rule.ts";

/** Nobody writes arithmetic like this. */
const DATE = /^\d{4}-\d\d-\d\d$|\d[-/]0\d/;
/** A version, a fraction or a serial number, unless the option is known to be a number. */
const LIKELY_TEXT = /^\d+([-/]\d+)+$|^0\d+$/;

/** Options have no declared type, so this goes by the format and by the value that the flag beats. */
function looksMeantAsText(typed: string, { format }: Definition, beaten: Assignment | undefined): boolean {
  if (DATE.test(typed)) return true;
  if (format?.conversions[0]?.type === "d" || format?.conversions[0]?.type === "x") return false;
  if (format?.texts[0]?.includes('"') || typeof beaten?.value === "string") return true;
  return !beaten && LIKELY_TEXT.test(typed);
}

function beatenBy({ name }: Assignment, { history }: LbConfiguration): Assignment | undefined {
  return history.assignments.findLast(
    (one) => one.name === name && one.kind !== "command-line" && one.value !== undefined,
  );
}

export const textAsArithmetic: LbRule = {
  name: "text-as-arithmetic",
  *check(configuration) {
    const { choices, history, images } = configuration;
    for (const name of choices.defines.keys()) {
      const definition = history.definitions.get(name);
      const { value, assignment } = images[0]?.options.get(name) ?? {};
      if (!definition || value === undefined || !assignment?.syntax || assignment.syntax.kind === "string") continue;
      const { at } = assignment.syntax;
      const typed = textOf(at).trim();
      const result = typeof value === "bigint" && !definition.format ? hex(value) : String(value);
      const beaten = beatenBy(assignment, configuration);
      if (typed === result || typed.startsWith("{") || !looksMeantAsText(typed, definition, beaten)) continue;
      const shown = abridge(typed);
      yield {
        message: `${shown} is read as an expression, so ${name} becomes ${abridge(result)}`,
        at,
        related: [
          ...(definition.at === assignment.at ? [] : [{ at: definition.at, message: "the option is defined here" }]),
          ...(beaten && beaten.at !== definition.at ? [{ at: beaten.at, message: "it replaces this value" }] : []),
        ],
        help: `write -D ${name}='"${shown}"' for the text, or -D ${name}='{${shown}}' for the expression`,
      };
    }
  },
};
