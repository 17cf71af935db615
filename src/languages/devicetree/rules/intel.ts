// The rules for Intel's PCIe and USB ports, and all that any rule knows of Intel's names for registers and aliases.
import type { Complaint, Memo } from "../../../lint/rule.ts";
import type { Leaf } from "../../../registers/leaves.ts";
import { getOrSet, groupBy } from "../../../source/maps.ts";
import { abridge } from "../../../source/wording.ts";
import { isOn, stateStatementOf } from "../merge/fields.ts";
import {
  type ChipBlock,
  type MergedDevice,
  type MergedTree,
  statementsOf,
  structOfDevice,
} from "../merge/merged-tree.ts";
import { fieldNameOf, historiesOf, rankOf, registersIn, valuesOf } from "../register-values.ts";
import type { DeviceStatement, RegisterStatement } from "../syntax/statements.ts";
import { canBeOnTogether, type DeviceTreeRule, haveUnrelatedProbes, isUsbPort } from "./rule.ts";

export const INTEL = {
  /** A port with an alias of this form and the number N has entry N-1 of one of the arrays. */
  rootPorts: { alias: /^pcie_rp(\d+)$/, arrays: ["pch_pcie_rp", "pcie_rp"] },
  /** The processor's ports, by alias, with their numbers in the array. */
  cpuRootPorts: {
    array: "cpu_pcie_rp",
    numbers: new Map([
      ["pcie4_0", 1],
      ["pcie5_0", 2],
      ["pcie4_1", 3],
      ["pcie5_1", 3],
    ]),
  },
  /** Root ports that have no entry in any array. */
  otherRootPorts: /^tbt_pcie_rp\d+$/,
  /** These macros give the index of the port with a number. */
  portIndex: /^(?:PCH|CPU|PCIE)_RP\((\d+)\)$/,
  /** The fields of an entry that name a pin. */
  clockPins: ["clk_src", "clk_req"],
  /** A port with such a flag has no clock of its own, as behind a clock buffer. */
  sharesClock: /\bPCIE_RP_CLK_\w+_UNUSED\b/,
  usbPorts: [
    { alias: /^usb2_port(\d+)$/, array: "usb2_ports", example: "USB2_PORT_MID(OC_SKIP)" },
    { alias: /^usb3_port(\d+)$/, array: "usb3_ports", example: "USB3_PORT_DEFAULT(OC_SKIP)" },
  ],
  /** Macros and constants that stand for zero. */
  emptyEntry: /^\w+_EMPTY$|^PchSerialIoDisabled$/,
  /** DPTF's tables. A variant gives each as a whole, and it ends at its first empty row. */
  wholeTables: /^(policies\.|controls\.(multi)?fan_perf)/,
} as const;

export const isEmpty = ({ meaning }: Leaf): boolean => meaning === "0" || INTEL.emptyEntry.test(meaning);

/** The index after an array's name in a path, and the rest. Undefined where only the compiler knows it. */
function entryOf(path: string): { readonly index: number; readonly rest: string } | undefined {
  const [, text = "", rest = ""] = /^\w+\[([^\]]*)\](.*)$/.exec(path) ?? [];
  const port = INTEL.portIndex.exec(text)?.[1];
  if (port !== undefined) return { index: Number(port) - 1, rest };
  return /^\d+$/.test(text) ? { index: Number(text), rest } : undefined;
}

interface RootPort {
  readonly alias: string;
  readonly device: MergedDevice;
  /** It has its entry in one of these. */
  readonly arrays: readonly string[];
  readonly index: number;
}

const ROOT_PORT_ARRAYS: readonly string[] = [...INTEL.rootPorts.arrays, INTEL.cpuRootPorts.array];

function rootPortsOf({ aliases }: MergedTree): RootPort[] {
  const { rootPorts, cpuRootPorts, otherRootPorts } = INTEL;
  const ports: RootPort[] = [];
  for (const [alias, device] of aliases) {
    if (device.address.bus !== "pci") continue;
    const [number, cpuNumber] = [rootPorts.alias.exec(alias)?.[1], cpuRootPorts.numbers.get(alias)];
    if (number) ports.push({ alias, device, arrays: rootPorts.arrays, index: Number(number) - 1 });
    else if (cpuNumber) ports.push({ alias, device, arrays: [cpuRootPorts.array], index: cpuNumber - 1 });
    else if (otherRootPorts.test(alias)) ports.push({ alias, device, arrays: [], index: -1 });
  }
  return ports;
}

interface PortEntry {
  readonly port: RootPort;
  readonly fields: Map<string, Leaf>;
}

