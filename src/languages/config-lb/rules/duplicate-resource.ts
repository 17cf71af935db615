import { repeats } from "../../../lint/rule.ts";
import { hex } from "../../../model/option.ts";
import { addressOf } from "../../../model/part.ts";
import type { LbRule } from "./rule.ts";

/** The firmware finds a resource by its index alone, whatever its kind. */
export const duplicateResource: LbRule = {
  name: "duplicate-resource",
  *check({ images }) {
    for (const { name: image, devices } of images) {
      for (const { part } of devices) {
        if (part.kind !== "device" || part.resources.length < 2) continue;
        for (const [earlier, later] of repeats(part.resources, ({ index }) => index)) {
          yield {
            ...later.origin,
            message: `${addressOf(part)} has the resource index ${hex(later.index)} twice`,
            image,
            lintOnly: earlier.kind === later.kind && earlier.base === later.base,
            related: [{ at: earlier.origin.at, message: `it is ${earlier.kind} ${hex(earlier.base)} here` }],
            help: "correct an index, or remove one of them",
          };
        }
      }
    }
  },
};
