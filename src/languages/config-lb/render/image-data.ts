import path from "node:path";
import { ONLY_IMAGE } from "../../../model/configuration.ts";
import { hex } from "../../../model/option.ts";
import { addressOf, type ChipPart, descendants, type Part, type Resource } from "../../../model/part.ts";
import { cCommentText, dotLabel } from "../../../render/quoting.ts";
import {
  ADDRESS_FIELDS,
  imageFileNames,
  type LbConfiguration,
  type LbImage,
  type LinkedDevice,
} from "../model/configuration.ts";
import type { Edition } from "../model/edition.ts";
import type { LbBus } from "../syntax/statements.ts";
import { type MakeData, makeData } from "./make-data.ts";

interface ChipData {
  readonly type: string;
  /** The name of its configuration struct. */
  readonly info: string;
  readonly registers: readonly { readonly field: string; readonly text: string }[];
}

interface DeviceData {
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
interface StaticData {
  readonly headers: readonly string[];
  readonly chips: readonly ChipData[];
  readonly devices: readonly DeviceData[];
}

const nameOf = ({ part }: LinkedDevice): string => (part.kind === "device" ? `_dev${part.number}` : "dev_root");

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

function resourceData({ kind, index, base }: Resource): DeviceData["resources"][number] {
  return { kind: kind.toUpperCase(), index: hex(index), base: hex(base) };
}

function staticData({ root, devices }: LbImage, edition: Edition): StaticData {
  const headers = new Set<string>();
  const chips = new Map<ChipPart, ChipData>();
  for (const part of [root, ...descendants(root)]) {
    if (part.kind === "device" || part.kind === "arch" || part.headers.length === 0) continue;
    for (const { path } of part.headers) headers.add(path);
    const registers = [...part.registers].map(([field, text]) => ({ field, text }));
    chips.set(part, { type: part.typeName, info: `${part.typeName}_info_${part.number}`, registers });
  }

  const siblings = new Map<LinkedDevice, LinkedDevice | undefined>();
  for (const { links } of devices) {
    for (const bus of links)
      for (let index = 1; index < bus.length; index++) siblings.set(bus[index - 1] as LinkedDevice, bus[index]);
  }
  const nameIfAny = (device: LinkedDevice | undefined): string | undefined => device && nameOf(device);

  return {
    headers: [...headers],
    chips: [...chips.values()],
    devices: devices.map((device, index) => {
      const { part, upstream, links } = device;
      return {
        name: nameOf(device),
        isRoot: upstream === undefined,
        bus: `${nameOf(upstream?.device ?? device)}.link[${upstream?.link ?? 0}]`,
        path: pathOf(part, edition),
        enabled: part.kind !== "device" || part.enabled,
        resources: part.kind === "device" ? part.resources.map(resourceData) : [],
        links: links.map((bus, number) => ({ number, firstChild: nameIfAny(bus[0]) })),
        sibling: nameIfAny(siblings.get(device)),
        next: nameIfAny(devices[index + 1]),
        chip: chips.get(device.chip),
      };
    }),
  };
}

/** What static.dot and chip.c are made from. Parts refer to each other by number. */
interface PartData {
  readonly number: number;
  readonly isDevice: boolean;
  readonly enabled: boolean;
  readonly dotLabel: string;
  /** For the classic dialect: what it is, and the text attached to it, safe for a C comment. */
  readonly comments: readonly string[];
  readonly children: readonly number[];
  /** The next part under the same parent. */
  readonly next: number | undefined;
}

function partData({ root }: LbImage, withComments: boolean): PartData[] {
  const parts: PartData[] = [];
  function add(part: Part, next: Part | undefined): void {
    const isDevice = part.kind === "device";
    const title = isDevice ? addressOf(part) : part.path;
    const texts = withComments && !isDevice ? [title, ...part.fields.map((one) => `${one.name}: ${one.text}`)] : [];
    parts.push({
      number: part.number,
      isDevice,
      enabled: !isDevice || part.enabled,
      // An address needs no escaping, and most parts are devices.
      dotLabel: isDevice ? `"${title}"` : dotLabel(part.label === undefined ? [title] : [title, part.label]),
      comments: texts.map(cCommentText),
      children: part.children.map(({ number }) => number),
      next: next?.number,
    });
    for (let index = 0; index < part.children.length; index++)
      add(part.children[index] as Part, part.children[index + 1]);
  }
  add(root, undefined);
  return parts;
}

/** A line of the crt0 template. A marker line has the includes that replace it. */
interface Crt0Line {
  readonly text: string;
  readonly includes: readonly string[] | undefined;
}

/** What a template knows as `image`. */
export interface ImageData extends MakeData, StaticData {
  readonly name: string;
  readonly directory: string;
  readonly toBuildDirectory: string;
  readonly crt0Includes: readonly string[];
  readonly crt0Lines: readonly Crt0Line[];
  readonly parts: readonly PartData[];
  readonly generatedFiles: readonly string[];
  /** The generated files that no makerule claims. */
  readonly restorableFiles: readonly string[];
}

function crt0Lines({ crt0Template, crt0Includes }: LbImage): Crt0Line[] {
  const lines = crt0Template?.text.replace(/\n$/, "").split("\n") ?? [];
  return lines.map((text) => {
    const marker = /^%%(.*)%%$/.exec(text.trim())?.[1];
    const includes = marker === undefined ? undefined : crt0Includes.filter((one) => one.marker === marker);
    return { text, includes: includes?.map(({ written }) => written) };
  });
}

export function imageData(configuration: LbConfiguration, image: LbImage): ImageData {
  const make = makeData(configuration, image);
  const generatedFiles = imageFileNames(configuration, image);
  return {
    name: image.name,
    directory: path.join(configuration.buildDirectory, image.name),
    toBuildDirectory: image.name === ONLY_IMAGE ? "." : "..",
    crt0Includes: image.crt0Includes.map(({ written }) => written),
    crt0Lines: crt0Lines(image),
    parts: partData(image, configuration.traits.dialect === "classic"),
    generatedFiles,
    restorableFiles: generatedFiles.filter((name) => name !== "Makefile" && !make.ruleTargets.has(name)),
    ...make,
    ...staticData(image, configuration.traits),
  };
}
