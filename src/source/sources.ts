import type { DirectoryEntry, FileSystem } from "./file-system.ts";
import { type ReadFailure, readSource } from "./read-source.ts";
import type { SourceFile } from "./source-file.ts";

/** Asks the disk each question once, so that all the targets that share this see the same tree. */
export class Sources {
  readonly files: FileSystem;
  /** No file was read before this time. */
  readonly openedAt: number;
  private readonly contents = new Map<string, SourceFile | ReadFailure>();
  private readonly kinds = new Map<string, ReturnType<FileSystem["kind"]>>();
  private readonly listings = new Map<string, readonly DirectoryEntry[]>();

  constructor(files: FileSystem, openedAt: number) {
    this.files = files;
    this.openedAt = openedAt;
  }

  kind(path: string): ReturnType<FileSystem["kind"]> {
    if (!this.kinds.has(path)) this.kinds.set(path, this.files.kind(path));
    return this.kinds.get(path);
  }

  read(path: string): SourceFile | ReadFailure {
    const content = this.contents.get(path) ?? readSource(this.files, path);
    this.contents.set(path, content);
    return content;
  }

  list(directory: string): readonly DirectoryEntry[] {
    const entries = this.listings.get(directory) ?? this.files.list(directory);
    this.listings.set(directory, entries);
    return entries;
  }
}