function portEntries(ports: readonly RootPort[], memo: Memo): PortEntry[] {
  const entries = ports.map((port): PortEntry => ({ port, fields: new Map() }));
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

function conflict(earlier: PortEntry, later: PortEntry, merged: MergedTree): Complaint | undefined {
  const shared = INTEL.clockPins.flatMap((field) => {
    const [one, other] = [later.fields.get(field), earlier.fields.get(field)];
    return one && other && one.meaning === other.meaning ? [{ field, one, other }] : [];
  });
  const [first, second] = [earlier.port, later.port];
  if (!shared[0] || !canBeOnTogether(first.device, second.device)) return undefined;
  const pins = shared.map(({ field, one }) => `${field} ${abridge(one.text)}`).join(" and ");
  const { one, other } = shared[0];
  // The later file made the conflict, and is the one to mend.
  const [blamed, conflicting, { alias }] =
    rankOf(merged, other) > rankOf(merged, one) ? [other, one, second] : [one, other, first];
  return {
    message: `${first.alias} and ${second.alias} can be on together, and both have ${pins}`,
    at: blamed.at,
    related: [{ at: conflicting.at, message: `that of ${alias}` }],
    within: [one.register.at, other.register.at],
    help: "turn off the port that is not used, give each its own number, or probe for different options of one field",
    severity: haveUnrelatedProbes(first.device, second.device) ? "note" : "warning",
  };
}

/** Two root ports that are on must not share a clock pin. */
export const pcieClockConflict: DeviceTreeRule = {
  name: "pcie-clock-conflict",
  *check({ merged, memo }) {
    const ports = rootPortsOf(merged).filter(({ device }) => isOn(device));
    const entries = portEntries(ports, memo).filter(
      ({ fields }) => !INTEL.sharesClock.test(fields.get("flags")?.text ?? ""),
    );
    for (const [index, later] of entries.entries()) {
      const conflicts = entries.slice(0, index).flatMap((earlier) => conflict(earlier, later, merged) ?? []);
      const worst = conflicts.find(({ severity }) => severity === "warning") ?? conflicts[0];
      if (worst) yield worst;
    }
  },
};

const entriesWithin = (device: DeviceStatement): RegisterStatement[] =>
  registersIn(device).filter(({ key }) => ROOT_PORT_ARRAYS.includes(fieldNameOf(key.text)));

/** The port's own key, spelt as the wrong one is. */
function rightKey(key: string, { arrays, index }: RootPort): string | undefined {
  if (!arrays.includes(fieldNameOf(key))) return undefined;
  const respelt = (text: string): string =>
    INTEL.portIndex.test(text) ? text.replace(/\d+/, `${index + 1}`) : `${index}`;
  return key.replace(/(?<=\[)[^\]]*(?=\])/, respelt);
}

/** A register in a root port should be that port's entry of the array. */
export const rootPortMismatch: DeviceTreeRule = {
  name: "root-port-mismatch",
  *check({ merged, memo }) {
    for (const port of rootPortsOf(merged)) {
      for (const statement of port.device.layers.flatMap(statementsOf)) {
        for (const { key } of memo.of(entriesWithin, statement)) {
          const index = entryOf(key.text)?.index;
          if (index === undefined || (index === port.index && port.arrays.includes(fieldNameOf(key.text)))) continue;
          const right = rightKey(key.text, port);
          const isFree = right !== undefined && statement.chip.registers.every((other) => other.key.text !== right);
          yield {
            message: `${abridge(key.text)} is not the entry of ${port.alias}, in which it stands`,
            at: key,
            related: [{ at: statement.at, message: "the port" }],
            help: `${isFree ? `write "${abridge(right)}", or ` : ""}move it to the port that it is for`,
            replacement: isFree ? `"${right}"` : undefined,
          };
        }
      }
    }
  },
};

/** The struct of the PCI device that a port is under. */
function controllerStruct(port: MergedDevice): ChipBlock {
  let controller = port;
  while (controller.address.bus === "usb" && controller.parent) controller = controller.parent;
  return structOfDevice(controller);
}

/** The leaves of each entry. Undefined if there is no such array, or an index cannot be resolved. */
function usbEntries(struct: ChipBlock, array: string, memo: Memo): Map<number, Leaf[]> | undefined {
  const histories = historiesOf(struct, array);
  const leaves = [...valuesOf(histories, memo).leaves.values()];
  const isResolved = histories.length > 0 && leaves.every(({ path }) => entryOf(path));
  return isResolved ? groupBy(leaves, ({ path }) => entryOf(path)?.index) : undefined;
}

/** A USB port that is described and on needs an entry in the controller's array. */
export const usbPortNotEnabled: DeviceTreeRule = {
  name: "usb-port-not-enabled",
  *check({ merged, memo }) {
    const described = [...merged.aliases].filter(
      ([, port]) => isUsbPort(port) && isOn(port) && structOfDevice(port).registers.size > 0,
    );
    for (const { alias: form, array, example } of INTEL.usbPorts) {
      const known = new Map<ChipBlock, ReturnType<typeof usbEntries>>();
      for (const [alias, port] of described) {
        const index = Number(form.exec(alias)?.[1]) - 1;
        if (!(index >= 0)) continue;
        const struct = controllerStruct(port);
        const entries = getOrSet(known, struct, () => usbEntries(struct, array, memo));
        const leaves = entries?.get(index) ?? [];
        const empty = leaves.find((leaf) => isEmpty(leaf) && /(\]|\.enable)$/.test(leaf.path));
        if (!entries || (leaves.length > 0 && !empty)) continue;
        const { at } = stateStatementOf(port);
        const entry = `${array}[${index}]`;
        const other = empty ?? historiesOf(struct, array)[0]?.at(-1)?.statement;
        yield {
          message: `${alias} is described and on, but ${entry} is ${empty ? "empty" : "not set"}`,
          at,
          related: other ? [{ at: other.at, message: empty ? "its entry" : `${array} is set here` }] : [],
          help: `set ${entry}, for example to ${example}, or turn the port off; the array counts from 0, and the ports from 1`,
          // A variant that empties a port of its base board does so on purpose. Only the ACPI description is left over.
          severity: empty && rankOf(merged, empty) > rankOf(merged, { at }) ? "note" : "warning",
        };
      }
    }
  },
};
