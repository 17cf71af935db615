import { treeAtRevision } from "../api/earlier-tree.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import type { FileSystem } from "../source/file-system.ts";
import { displayPath } from "../source/format-diagnostic.ts";
import { countOf } from "../source/phrases.ts";
import type { Terminal } from "../terminal/terminal.ts";

/** Lends a revision's files to some work. Its result is dropped if git failed to deliver one. */
export function usingRevision<Result>(
  { err }: Terminal,
  top: string,
  revision: string,
  work: (files: FileSystem) => Result,
): Result | Diagnostic {
  const files = treeAtRevision(top, revision);
  if ("code" in files) return files;
  const result = work(files);
  const [first, ...others] = [...files.borrowed].map((file) => displayPath(file, top));
  const more = others.length > 0 ? ` and ${countOf(others.length, "other file")}` : "";
  if (first)
    err.writeLines([`note: git ignores ${first}${more}, so both sides read the same text and no edit there is seen`]);
  return files.failures[0] ?? result;
}
