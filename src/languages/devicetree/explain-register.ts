import type { Candidate, LayeredCandidate, PartInImage, Trace } from "../../inspect/explanation.ts";
import { candidate } from "../../inspect/quotes.ts";
import { isWithin, type Leaf, pathsOfKey } from "../../registers/leaves.ts";
import { applyLeaves, type StructValues } from "../../registers/struct-values.ts";
import { abridge, listOf } from "../../source/phrases.ts";
import type { Span } from "../../source/source-file.ts";
import { closestSpelling } from "../../source/suggest.ts";
import { FIELDS, fieldOf } from "./merge/fields.ts";
import {
  type ChipBlock,
  type MergedDevice,
  type MergedTree,
  structOfDevice,
  type TreeFile,
} from "./merge/merged-tree.ts";
import { fieldNameOf, historiesOf, rankOf, readLeaves } from "./register-values.ts";

export function said(
  { role }: TreeFile,
  at: Span,
  outcome: Candidate["outcome"],
  verdict: string,
  because?: Span,
  gave?: string,
): LayeredCandidate {
  return { ...candidate(at, outcome, verdict, because, gave), layer: role };
}

export function titleOf(device: MergedDevice): string {
  const alias = fieldOf(device, FIELDS.alias);
  return alias ? `${alias.text} (${device.address.text})` : device.address.text;
}

/** The chips and devices from the top down to a device's own chip or parent. */
export function pathTo(device: MergedDevice): string[] {
  const { parent } = device;
  const struct = structOfDevice(device);
  const chip = parent && structOfDevice(parent) === struct ? [] : [`chip ${struct.chip.path}`];
  return parent ? [...pathTo(parent), titleOf(parent), ...chip] : chip;
}

export function filesSpeaking(
  { files }: MergedTree,
  speaking: readonly { readonly layer: string }[],
): PartInImage["files"] {
  return files.map(({ role, parsed }) => ({
    layer: role,
    file: parsed.file.path,
    silent: !speaking.some(({ layer }) => layer === role),
  }));
}

const MOST_NAMED = 4;

/** One `register` statement, and the one of the same key that took its place. */
interface Given {
  readonly file: TreeFile;
  readonly leaves: readonly Leaf[];
  readonly successor: Given | undefined;
}

function givenFor(struct: ChipBlock, field: string): Given[] {
  return historiesOf(struct, field).flatMap((history) => {
    let successor: Given | undefined;
    const latestFirst = history.toReversed().map(({ file, statement }) => {
      successor = { file, leaves: readLeaves(statement), successor };
      return successor;
    });
    return latestFirst.reverse();
  });
}

/** In the order of the files, and within one in reading order. */
function compareLeaves(merged: MergedTree, a: Leaf, b: Leaf): number {
  return rankOf(merged, a) - rankOf(merged, b) || a.at.start - b.at.start;
}

function fateOf(merged: MergedTree, { file, successor }: Given, leaf: Leaf, values: StructValues): LayeredCandidate {
  const lost = (verdict: string, by: Leaf | undefined): LayeredCandidate =>
    said(file, leaf.at, "overridden", verdict, by?.at, leaf.text);
  const key = leaf.register.field;
  if (successor) {
    const heir = successor.leaves.findLast(
      ({ path, isList }) => isWithin(path, leaf.path) || (!isList && isWithin(leaf.path, path)),
    );
    return heir
      ? lost(heir.path === leaf.path && heir.meaning === leaf.meaning ? "repeated" : "replaced", heir)
      : lost(`erased by a whole \`${key}\` that leaves it out`, successor.leaves[0]);
  }
  const by = values.overwritten.find((one) => one.lost === leaf)?.by;
  if (!by) {
    const isAmended = [...values.leaves.keys()].some((path) => path !== leaf.path && isWithin(path, leaf.path));
    return said(
      file,
      leaf.at,
      "won",
      isAmended ? "stands, but for the parts that are set by themselves" : "stands",
      undefined,
      leaf.text,
    );
  }
  if (by.register === leaf.register) return lost("set again in the same list", by);
  if (compareLeaves(merged, by, leaf) > 0) return lost(`overwritten by \`${by.register.field}\``, by);
  return lost(`overwritten by the earlier \`${by.register.field}\`, since C gets the keys in sorted order`, by);
}

