import { Fault } from "../../../source/diagnostic.ts";
import { abridge } from "../../../source/phrases.ts";
import type { ChipStatement, RegisterStatement } from "../syntax/statements.ts";
import type { BlockDraft, Report } from "./draft.ts";
import { type Chip, type ChipBlock, type Layer, originIn, originOf, structOf, type TreeFile } from "./merged-tree.ts";

/** One block can go into many structs, so a file's size alone does not bound the work. */
const MOST_MERGED_REGISTERS = 1_000_000;

export function openBlock(statement: ChipStatement, file: TreeFile, chip: Chip): BlockDraft {
  const registers = new Map<string, Layer<RegisterStatement>[]>();
  for (const register of statement.registers) registers.set(register.key.text, [{ statement: register, file }]);
  return { statement, file, chip, registers, mergedInto: undefined, upToDateWith: undefined };
}

function mixedKinds(later: Layer<RegisterStatement>, earlier: Layer<RegisterStatement>, { errors }: Report): void {
  const { key, kind } = later.statement;
  errors.push({
    code: "duplicate-register",
    message: `a \`${kind}\` cannot replace the \`${earlier.statement.kind}\` that sets ${abridge(key.text)}`,
    ...originIn(later.file, key),
    related: [{ at: earlier.statement.key, message: "first here" }],
  });
}

/** A device of `block` has matched one of `matched`. Gives the total of registers merged so far. */
export function mergeBlock(block: BlockDraft, matched: ChipBlock, total: number, report: Report): number {
  const struct = structOf(matched) as BlockDraft;
  if (struct === block || (struct.upToDateWith === block && block.mergedInto === struct)) return total;
  let merged = total;
  for (const [key, later] of block.registers) {
    const history = struct.registers.get(key) ?? [];
    const [newest, current] = [later.at(-1), history.at(-1)];
    merged += later.length;
    if (newest === current) continue;
    if (newest && current && newest.statement.kind !== current.statement.kind) mixedKinds(newest, current, report);
    for (const layer of later) history.push(layer);
    struct.registers.set(key, history);
  }
  block.mergedInto = struct;
  struct.upToDateWith = block;
  if (merged <= MOST_MERGED_REGISTERS) return merged;
  const message = `merging may copy ${MOST_MERGED_REGISTERS} registers in all, and this block takes it past that`;
  throw new Fault({ code: "limit-exceeded", message, ...originOf(block) });
}

/** A chip without a chip.h has no struct to hold them. */
export function warnOfDroppedRegisters({ statement, file, chip }: ChipBlock, { warnings }: Report): void {
  const [first] = statement.registers;
  if (chip.hasHeader || !first) return;
  warnings.push({
    code: "dropped-register",
    message: `src/${abridge(chip.path)} has no chip.h, so the registers of this block do not reach the firmware`,
    ...originIn(file, first.key),
    related: [{ at: statement.at, message: "the block" }],
  });
}
