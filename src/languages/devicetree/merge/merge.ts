// Device trees: the .cb files that list a board's chips and devices, and become static.c.
//
// syntax/ parses a file once, however many boards read it. This file then merges a board's chipset, board and
// override files as sconfig does: devices.ts matches devices, chips.ts merges their registers, and fw-config.ts
// collects the fields. The result (merged-tree.ts) keeps every statement as a layer of its device or register, and
// fields.ts says which layer counts. All else only reads that result: device-data.ts for the templates, parts.ts for
// the model, explain-*.ts, rules/ and editor/. traits.ts lists how releases differ.
import { Fault } from "../../../diagnostics/diagnostic.ts";
import { getOrSet } from "../../../source/maps.ts";
import type { Word } from "../../../source/source-file.ts";
import type { Sources } from "../../../source/sources.ts";
import { pointerName } from "../c-names.ts";
import type { DeviceTreeTraits } from "../traits.ts";
import { Aliases } from "./aliases.ts";
import { type BlockDraft, checkBlock, findChip, openBlock } from "./chips.ts";
import { type Merge, mergeDevices } from "./devices.ts";
import { checkProbes, mergeFwConfig } from "./fw-config.ts";
import {
  type Chip,
  type ChipBlock,
  inFile,
  type MergedDevice,
  type MergedTree,
  type MergeReport,
  originOf,
  structOfDevice,
  type TreeFile,
} from "./merged-tree.ts";

/** sconfig applies a `use` once for each device of its block, and then takes the second for a repeat. */
function checkSharedUse(device: MergedDevice, other: MergedDevice, { warnings }: MergeReport): void {
  const { block } = device.layers[0];
  const use = Array.from(block.registers.values(), (all) => all.at(-1)).find((last) => last?.statement.kind === "use");
  if (!use) return;
  warnings.push({
    code: "not-for-sconfig",
    message: "sconfig refuses a `use` in a chip that has more than one device",
    ...originOf(use),
    related: [other, device].map(({ layers }) => ({ at: layers[0].statement.at, message: "one of its devices" })),
  });
}

/** The faults that show only when all the files have been merged. */
function checkDevices(devices: readonly MergedDevice[], traits: DeviceTreeTraits, report: MergeReport): void {
  const pointers = new Map<string, MergedDevice>();
  const byBlock = new Map<ChipBlock, MergedDevice[]>();
  for (const device of devices) {
    const [layer] = device.layers;
    const ofBlock = getOrSet(byBlock, layer.block, () => []);
    if (ofBlock.push(device) === 2) checkSharedUse(device, ofBlock[0] as MergedDevice, report);

    const struct = structOfDevice(device);
    if (struct.mergedInto && struct.chip.hasHeader) {
      report.errors.push({
        code: "lost-struct",
        message: "this device's chip block was merged into one that was then merged away, so it is left with no struct",
        ...originOf(layer),
        related: [{ at: struct.statement.at, message: "the block that was merged away" }],
        help: "write the devices of this chip in one block",
      });
    }

    const pointer = pointerName(device, traits);
    if (pointer === undefined) continue;
    const other = pointers.get(pointer);
    pointers.set(pointer, other ?? device);
    // Two in one block have been reported as duplicate-address.
    if (
      !other ||
      (other.layers[0].block === layer.block && other.parent === device.parent && other.link === device.link)
    )
      continue;
    report.warnings.push({
      code: "broken-c",
      message: `static.c will define ${pointer} twice, as two devices are at ${device.address.text}`,
      ...originOf(layer),
      related: [{ at: other.layers[0].statement.at, message: "the other one" }],
      help: "two statements are one device only if they are in different files, with the same chip path and probes",
    });
  }
}

function mergeFile(merge: Merge, file: TreeFile, blocks: readonly BlockDraft[], isFirst: boolean): void {
  const { parsed, via } = file;
  if (!isFirst && parsed.chips.length === 0 && parsed.complete) {
    const message = "a device tree that is merged into another needs at least one device";
    merge.report.errors.push({ code: "empty-file", message, at: { file: parsed.file, start: 0, end: 0 }, via });
  }
  for (const block of blocks) merge.blocks.set(block.statement, block);
  const top = parsed.devices.filter(({ parent }) => parent === undefined);
  try {
    mergeDevices(merge, top, { parent: undefined, link: 0, fate: isFirst ? "new" : "may match" });
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    merge.report.errors.push(error.problem);
    merge.report.complete = false;
  }
  merge.aliases.finishFile();
}

/** Merges each file into those before it. `tree` is the directory that holds src. */
export function mergeDeviceTrees(
  files: readonly TreeFile[],
  sources: Sources,
  tree: string,
  traits: DeviceTreeTraits,
): MergedTree {
  const report: MergeReport = {
    errors: files.flatMap((file) => file.parsed.errors.map((problem) => inFile(file, problem))),
    warnings: files.flatMap((file) => file.parsed.warnings.map((problem) => inFile(file, problem))),
    probes: new Map(),
    complete: files.every(({ parsed }) => parsed.complete),
    lostWords: new Set(files.flatMap(({ parsed }) => [...parsed.lostWords])),
  };
  const fwConfig = mergeFwConfig(files, report);
  const chips = new Map<string, Chip>();
  const aliases = new Aliases(files, report);
  const merge: Merge = {
    traits,
    report,
    aliases,
    roots: [],
    matchers: new Map(),
    blocks: new Map(),
    mergedRegisters: 0,
  };
  const blocks = files.flatMap((file, index) => {
    const chipAt = (path: Word): Chip =>
      getOrSet(chips, path.text, () => findChip(sources, `${tree}/src`, path, file, report));
    const own = file.parsed.chips.map((chip) => openBlock(chip, file, chipAt(chip.path)));
    mergeFile(merge, file, own, index === 0);
    checkProbes(file, fwConfig, report);
    return own;
  });
  const { roots } = merge;
  const devices = [...roots];
  for (const { children } of devices) {
    // A later file adds to link 0 when the others have their devices.
    if (traits.hasLinks) children.sort((a, b) => a.link - b.link);
    for (const child of children) devices.push(child);
  }
  for (const block of blocks) checkBlock(block, aliases, report);
  checkDevices(devices, traits, report);
  const { errors, warnings, probes, complete } = report;
  return { files, traits, roots, devices, blocks, aliases: aliases.all, fwConfig, errors, warnings, probes, complete };
}
