import type { Image } from "../model/configuration.ts";
import { hex } from "../model/option.ts";
import { ancestors, type ChipPart, type DevicePart, descendants, type Part } from "../model/part.ts";
import type { RegisterReader } from "../registers/leaves.ts";
import { countOf } from "../source/phrases.ts";
import {
  compareFacts,
  compareOrder,
  compareSequences,
  type Difference,
  differenceOf,
  type Fact,
  mapSides,
  type Sides,
  type Subject,
} from "./difference.ts";
import { fieldText, labelOf, matchSiblings, type Node, nodesUnder, placeOf } from "./nodes.ts";
import type { Portable } from "./options.ts";
import { compareRegisters } from "./registers.ts";

const isOff = (part: Part): boolean => [part, ...ancestors(part)].some((one) => one.kind === "device" && !one.enabled);
const stateOf = (device: DevicePart): string => fieldText(device, "state") ?? (device.enabled ? "on" : "off");

function deviceFacts(device: DevicePart, chip: ChipPart, { linkedParts }: Image): Fact[] {
  const { origin, alias, fields = [] } = device;
  const facts: Fact[] = fields.map((field) => ({ name: field.name, text: field.text, origin: field }));
  if (!fields.some(({ name }) => name === "state")) facts.push({ name: "state", text: stateOf(device), origin });
  facts.push(
    { name: "address", text: placeOf(device), origin },
    { name: "chip", text: chip.path, origin: chip.origin },
  );
  if (alias !== undefined) facts.push({ name: "alias", text: alias, origin });
  if (linkedParts.some((parts) => parts.indexOf(device) > 0))
    facts.push({ name: "link", text: "of the device before it", origin });
  return facts;
}

const resourceFacts = ({ resources }: DevicePart): Fact[] =>
  resources.map(({ kind, index, base, origin }) => ({ name: `${kind} ${hex(index)}`, text: hex(base), origin }));

function chipFacts({ kind, label, headers, attachments, origin }: ChipPart, portable: Portable): Fact[] {
  return [
    { name: "kind", text: kind, origin },
    ...(label === undefined ? [] : [{ name: "label", text: label, origin }]),
    ...Array.from(new Map(headers.map((header) => [header.path, header])).values(), (header) => ({
      name: "header",
      text: portable(header.path),
      origin: header,
    })),
    ...attachments.map(({ keyword, text }) => ({ name: keyword, text, origin })),
  ];
}

/** A node that only one side has, with all that is within it. */
function wholeFact({ part, chip }: Node, parent: Node): Fact {
  const within = descendants(part).filter(({ kind }) => kind === "device").length;
  const probes = part.kind === "device" ? fieldText(part, "probe") : undefined;
  const words = [
    part.kind === "device" ? stateOf(part) : part.kind,
    chip !== part && chip !== parent.chip && chip.path,
    probes && `probe ${probes}`,
    within > 0 && `${countOf(within, "device")} within`,
  ];
  return { name: "", text: words.filter(Boolean).join(", "), origin: part.origin };
}

/** A device's probes narrow where it is on, so gaining some is the loss. */
function weighed(difference: Difference, devices: Sides<DevicePart>): Difference {
  const { name, before, after } = difference;
  if (name === "state" && devices.old.enabled !== devices.new.enabled)
    return { ...difference, effect: devices.new.enabled ? "gained" : "lost" };
  if (name !== "probe") return difference;
  const keepsAll = after === null || before?.split(", ").every((probe) => after.split(", ").includes(probe));
  return { ...difference, effect: keepsAll ? "changed" : "lost" };
}

