// A merged tree in the terms of the model, which knows no language.
import type { ChipPart, DevicePart, Part, PartField } from "../../model/part.ts";
import { type Origin, type Span, startOfFile, type Word } from "../../source/source-file.ts";
import { hex, numbersOf } from "./buses.ts";
import { registerText } from "./c-names.ts";
import {
  aliasOf,
  decidingLayer,
  FIELDS,
  type Field,
  fieldOf,
  finalResourcesOf,
  IOAPIC_IRQS,
  isEnabled,
  type SubsystemId,
  subsystemIds,
} from "./merge/fields.ts";
import { rangesOf } from "./merge/fw-config.ts";
import {
  type ChipBlock,
  linkCountOf,
  type MergedDevice,
  type MergedTree,
  originOf,
  registersOf,
  structOfDevice,
} from "./merge/merged-tree.ts";
import { probeText, type SettingOf } from "./syntax/statements.ts";
import type { DeviceTreeTraits } from "./traits.ts";

type Growing<Whole> = Whole & { readonly children: Part[] };

function describe<Given>(
  name: string,
  device: MergedDevice,
  field: Field<Given>,
  show: (given: Given) => readonly [at: Span | undefined, text: string],
): PartField[] {
  const layer = decidingLayer(device, field);
  const given = field.given(layer);
  if (given === undefined) return [];
  const [at, text] = show(given);
  return [{ name, text, ...originOf(layer, at) }];
}

const quotedAfter = (name: Word | undefined): string => (name ? ` "${name.text}"` : "");

function slotText({ type, length, name, width }: SettingOf<"smbios_slot_desc">): string {
  return `${type.text} ${length.text}${quotedAfter(name)}${width ? ` ${width.text}` : ""}`;
}

function subsystemText({ statement: id }: SubsystemId, device: MergedDevice): string {
  return `${hex(id.vendor.value)} ${hex(id.device.value)}${fieldOf(device, FIELDS.inherit) ? " inherit" : ""}`;
}

/** Without a child, no link reaches the firmware. */
function linkFields(device: MergedDevice): PartField[] {
  const { link, children, layers } = device;
  const count = children.length > 0 ? linkCountOf(device) : 1;
  const widest = layers.find(({ laterLinks }) => laterLinks.length + 1 === count) ?? layers[0];
  return [
    ...(link > 0 ? [{ name: "on link", text: String(link), ...originOf(layers[0]) }] : []),
    ...(count > 1 ? [{ name: "links", text: String(count), ...originOf(widest, widest.laterLinks.at(-1)?.at) }] : []),
  ];
}

/** What the firmware gets, so the subsystem ID may be inherited. */
function fieldsOf(device: MergedDevice, id: SubsystemId | undefined, traits: DeviceTreeTraits): PartField[] {
  return [
    describe("state", device, FIELDS.state, (state) => [state, state.text === "mandatory" ? "on" : state.text]),
    describe("mandatory", device, FIELDS.mandatory, (state) => [state, "yes"]),
    describe("probe", device, FIELDS.probes, (probes) => [probes[0]?.at, probes.map(probeText).sort().join(", ")]),
    describe("probe unprovisioned", device, FIELDS.unprovisioned, ({ at }) => [at, "yes"]),
    id ? [{ name: "subsystemid", text: subsystemText(id, device), ...originOf(id) }] : [],
    describe("ops", device, FIELDS.ops, ({ at, name }) => [at, name.text]),
    describe("smbios_slot_desc", device, FIELDS.slot, (slot) => [slot.at, slotText(slot)]),
    describe("smbios_dev_info", device, FIELDS.deviceInfo, ({ at, id, name }) => [at, id.value + quotedAfter(name)]),
    ...(traits.hasInterruptControllers ? IOAPIC_IRQS : []).map((irq) =>
      describe(irq.name, device, irq, ({ at, apic, line }) => [
        at,
        `line ${hex(line.value)} of I/O APIC ${hex(apic.value)}`,
      ]),
    ),
    traits.hasLinks ? linkFields(device) : [],
  ].flat();
}

function chipPart(struct: ChipBlock, parent: Part, number: number): Growing<ChipPart> {
  const { path, typeName, hasHeader } = struct.chip;
  const origin = originOf(struct);
  const inC = hasHeader ? registersOf(struct) : [];
  return {
    kind: "chip",
    number,
    parent,
    children: [],
    origin,
    path,
    label: undefined,
    registers: new Map(inC.map(({ statement }) => [statement.key.text, registerText(statement)])),
    typeName,
    headers: hasHeader ? [{ ...origin, path: `${path}/chip.h` }] : [],
    registerStatements: [...struct.registers].flatMap(([field, layers]) =>
      layers.map((layer) => ({ field, text: registerText(layer.statement), ...originOf(layer) })),
    ),
    fields: [],
  };
}

function devicePart(device: MergedDevice, fields: PartField[], parent: Part, number: number): Growing<DevicePart> {
  return {
    kind: "device",
    number,
    parent,
    children: [],
    origin: originOf(device.layers[0]),
    bus: device.address.bus,
    address: numbersOf(device.address),
    enabled: isEnabled(device),
    resources: finalResourcesOf(device).map((layer) => {
      const { space, index, base } = layer.statement;
      return { kind: space, index: BigInt(index.value), base: BigInt(base.value), origin: originOf(layer) };
    }),
    alias: aliasOf(device),
    fields,
  };
}

/**
 * A device stands in a chip's part wherever its struct is not its parent's. The devices of one struct under one parent
 * share that part, even if the merge has put others between them.
 */
export function partsOf(merged: MergedTree, mainboard: string): ChipPart {
  const board = merged.files.find(({ role }) => role === "board");
  const at = board ? { file: board.parsed.file, start: 0, end: 0 } : startOfFile(mainboard);
  const root: Growing<ChipPart> = {
    kind: "mainboard",
    number: 0,
    parent: undefined,
    children: [],
    origin: board ? { at, via: board.via } : { at },
    path: `mainboard/${mainboard}`,
    label: undefined,
    registers: new Map(),
    typeName: "mainboard",
    headers: [],
    registerStatements: [],
    fields: [],
  };
  const ids = subsystemIds(merged);
  let count = 1;
  function addDevices(devices: readonly MergedDevice[], parent: Growing<Part>, around: ChipBlock | undefined): void {
    const holders = new Map<ChipBlock | undefined, Growing<Part>>([[around, parent]]);
    for (const device of devices) {
      const struct = structOfDevice(device);
      const holder = holders.get(struct) ?? chipPart(struct, parent, count++);
      if (!holders.has(struct)) parent.children.push(holder);
      holders.set(struct, holder);
      const part = devicePart(device, fieldsOf(device, ids.get(device), merged.traits), holder, count++);
      holder.children.push(part);
      addDevices(device.children, part, struct);
    }
  }
  addDevices(merged.roots, root, undefined);
  return root;
}

/** Bits of the word that tells the firmware which parts a unit has. */
interface FwConfigField extends Origin {
  readonly name: string;
  /** The lowest and highest bit of each range. */
  readonly bits: readonly (readonly [from: number, to: number])[];
  readonly options: readonly (Origin & { readonly name: string; readonly value: bigint })[];
}

export function fwConfigOf({ fwConfig }: MergedTree): FwConfigField[] {
  return Array.from(fwConfig.values(), (field) => ({
    ...originOf(field.layers[0]),
    name: field.name,
    bits: rangesOf(field).map(({ from, to }) => [from.value, to.value] as const),
    options: Array.from(field.options, ([name, one]) => ({ ...originOf(one), name, value: one.statement.value.value })),
  }));
}
