// Which records no longer hold. Every source reads config.h, so the compiler's list of headers cannot tell which
// options a source uses. Its text is searched for their names.

import { append } from "../source/maps.ts";
import { cached, textOf } from "./files.ts";
import type { Input, Records, TargetRecord } from "./records.ts";
import type { Versions } from "./versions.ts";

const DEFINITION = /^#define CONFIG_(\w+) .*\n/gm;

/** The names, without `CONFIG_`, that differ between two texts of config.h. Undefined if anything else does. */
export function changedOptions(before: string, after: string): string[] | undefined {
  if (before === after) return [];
  if (before.replace(DEFINITION, "") !== after.replace(DEFINITION, "")) return undefined;
  const linesOf = (text: string): Map<string, string> =>
    new Map(Array.from(text.matchAll(DEFINITION), ([line, name = ""]) => [name, line]));
  const [old, now] = [linesOf(before), linesOf(after)];
  return [...new Set([...old.keys(), ...now.keys()])].filter((name) => old.get(name) !== now.get(name));
}

/** The macro itself names no option: each of its uses does. */
const CONFIG_MACRO = /^[ \t]*#[ \t]*define[ \t]+CONFIG\((\w+)\)[ \t]+(?:\w+\()?CONFIG_[ \t]*##[ \t]*\1\)?[ \t]*$/gm;

/** The starts of the names that the preprocessor may put together. An empty one stands for any name. */
function prefixesIn(text: string): string[] {
  // `CONFIG_UART##n`, or `CAT(CONFIG_UART, n)`.
  const prefixes = Array.from(text.matchAll(/\bCONFIG_?(\w*)\s*(?:##|,|\))/g), ([, prefix = ""]) => prefix);
  for (const { 1: word = "", 2: next, index } of text.matchAll(/\bCONFIG\s*\(\s*(\w*)\s*(##|[^\s])/g)) {
    const line = text.slice(text.lastIndexOf("\n", index) + 1, index);
    const parameters = /^\s*#\s*define\s+\w+\(([^)]*)\)/.exec(line)?.[1]?.match(/\w+/g);
    const isPassedOn = parameters?.includes(word) || word === "__VA_ARGS__";
    if (isPassedOn) prefixes.push("");
    else if (next === "##") prefixes.push(word);
  }
  return prefixes;
}

/** A test for whether a source, a header or a command may use one of these options. It errs towards yes. */
export function namesAnyOf(options: readonly string[]): (text: string) => boolean {
  if (options.length === 0) return () => false;
  const whole = new RegExp(`\\b(?:CONFIG_)?(?:${options.join("|")})\\b`);
  return (source) => {
    const text = source.replace(/\\\r?\n/g, "");
    if (whole.test(text)) return true;
    if (!text.includes("CONFIG")) return false;
    const prefixes = prefixesIn(text.replace(CONFIG_MACRO, ""));
    return prefixes.some((prefix) => options.some((option) => option.startsWith(prefix)));
  };
}

/** All that it read is known, so the options that it may use are too. */
export const isCompiled = ({ source, library }: TargetRecord): boolean => source !== undefined || library !== undefined;

/** Its recipe ran the make of another project, such as vboot or a payload. */
export const ranMake = ({ inputs }: TargetRecord): boolean => inputs.some(({ kind }) => kind === "directory");

export function targetsWhere(records: Records, test: (record: TargetRecord, target: string) => boolean): string[] {
  return [...records].filter(([target, record]) => test(record, target)).map(([target]) => target);
}

/** What must stay for these records to hold: their targets, and the directories of libraries. */
export const placesOf = (records: Records): Set<string> =>
  new Set(Array.from(records, ([target, { library }]) => library ?? target));

/** The targets that were touched, or of which an input has changed. `counts` may leave inputs out. */
export function outdatedTargets(
  records: Records,
  versions: Versions,
  counts: (input: Input, reader: TargetRecord) => boolean = () => true,
): string[] {
  return targetsWhere(
    records,
    (record, target) =>
      !versions.isIntact(target) || record.inputs.some((input) => !versions.holds(input) && counts(input, record)),
  );
}

/** The compiled targets that these options may reach. Undefined stands for any option. */
export function targetsNaming(records: Records, options: readonly string[] | undefined): string[] {
  if (options === undefined) return targetsWhere(records, ({ readsOptions }) => readsOptions);
  if (options.length === 0) return [];
  const names = namesAnyOf(options);
  const fileNames = cached((file) => names(textOf(file) ?? ""));
  return targetsWhere(
    records,
    (record) =>
      record.readsOptions &&
      (record.commands.some(names) || record.inputs.some(({ kind, name }) => kind !== "program" && fileNames(name))),
  );
}

/**
 * These targets, and all that was made from them. coreboot declares every file secondary, so make would not miss one
 * while what was made from it is there. A compiled target is judged by its inputs' content, and so is not followed.
 */
export function withDependents(records: Records, targets: Iterable<string>): Set<string> {
  const all = new Set(targets);
  if (all.size === 0) return all;
  const readers = new Map<string, string[]>();
  for (const [target, record] of records) {
    if (isCompiled(record)) continue;
    for (const { name } of record.inputs) append(readers, name, target);
  }
  for (const target of all) for (const reader of readers.get(target) ?? []) all.add(reader);
  return all;
}

/** The files that must be made before the compiled targets can be judged: generated headers and sources. */
export function neededToCompile(records: Records): Set<string> {
  const needed = new Set<string>();
  for (const record of records.values()) {
    if (!isCompiled(record)) continue;
    for (const file of record.needs) needed.add(file);
    for (const { kind, name } of record.inputs) if (kind === "content") needed.add(name);
  }
  return needed;
}