/** Compares two images' devices, chips and registers. */
export function compareParts(images: Sides<Image>, portable: Sides<Portable>, reader: RegisterReader): Difference[] {
  const differences: Difference[] = [];
  const compared = new Map<ChipPart, ChipPart[]>();
  function add(found: readonly Difference[], isIdle: () => boolean = () => false): void {
    const idle = found.length > 0 && isIdle();
    for (const difference of found) differences.push(idle ? { ...difference, effect: "idle" } : difference);
  }

  function compareChips(chips: Sides<ChipPart>, nameOfDevice: () => string): void {
    const partners = compared.get(chips.new) ?? [];
    if (partners.includes(chips.old) || chips.old.path !== chips.new.path) return;
    compared.set(chips.new, [...partners, chips.old]);
    const subject = { kind: "chip", owner: null } as const;
    const facts = mapSides(chips, (chip, side) => chipFacts(chip, portable[side]));
    const found = [...compareFacts(subject, facts), ...compareRegisters(chips, reader)];
    if (found.length === 0) return;
    const isOutermost = ancestors(chips.new).every(({ kind }) => kind !== "device");
    const owner =
      isOutermost || chips.new.children.length === 0 ? chips.new.path : `${nameOfDevice()} (${chips.new.path})`;
    const isIdle = ({ children }: ChipPart): boolean => children.length > 0 && children.every(isOff);
    add(
      found.map((one) => ({ ...one, owner })),
      () => isIdle(chips.old) && isIdle(chips.new),
    );
  }

  function compareDevices(devices: Sides<DevicePart>, chips: Sides<ChipPart>, name: () => string): void {
    const subject = { kind: "device", owner: null } as const;
    const facts = mapSides(devices, (device, side) => deviceFacts(device, chips[side], images[side]));
    const found = [...compareFacts(subject, facts), ...compareSequences(subject, mapSides(devices, resourceFacts))];
    add(
      found.map((one) => ({ ...weighed(one, devices), owner: name() })),
      () => isOff(devices.old) && isOff(devices.new),
    );
  }

  /** Names are worked out only for what differs. */
  function compareNodes(nodes: Sides<Node>, name: () => string): void {
    const { old, new: now } = mapSides(nodes, ({ part }) => part);
    const chips = mapSides(nodes, ({ chip }) => chip);
    if (old.kind === "device" && now.kind === "device") compareDevices({ old, new: now }, chips, name);
    compareChips(chips, name);
    if (old.children.length + now.children.length === 0) return;

    const siblings = mapSides(nodes, nodesUnder);
    const matches = matchSiblings(siblings);
    const label = (node: Node): string => labelOf(node, siblings.new.includes(node) ? siblings.new : siblings.old);
    const nameOf = (node: Node): string =>
      now.parent && !(node.part.kind === "device" && node.part.alias) ? `${name()} > ${label(node)}` : label(node);
    const subjectOf = (node: Node): Subject => ({
      kind: node.part.kind === "device" ? "device" : "chip",
      owner: nameOf(node),
    });
    const staying = new Set(matches.values());
    for (const node of siblings.old.filter((one) => !staying.has(one)))
      add([differenceOf(subjectOf(node), wholeFact(node, nodes.old), undefined)], () => isOff(node.part));
    const pairs: Sides<Node>[] = [];
    for (const node of siblings.new) {
      const was = matches.get(node);
      if (was) pairs.push({ old: was, new: node });
      else add([differenceOf(subjectOf(node), undefined, wholeFact(node, nodes.new))], () => isOff(node.part));
    }
    const describe = (node: Node): Pick<Fact, "name" | "origin"> => ({ name: label(node), origin: node.part.origin });
    const moved = compareOrder({ kind: "device", owner: null }, siblings.old, pairs, describe);
    add(moved.map((one) => ({ ...one, owner: name() })));
    for (const pair of pairs) compareNodes(pair, () => nameOf(pair.new));
  }

  // Another mainboard is a change of its own, which must not hide those of its registers.
  const roots = { old: { ...images.old.root, path: images.new.root.path }, new: images.new.root };
  compareNodes(
    mapSides(roots, (root) => ({ part: root, chip: root })),
    () => "mainboard",
  );
  return differences;
}
