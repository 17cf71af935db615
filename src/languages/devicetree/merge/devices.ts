// Matches the devices of a later file with those of the earlier ones, and adds those that are new.

import { getOrSet } from "../../../source/maps.ts";
import { abridge, listOf } from "../../../source/wording.ts";
import type { Address } from "../buses.ts";
import { type ChipStatement, type DeviceStatement, probeText } from "../syntax/statements.ts";
import type { Aliases } from "./aliases.ts";
import { type BlockDraft, mergeBlock } from "./chips.ts";
import { FIELDS, fieldOf, probesIn } from "./fields.ts";
import { chipPathOf, type DeviceLayer, type MergedDevice, type MergeReport, originOf } from "./merged-tree.ts";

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

/** A match takes a time that does not grow with the number of children. `children` may grow. */
function matcherOf(children: readonly DeviceDraft[]): Matcher {
  const groups = new Map<string, SameAddress>();
  let indexed = 0;
  function index(device: DeviceDraft): void {
    const key = `${device.address.text} ${chipPathOf(device)}`;
    const { devices, byProbe } = getOrSet(groups, key, () => ({ devices: [], byProbe: new Map(), firstUnprobed: 0 }));
    for (const probe of fieldOf(device, FIELDS.probes)?.map(probeText) ?? [])
      if (!byProbe.has(probe)) byProbe.set(probe, devices.length);
    devices.push(device);
  }
  return (address, chipPath, probes) => {
    for (; indexed < children.length; indexed++) index(children[indexed] as DeviceDraft);
    const group = groups.get(`${address.text} ${chipPath}`);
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
  readonly report: MergeReport;
  readonly aliases: Aliases;
  readonly roots: DeviceDraft[];
  readonly matchers: Map<readonly DeviceDraft[], Matcher>;
  /** The block that each `chip` statement has opened. */
  readonly blocks: Map<ChipStatement, BlockDraft>;
  mergedRegisters: number;
}

const ONLY_FOR_PCI: ReadonlySet<string> = new Set(["subsystemid", "smbios_slot_desc", "smbios_dev_info"]);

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
  const probes = probesIn(layer.statement).map(probeText);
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

/** Merges statements into the children of `parent`. `mayMatch` is false in the first file, and under a new device. */
export function mergeDevices(
  merge: Merge,
  statements: readonly DeviceStatement[],
  parent: DeviceDraft | undefined,
  mayMatch: boolean,
): void {
  const { report, aliases } = merge;
  const children = parent?.children ?? merge.roots;
  const seen = statements.length > 1 ? new Map<string, DeviceStatement>() : undefined;
  for (const statement of statements) {
    const { place, alias, chip } = statement;
    const block = merge.blocks.get(chip) as BlockDraft;
    const { file } = block;
    const target = place.kind === "ref" ? aliases.resolve(place.alias, file, "ref") : undefined;
    const address = place.kind === "ref" ? target?.address : place.address;
    if (!address) {
      dropDevice(statement, report);
      continue;
    }
    const layer: DeviceLayer = { statement, file, block, target };
    checkSettings(layer, address, report);
    const key = `${chip.at.start} ${address.text}`;
    const earlier = seen?.get(key);
    if (earlier) duplicate(layer, earlier, address, report);
    else seen?.set(key, statement);

    const match = mayMatch ? findMatch(merge, children, layer, address) : undefined;
    const device: DeviceDraft = match ?? { address, parent, children: [], layers: [layer] };
    if (match) {
      match.layers.push(layer);
      merge.mergedRegisters = mergeBlock(block, match.layers[0].block as BlockDraft, merge.mergedRegisters, report);
    } else children.push(device);
    if (alias) aliases.define(alias, device, file);
    if (statement.children.length > 0) mergeDevices(merge, statement.children, device, match !== undefined);
  }
}
