import { repeats } from "../../../lint/rule.ts";
import { abridge } from "../../../source/phrases.ts";
import type { LbRule } from "./rule.ts";

export const duplicateRegister: LbRule = {
  name: "duplicate-register",
  *check({ images }) {
    for (const { name: image, chips } of images) {
      for (const part of chips) {
        if (part.registerStatements.length === part.registers.size) continue;
        // A board is meant to replace what the chip's own Config.lb gives.
        for (const [earlier, { field, text, at, via }] of repeats(
          part.registerStatements,
          (one) => `${one.at.file.path} ${one.field}`,
        )) {
          yield {
            message: `register "${abridge(field)}" is given twice in ${part.path}`,
            at,
            via,
            image,
            lintOnly: earlier.text === text,
            related: [
              { at: earlier.at, message: earlier.text === text ? "with the same value here" : "this value is lost" },
            ],
            help: "the later one wins; remove one, or correct its name",
          };
        }
      }
    }
  },
};
