import { showAssigned } from "../model/format.ts";
import type { LbRule } from "./rule.ts";
import { sameValue } from "./same-value.ts";

/** A `default` gives an image its own copy of an option, which a later global `option` does not reach. */
export const lateOption: LbRule = {
  name: "late-option",
  needsAllStatements: true,
  *check({ images, history }) {
    for (const setting of history.assignments.filter(({ kind }) => kind === "option")) {
      if (setting.image !== undefined || setting.blockedBy) continue;
      const { name, at, via, value } = setting;
      for (const image of images) {
        const kept = image.options.get(name)?.assignment;
        if (kept?.kind !== "default" || sameValue(kept, setting)) continue;
        yield {
          message: `${name} is set to ${showAssigned(value)} too late for an image before it`,
          at,
          via,
          image: image.name,
          related: [{ at: kept.at, message: `the image keeps this default, ${showAssigned(kept.value)}` }],
          help: "move it before the first romimage, or into the images that it is meant for",
        };
      }
    }
  },
};
