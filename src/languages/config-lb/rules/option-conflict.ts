import { repeats } from "../../../lint/rule.ts";
import { showAssigned } from "../model/format.ts";
import type { LbRule } from "./rule.ts";
import { sameValue } from "./same-value.ts";

export const optionConflict: LbRule = {
  name: "option-conflict",
  *check({ history }) {
    // One without a value has failed, and has its own error.
    const settings = history.assignments.filter(({ kind, value }) => kind === "option" && value !== undefined);
    for (const [earlier, later] of repeats(settings, ({ image, name }) => `${image ?? ""} ${name}`)) {
      const { name, at, via, image, value } = later;
      const isSame = sameValue(earlier, later);
      yield {
        severity: isSame ? "note" : "warning",
        message: isSame
          ? `${name} is set to ${showAssigned(value)} twice`
          : `${name} is set again, to ${showAssigned(value)}`,
        at,
        via,
        image,
        related: [{ at: earlier.at, message: `it was set to ${showAssigned(earlier.value)} here` }],
        help: isSame ? "remove one of them" : "the later one wins; remove the one that you do not want",
      };
    }
  },
};
