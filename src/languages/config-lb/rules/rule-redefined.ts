import type { MakeRule } from "../../../model/configuration.ts";
import type { LbRule } from "./rule.ts";

const meaningOf = ({ depends, actions }: MakeRule): string =>
  [depends.join(" "), ...actions].map((text) => text.trim().replace(/\s+/g, " ")).join("\n");

export const ruleRedefined: LbRule = {
  name: "rule-redefined",
  *check({ images }) {
    for (const { name: image, replacedRules } of images) {
      for (const { target, earlier, later } of replacedRules) {
        if (meaningOf(earlier) === meaningOf(later)) continue;
        yield {
          message: `this replaces a different rule for ${target}`,
          at: later.at,
          via: later.via,
          image,
          related: [{ at: earlier.at, message: "this rule is lost" }],
          help: "remove one of them, or use `addaction` to extend the first",
        };
      }
    }
  },
};
