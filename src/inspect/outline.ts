// A part tree as the text, DOT and SVG views show it.

import path from "node:path";
import type { Image } from "../model/configuration.ts";
import { pathsAround } from "../registers/leaves.ts";
import { countOf } from "../source/phrases.ts";
import type { Place } from "./plain-data.ts";
import { type PlainChip, type PlainDevice, type PlainLeaf, type PlainPart, plainParts } from "./plain-parts.ts";

export interface Row {
  readonly text: string;
  /** In a merged tree, the statement that last set it. */
  readonly setAt?: Place | undefined;
}

export interface PartOutline {
  /** Unique in its tree. */
  readonly number: number;
  readonly name: string;
  readonly look: "chip" | "on" | "off";
  readonly title: Row;
  readonly details: readonly Row[];
  readonly children: readonly PartOutline[];
}

export interface NamedTree {
  readonly image: string;
  readonly root: PartOutline;
  /** The files that it was merged from, each with a short name. */
  readonly layers: ReadonlyMap<string, string>;
}

const ROW_WIDTH = 64;

function deviceRows({ address, alias, enabled, link, resources, fields = [] }: PlainDevice): Row[] {
  const state = fields.find(({ name }) => name === "state");
  const words = [address, ...(alias ? [`(${alias})`] : []), state?.text ?? (enabled ? "on" : "off")];
  return [
    { text: words.join(" ") + (link === null ? "" : `, link ${link}`), setAt: state?.origin },
    ...fields
      .filter((field) => field !== state)
      .map(({ name, text, origin }) => ({ text: text === "yes" ? name : `${name} ${text}`, setAt: origin })),
    ...resources.map(({ kind, index, base, origin }) => ({ text: `${kind} ${index} = ${base}`, setAt: origin })),
  ];
}

/** A whole list or struct in braces, if one file set all of it and it is short. */
function joinedRow(outer: string, leaves: readonly PlainLeaf[]): Row | undefined {
  const [first] = leaves;
  if (!first || leaves.length < 2 || leaves.some(({ origin }) => origin.file !== first.origin.file)) return undefined;
  const isInOrder = leaves.every((leaf, index) => leaf.path === `${outer}[${index}]`);
  const elements = leaves.map((leaf) => (isInOrder ? leaf.text : `${leaf.path.slice(outer.length)} = ${leaf.text}`));
  const text = `${outer} = {${elements.join(", ")}}`;
  return text.length <= ROW_WIDTH ? { text, setAt: first.origin } : undefined;
}

function leafRows(leaves: readonly PlainLeaf[]): Row[] {
  const within = new Map<string, PlainLeaf[]>();
  for (const leaf of leaves)
    for (const outer of pathsAround(leaf.path)) within.get(outer)?.push(leaf) ?? within.set(outer, [leaf]);
  const paths = new Set(leaves.map((leaf) => leaf.path));
  return leaves.flatMap((leaf) => {
    const outer = pathsAround(leaf.path).at(-1) ?? "";
    const group = within.get(outer) ?? [];
    const isFlat =
      !paths.has(outer) && group.length < ROW_WIDTH && group.every((one) => pathsAround(one.path).at(-1) === outer);
    const joined = isFlat ? joinedRow(outer, group) : undefined;
    if (joined) return leaf === group[0] ? [joined] : [];
    return [{ text: `${leaf.path} = ${leaf.text}`, setAt: leaf.origin }];
  });
}

function chipRows({ kind, path: directory, label, registers, leaves, origin }: PlainChip): Row[] {
  const name = directory.replace(new RegExp(`^${kind}/`), "");
  return [
    {
      text: `${kind} ${name}${label === null ? "" : ` "${label}"`}`,
      setAt: leaves && kind === "chip" ? origin : undefined,
    },
    ...((leaves && leafRows(leaves)) ??
      registers.map(({ field, text }) => ({ text: `${field} = ${text.replace(/\s+/g, " ")}` }))),
  ];
}

/** A part's heading, and a row for each of its fields, resources or registers. */
export function rowsOf(part: PlainPart): { title: Row; details: Row[] } {
  const [title, ...details] = part.kind === "device" ? deviceRows(part) : chipRows(part);
  return { title: title as Row, details };
}

/** Whether it is a device that is off, or a chip that holds no others. */
export function isOff({ look, children }: PartOutline): boolean {
  return look === "chip" ? children.length > 0 && children.every(isOff) : look === "off";
}

const outermostDevices = (part: PartOutline): PartOutline[] =>
  part.look === "chip" ? part.children.flatMap(outermostDevices) : [part];

function folded(devices: readonly PartOutline[]): PartOutline[] {
  const lines: string[] = [];
  for (const { name } of devices) {
    if (lines.length > 0 && `${lines.at(-1)}, ${name}`.length <= ROW_WIDTH) lines.push(`${lines.pop()}, ${name}`);
    else lines.push(name);
  }
  const title = { text: `${countOf(devices.length, "device")} off` };
  return devices
    .slice(0, 1)
    .map((first) => ({ ...first, title, details: lines.map((text) => ({ text })), children: [] }));
}

/** The devices that are off under one part become one entry, after the others. */
function withOffFolded(part: PartOutline): PartOutline {
  const shown = part.children.filter((child) => !isOff(child)).map(withOffFolded);
  return { ...part, children: [...shown, ...folded(part.children.filter(isOff).flatMap(outermostDevices))] };
}

function outlineOf(part: PlainPart): PartOutline {
  return {
    number: part.number,
    name: part.kind === "device" ? (part.alias ?? part.address) : part.path,
    look: part.kind !== "device" ? "chip" : part.enabled ? "on" : "off",
    ...rowsOf(part),
    children: part.children.map(outlineOf),
  };
}

/** A file's own name, and with its directory where two have the same. */
function shortNames(files: readonly string[]): Map<string, string> {
  const isShared = (file: string): boolean =>
    files.some((other) => other !== file && path.basename(other) === path.basename(file));
  return new Map(
    files.map((file) => [
      file,
      file
        .split("/")
        .slice(isShared(file) ? -2 : -1)
        .join("/"),
    ]),
  );
}

/** Only a merged tree is folded: it starts from a chipset's, which lists every device that there could be. */
export function namedTree(image: Image, foldsOff: boolean): NamedTree {
  const { name, layers } = image;
  const root = outlineOf(plainParts(image));
  return { image: name, root: layers && foldsOff ? withOffFolded(root) : root, layers: shortNames(layers ?? []) };
}

/** "devicetree.cb:12", or nothing. `nameOf` names a file that is no layer. */
export function setAtText(
  { setAt }: Row,
  { layers }: NamedTree,
  nameOf: (file: string) => string = path.basename,
): string {
  return setAt ? `${layers.get(setAt.file) ?? nameOf(setAt.file)}:${setAt.line}` : "";
}
