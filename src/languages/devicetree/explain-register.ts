// `explain` for a register: each of its leaves, and what every file said of it.
import type { Candidate, LayeredCandidate, PartInImage, Trace } from "../../inspect/explanation.ts";
import { candidate } from "../../inspect/quotes.ts";
import { applyLeaves, isWithin, type Leaf, pathsOfKey, type StructValues } from "../../registers/leaves.ts";
import { groupBy } from "../../source/maps.ts";
import type { Span } from "../../source/source-file.ts";
import { abridge, closestSpelling, listOf } from "../../source/wording.ts";
import { aliasOf } from "./merge/fields.ts";
import {
  type ChipBlock,
  type MergedDevice,
  type MergedTree,
  structOfDevice,
  type TreeFile,
} from "./merge/merged-tree.ts";
import { fieldNameOf, historiesOf, rankOf, readLeaves } from "./register-values.ts";

export function layeredCandidate(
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
  const alias = aliasOf(device);
  return alias ? `${alias} (${device.address.text})` : device.address.text;
}

/** The chips and devices from the top down to a device's own chip or parent. */
export function pathTo(device: MergedDevice): string[] {
  const { parent } = device;
  const struct = structOfDevice(device);
  const chip = parent && structOfDevice(parent) === struct ? [] : [`chip ${struct.chip.path}`];
  return parent ? [...pathTo(parent), titleOf(parent), ...chip] : chip;
}

/** `said` has a role for each statement that is shown. */
export function filesOfPart({ files }: MergedTree, said: readonly string[]): PartInImage["files"] {
  return files.map(({ role, parsed }) => ({ layer: role, file: parsed.file.path, silent: !said.includes(role) }));
}

const MOST_NAMED = 4;

/** One `register` statement, and the one of the same key that took its place. */
interface ReadRegister {
  readonly file: TreeFile;
  readonly leaves: readonly Leaf[];
  readonly successor: ReadRegister | undefined;
}

function registersFor(struct: ChipBlock, field: string): ReadRegister[] {
  return historiesOf(struct, field).flatMap((history) => {
    let successor: ReadRegister | undefined;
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

function verdictOn(merged: MergedTree, register: ReadRegister, leaf: Leaf, values: StructValues): LayeredCandidate {
  const { file, successor } = register;
  const lost = (verdict: string, by: Leaf | undefined): LayeredCandidate =>
    layeredCandidate(file, leaf.at, "overridden", verdict, by?.at, leaf.text);
  const key = leaf.register.field;
  if (successor) {
    const replacement = successor.leaves.findLast(
      ({ path, isList }) => isWithin(path, leaf.path) || (!isList && isWithin(leaf.path, path)),
    );
    if (!replacement) return lost(`erased by a whole \`${key}\` that leaves it out`, successor.leaves[0]);
    const isSame = replacement.path === leaf.path && replacement.meaning === leaf.meaning;
    return lost(isSame ? "repeated" : "replaced", replacement);
  }
  const by = values.overwritten.find((one) => one.lost === leaf)?.by;
  if (!by) {
    const isAmended = [...values.leaves.keys()].some((path) => path !== leaf.path && isWithin(path, leaf.path));
    const verdict = isAmended ? "stands, but for the parts that are set by themselves" : "stands";
    return layeredCandidate(file, leaf.at, "won", verdict, undefined, leaf.text);
  }
  if (by.register === leaf.register) return lost("set again in the same list", by);
  if (compareLeaves(merged, by, leaf) > 0) return lost(`overwritten by \`${by.register.field}\``, by);
  return lost(`overwritten by the earlier \`${by.register.field}\`, since C gets the keys in sorted order`, by);
}

/** Each leaf that any file set at, within or around one of the paths, with its final value. */
export function traceLeaves(merged: MergedTree, struct: ChipBlock, paths: readonly string[]): Trace[] {
  const given = [...new Set(paths.map(fieldNameOf))].flatMap((field) => registersFor(struct, field));
  const values = applyLeaves(given.flatMap(({ leaves, successor }) => (successor ? [] : leaves)));
  const isAsked = ({ path, isList }: Leaf): boolean =>
    !isList && paths.some((other) => isWithin(path, other) || isWithin(other, path));
  const asked = given.flatMap((one) => one.leaves.filter(isAsked).map((leaf) => ({ one, leaf })));
  asked.sort((a, b) => compareLeaves(merged, a.leaf, b.leaf));
  const { hasHeader } = struct.chip;
  const ignored = { outcome: "ignored", because: null, verdict: "ignored, as the chip has no chip.h" } as const;
  const traces = [...groupBy(asked, ({ leaf }) => leaf.path)].map(([name, own]) => ({
    name,
    value: hasHeader ? (values.leaves.get(name)?.text ?? null) : null,
    statements: own.map(({ one, leaf }) => ({
      ...verdictOn(merged, one, leaf, values),
      ...(hasHeader ? {} : ignored),
    })),
  }));
  const { compare } = new Intl.Collator("en", { numeric: true });
  return traces.sort((a, b) => compare(a.name, b.name));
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

/** The top-level fields that the registers of any struct set. */
export function fieldNamesIn(merged: MergedTree): string[] {
  return [...new Set(merged.devices.map(structOfDevice))].flatMap(({ registers }) =>
    Array.from(registers.keys(), fieldNameOf),
  );
}

/** One answer for each chip that sets something at the key, or failing that, for each that has its field. */
export function explainRegister(merged: MergedTree, image: string, key: string): PartInImage[] {
  const paths = pathsOfKey(key) ?? [];
  const field = fieldNameOf(key);
  const answers = [...groupBy(merged.devices, structOfDevice)]
    .filter(([struct]) => paths.length > 0 && historiesOf(struct, field).length > 0)
    .map(([struct, users]): PartInImage => {
      const device = users[0] as MergedDevice;
      const values = traceLeaves(merged, struct, paths);
      const all = values.length > 0 ? values : traceLeaves(merged, struct, [field]);
      const roles = values.flatMap(({ statements }) => statements.map(({ layer }) => layer));
      return {
        image,
        kind: "register",
        title: key,
        path: device.parent ? [...pathTo(device), titleOf(device)] : pathTo(device),
        notes: paths.length === 1 ? paths.flatMap((path) => notesOn(path, values, all)) : [],
        values,
        files: filesOfPart(merged, roles),
      };
    });
  const withValues = answers.filter(({ values }) => values.length > 0);
  return withValues.length > 0 ? withValues : answers;
}
