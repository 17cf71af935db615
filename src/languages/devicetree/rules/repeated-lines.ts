// The statements of one board that could go, since the files below them say the same.

import type { Memo } from "../../../lint/memo.ts";
import { isWithin, type Leaf } from "../../../registers/leaves.ts";
import type { Span } from "../../../source/source-file.ts";
import type { ChipBlock, Layer, MergedTree } from "../merge/merged-tree.ts";
import {
  historiesByField,
  leavesIn,
  meaningOf,
  type RegisterHistory,
  rankOf,
  structsOf,
  valuesOf,
} from "../register-values.ts";
import type { DeviceStatement, RegisterStatement } from "../syntax/statements.ts";

/** Each such statement, with the place that it repeats. */
export type RepeatedStatements = Map<DeviceStatement | RegisterStatement, Span>;

/** What a match replaces even where it says nothing. */
const ERASED: ReadonlySet<string> = new Set(["probe", "unprovisioned", "subsystemid", "smbios_slot_desc"]);

function holdsNothing({ alias, settings, children, chip, whole }: DeviceStatement): boolean {
  const holdsRegister = chip.registers.some(({ at }) => whole.start < at.start && at.start < whole.end);
  return !alias && settings.length === 0 && children.length === 0 && !holdsRegister;
}

function addStates({ devices }: MergedTree, repeats: RepeatedStatements): void {
  const matched = new Set(devices.flatMap(({ layers }) => layers.slice(1).map(({ statement }) => statement)));
  for (const { layers } of devices) {
    for (const [index, { statement, file }] of layers.entries()) {
      const below = layers[index - 1];
      if (!below || below.file === file || below.statement.state.text !== statement.state.text) continue;
      if (!holdsNothing(statement) || below.statement.settings.some(({ kind }) => ERASED.has(kind))) continue;
      // A block needs a device, and one that matches to bring its registers in.
      const stays = (other: DeviceStatement): boolean =>
        other !== statement && matched.has(other) && !repeats.has(other);
      if (statement.chip.devices.some(stays)) repeats.set(statement, below.statement.at);
    }
  }
}

function repeatedPlace(
  layer: Layer<RegisterStatement>,
  histories: readonly RegisterHistory[],
  merged: MergedTree,
  memo: Memo,
): Span | undefined {
  const [outer] = leavesIn(layer.statement, memo);
  if (!outer) return undefined;
  function leavesWith(keeps: (other: Layer<RegisterStatement>) => boolean): Leaf[] {
    const kept = histories.map((history) => history.filter(keeps));
    return [...valuesOf(kept, memo).leaves.values()];
  }
  const rank = rankOf(merged, outer);
  const lower = leavesWith(({ statement }) => rankOf(merged, statement) < rank);
  const below = lower.filter(({ path }) => isWithin(path, outer.path));
  const [alone, without] = [leavesWith((other) => other === layer), leavesWith((other) => other !== layer)];
  const isRepeat = meaningOf(below) === meaningOf(alone) && meaningOf(without) === meaningOf(leavesWith(() => true));
  return isRepeat ? below[0]?.register.at : undefined;
}

function addRegisters(struct: ChipBlock, merged: MergedTree, repeats: RepeatedStatements, memo: Memo): void {
  for (const histories of historiesByField(struct, () => true)) {
    const layers = histories.flat();
    const lowest = layers.reduce((least, { statement }) => Math.min(least, rankOf(merged, statement)), Infinity);
    for (const layer of layers.filter(({ statement }) => rankOf(merged, statement) > lowest)) {
      const place = repeatedPlace(layer, histories, merged, memo);
      if (place) repeats.set(layer.statement, place);
    }
  }
}

/** The blocks whose registers go into several structs, in each of which they would have to repeat. */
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
  for (const struct of structsOf(merged)) addRegisters(struct, merged, repeats, memo);
  for (const { statement } of spreadBlocks(merged))
    for (const register of statement.registers) repeats.delete(register);
  return repeats;
}
