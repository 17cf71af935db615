import type { Memo } from "../../../lint/memo.ts";
import type { Complaint } from "../../../lint/rule.ts";
import { isWithin, type Leaf } from "../../../registers/leaves.ts";
import type { StructValues } from "../../../registers/struct-values.ts";
import { abridge } from "../../../source/phrases.ts";
import { textOf } from "../../../source/source-file.ts";
import type { ChipBlock, MergedTree } from "../../devicetree/merge/merged-tree.ts";
import { INTEL } from "./intel-names.ts";
import {
  fieldNameOf,
  type History,
  historiesOf,
  isEmpty,
  leavesIn,
  rankOf,
  structsOf,
  valuesOf,
} from "./register-values.ts";
import { type BoardRule, someOf } from "./rule.ts";

/** Only a list in braces can hide one value behind another. */
function fieldsWithLists({ registers }: ChipBlock): Set<string> {
  const fields = new Set<string>();
  for (const [key, history] of registers)
    if (history.some(({ statement }) => statement.kind === "register" && statement.value.text.includes("{")))
      fields.add(fieldNameOf(key));
  return fields;
}

/** The leaves of an earlier file's list that the key's last value does not have. */
function dropped(history: History, { leaves }: StructValues, memo: Memo): Complaint | undefined {
  const last = history.at(-1);
  const earlier = history.findLast(({ file }) => file !== last?.file);
  if (!last || !earlier || INTEL.wholeTables.test(last.statement.key.text)) return undefined;
  const key = last.statement.key;
  const paths = [...leaves.keys()];
  const lost = leavesIn(earlier.statement, memo).filter(
    (leaf) =>
      !isEmpty(leaf) &&
      !leaves.has(leaf.path) &&
      !paths.some((path) => isWithin(path, leaf.path) || isWithin(leaf.path, path)),
  );
  if (!lost[0]) return undefined;
  return {
    message: `this replaces all of ${abridge(key.text)}, and so drops ${someOf(lost.map(({ path }) => path.slice(key.text.length)))}`,
    at: key,
    related: [{ at: lost[0].at, message: lost.length > 1 ? "the first that is lost" : "this is lost" }],
    help: `give each change a register of its own, as in \`register "${abridge(lost[0].path)}" = …\`, or repeat here what is to stay`,
  };
}

function overwritten(
  { lost, by }: StructValues["overwritten"][number],
  merged: MergedTree,
  { leaves }: StructValues,
): Complaint | undefined {
  const order = rankOf(merged, by) - rankOf(merged, lost);
  const isSame = (leaves.get(lost.path)?.meaning ?? "0") === lost.meaning;
  const isFiller = /^[^=]*\.\.\./.test(textOf(lost.at));
  if (order > 0 || isFiller || (isSame && lost.register !== by.register)) return undefined;
  const related = [{ at: by.at, message: "this wins" }];
  const path = abridge(by.path);
  if (order === 0)
    return {
      message: `${path} is set twice`,
      at: lost.at,
      related,
      help: "give one of them the index that it was meant to have, or delete it",
      severity: isSame ? "note" : "warning",
    };
  return {
    message: `this has no effect, as an earlier file sets ${path} under a longer key, which C gets later`,
    at: lost.at,
    related,
    help: `set it under the same key: \`register "${abridge(by.register.field)}" = …\``,
  };
}

export const arrayOverwritten: BoardRule = {
  name: "array-overwritten",
  summary: "Part of an array or struct is lost, to a whole value or to another for the same index",
  advice:
    "Registers are merged by the text of their keys, and reach C sorted by key. So a whole `a` replaces all of an earlier `a`, " +
    "and loses to every `a[i]`. Give each element a register of its own.",
  needsAllStatements: true,
  *check({ images: [{ merged }], family: { memo } }) {
    for (const struct of structsOf(merged)) {
      for (const field of fieldsWithLists(struct)) {
        const histories = historiesOf(struct, field);
        const values = valuesOf(histories, memo);
        const winners = new Set<Leaf>();
        for (const history of histories) yield* [dropped(history, values, memo)].filter((one) => one !== undefined);
        for (const pair of values.overwritten) {
          const complaint = winners.has(pair.by) ? undefined : overwritten(pair, merged, values);
          if (!complaint) continue;
          winners.add(pair.by);
          yield complaint;
        }
      }
    }
  },
};
