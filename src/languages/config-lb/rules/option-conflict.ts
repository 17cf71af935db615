import { type Rule, repeats } from "../../../lint/rule.ts";
import { showValue } from "../model/format.ts";
import { sameValue } from "./same-value.ts";

export const optionConflict: Rule = {
  name: "option-conflict",
  summary: "`option` sets one option twice in the same scope",
  advice: "The later value wins. Remove the one that you do not want.",
  *check({ history }) {
    // One without a value has failed, and has its own error.
    const settings = history.assignments.filter(({ kind, value }) => kind === "option" && value !== undefined);
    for (const [earlier, later] of repeats(settings, ({ image, name }) => `${image ?? ""} ${name}`)) {
      const { name, at, via, image, value } = later;
      const isSame = sameValue(earlier, later);
      yield {
        severity: isSame ? "note" : "warning",
        message: isSame
          ? `${name} is set to ${showValue(value)} twice`
          : `${name} is set again, to ${showValue(value)}`,
        at,
        via,
        image,
        related: [{ at: earlier.at, message: `it was set to ${showValue(earlier.value)} here` }],
        help: isSame ? "remove one of them" : "the later one wins; remove the one that you do not want",
      };
    }
  },
};
