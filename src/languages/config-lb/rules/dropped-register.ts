import type { ChipPart } from "../../../model/part.ts";
import { abridge } from "../../../source/phrases.ts";
import type { History } from "../model/configuration.ts";
import { hasConditionalDevice, lacksDevice } from "./chip-devices.ts";
import type { LbRule } from "./rule.ts";

interface Obstacle {
  readonly reason: string;
  readonly help: string;
  readonly lintOnly?: boolean;
}

/** Why a chip's registers reach no code, if they do not. */
function obstacle(chip: ChipPart, history: History): Obstacle | undefined {
  const { kind, headers } = chip;
  if (kind === "arch") return { reason: "is not in the device tree", help: "move the register into a chip" };
  if (headers.length === 0) {
    const help = "add `config FILE` to its Config.lb, with a header that declares the struct, or remove the register";
    return { reason: "has no `config`", help };
  }
  if (!lacksDevice(chip)) return undefined;
  return {
    reason: "has no device, so its driver never runs",
    help: "add a `device` within the chip, or remove the register",
    lintOnly: hasConditionalDevice(chip, history),
  };
}

export const droppedRegister: LbRule = {
  name: "dropped-register",
  needsAllStatements: true,
  *check({ images, history }) {
    for (const { name: image, chips } of images) {
      for (const chip of chips) {
        const [first] = chip.registerStatements;
        const found = first && obstacle(chip, history);
        if (!found) continue;
        const others = chip.registers.size - 1;
        yield {
          message: `register "${abridge(first.field)}" ${others > 0 ? `and ${others} more are` : "is"} dropped`,
          at: first.at,
          via: first.via,
          image,
          related: [{ at: chip.origin.at, message: `${chip.path} ${found.reason}` }],
          help: found.help,
          lintOnly: found.lintOnly === true,
        };
      }
    }
  },
};
