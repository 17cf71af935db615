// Devices that contradict each other: two at one address, or one that points at another that is off.
import type { RelatedSpan } from "../../../diagnostics/diagnostic.ts";
import { type Complaint, type Memo, repeats } from "../../../lint/rule.ts";
import { abridge, someOf } from "../../../source/wording.ts";
import { FIELDS, fieldOf, isEnabled, isOn, offAtOrAbove, stateStatementOf } from "../merge/fields.ts";
import { chipPathOf, type DeviceLayer, type MergedDevice, structOfDevice } from "../merge/merged-tree.ts";
import { leavesIn, meaningOfAll, structsOf } from "../register-values.ts";
import type { RegisterStatement } from "../syntax/statements.ts";
import { isMisplacedRef } from "./overrides.ts";
import { canBeOnTogether, type DeviceTreeRule, haveUnrelatedProbes, isUsbPort, nameOf } from "./rule.ts";

/** Comparing every pair of a great many devices at one address would take long, and say nothing new. */
const MOST_COMPARED = 50;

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
  // A base board lists the parts of all its variants, and this variant may never be built with that option.
  const isOptionOfBase =
    fieldOf(earlier, FIELDS.probes) !== undefined && earlier.layers.every(({ file }) => file !== later.layers[0].file);
  const areDetected = isDetected(later, memo) && isDetected(earlier, memo);
  return areOtherParts || isOptionOfBase || areDetected || haveUnrelatedProbes(later, earlier);
}

function* sharedAddresses(siblings: readonly MergedDevice[], memo: Memo): Iterable<Complaint> {
  const byAddress = new Map<string, MergedDevice[]>();
  for (const device of siblings) {
    if (!isEnabled(device) || isMisplacedRef(device)) continue;
    const { bus, text } = device.address;
    const key = `${device.link} ${text} ${bus === "generic" ? chipPathOf(device) : ""}`;
    const earlier = byAddress.get(key) ?? [];
    byAddress.set(key, [...earlier.slice(-MOST_COMPARED), device]);
    const together = earlier.filter((other) => canBeOnTogether(device, other));
    const certain = together.find((other) => !mayBeAlternatives(device, other, memo));
    const conflicting = certain ?? together[0];
    if (!conflicting) continue;
    yield {
      message: `two devices at ${text} can be on together`,
      at: stateStatementOf(device).at,
      related: [{ at: stateStatementOf(conflicting).at, message: "the other one" }],
      help: "give one another address, or give them probes for different options of one field",
      severity: certain ? "warning" : "note",
      // Both reach the firmware, so a plain run has no loss to report.
      lintOnly: true,
    };
  }
}

/** Two statements of one file have become one device. */
function* lostInMerge(device: MergedDevice, earlier: DeviceLayer, later: DeviceLayer, memo: Memo): Iterable<Complaint> {
  const given = new Map(earlier.block.statement.registers.map((register) => [register.key.text, register]));
  const lost = later.block.statement.registers.flatMap((register) => {
    const first = given.get(register.key.text);
    return first && meaningOfAll(leavesIn(first, memo)) !== meaningOfAll(leavesIn(register, memo)) ? [first] : [];
  });
  if (!lost[0]) return;
  yield {
    message: `this is merged with another ${nameOf(device)} of this file, and replaces its ${someOf(lost.map(({ key }) => key.text))}`,
    at: later.statement.at,
    related: [
      { at: earlier.statement.at, message: "the other one" },
      { at: lost[0].at, message: "this is lost" },
    ],
    help: "to keep both, give them different addresses, or probes for different options of one field",
  };
}

export const duplicateDevice: DeviceTreeRule = {
  name: "duplicate-device",
  inEveryRun: true,
  *check({ merged, memo }) {
    if (merged.roots.length > 1) yield* sharedAddresses(merged.roots, memo);
    for (const device of merged.devices) {
      const { children, layers } = device;
      if (children.length > 1 && isOn(device)) yield* sharedAddresses(children, memo);
      if (layers.length === 1 || layers.every(({ file }, index) => file !== layers[index - 1]?.file)) continue;
      for (const pair of repeats(layers, ({ file }) => file)) yield* lostInMerge(device, ...pair, memo);
    }
  },
};

/** Under a hub with no such port, a `use` names a port only to give its number, so the port may be off. */
function describesSocket(device: MergedDevice): boolean {
  if (!isUsbPort(device) || !isOn(device)) return false;
  const type = structOfDevice(device).registers.get("type")?.at(-1)?.statement;
  return type?.kind !== "register" || type.value.text !== "UPC_TYPE_INTERNAL";
}

/** A chipset's `use` may matter only because a board turns its device on. This points at that statement. */
function switchedOn(user: MergedDevice, use: RegisterStatement): RelatedSpan[] {
  const statements = [user, user.parent].flatMap((device) => (device ? [stateStatementOf(device)] : []));
  const elsewhere = statements.find(({ at }) => at.file !== use.at.file);
  return elsewhere ? [{ at: elsewhere.at, message: "this turns on the device that has it" }] : [];
}

export const useOfDisabledDevice: DeviceTreeRule = {
  name: "use-of-disabled-device",
  *check({ merged }) {
    const { devices, aliases } = merged;
    for (const struct of structsOf(merged)) {
      for (const history of struct.registers.values()) {
        const use = history.at(-1)?.statement;
        const used = use?.kind === "use" ? aliases.get(use.alias.text) : undefined;
        const off = used && offAtOrAbove(used);
        const user = off && devices.find((device) => structOfDevice(device) === struct && isOn(device));
        if (!use || !user) continue;
        const state = off === used ? "off" : `under ${nameOf(off)}, and that is off`;
        yield {
          message: `${abridge(use.key.text)} points at ${nameOf(used)}, which is ${state}`,
          at: use.at,
          related: [{ at: stateStatementOf(off).at, message: "this leaves it off" }, ...switchedOn(user, use)],
          help: `name the device that is meant, or turn ${nameOf(off)} on`,
          severity: isUsbPort(used) && !used.parent?.children.some(describesSocket) ? "note" : "warning",
        };
      }
    }
  },
};
