// Which records no longer hold.
import { cached, textOf } from "./files.ts";
import { namesAnyOf } from "./option-names.ts";
import type { Input, Records, TargetRecord } from "./records.ts";
import type { Versions } from "./versions.ts";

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
    for (const { name } of record.inputs) readers.set(name, [...(readers.get(name) ?? []), target]);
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
