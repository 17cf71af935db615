import fs from "node:fs";
import { diskFiles, type FileSystem } from "../index.ts";

function versionOf(file: string): string | undefined {
  try {
    const { ino, size, mtimeMs, ctimeMs } = fs.statSync(file);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return undefined;
  }
}

/** The disk, with a record of what was asked of it. So a file that was looked for in vain counts as much as one that was read. */
export class ObservedDisk implements FileSystem {
  private readonly kinds = new Map<string, ReturnType<FileSystem["kind"]>>();
  private readonly versions = new Map<string, string | undefined>();
  readonly list = diskFiles.list;
  readonly realPath = diskFiles.realPath;

  read(file: string): Uint8Array | string {
    if (!this.versions.has(file)) this.versions.set(file, versionOf(file));
    return diskFiles.read(file);
  }

  kind(file: string): ReturnType<FileSystem["kind"]> {
    const kind = diskFiles.kind(file);
    if (!this.kinds.has(file)) this.kinds.set(file, kind);
    return kind;
  }

  /** Whether any answer since `forget` would now be another. */
  hasChanged(): boolean {
    return (
      [...this.kinds].some(([file, kind]) => diskFiles.kind(file) !== kind) ||
      [...this.versions].some(([file, version]) => versionOf(file) !== version)
    );
  }

  forget(): void {
    this.kinds.clear();
    this.versions.clear();
  }
}
