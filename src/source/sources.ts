import nodePath from "node:path";
import { decodeText } from "./decode.ts";
import type { DirectoryEntry, FileSystem } from "./file-system.ts";
import { getOrSet } from "./maps.ts";
import type { SourceFile } from "./source-file.ts";

export const LARGEST_FILE = 4 * 1024 * 1024;

export interface ReadFailure {
  readonly ok: false;
  readonly value?: undefined;
  readonly code: "missing-file" | "unreadable-file" | "binary-file" | "limit-exceeded";
  /** Completes a sentence that starts with the file's name. */
  readonly reason: string;
}

export type ReadResult<Value = SourceFile> = { readonly ok: true; readonly value: Value } | ReadFailure;

const unread = (code: ReadFailure["code"], reason: string): ReadFailure => ({ ok: false, code, reason });

/** Reads and decodes a regular file. Anything else could block or never end. */
export function readSource(files: FileSystem, path: string): ReadResult {
  const kind = files.kind(path);
  if (kind === undefined) return unread("missing-file", "does not exist");
  if (kind === "directory") return unread("unreadable-file", "is a directory, not a file");
  if (kind === "other") return unread("unreadable-file", "is a device or a pipe, not a regular file");
  let content: Uint8Array | string;
  try {
    content = files.read(path);
  } catch (error) {
    return unread("unreadable-file", `cannot be read: ${(error as Error).message}`);
  }
  if (content.length > LARGEST_FILE) return unread("limit-exceeded", "is larger than the limit of 4 MiB");
  const text = decodeText(content);
  if (text !== undefined) return { ok: true, value: { path, text, stored: content === text ? undefined : content } };
  return unread("binary-file", "is a binary file, not text in UTF-8, UTF-16 or Windows-1252");
}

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
    return getOrSet(this.kinds, path, () => this.files.kind(path));
  }

  read(path: string): ReadResult {
    return getOrSet(this.contents, path, () => readSource(this.files, path));
  }

  list(directory: string): readonly DirectoryEntry[] {
    return getOrSet(this.listings, directory, () => this.files.list(directory));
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
