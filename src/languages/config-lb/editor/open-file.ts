import path from "node:path";
import type { FileSystem } from "../../../source/file-system.ts";
import type { ParsedFile } from "../syntax/parse-file.ts";
import type { FileKind } from "../syntax/statements.ts";

export const OWN_FILES = { glob: "**/*.{lb,cb,config}", pattern: /\.(lb|cb|config)$/ };

export const NAME_CHARACTER = /[\w.]/;

export interface OpenFile {
  readonly parsed: ParsedFile;
  /** Undefined for a file that is in none. */
  readonly tree: { readonly top: string; readonly files: FileSystem } | undefined;
}

/** A guess, since no statement has led to a file that the user opens. */
export function kindOf(file: string, text: string, top: string | undefined): FileKind {
  if (path.basename(file) === "Options.lb") return file.endsWith("/config/Options.lb") ? "definitions" : "boardOptions";
  if (/^[ \t]*target\s/m.test(text)) return "target";
  return top !== undefined && !file.startsWith(`${top}/src/`) ? "target" : "config";
}
