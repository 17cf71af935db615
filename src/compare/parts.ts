// What `impact` says of two images' devices, chips and registers.

import type { Fact, PartFacts, Portable } from "../model/facts.ts";
import { hex } from "../model/option.ts";
import { addressOf, type ChipPart, type DevicePart, descendants, type Part, probesOf, stateOf } from "../model/part.ts";
import { groupBy } from "../source/maps.ts";
import { countOf } from "../source/wording.ts";
import {
  compareFacts,
  type Difference,
  differenceOf,
  mapSides,
  movedStretch,
  reordering,
  type Side,
  type Sides,
} from "./difference.ts";
import type { Effect } from "./impact.ts";
import { type BlockMatch, deviceAround, isSameChip, type Matching, type NodeMatch, type PartNode } from "./matching.ts";

const DEVICE = { kind: "device", owner: null } as const;
/** Of a list of devices or registers that stands in one line. */
const LONGEST_LIST = 100;

const isOff = (part: Part | undefined): boolean =>
  !!part && ((part.kind === "device" && !part.enabled) || isOff(part.parent));

/** `isIdle` is asked only if there is a difference. */
function idleIf(differences: Difference[], isIdle: () => boolean): Difference[] {
  return differences.length > 0 && isIdle() ? differences.map((one) => ({ ...one, effect: "idle" })) : differences;
}

function shortList<Item>(items: readonly Item[], show: (item: Item) => string): string {
  let text = "";
  for (const [index, item] of items.entries()) {
    const longer = index === 0 ? show(item) : `${text}, ${show(item)}`;
    if (index > 0 && longer.length > LONGEST_LIST) return `${text} and ${items.length - index} more`;
    text = longer;
  }
  return text;
}

/** The outermost are named, and those under them counted. */
function namesOf(devices: readonly NodeMatch[]): string {
  const all = new Set<NodeMatch | undefined>(devices);
  const outermost = devices.filter(({ parent }) => !all.has(parent));
  const within = devices.length - outermost.length;
  return shortList(outermost, (one) => one.name()) + (within > 0 ? ` with ${countOf(within, "device")} within` : "");
}

const fieldFacts = ({ fields }: Part): Fact[] =>
  fields.map((field) => ({ name: field.name, text: field.text, origin: field }));

function deviceFacts(device: DevicePart, chip: ChipPart, { links }: PartFacts): Fact[] {
  const { origin, alias } = device;
  const facts = fieldFacts(device);
  if (!facts.some(({ name }) => name === "state")) facts.push({ name: "state", text: stateOf(device), origin });
  facts.push(
    { name: "address", text: addressOf(device), origin },
    { name: "chip", text: chip.path, meaning: chip.parent ? chip.path : "", origin: chip.origin },
  );
  if (alias !== undefined) facts.push({ name: "alias", text: alias, origin });
  if (links?.get(device)) facts.push({ name: "link", text: "of the device before it", origin });
  return facts;
}

const resourceFacts = ({ resources }: DevicePart): Fact[] =>
  resources.map(({ kind, index, base, origin }) => ({ name: `${kind} ${hex(index)}`, text: hex(base), origin }));

/** A device's probes narrow where it is on, so gaining some is the loss. */
function effectOn(devices: Sides<DevicePart>, { name, before, after, effect }: Difference): Effect {
  if (name === "state" && devices.old.enabled !== devices.new.enabled) return devices.new.enabled ? "gained" : "lost";
  if (name !== "probe") return effect;
  const keepsAll = after === null || before?.split(", ").every((probe) => after.split(", ").includes(probe));
  return keepsAll ? "changed" : "lost";
}

function compareDevices(match: NodeMatch, known: Sides<PartFacts>): Difference[] {
  const { old, new: now } = mapSides(match.nodes, ({ part }) => part);
  if (old.kind !== "device" || now.kind !== "device") return [];
  const devices = { old, new: now };
  const facts = mapSides(devices, (device, side) => deviceFacts(device, match.nodes[side].chip, known[side]));
  const found = [...compareFacts(DEVICE, facts), ...compareFacts(DEVICE, mapSides(devices, resourceFacts), true)];
  const weighed = found.map((one) => ({ ...one, effect: effectOn(devices, one), owner: match.name() }));
  return idleIf(weighed, () => isOff(old) && isOff(now));
}

