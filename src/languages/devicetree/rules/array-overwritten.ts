// Values in a register's list that another statement drops or overwrites.
import type { Complaint, Memo } from "../../../lint/rule.ts";
import { type Leaf, pathsAround, type StructValues } from "../../../registers/leaves.ts";
import { textOf } from "../../../source/source-file.ts";
import { abridge, someOf } from "../../../source/wording.ts";
import { registerText } from "../c-names.ts";
import type { ChipBlock, MergedTree } from "../merge/merged-tree.ts";
import {
  fieldNameOf,
  historiesByField,
  leavesIn,
  type RegisterHistory,
  rankOf,
  structsOf,
  valuesOf,
} from "../register-values.ts";
import { INTEL, isEmpty } from "./intel.ts";
import type { DeviceTreeRule } from "./rule.ts";

/** Only a list in braces can hide one value behind another. */
function fieldsWithLists({ registers }: ChipBlock): Set<string> {
  const fields = new Set<string>();
  for (const [key, history] of registers)
    if (history.some(({ statement }) => statement.kind === "register" && statement.value.text.includes("{")))
      fields.add(fieldNameOf(key));
  return fields;
}

/** The earlier leaves that are gone, by the outermost path that is gone as a whole, with one leaf for each. */
function lostParts(earlier: readonly Leaf[], { leaves }: StructValues): Map<string, Leaf> {
  const lost = new Map<string, Leaf>();
  const missing = earlier.filter((leaf) => !isEmpty(leaf) && !leaves.has(leaf.path));
  const holders = new Set(missing.length > 0 ? [...leaves.keys()].flatMap(pathsAround) : []);
  for (const leaf of missing) {
    const part = [...pathsAround(leaf.path), leaf.path].find((path) => !holders.has(path));
    // A macro that now stands for the whole part may set the leaf.
    if (part !== undefined && !leaves.has(part) && !lost.has(part)) lost.set(part, leaf);
  }
  return lost;
}

/** A later file replaces a whole list, and leaves out something that the earlier list had. */
function dropped(history: RegisterHistory, values: StructValues, memo: Memo): Complaint | undefined {
  const last = history.at(-1);
  const earlier = history.findLast(({ file }) => file !== last?.file);
  if (!last || !earlier || INTEL.wholeTables.test(last.statement.key.text)) return undefined;
  const { key } = last.statement;
  const leaves = leavesIn(earlier.statement, memo);
  const [whole] = leaves;
  // A value with no leaves, `{}`, clears on purpose.
  if (!whole?.isList || leavesIn(last.statement, memo).every(({ isList }) => isList)) return undefined;
  const lost = lostParts(leaves, values);
  const [first] = lost;
  if (!first) return undefined;
  const steps = Array.from(lost.keys(), (path) => path.slice(whole.path.length));
  return {
    message: `this replaces all of ${abridge(key.text)}, and so drops ${someOf(steps)}`,
    at: key,
    within: [earlier.statement.at],
    related: [{ at: first[1].at, message: steps.length > 1 ? "the first that is lost" : "this is lost" }],
    help: `set each part that changes under a key of its own, such as "${abridge(first[0])}", or repeat here what is to stay`,
    // A struct is mostly replaced on purpose. With an array, the author mostly expects the elements to be merged.
    severity: steps.some((step) => /^\[[^\]]*\]$/.test(step)) ? "warning" : "note",
  };
}

function overwritten(lost: Leaf, by: Leaf, merged: MergedTree, { leaves }: StructValues): Complaint | undefined {
  const order = rankOf(merged, by) - rankOf(merged, lost);
  const isSame = (leaves.get(lost.path)?.meaning ?? "0") === lost.meaning;
  const isFiller = /^[^=]*\.\.\./.test(textOf(lost.at));
  if (order > 0 || isFiller || (isSame && lost.register !== by.register)) return undefined;
  const within = [lost.register.at, by.register.at];
  const sides = { at: lost.at, related: [{ at: by.at, message: "this wins" }], within };
  const path = abridge(by.path);
  if (order === 0)
    return {
      message: `${path} is set twice`,
      ...sides,
      help: "give one of them the index that it was meant to have, or delete it",
      severity: isSame ? "note" : "warning",
      lintOnly: true,
    };
  return {
    message: `this has no effect, as an earlier file sets ${path} under a longer key, which C gets later`,
    ...sides,
    help: `set it under the same key: \`register "${abridge(by.register.field)}" = …\``,
  };
}

function* checkField(histories: readonly RegisterHistory[], merged: MergedTree, memo: Memo): Iterable<Complaint> {
  const values = valuesOf(histories, memo);
  yield* histories.flatMap((history) => dropped(history, values, memo) ?? []);
  const winners = new Set<Leaf>();
  for (const { lost, by } of values.overwritten) {
    const complaint = winners.has(by) ? undefined : overwritten(lost, by, merged, values);
    if (!complaint) continue;
    winners.add(by);
    yield complaint;
  }
}

/** False for a field that only one file sets, and for a struct that is replaced whole: only lint reports on those. */
function mayLoseInMerge(histories: readonly RegisterHistory[]): boolean {
  const layers = histories.flat();
  if (layers.every(({ file }) => file === layers[0]?.file)) return false;
  const isArray = ({ statement }: RegisterHistory[number]): boolean =>
    !INTEL.wholeTables.test(statement.key.text) && !/^\s*\{\s*\./.test(registerText(statement));
  return histories.length > 1 || layers.some(isArray);
}

export const arrayOverwritten: DeviceTreeRule = {
  name: "array-overwritten",
  inEveryRun: true,
  *check({ merged, memo, isLint }) {
    for (const struct of structsOf(merged)) {
      const fields = fieldsWithLists(struct);
      if (fields.size === 0) continue;
      // Reading all of a large board's lists would add a tenth to a run that generates files.
      for (const histories of historiesByField(struct, (field) => fields.has(field)))
        if (isLint || mayLoseInMerge(histories)) yield* checkField(histories, merged, memo);
    }
  },
};
