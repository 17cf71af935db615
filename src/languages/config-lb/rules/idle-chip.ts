import { hasConditionalDevice, lacksDevice } from "./chip-devices.ts";
import type { LbRule } from "./rule.ts";

/** Only a note, as boards also name a chip just for its objects. With registers, it is a `dropped-register`. */
export const idleChip: LbRule = {
  name: "idle-chip",
  needsAllStatements: true,
  *check({ images, history }) {
    for (const { name: image, chips } of images) {
      for (const chip of chips) {
        if (chip.headers.length === 0 || chip.registers.size > 0 || !lacksDevice(chip)) continue;
        if (hasConditionalDevice(chip, history)) continue;
        yield {
          ...chip.origin,
          severity: "note",
          message: `${chip.path} has no device, so nothing points at ${chip.typeName}_ops`,
          image,
          help: "add a `device` within the chip, if its driver should run",
        };
      }
    }
  },
};
