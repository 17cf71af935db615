import type { FileSystem } from "../source/file-system.ts";
import { type ReadFailure, readSource } from "../source/read-source.ts";
import type { SourceFile } from "../source/source-file.ts";
import { type ParsedFile, parseFile } from "./parse-file.ts";
import type { Language } from "./parsers.ts";

interface Entry {
  readonly source: SourceFile | ReadFailure;
  readonly parses: ParsedFile[];
}

/** Reads and parses each file once, for all the images and targets that share this cache. */
export class SourceCache {
  readonly files: FileSystem;
  /** No file was read before this time. */
  readonly openedAt: number;
  private readonly entries = new Map<string, Entry>();
  private readonly kinds = new Map<string, ReturnType<FileSystem["kind"]>>();

  constructor(files: FileSystem, openedAt: number) {
    this.files = files;
    this.openedAt = openedAt;
  }

  kind(path: string): ReturnType<FileSystem["kind"]> {
    if (!this.kinds.has(path)) this.kinds.set(path, this.files.kind(path));
    return this.kinds.get(path);
  }

  read(path: string): SourceFile | ReadFailure {
    return this.entry(path).source;
  }

  parse(path: string, language: Language): ParsedFile | ReadFailure {
    const { source, parses } = this.entry(path);
    if ("code" in source) return source;
    const known = parses.find(({ dialect, kind }) => dialect === language.dialect && kind === language.kind);
    if (known) return known;
    const parsed = parseFile(source, language);
    parses.push(parsed);
    return parsed;
  }

  private entry(path: string): Entry {
    const entry = this.entries.get(path) ?? { source: readSource(this.files, path), parses: [] };
    this.entries.set(path, entry);
    return entry;
  }
}
