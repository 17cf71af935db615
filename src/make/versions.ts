// The state of the disk at one moment, in the terms of the records.

import fs from "node:fs";
import path from "node:path";
import { sha1 } from "../source/checksum.ts";
import { getOrSet } from "../source/maps.ts";
import { cached, entriesOf, MISSING, signatureOf, statOf } from "./files.ts";
import type { Input, Records } from "./records.ts";

/** Of a larger directory, such as edk2's, only so many files are watched, from its top down. */
const FILES_PER_DIRECTORY = 5000;

export const searchPath = (): string[] => (process.env.PATH ?? "").split(path.delimiter).filter(path.isAbsolute);

function filesToWatch(top: string): string[] {
  const directories = [top];
  const files: string[] = [];
  for (const directory of directories) {
    if (files.length >= FILES_PER_DIRECTORY) break;
    for (const entry of entriesOf(directory)) {
      const file = `${directory}/${entry.name}`;
      if (entry.name === ".git") continue;
      if (entry.isDirectory()) directories.push(file);
      else files.push(file);
    }
  }
  return files;
}

/** Each file is looked at once, so take a new one after anything has run. */
export class Versions {
  readonly stat: (file: string) => fs.Stats | undefined = cached(statOf);
  /** Most places where a header might have been are in no directory at all, which one look shows for many. */
  readonly exists = (file: string): boolean => this.isDirectory(path.dirname(file)) && this.stat(file) !== undefined;
  private readonly isDirectory: (file: string) => boolean = cached(
    (file) => file === "." || file === "/" || this.exists(file),
  );
  readonly filesIn: (directory: string) => string[] = cached(filesToWatch);
  private readonly records: Records;
  private readonly verdicts = new Map<Input, boolean>();

  /** The version of each kind of input, by its name. */
  readonly of: Readonly<Record<Input["kind"], (name: string) => string>> = {
    file: (file) => (this.isIntact(file) && this.records.get(file)?.made) || signatureOf(this.stat(file)),
    content: cached((file) => (this.stat(file)?.isFile() ? sha1([fs.readFileSync(file)]) : MISSING)),
    directory: cached((top) => sha1(this.filesIn(top).map((file) => `${file} ${signatureOf(this.stat(file))}\n`))),
    // A wildcard passes over hidden files, such as an editor's.
    names: cached((directory) =>
      sha1(entriesOf(directory).flatMap(({ name }) => (name.startsWith(".") ? [] : `${name}/`))),
    ),
    // All of that name count, since the first may be ccache, or a script that runs the next.
    program: cached((name) => {
      const found = searchPath().flatMap((directory) => this.stat(`${directory}/${name}`) ?? []);
      return [...new Set(found.map(signatureOf))].join() || MISSING;
    }),
  };

  constructor(records: Records) {
    this.records = records;
  }

  /** Whether the target is as its recipe left it. */
  isIntact(target: string): boolean {
    const record = this.records.get(target);
    return record !== undefined && !record.failed && record.signature === signatureOf(this.stat(target));
  }

  holds(input: Input): boolean {
    const { kind, name, version, absent } = input;
    return getOrSet(this.verdicts, input, () => this.of[kind](name) === version && !absent?.some(this.exists));
  }
}
