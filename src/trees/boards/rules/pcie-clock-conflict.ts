import { type MergedTree, structOfDevice } from "../../../languages/devicetree/merge/merged-tree.ts";
import type { Memo } from "../../../lint/memo.ts";
import type { Complaint } from "../../../lint/rule.ts";
import type { Leaf } from "../../../registers/leaves.ts";
import { abridge } from "../../../source/phrases.ts";
import { INTEL } from "./intel-names.ts";
import { canBeOnTogether, haveUnrelatedProbes, isOn } from "./on-together.ts";
import { entryOf, historiesOf, rankOf, valuesOf } from "./register-values.ts";
import { ROOT_PORT_ARRAYS, type RootPort, rootPortsOf } from "./root-ports.ts";
import type { BoardRule } from "./rule.ts";

interface Entry {
  readonly port: RootPort;
  readonly fields: Map<string, Leaf>;
}

function entriesOf(ports: readonly RootPort[], memo: Memo): Entry[] {
  const entries = ports.map((port): Entry => ({ port, fields: new Map() }));
  for (const struct of new Set(ports.map(({ device }) => structOfDevice(device)))) {
    for (const array of ROOT_PORT_ARRAYS) {
      const own = entries.filter(({ port }) => port.arrays.includes(array) && structOfDevice(port.device) === struct);
      for (const leaf of valuesOf(historiesOf(struct, array), memo).leaves.values()) {
        const { index, rest = "" } = entryOf(leaf.path) ?? {};
        own.find(({ port }) => port.index === index)?.fields.set(rest.slice(1), leaf);
      }
    }
  }
  return entries;
}

function conflict(earlier: Entry, later: Entry, merged: MergedTree): Complaint | undefined {
  const shared = INTEL.clockPins.flatMap((field) => {
    const [one, other] = [later.fields.get(field), earlier.fields.get(field)];
    return one && other && one.meaning === other.meaning ? [{ field, one, other }] : [];
  });
  const [first, second] = [earlier.port, later.port];
  if (!shared[0] || !canBeOnTogether(first.device, second.device)) return undefined;
  const pins = shared.map(({ field, one }) => `${field} ${abridge(one.text)}`).join(" and ");
  const { one, other } = shared[0];
  // The later file made the conflict, and is the one to mend.
  const [blamed, rival, { alias }] =
    rankOf(merged, other) > rankOf(merged, one) ? [other, one, second] : [one, other, first];
  return {
    message: `${first.alias} and ${second.alias} can be on together, and both have ${pins}`,
    at: blamed.at,
    related: [{ at: rival.at, message: `that of ${alias}` }],
    within: [one.register.at, other.register.at],
    help: "turn off the port that is not used, give each its own number, or probe for different options of one field",
    severity: haveUnrelatedProbes(first.device, second.device) ? "note" : "warning",
  };
}

export const pcieClockConflict: BoardRule = {
  name: "pcie-clock-conflict",
  needsAllStatements: true,
  *check({ images: [{ merged }], family: { memo } }) {
    const ports = rootPortsOf(merged).filter(({ device }) => isOn(device));
    const entries = entriesOf(ports, memo).filter(
      ({ fields }) => !INTEL.sharesClock.test(fields.get("flags")?.text ?? ""),
    );
    for (const [index, later] of entries.entries()) {
      const conflicts = entries.slice(0, index).flatMap((earlier) => conflict(earlier, later, merged) ?? []);
      const worst = conflicts.find(({ severity }) => severity === "warning") ?? conflicts[0];
      if (worst) yield worst;
    }
  },
};