/** Each leaf at, within or around one of the paths that any file gave, and what is left of it. */
export function traceLeaves(merged: MergedTree, struct: ChipBlock, paths: readonly string[]): Trace[] {
  const given = [...new Set(paths.map(fieldNameOf))].flatMap((field) => givenFor(struct, field));
  const values = applyLeaves(given.flatMap(({ leaves, successor }) => (successor ? [] : leaves)));
  const bears = ({ path, isList }: Leaf): boolean =>
    !isList && paths.some((asked) => isWithin(path, asked) || isWithin(asked, path));
  const bearing = given.flatMap((one) => one.leaves.filter(bears).map((leaf) => ({ one, leaf })));
  const byPath = new Map<string, LayeredCandidate[]>();
  for (const { one, leaf } of bearing.sort((a, b) => compareLeaves(merged, a.leaf, b.leaf)))
    byPath.set(leaf.path, [...(byPath.get(leaf.path) ?? []), fateOf(merged, one, leaf, values)]);
  const { compare } = new Intl.Collator("en", { numeric: true });
  return Array.from(byPath, ([name, statements]) => ({
    name,
    value: struct.chip.hasHeader ? (values.leaves.get(name)?.text ?? null) : null,
    statements: struct.chip.hasHeader
      ? statements
      : statements.map((one) => ({
          ...one,
          outcome: "ignored" as const,
          because: null,
          verdict: "ignored, as the chip has no chip.h",
        })),
  })).sort((a, b) => compare(a.name, b.name));
}

/** Says where the answer is not simply the value of the path that was asked for. */
function notesOn(path: string, traces: readonly Trace[], all: readonly Trace[]): string[] {
  const around = traces.findLast(({ name, value }) => value !== null && name !== path && isWithin(path, name));
  const isSet = traces.some(({ name, value }) => value !== null && name === path);
  if (around && !isSet) return [`${path} is part of ${abridge(around.value ?? "")}, which only the compiler expands.`];
  if (traces.length > 0) return [];
  const names = all.map(({ name }) => name);
  const meant = /\]$/.test(path) ? undefined : closestSpelling(path, names);
  const symbolic = path.includes("[")
    ? [...new Set(names.flatMap((name) => /^.*?\[[^\]]*[A-Za-z][^\]]*\]/.exec(name) ?? []))]
    : [];
  const shown = symbolic.length > MOST_NAMED ? [...symbolic.slice(0, MOST_NAMED), "others"] : symbolic;
  return [
    symbolic.length > 0
      ? `No file sets ${path} in that spelling. Only the compiler knows the index of ${listOf(shown, "and")}.`
      : `No file sets ${path}, so C makes it zero.`,
    ...(meant ? [`Did you mean ${meant}?`] : []),
  ];
}

/** Each struct, with the first device that uses it. */
export function structsIn({ devices }: MergedTree): Map<ChipBlock, MergedDevice> {
  const structs = new Map<ChipBlock, MergedDevice>();
  for (const device of devices) if (!structs.has(structOfDevice(device))) structs.set(structOfDevice(device), device);
  return structs;
}

/** The top-level fields that the registers of any struct set. */
export function fieldNamesIn(merged: MergedTree): string[] {
  return [...structsIn(merged).keys()].flatMap(({ registers }) => Array.from(registers.keys(), fieldNameOf));
}

/** One answer for each chip that sets something at the key, or failing that, for each that has its field. */
export function explainRegister(merged: MergedTree, image: string, key: string): PartInImage[] {
  const paths = pathsOfKey(key) ?? [];
  const field = fieldNameOf(key);
  const answers = [...structsIn(merged)]
    .filter(([struct]) => paths.length > 0 && historiesOf(struct, field).length > 0)
    .map(([struct, device]): PartInImage => {
      const values = traceLeaves(merged, struct, paths);
      const all = values.length > 0 ? values : traceLeaves(merged, struct, [field]);
      return {
        image,
        kind: "register",
        title: key,
        path: device.parent ? [...pathTo(device), titleOf(device)] : pathTo(device),
        notes: paths.length === 1 ? paths.flatMap((path) => notesOn(path, values, all)) : [],
        values,
        files: filesSpeaking(
          merged,
          values.flatMap(({ statements }) => statements),
        ),
      };
    });
  const telling = answers.filter(({ values }) => values.length > 0);
  return telling.length > 0 ? telling : answers;
}
