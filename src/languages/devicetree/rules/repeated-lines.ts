// The statements of one board that could be deleted, since an earlier file says the same.

import type { Memo } from "../../../lint/rule.ts";
import { isWithin, type Leaf } from "../../../registers/leaves.ts";
import type { Span } from "../../../source/source-file.ts";
import type { ChipBlock, MergedTree } from "../merge/merged-tree.ts";
import {
  historiesByField,
  leavesIn,
  meaningOfAll,
  type RegisterHistory,
  rankOf,
  registersIn,
  structsOf,
  valuesOf,
} from "../register-values.ts";
import type { DeviceStatement, RegisterStatement } from "../syntax/statements.ts";

/** Each such statement, with the place that it repeats. */
export type RepeatedStatements = Map<DeviceStatement | RegisterStatement, Span>;

/** The settings that a later statement erases by leaving them out. */
const ERASED: ReadonlySet<string> = new Set(["probe", "unprovisioned", "subsystemid", "smbios_slot_desc"]);

function holdsNothing(device: DeviceStatement): boolean {
  const { alias, settings, children } = device;
  return !alias && settings.length === 0 && children.length === 0 && registersIn(device).length === 0;
}

function addStates({ devices }: MergedTree, repeats: RepeatedStatements): void {
  const matched = new Set(devices.flatMap(({ layers }) => layers.slice(1).map(({ statement }) => statement)));
  for (const { layers } of devices) {
    for (const [index, { statement, file, laterLinks }] of layers.entries()) {
      const below = layers[index - 1];
      if (!below || below.file === file || below.statement.state.text !== statement.state.text) continue;
      if (!holdsNothing(statement) || laterLinks.length > 0 || below.settings.some(({ kind }) => ERASED.has(kind)))
        continue;
      // The chip block must keep a device that matches, or its registers would not be merged.
      const stays = (other: DeviceStatement): boolean =>
        other !== statement && matched.has(other) && !repeats.has(other);
      if (statement.chip.devices.some(stays)) repeats.set(statement, below.statement.at);
    }
  }
}

/** `histories` are those of one field of a struct. */
function addRegisters(histories: RegisterHistory[], merged: MergedTree, repeats: RepeatedStatements, memo: Memo): void {
  function leavesWith(keeps: (other: RegisterHistory[number]) => boolean): Leaf[] {
    const kept = histories.map((history) => history.filter(keeps));
    return [...valuesOf(kept, memo).leaves.values()];
  }
  const layers = histories.flat();
  const lowest = layers.reduce((least, { statement }) => Math.min(least, rankOf(merged, statement)), Infinity);
  for (const layer of layers) {
    const rank = rankOf(merged, layer.statement);
    const [outer] = rank > lowest ? leavesIn(layer.statement, memo) : [];
    if (!outer) continue;
    const lower = leavesWith(({ statement }) => rankOf(merged, statement) < rank);
    const below = lower.filter(({ path }) => isWithin(path, outer.path));
    const [alone, without] = [leavesWith((other) => other === layer), leavesWith((other) => other !== layer)];
    const isRepeat =
      meaningOfAll(below) === meaningOfAll(alone) && meaningOfAll(without) === meaningOfAll(leavesWith(() => true));
    if (isRepeat && below[0]) repeats.set(layer.statement, below[0].register.at);
  }
}

/** The blocks whose registers go into several structs. A repeat in one of those may still be needed in another. */
function spreadBlocks({ devices }: MergedTree): Set<ChipBlock> {
  const homes = new Map<ChipBlock, ChipBlock>();
  const spread = new Set<ChipBlock>();
  for (const { layers } of devices) {
    const home = layers[0].block;
    for (const { block } of layers) {
      if ((homes.get(block) ?? home) !== home) spread.add(block);
      homes.set(block, home);
    }
  }
  return spread;
}

export function repeatsIn(merged: MergedTree, memo: Memo): RepeatedStatements {
  const repeats: RepeatedStatements = new Map();
  addStates(merged, repeats);
  for (const struct of structsOf(merged))
    for (const histories of historiesByField(struct, () => true)) addRegisters(histories, merged, repeats, memo);
  for (const { statement } of spreadBlocks(merged))
    for (const register of statement.registers) repeats.delete(register);
  return repeats;
}
