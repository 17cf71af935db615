import { Fault } from "../../../diagnostics/diagnostic.ts";
import type { Sources } from "../../../source/sources.ts";
import { Aliases } from "./aliases.ts";
import { checkBlock, checkDevices } from "./check-tree.ts";
import { Chips } from "./chips.ts";
import { type Merge, mergeDevices } from "./devices.ts";
import { type BlockDraft, inFile, type MergeReport } from "./draft.ts";
import { checkProbes, mergeFwConfig } from "./fw-config.ts";
import type { MergedDevice, MergedTree, TreeFile } from "./merged-tree.ts";
import { openBlock } from "./registers.ts";

function mergeFile(merge: Merge, file: TreeFile, blocks: readonly BlockDraft[], isFirst: boolean): void {
  const { parsed, via } = file;
  if (!isFirst && parsed.chips.length === 0 && parsed.complete) {
    const message = "a device tree that is merged into another needs at least one device";
    merge.report.errors.push({ code: "empty-file", message, at: { file: parsed.file, start: 0, end: 0 }, via });
  }
  const overlay = { file, blocks: new Map(blocks.map((block) => [block.statement, block])) };
  const top = parsed.devices.filter(({ parent }) => parent === undefined);
  try {
    mergeDevices(merge, overlay, top, undefined, !isFirst);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    merge.report.errors.push(error.problem);
    merge.report.complete = false;
  }
  merge.aliases.finishFile();
}

function breadthFirst(roots: readonly MergedDevice[]): MergedDevice[] {
  const devices = [...roots];
  for (const { children } of devices) for (const child of children) devices.push(child);
  return devices;
}

/** Lays each file over those before it. `tree` is the directory that holds src. */
export function mergeDeviceTrees(files: readonly TreeFile[], sources: Sources, tree: string): MergedTree {
  const report: MergeReport = {
    errors: files.flatMap((file) => file.parsed.errors.map((problem) => inFile(file, problem))),
    warnings: files.flatMap((file) => file.parsed.warnings.map((problem) => inFile(file, problem))),
    complete: files.every(({ parsed }) => parsed.complete),
    lostWords: new Set(files.flatMap(({ parsed }) => [...parsed.lostWords])),
  };
  const fwConfig = mergeFwConfig(files, report);
  const chips = new Chips(sources, tree, report);
  const aliases = new Aliases(files, report);
  const merge: Merge = { report, aliases, roots: [], siblings: new Map(), mergedRegisters: 0 };
  const blocks = files.flatMap((file, index) => {
    const own = file.parsed.chips.map((chip) => openBlock(chip, file, chips.named(chip.path, file)));
    mergeFile(merge, file, own, index === 0);
    checkProbes(file, fwConfig, report);
    return own;
  });
  const { roots } = merge;
  const devices = breadthFirst(roots);
  for (const block of blocks) checkBlock(block, aliases, report);
  checkDevices(devices, report);
  const { errors, warnings, complete } = report;
  return {
    files,
    roots,
    devices,
    blocks,
    aliases: aliases.all,
    fwConfig,
    errors,
    warnings,
    probes: chips.probes,
    complete,
  };
}
