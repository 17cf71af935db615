import type { Memo } from "../../../lint/memo.ts";
import type { Leaf } from "../../../registers/leaves.ts";
import { abridge } from "../../../source/phrases.ts";
import { structOfDevice } from "../../devicetree/merge/merged-tree.ts";
import { INTEL } from "./intel-names.ts";
import { canBeOnTogether, isOn } from "./on-together.ts";
import { entryOf, historiesOf, valuesOf } from "./register-values.ts";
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

export const pcieClockConflict: BoardRule = {
  name: "pcie-clock-conflict",
  summary: "Two PCIe root ports that can be on together have one clock source or request pin",
  advice:
    "A clock serves one port, so the other's device may not come up. Turn off the unused port, or mend the number.",
  needsAllStatements: true,
  *check({ images: [{ merged }], family: { memo } }) {
    const entries = entriesOf(
      rootPortsOf(merged).filter(({ device }) => isOn(device)),
      memo,
    );
    const pinOf = ({ fields }: Entry, { field, unused }: (typeof INTEL.clockPins)[number]): Leaf | undefined =>
      fields.get("flags")?.text.includes(unused) ? undefined : fields.get(field);
    for (const [index, later] of entries.entries()) {
      for (const earlier of entries.slice(0, index)) {
        const shared = INTEL.clockPins.flatMap((pin) => {
          const [one, other] = [pinOf(later, pin), pinOf(earlier, pin)];
          return one && other && one.meaning === other.meaning ? [{ ...pin, one, other }] : [];
        });
        if (!shared[0] || !canBeOnTogether(earlier.port.device, later.port.device)) continue;
        const pins = shared.map(({ field, one }) => `${field} ${abridge(one.text)}`).join(" and ");
        yield {
          message: `${earlier.port.alias} and ${later.port.alias} can be on together, and both have ${pins}`,
          at: shared[0].one.at,
          related: [{ at: shared[0].other.at, message: `that of ${earlier.port.alias}` }],
          help: `turn off the port that is not used, or give each its own; a port with none takes the flag ${shared[0].unused}`,
        };
        break;
      }
    }
  },
};
