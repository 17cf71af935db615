// Matches the devices of a later file with those of the earlier ones, and adds those that are new.

import { getOrSet } from "../../../source/maps.ts";
import { abridge, listOf } from "../../../source/wording.ts";
import type { Address } from "../buses.ts";
import { type ChipStatement, type DeviceStatement, probeText } from "../syntax/statements.ts";
import type { DeviceTreeTraits } from "../traits.ts";
import type { Aliases } from "./aliases.ts";
import { type BlockDraft, mergeBlock } from "./chips.ts";
import { FIELDS, fieldOf, probesIn } from "./fields.ts";
import { checkMatchedLinks, type LayerDraft, NO_LINKS, openLink } from "./links.ts";
import {
  chipPathOf,
  type DeviceLayer,
  type MergedDevice,
  type MergeReport,
  matchKey,
  originOf,
} from "./merged-tree.ts";

interface DeviceDraft extends MergedDevice {
  readonly children: DeviceDraft[];
  readonly layers: [DeviceLayer, ...DeviceLayer[]];
}

/** The children of one parent that have one address and chip path. The numbers are indices into `devices`. */
interface SameAddress {
  readonly devices: DeviceDraft[];
  /** The first device that has each probe. */
  readonly byProbe: Map<string, number>;
  /** Every device before this one has probes. A device that has some never loses them. */
  firstUnprobed: number;
}

/** The first child with this address and chip that has no probes, or one of `probes`. The caller gives it these. */
type Matcher = (address: Address, chipPath: string, probes: readonly string[]) => DeviceDraft | undefined;

/** Only those on link 0 can match. A match takes a time that does not grow with their number, and they may grow. */
function matcherOf(children: readonly DeviceDraft[]): Matcher {
  const groups = new Map<string, SameAddress>();
  let indexed = 0;
  function index(device: DeviceDraft): void {
    if (device.link > 0) return;
    const key = matchKey(device.address, chipPathOf(device));
    const { devices, byProbe } = getOrSet(groups, key, () => ({ devices: [], byProbe: new Map(), firstUnprobed: 0 }));
    for (const probe of fieldOf(device, FIELDS.probes)?.map(probeText) ?? [])
      if (!byProbe.has(probe)) byProbe.set(probe, devices.length);
    devices.push(device);
  }
  return (address, chipPath, probes) => {
    for (; indexed < children.length; indexed++) index(children[indexed] as DeviceDraft);
    const group = groups.get(matchKey(address, chipPath));
    if (!group) return undefined;
    const { devices, byProbe } = group;
    for (let next = devices[group.firstUnprobed]; next && fieldOf(next, FIELDS.probes); )
      next = devices[++group.firstUnprobed];
    const first = probes.reduce((least, probe) => Math.min(least, byProbe.get(probe) ?? least), group.firstUnprobed);
    for (const probe of probes) byProbe.set(probe, first);
    return devices[first];
  };
}

/** The state of a merge that is under way. */
export interface Merge {
  readonly traits: DeviceTreeTraits;
  readonly report: MergeReport;
  readonly aliases: Aliases;
  readonly roots: DeviceDraft[];
  readonly matchers: Map<readonly DeviceDraft[], Matcher>;
  /** The block that each `chip` statement has opened. */
  readonly blocks: Map<ChipStatement, BlockDraft>;
  mergedRegisters: number;
}

const ONLY_FOR_PCI: ReadonlySet<string> = new Set(["subsystemid", "smbios_slot_desc", "smbios_dev_info", "ioapic_irq"]);

function checkSettings({ statement, file }: DeviceLayer, { bus }: Address, { errors }: MergeReport): void {
  if (bus === "pci" || bus === "domain") return;
  for (const { kind, at } of statement.settings) {
    if (!ONLY_FOR_PCI.has(kind)) continue;
    const message = `\`${kind}\` is only for a pci or domain device`;
    const related = [{ at: statement.at, message: `this one is on the bus \`${bus}\`` }];
    errors.push({ code: "misplaced-statement", message, at, via: file.via, related });
  }
}

function duplicate(layer: DeviceLayer, earlier: DeviceStatement, { text }: Address, { errors }: MergeReport): void {
  errors.push({
    code: "duplicate-address",
    message: `${text} stands twice under one parent in one chip block`,
    ...originOf(layer),
    related: [{ at: earlier.at, message: "first here" }],
    help: "join the two, or give each a chip block of its own if they are alternatives with different probes",
  });
}

