import { repeats } from "../../../lint/rule.ts";
import { hex } from "../../../model/option.ts";
import { addressOf } from "../../../model/part.ts";
import type { Device } from "../model/configuration.ts";
import type { LbRule } from "./rule.ts";

function isEnabled({ part, upstream }: Device): boolean {
  return (part.kind !== "device" || part.enabled) && (!upstream || isEnabled(upstream.device));
}

export const resourceConflict: LbRule = {
  name: "resource-conflict",
  *check({ images }) {
    for (const { name: image, devices } of images) {
      const claims = devices.flatMap((device) => {
        const { part } = device;
        if (part.kind !== "device" || part.resources.length === 0 || !isEnabled(device)) return [];
        // A base of 0 switches the range off.
        return part.resources
          .filter(({ kind, base }) => kind === "io" && base !== 0n)
          .map((resource) => ({ part, resource }));
      });
      for (const [earlier, later] of repeats(claims, ({ resource }) => resource.base)) {
        if (earlier.part === later.part) continue;
        yield {
          ...later.resource.origin,
          message: `${addressOf(later.part)} and ${addressOf(earlier.part)} both take the I/O base ${hex(later.resource.base)}`,
          image,
          related: [{ at: earlier.resource.origin.at, message: `${addressOf(earlier.part)} takes it here` }],
          help: "move one of them, or switch it off",
        };
      }
    }
  },
};
