import { Fault } from "../../../diagnostics/diagnostic.ts";
import { abridge } from "../../../source/phrases.ts";
import type { ChipStatement, RegisterStatement } from "../syntax/statements.ts";
import type { BlockDraft, MergeReport } from "./draft.ts";
import { type Chip, type Layer, originIn, originOf, structOf, type TreeFile } from "./merged-tree.ts";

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
    mayBeStranded: false,
    version: 0,
    lastTaken: undefined,
  };
}

function mixedKinds(later: Layer<RegisterStatement>, earlier: Layer<RegisterStatement>, { errors }: MergeReport): void {
  const { key, kind } = later.statement;
  errors.push({
    code: "duplicate-register",
    message: `a \`${kind}\` cannot replace the \`${earlier.statement.kind}\` that sets ${abridge(key.text)}`,
    ...originIn(later.file, key),
    related: [{ at: earlier.statement.key, message: "first here" }],
  });
}

/** A device of `block` has matched one of `matched`. Gives the total of registers merged so far. */
export function mergeBlock(block: BlockDraft, matched: BlockDraft, total: number, report: MergeReport): number {
  block.mayBeStranded ||= matched.mergedInto !== undefined;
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
