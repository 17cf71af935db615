import { FIELDS, fieldOf, isEnabled } from "../../../languages/devicetree/merge/fields.ts";
import {
  type DeviceLayer,
  type MergedDevice,
  structOfDevice,
} from "../../../languages/devicetree/merge/merged-tree.ts";
import type { Memo } from "../../../lint/memo.ts";
import { type Complaint, repeats } from "../../../lint/rule.ts";
import { someOf } from "../../../source/phrases.ts";
import { isStray } from "./misplaced-device.ts";
import { canBeOnTogether, haveUnrelatedProbes, isOn, stateStatementOf } from "./on-together.ts";
import { leavesIn, meaningOf } from "./register-values.ts";
import { type BoardRule, chipPathOf, nameOf } from "./rule.ts";

/** Comparing every pair of a great many devices at one address would take long, and say nothing new. */
const MOST_RIVALS = 50;

/** Whether the firmware or the system looks for the device before it uses it. */
function isDetected(device: MergedDevice, memo: Memo): boolean {
  return [...structOfDevice(device).registers.values()]
    .flatMap((history) => history.slice(-1).flatMap(({ statement }) => leavesIn(statement, memo)))
    .some(({ path, meaning }) => /(^|\.)(detect|probed)$/.test(path) && meaning !== "0");
}

/** Whether something that the device tree does not show may keep the two apart. */
function mayBeAlternatives(later: MergedDevice, earlier: MergedDevice, memo: Memo): boolean {
  // A board's C code often picks between a part and its second source.
  const areOtherParts = later.address.bus === "i2c" && chipPathOf(later) !== chipPathOf(earlier);
  // A base lists the parts of all its variants, and this one may never be built with that option.
  const isOptionOfBase =
    fieldOf(earlier, FIELDS.probes) !== undefined && earlier.layers.every(({ file }) => file !== later.layers[0].file);
  const areDetected = isDetected(later, memo) && isDetected(earlier, memo);
  return areOtherParts || isOptionOfBase || areDetected || haveUnrelatedProbes(later, earlier);
}

function* sharedAddresses(siblings: readonly MergedDevice[], memo: Memo): Iterable<Complaint> {
  const byAddress = new Map<string, MergedDevice[]>();
  for (const device of siblings) {
    if (!isEnabled(device) || isStray(device)) continue;
    const { bus, text } = device.address;
    const key = bus === "generic" ? `${text} ${chipPathOf(device)}` : text;
    const earlier = byAddress.get(key) ?? [];
    byAddress.set(key, [...earlier.slice(-MOST_RIVALS), device]);
    const rivals = earlier.filter((other) => canBeOnTogether(device, other));
    const certain = rivals.find((other) => !mayBeAlternatives(device, other, memo));
    const rival = certain ?? rivals[0];
    if (!rival) continue;
    yield {
      message: `two devices at ${text} can be on together`,
      at: stateStatementOf(device).at,
      related: [{ at: stateStatementOf(rival).at, message: "the other one" }],
      help: "give one another address, or give them probes for different options of one field",
      severity: certain ? "warning" : "note",
      // Both reach the firmware, so a plain run has no loss to report.
      lintOnly: true,
    };
  }
}

/** Two statements of one file have become one device. */
function lostInMerge(
  device: MergedDevice,
  earlier: DeviceLayer,
  later: DeviceLayer,
  memo: Memo,
): Complaint | undefined {
  const given = new Map(earlier.block.statement.registers.map((register) => [register.key.text, register]));
  const lost = later.block.statement.registers.flatMap((register) => {
    const first = given.get(register.key.text);
    return first && meaningOf(leavesIn(first, memo)) !== meaningOf(leavesIn(register, memo)) ? [first] : [];
  });
  if (!lost[0]) return undefined;
  return {
    message: `this is merged with another ${nameOf(device)} of this file, and replaces its ${someOf(lost.map(({ key }) => key.text))}`,
    at: later.statement.at,
    related: [
      { at: earlier.statement.at, message: "the other one" },
      { at: lost[0].at, message: "this is lost" },
    ],
    help: "to keep both, give them different addresses, or probes for different options of one field",
  };
}

export const duplicateDevice: BoardRule = {
  name: "duplicate-device",
  needsAllStatements: true,
  *check({ images: [{ merged }], family: { memo } }) {
    if (merged.roots.length > 1) yield* sharedAddresses(merged.roots, memo);
    for (const device of merged.devices) {
      const { children, layers } = device;
      if (children.length > 1 && isOn(device)) yield* sharedAddresses(children, memo);
      if (layers.length === 1 || layers.every(({ file }, index) => file !== layers[index - 1]?.file)) continue;
      for (const [earlier, later] of repeats(layers, ({ file }) => file)) {
        const complaint = lostInMerge(device, earlier, later, memo);
        if (complaint) yield complaint;
      }
    }
  },
};
