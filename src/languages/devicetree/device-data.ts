// What the templates of static.c and its three headers are given.
import { BUSES, hex, signed } from "./buses.ts";
import { byPath, deviceNames, pointerName, registerText, structNames } from "./c-names.ts";
import { aliasOf, FIELDS, fieldOf, finalResourcesOf, IOAPIC_IRQS, isEnabled, subsystemIds } from "./merge/fields.ts";
import { rangesOf, spread } from "./merge/fw-config.ts";
import {
  type FwField,
  linkCountOf,
  type MergedDevice,
  type MergedTree,
  registersOf,
  structOfDevice,
} from "./merge/merged-tree.ts";
import type { TemplateTraits } from "./traits.ts";

/** The base names by which the generated files include one another. */
export interface HeaderNames {
  readonly static: string;
  readonly devices: string;
  readonly fwConfig: string;
}

export const HEADER_NAMES: HeaderNames = {
  static: "static.h",
  devices: "static_devices.h",
  fwConfig: "static_fw_config.h",
};

/** Devices, buses and structs are given by their C names. */
interface StaticDeviceData {
  readonly name: string;
  readonly alias: string | undefined;
  readonly parent: string;
  /** Which of its parent's links it is on. */
  readonly link: number;
  readonly firstChild: string | undefined;
  /** The first child on each of its links, if that has one. It is empty for a device with no children. */
  readonly links: readonly (string | undefined)[];
  readonly sibling: string | undefined;
  readonly next: string | undefined;
  /** As C names it. */
  readonly bus: string;
  /** The fields of its address. */
  readonly path: string;
  readonly enabled: boolean;
  readonly hidden: boolean;
  readonly mandatory: boolean;
  readonly ops: string | undefined;
  readonly subsystemVendor: string | undefined;
  readonly subsystemDevice: string | undefined;
  readonly resources: readonly { readonly kind: string; readonly index: string; readonly base: string }[];
  readonly probes: readonly { readonly field: string; readonly option: string }[];
  readonly probesUnprovisioned: boolean;
  /** The fields of `pci_irq_info` that are above 0, for each pin. */
  readonly ioapicIrqs: readonly { readonly pin: number; readonly field: string; readonly value: number }[];
  readonly chipType: string;
  readonly chipInfo: string | undefined;
  readonly slot: Readonly<Record<"type" | "length" | "name" | "width", string | undefined>> | undefined;
  readonly smbios: { readonly id: string; readonly name: string | undefined } | undefined;
  /** The pointer that is named after its address, if it has one. */
  readonly pointer: string | undefined;
  /** With such a pointer, the arguments of PCI_DEV or PNP_DEV. */
  readonly devfn: string | undefined;
}

interface FwFieldData {
  readonly name: string;
  readonly mask: string;
  readonly options: readonly { readonly name: string; readonly value: string }[];
}

interface DeviceTreeData {
  readonly traits: TemplateTraits;
  readonly headerNames: HeaderNames;
  readonly chips: readonly {
    readonly path: string;
    readonly type: string;
    readonly hasHeader: boolean;
    readonly hasWeakOps: boolean;
  }[];
  readonly deviceOps: readonly string[];
  readonly structs: readonly {
    readonly type: string;
    readonly name: string;
    readonly registers: readonly { readonly key: string; readonly text: string }[];
  }[];
  /** Breadth first, without the root. */
  readonly devices: readonly StaticDeviceData[];
  readonly fwConfig: readonly FwFieldData[];
}

const ROOT = "dev_root";

const subsystemPart = (id: { readonly value: number } | undefined): string | undefined =>
  id && signed(id.value) > 0 ? hex(id.value) : undefined;

function devfnOf({ address: { bus, first, second }, parent }: MergedDevice): string {
  const numbers = bus === "pnp" ? [first, second].map(hex) : [parent?.address.first ?? 0, first, second].map(signed);
  return numbers.join(", ");
}

function firstChildrenOf(device: MergedDevice): (MergedDevice | undefined)[] {
  const firsts = new Array<MergedDevice | undefined>(device.children.length > 0 ? linkCountOf(device) : 0).fill(
    undefined,
  );
  for (const child of device.children) firsts[child.link] ??= child;
  return firsts;
}

