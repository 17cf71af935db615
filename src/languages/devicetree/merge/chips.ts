// Chip blocks: finding their directories, and merging their registers.
import { Fault } from "../../../diagnostics/diagnostic.ts";
import { typeNameOf } from "../../../registers/struct-types.ts";
import type { Word } from "../../../source/source-file.ts";
import type { Sources } from "../../../source/sources.ts";
import { abridge, closestName, didYouMean } from "../../../source/wording.ts";
import type { ChipStatement, RegisterStatement } from "../syntax/statements.ts";
import type { Aliases } from "./aliases.ts";
import {
  type Chip,
  type ChipBlock,
  type Layer,
  type MergeReport,
  MOST_SUGGESTIONS,
  originOf,
  structOf,
  type TreeFile,
} from "./merged-tree.ts";

/** The chip directory that a path with typos stands for. */
function closestPath(sources: Sources, top: string, typed: string): string | undefined {
  let path = "";
  for (const name of typed.replace(/^\/?src\//, "").split(/[/\\]+/)) {
    const names = sources.list(top + path).flatMap((entry) => (entry.kind === "file" ? [] : entry.name));
    const meant = names.includes(name) ? name : closestName(name, names.sort());
    if (meant === undefined) return undefined;
    path += `/${meant}`;
  }
  return path.slice(1);
}

/** Looks up the chip that a block names under `top`, and records what it asked of the disk. */
export function findChip(sources: Sources, top: string, at: Word, { via }: TreeFile, report: MergeReport): Chip {
  function exists(path: string): boolean {
    const exists = sources.kind(`${top}/${path}`) !== undefined;
    report.probes.set(`${top}/${path}`, exists);
    return exists;
  }
  const path = at.text;
  const hasHeader = exists(`${path}/chip.h`);
  // AMD's root complexes are named like directories, but have none.
  const isMissing = !hasHeader && !path.includes("/root_complex") && !exists(path);
  if (isMissing) {
    const message = `there is no chip src/${abridge(path)}`;
    const meant = report.errors.length < MOST_SUGGESTIONS ? closestPath(sources, top, path) : undefined;
    report.errors.push({ code: "unknown-chip", message, at, via, ...didYouMean(meant) });
  }
  return { path, typeName: typeNameOf(path), hasHeader: hasHeader || isMissing };
}

export interface BlockDraft extends ChipBlock {
  mergedInto: ChipBlock | undefined;
  readonly registers: Map<string, Layer<RegisterStatement>[]>;
  /** Whether its registers have gone to a block that was no longer a struct. */
  mayLoseRegisters: boolean;
  /** Counts the changes to its registers. */
  version: number;
  /** The block that was last merged into it. That is skipped for the block's further devices, unless it has changed. */
  lastTaken: { readonly block: BlockDraft; readonly version: number } | undefined;
}

/** One block can go into many structs, so a file's size alone does not bound the work. */
const MOST_MERGED_REGISTERS = 1_000_000;

export function openBlock(statement: ChipStatement, file: TreeFile, chip: Chip): BlockDraft {
  const registers = new Map<string, Layer<RegisterStatement>[]>();
  for (const register of statement.registers) registers.set(register.key.text, [{ statement: register, file }]);
  return {
    statement,
    file,
    chip,
    registers,
    mergedInto: undefined,
    mayLoseRegisters: false,
    version: 0,
    lastTaken: undefined,
  };
}

function mixedKinds(later: Layer<RegisterStatement>, earlier: Layer<RegisterStatement>, { errors }: MergeReport): void {
  const { key, kind } = later.statement;
  errors.push({
    code: "duplicate-register",
    message: `a \`${kind}\` cannot replace the \`${earlier.statement.kind}\` that sets ${abridge(key.text)}`,
    ...originOf(later, key),
    related: [{ at: earlier.statement.key, message: "first here" }],
  });
}

/** Called when a device of `block` has matched one of `matched`. Returns `total` plus the registers that it merged. */
export function mergeBlock(block: BlockDraft, matched: BlockDraft, total: number, report: MergeReport): number {
  block.mayLoseRegisters ||= matched.mergedInto !== undefined;
  block.mergedInto = structOf(matched);
  if (matched.lastTaken?.block === block && matched.lastTaken.version === block.version) return total;
  let merged = total;
  for (const [key, later] of block.registers) {
    const history = matched.registers.get(key) ?? [];
    const [newest, current] = [later.at(-1), history.at(-1)];
    merged += later.length;
    if (newest === current) continue;
    if (newest && current && newest.statement.kind !== current.statement.kind) mixedKinds(newest, current, report);
    for (const layer of later) history.push(layer);
    matched.registers.set(key, history);
    matched.version++;
  }
  matched.lastTaken = { block, version: block.version };
  if (merged <= MOST_MERGED_REGISTERS) return merged;
  const message = `merging may copy ${MOST_MERGED_REGISTERS} registers in all, and this block takes it past that`;
  throw new Fault({ code: "limit-exceeded", message, ...originOf(block) });
}

/** sconfig merges registers into the matched device's block even if that has been merged away, and they are lost. */
function lostRegister(block: ChipBlock): RegisterStatement | undefined {
  const { registers } = structOf(block);
  return block.statement.registers.find(
    (own) => !registers.get(own.key.text)?.findLast(({ statement }) => statement === own),
  );
}

export function checkBlock(block: BlockDraft, aliases: Aliases, { warnings }: MergeReport): void {
  const { statement, chip, mergedInto, registers } = block;
  const dropped = chip.hasHeader ? block.mayLoseRegisters && lostRegister(block) : statement.registers[0];
  if (dropped) {
    const cause = chip.hasHeader
      ? "this block matches a device whose own block has been merged into another"
      : `src/${abridge(chip.path)} has no chip.h`;
    warnings.push({
      code: "dropped-register",
      message: `${cause}, so its registers do not reach the firmware`,
      ...originOf(block, dropped.key),
      related: [{ at: statement.at, message: "the block" }],
      help: chip.hasHeader ? "also name one of the devices that the chip has in its first file" : undefined,
    });
  }
  for (const layers of mergedInto ? [] : registers.values()) {
    const last = layers.at(-1);
    if (last?.statement.kind === "use") aliases.resolve(last.statement.alias, last.file, "use");
  }
}
