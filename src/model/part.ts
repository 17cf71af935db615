import type { Origin } from "../source/source-file.ts";

export type PartKeyword = "chip" | "arch" | "cpu" | "northbridge" | "southbridge" | "superio";
/** As the tree's files spell it, such as "pci" or "pnp". */
export type Bus =
  | "pci"
  | "pnp"
  | "i2c"
  | "apic"
  | "apic_cluster"
  | "pci_domain"
  | "cpu"
  | "cpu_bus"
  | "cpu_cluster"
  | "domain"
  | "generic"
  | "mmio"
  | "spi"
  | "usb"
  | "gpio"
  | "mdio"
  | "lapic"
  | "ioapic";
export type ResourceKind = "io" | "mem" | "irq" | "drq";

interface PartBase {
  /** In the order of opening, per image. Device N is `_devN` in static.c. */
  readonly number: number;
  readonly parent: Part | undefined;
  readonly children: readonly Part[];
  /** @internal */
  readonly origin: Origin;
  /** @internal What else is said of it, each with the statement that last set it. */
  readonly fields: readonly PartField[];
}

/** A part that has a directory: the mainboard, a chip, the architecture, or a part of the classic dialect. */
export interface ChipPart extends PartBase {
  readonly kind: "target" | "mainboard" | PartKeyword;
  /** The directory under src, such as "superio/winbond/w83627hf". For the classic target, its name. */
  readonly path: string;
  readonly label: string | undefined;
  /** The fields of its configuration struct, as C text, in the order in which C gets them. */
  readonly registers: ReadonlyMap<string, string>;
  /** @internal */
  readonly typeName: string;
  /** @internal The headers that declare its configuration struct. Without any, it has none. */
  readonly headers: readonly NamedFile[];
  /** @internal Every `register`, also those that a later one replaced. */
  readonly registerStatements: readonly Register[];
}

export interface DevicePart extends PartBase {
  readonly kind: "device";
  readonly bus: Bus;
  /** One number, or two where a dot stands between. */
  readonly address: readonly number[];
  readonly enabled: boolean;
  readonly resources: readonly Resource[];
  /** The name that other statements know it by. */
  readonly alias?: string | undefined;
}

/** @internal Such as "state" with "hidden", or "subsystemid" with "0x1234 0x1 inherit". Equal texts mean the same. */
export interface PartField extends Origin {
  readonly name: string;
  readonly text: string;
}

export type Part = ChipPart | DevicePart;

export interface Resource {
  readonly kind: ResourceKind;
  readonly index: bigint;
  readonly base: bigint;
  /** @internal */
  readonly origin: Origin;
}

export interface Register extends Origin {
  readonly field: string;
  readonly text: string;
}

/** A file that a statement names: by an absolute path, or relative to the image's directory. */
export interface NamedFile extends Origin {
  readonly path: string;
}

/** The parts around one, innermost first. */
export function ancestors(part: Part): Part[] {
  const found: Part[] = [];
  for (let outer = part.parent; outer; outer = outer.parent) found.push(outer);
  return found;
}

/** The parts within one, in the order in which they were opened. */
export function descendants(part: Part): Part[] {
  const found: Part[] = [];
  const visit = (child: Part): void => {
    found.push(child);
    child.children.forEach(visit);
  };
  part.children.forEach(visit);
  return found;
}

/** As in a Config.lb: "pci 18.0". */
export function addressOf({ bus, address }: DevicePart): string {
  return `${bus} ${address.map((field) => field.toString(16)).join(".")}`;
}

/** @internal */
export function fieldNamed({ fields }: Part, wanted: string): PartField | undefined {
  return fields.find(({ name }) => name === wanted);
}

/** @internal Such as "on", "off" or "hidden". */
export function stateOf(device: DevicePart): string {
  return fieldNamed(device, "state")?.text ?? (device.enabled ? "on" : "off");
}

/** @internal Empty if it has none. */
export const probesOf = (part: Part): string => fieldNamed(part, "probe")?.text ?? "";