/** A node that only one side has is one change, with all that is within it. */
function loneNode(node: PartNode, side: Side, parent: NodeMatch): Difference[] {
  const { part, chip } = node;
  const within = descendants(part).filter(({ kind }) => kind === "device").length;
  const words = [
    part.kind === "device" ? stateOf(part) : part.kind,
    chip !== part && chip !== parent.nodes[side].chip && chip.path,
    probesOf(part) && `probe ${probesOf(part)}`,
    within > 0 && `${countOf(within, "device")} within`,
  ];
  const fact = { name: "", text: words.filter(Boolean).join(", "), origin: part.origin };
  const subject = { kind: part.kind === "device" ? "device" : "chip", owner: parent.nameBelow(node) };
  return idleIf([differenceOf(subject, { [side]: fact })], () => isOff(part));
}

/** What goes, comes or changes its order directly under a node. */
function compareBelow(match: NodeMatch): Difference[] {
  const { below, children } = match;
  if (below.old.length + below.new.length === 0) return [];
  const staying = mapSides(below, (_, side) => new Map(children.map((child) => [child.nodes[side], child])));
  const lone = mapSides(below, (nodes, side) =>
    nodes.flatMap((node) => (staying[side].has(node) ? [] : loneNode(node, side, match))),
  );
  const moved = movedStretch({ old: below.old.flatMap((node) => staying.old.get(node) ?? []), new: children });
  if (!moved) return [...lone.old, ...lone.new];
  const named = mapSides(moved, (all, side) =>
    all.map(({ nodes }) => ({ name: match.labelBelow(nodes[side]), origin: nodes[side].part.origin })),
  );
  return [...lone.old, ...lone.new, reordering({ kind: "device", owner: match.name() }, named)];
}

function chipFacts(chip: ChipPart, portable: Portable): Fact[] {
  const { kind, label, headers, origin } = chip;
  const byPath = new Map(headers.map((header) => [header.path, header]));
  return [
    { name: "kind", text: kind, origin },
    ...(label === undefined ? [] : [{ name: "label", text: label, origin }]),
    ...Array.from(byPath, ([path, header]) => ({ name: "header", text: portable(path), origin: header })),
    ...fieldFacts(chip),
  ];
}

/**
 * Devices that move to another chip block leave one struct for another, and no register need have been touched.
 * So all that they lose is one change of theirs, and so is all that they gain.
 */
function registersOfMoved({ chips, members, registers }: BlockMatch, devices: string): Difference[] {
  const statements = mapSides(chips, (chip, side) => [
    chip.origin,
    ...members.flatMap(({ nodes }) => [nodes[side].part.origin, ...nodes[side].part.fields]),
  ]);
  return [...groupBy(registers, ({ effect }) => effect)].flatMap(([effect, all]): Difference | Difference[] => {
    if (effect === "changed") return all.map((one) => ({ ...one, owner: `${devices} (${chips.new.path})` }));
    const side = effect === "lost" ? "old" : "new";
    const text = shortList(all, ({ name, before, after }) => `${name} = ${side === "old" ? before : after}`);
    const fact = { name: `registers of ${chips[side].path}`, text };
    return { ...differenceOf({ kind: "device", owner: devices }, { [side]: fact }), suspects: statements };
  });
}

function compareBlocks(block: BlockMatch, portable: Sides<Portable>): Difference[] {
  const { chips, members, registers, isSuccessor, isSplitOrJoined } = block;
  const facts = mapSides(chips, (chip, side) => chipFacts(chip, portable[side]));
  const own = isSameChip(chips) ? compareFacts({ kind: "chip", owner: null }, facts) : [];
  if (own.length + registers.length === 0) return [];
  const isWhole = isSuccessor && !isSplitOrJoined;
  const devices = namesOf(isWhole ? members.slice(0, 1) : members);
  const needsNoDevice = isWhole && (!deviceAround(chips.new) || chips.new.children.length === 0);
  const owner = needsNoDevice ? chips.new.path : `${devices} (${chips.new.path})`;
  const found = [
    ...[...own, ...(isSuccessor ? registers : [])].map((one) => ({ ...one, owner })),
    ...(isSuccessor ? [] : registersOfMoved(block, devices)),
  ];
  function isIdle(side: Side): boolean {
    const parts = isWhole ? chips[side].children : members.map(({ nodes }) => nodes[side].part);
    return parts.length > 0 && parts.every(isOff);
  }
  return idleIf(found, () => isIdle("old") && isIdle("new"));
}

export function compareParts(matching: Matching, known: Sides<PartFacts>, portable: Sides<Portable>): Difference[] {
  return [
    ...matching.nodes.flatMap((match) => [...compareDevices(match, known), ...compareBelow(match)]),
    ...matching.blocks.flatMap((block) => compareBlocks(block, portable)),
  ];
}
