import { FIELDS, fieldOf, isEnabled } from "../../../languages/devicetree/merge/fields.ts";
import type { MergedDevice } from "../../../languages/devicetree/merge/merged-tree.ts";
import type { Complaint } from "../../../lint/rule.ts";
import { abridge } from "../../../source/phrases.ts";
import { wrapInChip } from "./cures.ts";
import { type BoardRule, chipPathOf, isUsbPort, nameOf } from "./rule.ts";

/** A `device ref` that made a new device, in place of matching the one with its alias. */
function missedTarget(device: MergedDevice): MergedDevice | undefined {
  const { target } = device.layers[0];
  return target === device ? undefined : target;
}

/** One that is under a stray or an alternative is as well placed as it can be. */
function hasRightParent({ parent }: MergedDevice, target: MergedDevice): boolean {
  if (!parent || !target.parent) return parent === target.parent;
  return parent === target.parent || missedTarget(parent) === target.parent;
}

export function isStray(device: MergedDevice): boolean {
  const target = missedTarget(device);
  if (!target) return false;
  if (!hasRightParent(device, target)) return true;
  const isAlternative = fieldOf(device, FIELDS.probes) && fieldOf(target, FIELDS.probes);
  return chipPathOf(device) !== chipPathOf(target) && !isAlternative;
}

function stray(device: MergedDevice, target: MergedDevice): Complaint {
  const [name, chip] = [nameOf(target), `\`chip ${abridge(chipPathOf(target))}\``];
  const parent = target.parent ? nameOf(target.parent) : "no device";
  const [fault, help] = hasRightParent(device, target)
    ? [`belongs to ${chip}`, `put it in a ${chip} block`]
    : [
        `belongs under ${parent}`,
        `move it ${target.parent ? `into ${parent}` : "to the top"}, or name the device that is meant here`,
      ];
  return {
    message: `${name} ${fault}, so this makes a new device and leaves that one as it is`,
    at: device.layers[0].statement.at,
    related: [{ at: target.layers[0].statement.at, message: `${name} is here` }],
    help,
    fix: hasRightParent(device, target) ? wrapInChip(device.layers[0].statement, chipPathOf(target)) : undefined,
    severity: isEnabled(device) || isEnabled(target) ? "warning" : "note",
  };
}

export const misplacedDevice: BoardRule = {
  name: "misplaced-device",
  needsAllStatements: true,
  *check({ images: [{ merged }] }) {
    for (const device of merged.devices) {
      const { parent, layers } = device;
      if (isStray(device)) yield stray(device, layers[0].target as MergedDevice);
      else if (parent && isUsbPort(device) && isUsbPort(parent) && isEnabled(device)) {
        const outer = parent.layers.findLast(({ file }) => file === layers[0].file) ?? parent.layers[0];
        yield {
          message: `the USB port ${nameOf(device)} is directly in the port ${nameOf(parent)}`,
          at: layers[0].statement.at,
          related: [{ at: outer.statement.at, message: "the outer port" }],
          help: "move its registers to the outer port and delete it, or put a hub, `device usb 0.0`, between the two",
        };
      }
    }
  },
};
