import path from "node:path";
import type { Dump, ImageDump } from "../inspect/dump.ts";
import { rowsOf } from "../inspect/outline.ts";
import type { PlainLeaf, PlainPart } from "../inspect/plain-parts.ts";
import { isWithin } from "../registers/leaves.ts";
import { displayPath } from "../source/source-file.ts";

/** One item of a dump, as `diff` sees it. */
export interface Fact {
  /** Finds its counterpart on the other side. The name, unless given. */
  readonly key?: string;
  readonly name: string;
  /** Stands for the item in a line. */
  readonly value: string;
  /** If given, two values are the same where this is. */
  readonly meaning?: string;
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

interface NamedPart {
  readonly part: PlainPart;
  readonly name: string;
}

/** The paths of the chips that stand more than once under one parent. */
function repeatedChips({ children }: PlainPart): string[] {
  const paths = children.flatMap((child) => (child.kind === "device" ? [] : child.path));
  return [...paths.filter((one, index) => paths.indexOf(one) !== index), ...children.flatMap(repeatedChips)];
}

/**
 * A part is known by its alias or else by the way to it, since the numbers shift with every part that is added.
 * For the same reason, one of the `repeated` chips is known by its first device.
 */
function partsWithin({ children }: PlainPart, way: string, repeated: ReadonlySet<string>): NamedPart[] {
  const counts = new Map<string, number>();
  return children.flatMap((part) => {
    const step = part.kind === "device" ? part.address : part.kind === "mainboard" ? part.kind : part.path;
    const first = repeated.has(step) ? part.children.find((child) => child.kind === "device") : undefined;
    const at = first ? ` at ${first.alias ?? first.address}` : "";
    const count = (counts.get(step + at) ?? 0) + 1;
    counts.set(step + at, count);
    const ownWay =
      (part.kind === "device" && part.alias) || `${way && `${way} > `}${step}${count > 1 ? ` #${count}` : ""}`;
    return [{ part, name: (first?.alias ? step : ownWay) + at }, ...partsWithin(part, ownWay, repeated)];
  });
}

/** Both sides must name a part alike. */
function partsIn({ root, layers }: ImageDump, other: ImageDump): NamedPart[] {
  const repeated = new Set(layers ? [root, other.root].flatMap(repeatedChips) : []);
  return [{ part: root, name: root.kind }, ...partsWithin(root, "", repeated)];
}

function partFact({ part, name }: NamedPart): Fact {
  const { number: _number, origin: _origin, children: _children, ...fields } = part;
  const { enabled, resources, registers, ...rest }: Record<string, unknown> = fields;
  const state = part.kind === "device" ? [part.enabled ? "on" : "off"] : [];
  const value = [...state, ...rowsOf(part).details.map(({ text }) => text)].join(", ") || "present";
  return { name, value, summarised: { enabled, resources, registers }, rest };
}

/** Its rows say all of a device, and a chip's registers are compared leaf by leaf. */
function mergedPartFact({ part, name }: NamedPart): Fact {
  if (part.kind !== "device") return { name, value: "present" };
  const state = part.fields?.find((field) => field.name === "state")?.text ?? "";
  const value = [state, ...rowsOf(part).details.map(({ text }) => text)].join(", ");
  return { name, value, rest: { address: part.address } };
}

/** What C leaves as zero is not listed, unless it may be part of a macro's value. */
function leafFacts({ part, name }: NamedPart): Fact[] {
  const leaves = (part.kind !== "device" && part.leaves) || [];
  const overrides = ({ path: inner }: PlainLeaf): boolean =>
    leaves.some((outer) => outer.path !== inner && isWithin(inner, outer.path));
  return leaves
    .filter((leaf) => leaf.meaning !== "0" || overrides(leaf))
    .map((leaf) => ({ name: `${name}: ${leaf.path}`, value: leaf.text, meaning: leaf.meaning }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

function fwConfigFacts({ fwConfig = [] }: ImageDump): Fact[] {
  return fwConfig.flatMap(({ name, bits, options }) => [
    { name, value: `bits ${bits.map(([from, to]) => `${from} to ${to}`).join(", ")}` },
    ...options.map((option) => ({ name: `${name} ${option.name}`, value: option.value })),
  ]);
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
  devices: (image, _tree, other) => partsIn(image, other).map(image.layers ? mergedPartFact : partFact),
  registers: (image, _tree, other) => partsIn(image, other).flatMap(leafFacts),
  fwConfig: fwConfigFacts,
  payload: ({ payload }) => (payload === null ? [] : [{ name: "payload", value: payload }]),
  rules: ruleFacts,
  makedefines: ({ makedefines }) => named("makedefine", makedefines),
  linkerScripts: ({ linkerScripts }) => named("ldscript", linkerScripts),
  crt0Includes: ({ crt0Includes }) =>
    crt0Includes.map(({ path: file, ...rest }) => ({ key: file, name: "include", value: file, rest })),
} satisfies Record<string, (image: ImageDump, tree: string, other: ImageDump) => Fact[]>;

export const BUILD_DIRECTORY = "build directory";

const pciId = (id: number): string => id.toString(16).padStart(4, "0");

/** What belongs to no image, by the name that its order goes by. The target file's own name and place are left out. */
export const TARGET_FACTS = {
  settings: ({ edition, mainboard, file, buildDirectory }) => [
    { name: "edition", value: edition },
    { name: "mainboard", value: mainboard },
    { name: BUILD_DIRECTORY, value: path.relative(path.dirname(file), buildDirectory) },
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
