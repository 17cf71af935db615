import fs from "node:fs";
import { diskFiles, type FileSystem } from "../index.ts";

type Kind = ReturnType<FileSystem["kind"]>;

function versionOf(file: string): string | undefined {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    return stats && `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  } catch {
    return undefined;
  }
}

/**
 * The disk, with a record of what was asked of it. So a file that was looked for in vain counts as much as one that was
 * read. A path stays on record until it is reported, since a language may keep an answer that long.
 */
export class ObservedDisk implements FileSystem {
  /** Of the paths that were read or listed. */
  private readonly versions = new Map<string, string | undefined>();
  private readonly kinds = new Map<string, Kind>();
  /** The paths that have given two answers. They may have changed back by the next look. */
  private readonly unsteady = new Set<string>();
  readonly realPath = diskFiles.realPath;

  read(file: string): Uint8Array | string {
    this.record(this.versions, file, versionOf(file));
    return diskFiles.read(file);
  }

  list(directory: string): ReturnType<FileSystem["list"]> {
    this.record(this.versions, directory, versionOf(directory));
    return diskFiles.list(directory);
  }

  kind(file: string): Kind {
    const kind = diskFiles.kind(file);
    this.record(this.kinds, file, kind);
    return kind;
  }

  /** The paths for which an answer would now be another. It takes one `stat` for each path on record. */
  takeChanges(): string[] {
    const changed = [...this.unsteady];
    for (const [file, version] of this.versions) if (versionOf(file) !== version) changed.push(file);
    for (const [file, kind] of this.kinds)
      if (!this.versions.has(file) && diskFiles.kind(file) !== kind) changed.push(file);
    return this.drop(changed);
  }

  /** The paths that were looked for in vain. Typing a path leaves one for each keystroke. */
  takeMissing(): string[] {
    return this.drop([...this.kinds.keys()].filter((file) => this.kinds.get(file) === undefined));
  }

  private record<Answer>(answers: Map<string, Answer>, file: string, answer: Answer): void {
    if (answers.has(file) && answers.get(file) !== answer) this.unsteady.add(file);
    answers.set(file, answer);
  }

  private drop(files: string[]): string[] {
    for (const file of files) for (const records of [this.versions, this.kinds, this.unsteady]) records.delete(file);
    return files;
  }
}
