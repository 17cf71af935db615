import { addressOf, descendants } from "../../../model/part.ts";
import type { LbRule } from "./rule.ts";

export const droppedDevice: LbRule = {
  name: "dropped-device",
  needsAllStatements: true,
  *check({ images }) {
    for (const { name: image, chips } of images) {
      for (const arch of chips) {
        const device = arch.kind === "arch" && descendants(arch).find((part) => part.kind === "device");
        if (!device) continue;
        yield {
          ...device.origin,
          message: `device ${addressOf(device)} is dropped`,
          image,
          related: [{ at: arch.origin.at, message: `nothing within ${arch.path} is in the device tree` }],
          help: "move it after the `end` of the `arch`",
        };
      }
    }
  },
};
