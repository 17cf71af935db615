// What each product was made from, and how that is kept between makes.

import fs from "node:fs";
import { getOrSet } from "../source/maps.ts";
import { readJson, remove } from "./files.ts";

/** Something that a recipe read, as it was then. */
export interface Input {
  /** How it is compared: by a file's signature or content, by all the files or just the names in a directory, or on PATH. */
  readonly kind: "file" | "content" | "directory" | "names" | "program";
  readonly name: string;
  readonly version: string;
  /** For a header or source: files that the compiler would have taken in place of another, had they been there. */
  absent?: readonly string[];
}

export interface TargetRecord {
  readonly commands: readonly string[];
  readonly environment: string;
  readonly inputs: readonly Input[];
  /** Set if the recipe is one call of a compiler, which has listed all that it read. config.h is then no input. */
  readonly source: string | undefined;
  /** The same for a library that another make has compiled into this directory, such as vboot's for each stage. */
  readonly library: string | undefined;
  /** Whether the compiler listed config.h, as it does not for a host tool. */
  readonly readsOptions: boolean;
  /** Such a target's prerequisites in `$(obj)`. Their dates count for make, whether they are read or not. */
  readonly needs: readonly string[];
  /** The product's signature when it was made, which stands for its content, and its signature now. */
  readonly made: string;
  readonly signature: string;
  /** The recipe failed, or was cut short. */
  readonly failed: boolean;
}

/** By target, as the tree's make spells it. */
export type Records = Map<string, TargetRecord>;

/** What the tree's makefiles came to when they were last read. */
export interface MakefileReading {
  /** With the directories in which their `$(wildcard)` calls look. */
  readonly makefiles: readonly Input[];
  /** The variables that they name, which might come from the environment. */
  readonly names: readonly string[];
  /** A hash of the values of all variables. A tree that looks at its products has another once those are there. */
  readonly hashes: readonly string[];
  /** Whether the build needs something that is built in the tree's payloads/. */
  readonly sharesPayloads: boolean;
}

export interface BuildState {
  /** What any recipe may depend on. */
  readonly setup: string;
  /** The text of config.h for which the records hold, and a hash of all the files of options. */
  readonly configHeader: string;
  readonly configuration: string;
  readonly reading: MakefileReading | undefined;
  /** Whether the records have the commands that this reading gives. If not, those must be compared first. */
  readonly settled: boolean;
  readonly records: Records;
}

/** With another one, everything is made again. */
const VERSION = 1;

/** Most inputs are shared by hundreds of records, so these refer to them by number. */
interface Saved extends Omit<BuildState, "records"> {
  readonly version: number;
  readonly inputs: readonly Input[];
  readonly records: readonly [string, Omit<TargetRecord, "inputs"> & { inputs: number[] }][];
}

export function loadState(file: string): BuildState | undefined {
  const saved = readJson<Saved>(file);
  if (saved?.version !== VERSION) return undefined;
  const { version: _version, inputs, records, ...rest } = saved;
  const entries = records.map(([target, record]): [string, TargetRecord] => [
    target,
    { ...record, inputs: record.inputs.map((number) => inputs[number] as Input) },
  ]);
  return { ...rest, records: new Map(entries) };
}

export function saveState(file: string, state: BuildState): void {
  const numbers = new Map<Input, number>();
  const numberOf = (input: Input): number => getOrSet(numbers, input, () => numbers.size);
  const records: Saved["records"] = Array.from(state.records, ([target, record]) => [
    target,
    { ...record, inputs: record.inputs.map(numberOf) },
  ]);
  const saved: Saved = { ...state, version: VERSION, inputs: [...numbers.keys()], records };
  // A file that is cut short reads as none.
  remove(file);
  fs.writeFileSync(file, JSON.stringify(saved));
}
