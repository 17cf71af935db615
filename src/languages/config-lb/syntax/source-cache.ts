import type { ReadResult } from "../../../source/read-source.ts";
import { Sources } from "../../../source/sources.ts";
import { type ParsedFile, parseFile } from "./parse-file.ts";
import type { FileForm } from "./parsers.ts";

/** Also parses each file once, for all the images and targets that share this cache. */
export class SourceCache extends Sources {
  private readonly parses = new Map<string, ParsedFile[]>();

  parse(path: string, language: FileForm): ReadResult<ParsedFile> {
    const source = this.read(path);
    if (!source.ok) return source;
    const parses = this.parses.get(path) ?? [];
    const known = parses.find(({ dialect, kind }) => dialect === language.dialect && kind === language.kind);
    if (known) return { ok: true, value: known };
    const parsed = parseFile(source.value, language);
    this.parses.set(path, [...parses, parsed]);
    return { ok: true, value: parsed };
  }
}