/** One shared probe makes two statements match, but then all their probes must be the same. */
function checkSharedProbes(match: MergedDevice, layer: DeviceLayer, later: string[], { errors }: MergeReport): void {
  const earlier = fieldOf(match, FIELDS.probes);
  if (!earlier?.[0]) return;
  const [before, after] = [new Set(earlier.map(probeText)), new Set(later)];
  const unshared = [...before, ...after].filter((probe) => before.has(probe) !== after.has(probe));
  if (unshared.length === 0) return;
  const shown = abridge(listOf(unshared, "and"), 200);
  errors.push({
    code: "overlapping-probes",
    message: `two devices at ${match.address.text} share some probes, but not ${shown}`,
    ...originOf(layer),
    related: [{ at: earlier[0].at, message: "the other device's probes" }],
    help: "give them the same probes to merge them, or none in common to keep them apart",
  });
}

function findMatch(merge: Merge, among: DeviceDraft[], layer: DeviceLayer, address: Address): DeviceDraft | undefined {
  const probes = probesIn(layer).map(probeText);
  const match = getOrSet(merge.matchers, among, () => matcherOf(among))(address, layer.block.chip.path, probes);
  if (match) checkSharedProbes(match, layer, probes, merge.report);
  return match;
}

/** Leaves out a `device ref` whose alias is unknown, with all that is under it. */
function dropDevice({ alias, children }: DeviceStatement, report: MergeReport): void {
  report.complete = false;
  if (alias) report.lostWords.add(alias.text);
  for (const child of children) dropDevice(child, report);
}

/** Where statements go, and what becomes of them there. */
interface Destination {
  readonly parent: DeviceDraft | undefined;
  readonly link: number;
  /** Devices are "new" in the first file and under a new device. Those that are "lost" are only checked. */
  readonly fate: "may match" | "new" | "lost";
}

/** A statement with its address. A repeat has the layer of the first statement, and a link above 0. */
interface PlacedStatement {
  readonly statement: DeviceStatement;
  readonly address: Address;
  readonly layer: LayerDraft;
  readonly link: number;
}

/** One at a time, since in the first file a `device ref` may name an alias of the statement before it. */
function* placeStatements(merge: Merge, statements: readonly DeviceStatement[]): Iterable<PlacedStatement> {
  const { report, aliases, traits } = merge;
  const seen = statements.length > 1 ? new Map<string, LayerDraft>() : undefined;
  for (const statement of statements) {
    const { place, chip, settings } = statement;
    const block = merge.blocks.get(chip) as BlockDraft;
    const { file } = block;
    const target = place.kind === "ref" ? aliases.resolve(place.alias, file, "ref") : undefined;
    const address = place.kind === "ref" ? target?.address : place.address;
    if (!address) {
      dropDevice(statement, report);
      continue;
    }
    const layer: LayerDraft = { statement, file, block, target, laterLinks: NO_LINKS, settings, device: undefined };
    checkSettings(layer, address, report);
    const key = `${chip.at.start} ${address.text}`;
    const first = seen?.get(key);
    if (first && traits.hasLinks) {
      yield { statement, address, layer: first, link: openLink(first, statement, address, report) };
      continue;
    }
    if (first) duplicate(layer, first.statement, address, report);
    else seen?.set(key, layer);
    yield { statement, address, layer, link: 0 };
  }
}

/** Makes a device of a statement, or adds the statement to the device that it matches. */
function addLayer(merge: Merge, { address, layer }: PlacedStatement, { parent, link, fate }: Destination): DeviceDraft {
  const siblings = parent?.children ?? merge.roots;
  const match = fate === "may match" ? findMatch(merge, siblings, layer, address) : undefined;
  const device: DeviceDraft = match ?? { address, parent, link, children: [], layers: [layer] };
  if (match) {
    match.layers.push(layer);
    if (layer.laterLinks.length > 0) checkMatchedLinks(layer, address, merge.report);
    const [block, matched] = [layer.block as BlockDraft, match.layers[0].block as BlockDraft];
    merge.mergedRegisters = mergeBlock(block, matched, merge.mergedRegisters, merge.report);
  } else if (fate !== "lost") siblings.push(device);
  const { alias } = layer.statement;
  if (alias && fate !== "lost") merge.aliases.define(alias, device, layer.file);
  return device;
}

/** What becomes of the devices under a statement. */
function fateBelow({ layer, link }: PlacedStatement, device: MergedDevice, { fate }: Destination): Destination["fate"] {
  if (fate === "lost") return "lost";
  if (device.layers[0] === layer) return "new";
  return link === 0 ? "may match" : "lost";
}

/** Merges statements into the children of a device. */
export function mergeDevices(merge: Merge, statements: readonly DeviceStatement[], destination: Destination): void {
  const placed = placeStatements(merge, statements);
  // A match depends on the probes of a statement's repeats too, so those must be known first.
  const readsAhead = merge.traits.hasLinks && destination.fate === "may match";
  for (const one of readsAhead ? [...placed] : placed) {
    const { statement, layer, link } = one;
    layer.device ??= addLayer(merge, one, destination);
    if (statement.children.length === 0) continue;
    const fate = fateBelow(one, layer.device, destination);
    mergeDevices(merge, statement.children, { parent: layer.device as DeviceDraft, link, fate });
  }
}
