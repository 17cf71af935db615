import nodePath from "node:path";
import type { DirectoryEntry, FileSystem } from "./file-system.ts";
import { type ReadResult, readSource } from "./read-source.ts";

const summaryOf = (entries: readonly DirectoryEntry[]): string =>
  entries
    .map(({ name, kind }) => `${name}/${kind}`)
    .sort()
    .join("/");

const gistOf = (content: ReadResult): string => (content.ok ? `:${content.value.text}` : content.reason);

/** Asks the disk each question once, so that all the targets that share this see the same tree. */
export class Sources {
  readonly files: FileSystem;
  /** No file was read before this time. */
  readonly openedAt: number;
  private readonly contents = new Map<string, ReadResult>();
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

  read(path: string): ReadResult {
    const content = this.contents.get(path) ?? readSource(this.files, path);
    this.contents.set(path, content);
    return content;
  }

  list(directory: string): readonly DirectoryEntry[] {
    const entries = this.listings.get(directory) ?? this.files.list(directory);
    this.listings.set(directory, entries);
    return entries;
  }

  /**
   * The same questions once these paths may have changed, with the directories above them. It is this very object
   * if no answer is another, so what was made of it still holds.
   */
  after(changed: Iterable<string>): Sources {
    const paths = new Set(changed);
    for (const path of paths) paths.add(nodePath.dirname(path));
    const next = new Sources(this.files, this.openedAt);
    const stale = new Set([...paths].filter((path) => this.differsFrom(next, path)));
    if (stale.size === 0) return this;
    for (const [path, content] of this.contents) if (!stale.has(path)) next.contents.set(path, content);
    for (const [path, kind] of this.kinds) if (!stale.has(path)) next.kinds.set(path, kind);
    for (const [path, entries] of this.listings) if (!stale.has(path)) next.listings.set(path, entries);
    return next;
  }

  private differsFrom(other: Sources, path: string): boolean {
    const [content, entries] = [this.contents.get(path), this.listings.get(path)];
    return (
      (content !== undefined && gistOf(content) !== gistOf(other.read(path))) ||
      (entries !== undefined && summaryOf(entries) !== summaryOf(other.list(path))) ||
      (this.kinds.has(path) && this.kinds.get(path) !== other.kind(path))
    );
  }
}
