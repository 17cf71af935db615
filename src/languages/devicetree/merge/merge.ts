import { Fault } from "../../../source/diagnostic.ts";
import type { Sources } from "../../../source/sources.ts";
import { Aliases } from "./aliases.ts";
import { Chips } from "./chips.ts";
import { type Merge, mergeDevices } from "./devices.ts";
import { type BlockDraft, inFile, type Report } from "./draft.ts";
import { flawOfProbe, mergeFwConfig } from "./fw-config.ts";
import type { Device, FwField, MergedTree, TreeFile } from "./merged-tree.ts";
import { openBlock, warnOfDroppedRegisters } from "./registers.ts";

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

function breadthFirst(roots: readonly Device[]): Device[] {
  const devices = [...roots];
  for (const { children } of devices) for (const child of children) devices.push(child);
  return devices;
}

function checkProbes(file: TreeFile, fwConfig: ReadonlyMap<string, FwField>, { errors }: Report): void {
  for (const { settings } of file.parsed.devices) {
    for (const setting of settings) {
      const flaw = setting.kind === "probe" && flawOfProbe(setting, fwConfig);
      if (flaw) errors.push(inFile(file, flaw));
    }
  }
}

/** A `use` that a later one has replaced may name anything. */
function checkUses(struct: BlockDraft, aliases: Aliases): void {
  for (const layers of struct.registers.values()) {
    const last = layers.at(-1);
    if (last?.statement.kind === "use") aliases.resolve(last.statement.alias, last.file, "use");
  }
}

/** Lays each file over those before it. `tree` is the directory that holds src. */
export function mergeDeviceTrees(files: readonly TreeFile[], sources: Sources, tree: string): MergedTree {
  const isParsed = files.every(({ parsed }) => parsed.complete);
  const report: Report = {
    errors: files.flatMap((file) => file.parsed.errors.map((problem) => inFile(file, problem))),
    warnings: files.flatMap((file) => file.parsed.warnings.map((problem) => inFile(file, problem))),
    complete: isParsed,
  };
  const fwConfig = mergeFwConfig(files, report);
  const chips = new Chips(sources, tree, report);
  const aliases = new Aliases(files, report);
  const merge: Merge = { report, aliases, roots: [], siblings: new Map(), mergedRegisters: 0 };
  const blocks = files.flatMap((file, index) => {
    const own = file.parsed.chips.map((chip) => openBlock(chip, file, chips.named(chip.path, file)));
    mergeFile(merge, file, own, index === 0);
    if (isParsed) checkProbes(file, fwConfig, report);
    return own;
  });
  for (const block of blocks) {
    warnOfDroppedRegisters(block, report);
    if (!block.mergedInto) checkUses(block, aliases);
  }
  const { roots } = merge;
  const devices = breadthFirst(roots);
  return { files, roots, devices, blocks, aliases: aliases.all, fwConfig, probes: chips.probes, ...report };
}
