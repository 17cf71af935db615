import { repeats } from "../../../lint/rule.ts";
import { addressOf } from "../../../model/part.ts";
import type { LbRule } from "./rule.ts";

/** Each chip has its own addresses: on a HyperTransport chain, several start at 0.0. */
export const duplicateDevice: LbRule = {
  name: "duplicate-device",
  *check({ images }) {
    for (const { name: image, devices } of images) {
      for (const bus of devices.flatMap(({ links }) => links)) {
        const placed = bus.flatMap(({ part, chip }) =>
          part.kind === "device" ? [{ part, chip, address: addressOf(part) }] : [],
        );
        for (const [earlier, later] of repeats(placed, ({ chip, address }) => `${chip.number} ${address}`)) {
          yield {
            ...later.part.origin,
            message: `device ${later.address} stands twice in ${later.chip.path}`,
            image,
            related: [{ at: earlier.part.origin.at, message: "also here" }],
            help: "correct the address, or make the two neighbours if they are links of one device",
          };
        }
      }
    }
  },
};
