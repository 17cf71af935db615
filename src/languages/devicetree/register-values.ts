// A struct's registers as leaves, one top-level field at a time, since most fields need no closer look.

import type { Memo } from "../../lint/rule.ts";
import { applyLeaves, type Leaf, leavesOf, type StructValues } from "../../registers/leaves.ts";
import { groupBy } from "../../source/maps.ts";
import { registerText } from "./c-names.ts";
import type { ChipBlock, Layer, MergedTree } from "./merge/merged-tree.ts";
import type { DeviceStatement, RegisterStatement } from "./syntax/statements.ts";

/** The statements that gave one key, in the order applied. */
export type RegisterHistory = readonly Layer<RegisterStatement>[];

/** "ports" for `ports[3].enable`. */
export const fieldNameOf = (key: string): string => /\w+/.exec(key)?.[0] ?? key;

/** The blocks that static.c has a struct for. */
export const structsOf = ({ blocks }: MergedTree): ChipBlock[] =>
  blocks.filter(({ chip, mergedInto, registers }) => registers.size > 0 && chip.hasHeader && !mergedInto);

/** The registers that are written between a device's first line and its `end`, and belong to its chip. */
export const registersIn = ({ chip, whole }: DeviceStatement): RegisterStatement[] =>
  chip.registers.filter(({ at }) => whole.start < at.start && at.start < whole.end);

export const readLeaves = (statement: RegisterStatement): readonly Leaf[] =>
  leavesOf({ field: statement.key.text, text: registerText(statement), at: statement.at });

export const leavesIn = (statement: RegisterStatement, memo: Memo): readonly Leaf[] => memo.of(readLeaves, statement);

/** Equal for leaves that set the same, however they are spelt. */
export function meaningOfAll(leaves: readonly Leaf[]): string {
  const assignments = leaves.map(({ path, meaning }) => `${path}=${meaning}`);
  return assignments.sort().join("\n");
}

/** The histories of a field's keys, in the order in which C gets them. */
export function historiesOf({ registers }: ChipBlock, field: string): RegisterHistory[] {
  const keys: string[] = [];
  for (const key of registers.keys()) if (key.includes(field) && fieldNameOf(key) === field) keys.push(key);
  return keys.sort().map((key) => registers.get(key) as RegisterHistory);
}

/** The same for many fields, in one pass. */
export function historiesByField({ registers }: ChipBlock, isWanted: (field: string) => boolean): RegisterHistory[][] {
  const keys = groupBy(registers.keys(), (key) => {
    const field = fieldNameOf(key);
    return isWanted(field) ? field : undefined;
  });
  return Array.from(keys.values(), (own) => own.sort().map((key) => registers.get(key) as RegisterHistory));
}

export function valuesOf(histories: readonly RegisterHistory[], memo: Memo): StructValues {
  const last = histories.flatMap((history) => history.slice(-1));
  return applyLeaves(last.flatMap(({ statement }) => leavesIn(statement, memo)));
}

/** Which of a board's files a leaf is from, counted in the order of merging. */
export const rankOf = ({ files }: MergedTree, { at }: Pick<Leaf, "at">): number =>
  files.findIndex(({ parsed }) => parsed.file === at.file);
