import { hex } from "../../../model/option.ts";
import { type ChipPart, descendants, type Part } from "../../../model/part.ts";
import { ADDRESS_FIELDS } from "../model/buses.ts";
import type { Device, LbImage } from "../model/configuration.ts";
import type { Edition } from "../model/edition.ts";
import type { LbBus } from "../syntax/statements.ts";

export interface ChipData {
  readonly type: string;
  /** The name of its configuration struct. */
  readonly info: string;
  readonly registers: readonly { readonly field: string; readonly text: string }[];
}

export interface DeviceData {
  readonly name: string;
  readonly isRoot: boolean;
  /** The link that it is on, such as `_dev3.link[0]`. */
  readonly bus: string;
  readonly path: string;
  readonly enabled: boolean;
  readonly resources: readonly { readonly kind: string; readonly index: string; readonly base: string }[];
  readonly links: readonly { readonly number: number; readonly firstChild: string | undefined }[];
  readonly sibling: string | undefined;
  readonly next: string | undefined;
  readonly chip: ChipData | undefined;
}

/** What static.c is made from. */
export interface StaticData {
  readonly headers: readonly string[];
  readonly chips: readonly ChipData[];
  readonly devices: readonly DeviceData[];
}

const nameOf = ({ part }: Device): string => (part.kind === "device" ? `_dev${part.number}` : "dev_root");

function pathOf(part: Part, { pathUnion }: Edition): string {
  if (part.kind !== "device") return "{ .type = DEVICE_PATH_ROOT }";
  const { bus, address } = part;
  const numbers = address.map((field) => `0x${field.toString(16)}`);
  const fields =
    bus === "pci"
      ? `.devfn = PCI_DEVFN(${numbers[0]}, ${address[1]})`
      : ADDRESS_FIELDS[bus as LbBus].map(({ name }, index) => `.${name} = ${numbers[index]}`).join(", ");
  return `{ .type = DEVICE_PATH_${bus.toUpperCase()}, ${pathUnion}{ .${bus} = { ${fields} } } }`;
}

export function staticData({ root, devices }: LbImage, edition: Edition): StaticData {
  const headers = new Set<string>();
  const chips = new Map<ChipPart, ChipData>();
  for (const part of [root, ...descendants(root)]) {
    if (part.kind === "device" || part.kind === "arch" || part.headers.length === 0) continue;
    for (const { path } of part.headers) headers.add(path);
    const registers = [...part.registers].map(([field, text]) => ({ field, text }));
    chips.set(part, { type: part.typeName, info: `${part.typeName}_info_${part.number}`, registers });
  }

  const siblings = new Map<Device, Device | undefined>();
  for (const { links } of devices) {
    for (const bus of links)
      for (let index = 1; index < bus.length; index++) siblings.set(bus[index - 1] as Device, bus[index]);
  }
  const nameIfAny = (device: Device | undefined): string | undefined => device && nameOf(device);

  return {
    headers: [...headers],
    chips: [...chips.values()],
    devices: devices.map((device, index) => {
      const { part, upstream, links } = device;
      const resources = part.kind === "device" ? part.resources : [];
      return {
        name: nameOf(device),
        isRoot: upstream === undefined,
        bus: `${nameOf(upstream?.device ?? device)}.link[${upstream?.link ?? 0}]`,
        path: pathOf(part, edition),
        enabled: part.kind !== "device" || part.enabled,
        resources: resources.map((one) => ({
          kind: one.kind.toUpperCase(),
          index: hex(one.index),
          base: hex(one.base),
        })),
        links: links.map((bus, number) => ({ number, firstChild: nameIfAny(bus[0]) })),
        sibling: nameIfAny(siblings.get(device)),
        next: nameIfAny(devices[index + 1]),
        chip: chips.get(device.chip),
      };
    }),
  };
}
