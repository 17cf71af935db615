import path from "node:path";
import { displayPath } from "../source/format-diagnostic.ts";
import type { Dump, ImageDump } from "./dump.ts";
import { describePart, type PlainPart } from "./plain-parts.ts";

/** One item of a dump, as `diff` sees it. */
export interface Fact {
  /** Finds its counterpart on the other side. The name, unless given. */
  readonly key?: string;
  readonly name: string;
  /** Stands for the item in a line. */
  readonly value: string;
  /** Set for an item that is mentioned only among the details. */
  readonly isMinor?: boolean;
  /** The fields that `value` shows, but not exactly. */
  readonly summarised?: object;
  /** The other fields. */
  readonly rest?: object;
}

const named = (name: string, values: readonly string[]): Fact[] =>
  values.map((value) => ({ key: `${name} ${value}`, name, value }));

function optionFacts({ options }: ImageDump): Fact[] {
  return options.map(({ name, type, value, text, origin, ...rest }) => ({
    name,
    value: text,
    isMinor: !rest.exported && origin?.kind === "define",
    summarised: { type, value, text },
    rest,
  }));
}

function objectFacts({ objects }: ImageDump, tree: string): Fact[] {
  return objects.map(({ list, name, source, origin: _origin, ...rest }) => ({
    name: `${list} ${name}`,
    value: displayPath(source, tree),
    summarised: { source },
    rest,
  }));
}

/** A part is known by the way to it, since the numbers shift with every part that is added. */
function partFacts(part: PlainPart, name: string, way: string): Fact[] {
  const { number: _number, origin: _origin, children, ...fields } = part;
  const { enabled, resources, registers, ...rest }: Record<string, unknown> = fields;
  const state = part.kind === "device" ? [part.enabled ? "on" : "off"] : [];
  const value = [...state, ...describePart(part).details].join(", ") || "present";
  const counts = new Map<string, number>();
  const within = children.flatMap((child) => {
    const step = child.kind === "device" ? child.address : child.kind === "mainboard" ? child.kind : child.path;
    const count = (counts.get(step) ?? 0) + 1;
    counts.set(step, count);
    const childWay = `${way && `${way} > `}${step}${count > 1 ? ` #${count}` : ""}`;
    return partFacts(child, childWay, childWay);
  });
  return [{ name, value, summarised: { enabled, resources, registers }, rest }, ...within];
}

function ruleFacts({ rules }: ImageDump): Fact[] {
  return rules.map(({ targets, depends, actions, origin: _origin, ...rest }) => ({
    name: targets.join(" "),
    value: [depends.join(" "), ...actions].join(" ; ").trim(),
    summarised: { targets, depends, actions },
    rest,
  }));
}

/** By the list of differences that they go to. */
export const IMAGE_FACTS = {
  options: optionFacts,
  objects: objectFacts,
  devices: ({ root }) => partFacts(root, root.kind, ""),
  payload: ({ payload }) => (payload === null ? [] : [{ name: "payload", value: payload }]),
  rules: ruleFacts,
  makedefines: ({ makedefines }) => named("makedefine", makedefines),
  linkerScripts: ({ linkerScripts }) => named("ldscript", linkerScripts),
  crt0Includes: ({ crt0Includes }) =>
    crt0Includes.map(({ path: file, ...rest }) => ({ key: file, name: "include", value: file, rest })),
} satisfies Record<string, (image: ImageDump, tree: string) => Fact[]>;

const pciId = (id: number): string => id.toString(16).padStart(4, "0");

/** What belongs to no image, by the name that its order goes by. The target file's own name and place are left out. */
export const TARGET_FACTS = {
  settings: ({ edition, mainboard, file, buildDirectory }) => [
    { name: "edition", value: edition },
    { name: "mainboard", value: mainboard },
    { name: "build directory", value: path.relative(path.dirname(file), buildDirectory) },
  ],
  images: ({ images }) =>
    named(
      "image",
      images.map(({ name }) => name),
    ),
  ROMs: ({ roms }) =>
    roms.map(({ file, size, images, ...rest }) => ({
      name: `ROM ${file}`,
      value: [size, ...images.map((name) => `"${name}"`)].join(" "),
      rest,
    })),
  "PCI ROMs": ({ pciRoms }) =>
    pciRoms.map(({ file, vendor, device, ...rest }) => ({
      name: `PCI ROM ${pciId(vendor)}:${pciId(device)}`,
      value: file,
      rest,
    })),
  inputs: ({ inputs, file }) =>
    named(
      "input",
      inputs.filter((input) => input !== file),
    ),
} satisfies Record<string, (dump: Dump) => Fact[]>;
