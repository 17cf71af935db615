// Looking at files on the disk. Relative paths start at the tree's top, which is the working directory.

import fs from "node:fs";
import { getOrSet } from "../source/maps.ts";

export const MISSING = "missing";

/** Undefined for whatever cannot be reached. */
export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const linkStatOf = (file: string): fs.Stats | undefined => fs.lstatSync(file, { throwIfNoEntry: false });

/** None for whatever cannot be listed. */
export function entriesOf(directory: string): fs.Dirent[] {
  try {
    return fs.readdirSync(directory, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** By default byte for byte, whatever the encoding. Undefined if there is no such file. */
export function textOf(file: string, encoding: "latin1" | "utf8" = "latin1"): string | undefined {
  return statOf(file)?.isFile() ? fs.readFileSync(file, encoding) : undefined;
}

/** It changes with any edit, also where the file is replaced by an older one, or a link to it is turned. */
export function signatureOf(stats: fs.Stats | undefined): string {
  return stats ? `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size} ${stats.ino}` : MISSING;
}

/** The names of all but directories, from `directory` on. Links are not followed. */
export function* filesUnder(directory: string, prefix = ""): Iterable<string> {
  for (const entry of entriesOf(directory)) {
    if (entry.isDirectory()) yield* filesUnder(`${directory}/${entry.name}`, `${prefix}${entry.name}/`);
    else yield prefix + entry.name;
  }
}

export function remove(file: string): void {
  fs.rmSync(file, { recursive: true, force: true });
}

/** The time as file dates have it, which may lag the system's clock or be another machine's. */
export function clockIn(directory: string): number {
  const file = `${directory}/clock`;
  fs.writeFileSync(file, "\n");
  return fs.statSync(file).ctimeMs;
}

/** What a file of ours holds. Undefined if it is missing or damaged, which then costs time and nothing else. */
export function readJson<Content>(file: string): Content | undefined {
  try {
    return JSON.parse(fs.readFileSync(file, "utf8")) as Content;
  } catch {
    return undefined;
  }
}

export function cached<Value>(compute: (key: string) => Value): (key: string) => Value {
  const values = new Map<string, Value>();
  return (key) => getOrSet(values, key, () => compute(key));
}
