// A part tree as the text, DOT and SVG views show it.

import path from "node:path";
import type { Image } from "../model/configuration.ts";
import type { PartFacts } from "../model/facts.ts";
import { hex } from "../model/option.ts";
import {
  addressOf,
  type ChipPart,
  type DevicePart,
  fieldNamed,
  type Part,
  type PartField,
  type Register,
  stateOf,
} from "../model/part.ts";
import { type Leaf, pathsAround, RegisterReader, statementsOf } from "../registers/leaves.ts";
import { append } from "../source/maps.ts";
import { lineNumberAt, type Span } from "../source/source-file.ts";
import { countOf } from "../source/wording.ts";

export interface Row {
  readonly text: string;
  /** The statement that last set it. */
  readonly setAt?: Span | undefined;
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
  /** Whether a picture of it may run on in further columns. */
  readonly mayBreak: boolean;
}

const ROW_WIDTH = 64;

function deviceRows(device: DevicePart, link: number | undefined): Row[] {
  const { alias, fields, resources, origin } = device;
  const state = fieldNamed(device, "state");
  const words = [addressOf(device), ...(alias ? [`(${alias})`] : []), stateOf(device)];
  return [
    { text: words.join(" ") + (link === undefined ? "" : `, link ${link}`), setAt: (state ?? origin).at },
    ...fields
      .filter((field) => field !== state)
      .map(({ name, text, at }) => ({ text: text === "yes" ? name : `${name} ${text}`, setAt: at })),
    ...resources.map((one) => ({ text: `${one.kind} ${hex(one.index)} = ${hex(one.base)}`, setAt: one.origin.at })),
  ];
}

/** A whole list or struct in braces, if one file set all of it and it is short. */
function joinedRow(outer: string, leaves: readonly Leaf[]): Row | undefined {
  const [first] = leaves;
  if (!first || leaves.length < 2 || leaves.some(({ at }) => at.file.path !== first.at.file.path)) return undefined;
  const isInOrder = leaves.every((leaf, index) => leaf.path === `${outer}[${index}]`);
  const elements = leaves.map((leaf) => (isInOrder ? leaf.text : `${leaf.path.slice(outer.length)} = ${leaf.text}`));
  const text = `${outer} = {${elements.join(", ")}}`;
  return text.length <= ROW_WIDTH ? { text, setAt: first.at } : undefined;
}

function leafRows(leaves: readonly Leaf[]): Row[] {
  const within = new Map<string, Leaf[]>();
  for (const leaf of leaves) for (const outer of pathsAround(leaf.path)) append(within, outer, leaf);
  const paths = new Set(leaves.map((leaf) => leaf.path));
  return leaves.flatMap((leaf) => {
    const outer = pathsAround(leaf.path).at(-1) ?? "";
    const group = within.get(outer) ?? [];
    const isFlat =
      !paths.has(outer) && group.length < ROW_WIDTH && group.every((one) => pathsAround(one.path).at(-1) === outer);
    const joined = isFlat ? joinedRow(outer, group) : undefined;
    if (joined) return leaf === group[0] ? [joined] : [];
    return [{ text: `${leaf.path} = ${leaf.text}`, setAt: leaf.at }];
  });
}

function chipRows(chip: ChipPart, showsLeaves: boolean | undefined): Row[] {
  const { kind, label, fields, origin } = chip;
  const name = chip.path.replace(new RegExp(`^${kind}/`), "");
  const written = (field: string, { text, at }: Register | PartField): Row => ({
    text: `${field} = ${text.replace(/\s+/g, " ")}`,
    setAt: at,
  });
  // A mainboard that no statement opens has only the start of a file for its origin.
  const setAt = origin.at.end > origin.at.start ? origin.at : undefined;
  return [
    { text: `${kind} ${name}${label === undefined ? "" : ` "${label}"`}`, setAt },
    ...(showsLeaves
      ? leafRows([...new RegisterReader().valuesOf(chip).leaves.values()])
      : statementsOf(chip).map((register) => written(register.field, register))),
    ...fields.map((field) => written(field.name, field)),
  ];
}

/** A part's heading, and a row for each of its fields, resources or registers. */
export function rowsOf(part: Part, { links, showsLeaves }: PartFacts): { title: Row; details: Row[] } {
  const [title, ...details] = part.kind === "device" ? deviceRows(part, links?.get(part)) : chipRows(part, showsLeaves);
  return { title: title as Row, details };
}

/** Whether it is a device that is off, or a chip that holds only such. */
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

function outlineOf(part: Part, facts: PartFacts): PartOutline {
  return {
    number: part.number,
    name: part.kind === "device" ? (part.alias ?? addressOf(part)) : part.path,
    look: part.kind !== "device" ? "chip" : part.enabled ? "on" : "off",
    ...rowsOf(part, facts),
    children: part.children.map((child) => outlineOf(child, facts)),
  };
}

/** A file's own name, and with its directory where two have the same. */
function shortNames(files: readonly string[]): Map<string, string> {
  const isShared = (file: string): boolean =>
    files.some((other) => other !== file && path.basename(other) === path.basename(file));
  const nameOf = (file: string): string => path.relative(path.join(file, isShared(file) ? "../.." : ".."), file);
  return new Map(files.map((file) => [file, nameOf(file)]));
}

export function namedTree(image: Image, facts: PartFacts, mayFold: boolean): NamedTree {
  const { layers = [], listsAllDevices = false } = facts;
  const whole = outlineOf(image.root, facts);
  const root = listsAllDevices && mayFold ? withOffFolded(whole) : whole;
  return { image: image.name, root, layers: shortNames(layers), mayBreak: listsAllDevices };
}

/** Which of the tree's layers set a row, or -1. */
export function layerOf({ setAt }: Row, { layers }: NamedTree): number {
  return setAt ? [...layers.keys()].indexOf(setAt.file.path) : -1;
}

/** "devicetree.cb:12", for a row that a layer has set. Any other has a place only if `nameOf` names its file. */
export function setAtText({ setAt }: Row, { layers }: NamedTree, nameOf?: (file: string) => string): string {
  const name = setAt && (layers.get(setAt.file.path) ?? nameOf?.(setAt.file.path));
  return setAt && name ? `${name}:${lineNumberAt(setAt.file, setAt.start)}` : "";
}