function ioapicIrqsOf(device: MergedDevice): StaticDeviceData["ioapicIrqs"] {
  return IOAPIC_IRQS.flatMap((irq, pin) => {
    const { line, apic } = fieldOf(device, irq) ?? {};
    const fields = Object.entries({ ioapic_irq_pin: line, ioapic_dst_id: apic });
    return fields
      .map(([field, given]) => ({ pin, field, value: signed(given?.value ?? 0) }))
      .filter(({ value }) => value > 0);
  });
}

function fwFieldData(field: FwField): FwFieldData {
  const ranges = rangesOf(field);
  const options = Array.from(field.options, ([name, { statement }]) => ({
    name,
    value: hex(spread(statement.value.value, ranges)),
  }));
  return { name: field.name, mask: hex(spread(-1n, ranges)), options };
}

/** The tree must have no errors. */
export function deviceData(merged: MergedTree, headerNames = HEADER_NAMES): DeviceTreeData {
  const { traits } = merged;
  const names = deviceNames(merged);
  const structs = structNames(merged);
  const ids = subsystemIds(merged);
  const nameOf = (device: MergedDevice | undefined): string | undefined => device && names.get(device);

  const devices = merged.devices.map((device, index): StaticDeviceData => {
    const { address, parent, link, children } = device;
    const next = merged.devices[index + 1];
    const struct = structOfDevice(device);
    const subsystem = ids.get(device)?.statement;
    const slot = fieldOf(device, FIELDS.slot);
    const info = fieldOf(device, FIELDS.deviceInfo);
    const pointer = pointerName(device, traits);
    return {
      name: nameOf(device) ?? "",
      alias: aliasOf(device),
      parent: nameOf(parent) ?? ROOT,
      link,
      firstChild: nameOf(children[0]),
      links: firstChildrenOf(device).map(nameOf),
      sibling: next?.parent === parent && next?.link === link ? nameOf(next) : undefined,
      next: nameOf(next),
      bus: BUSES[address.bus].member ?? address.bus,
      path: BUSES[address.bus].path(address.first, address.second, traits),
      enabled: isEnabled(device),
      hidden: fieldOf(device, FIELDS.state)?.text === "hidden",
      mandatory: fieldOf(device, FIELDS.mandatory) !== undefined,
      ops: fieldOf(device, FIELDS.ops)?.name.text,
      subsystemVendor: subsystemPart(subsystem?.vendor),
      subsystemDevice: subsystemPart(subsystem?.device),
      resources: finalResourcesOf(device).map(({ statement: { space, index, base } }) => ({
        kind: space.toUpperCase(),
        index: hex(index.value),
        base: hex(base.value),
      })),
      probes:
        fieldOf(device, FIELDS.probes)?.map(({ field, option }) => ({ field: field.text, option: option.text })) ?? [],
      probesUnprovisioned: fieldOf(device, FIELDS.unprovisioned) !== undefined,
      ioapicIrqs: traits.hasInterruptControllers ? ioapicIrqsOf(device) : [],
      chipType: struct.chip.typeName,
      chipInfo: structs.get(struct),
      slot: slot && { type: slot.type.text, length: slot.length.text, name: slot.name?.text, width: slot.width?.text },
      smbios: info && { id: String(info.id.value), name: info.name?.text },
      pointer,
      devfn: pointer && devfnOf(device),
    };
  });

  const chips = [...new Set(merged.blocks.map(({ chip }) => chip))].sort(byPath);
  return {
    traits,
    headerNames,
    chips: chips.map(({ path, typeName: type, hasHeader }) => ({
      path,
      type,
      hasHeader,
      hasWeakOps: type.startsWith("cpu_"),
    })),
    deviceOps: [...new Set(merged.files.flatMap(({ parsed }) => parsed.ops.map(({ name }) => name.text)))],
    structs: Array.from(structs, ([struct, name]) => ({
      type: struct.chip.typeName,
      name,
      registers: registersOf(struct).map(({ statement }) => ({
        key: statement.key.text,
        text: registerText(statement),
      })),
    })),
    devices,
    fwConfig: Array.from(merged.fwConfig.values(), fwFieldData),
  };
}
