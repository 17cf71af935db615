import { treeAtRevision } from "../api/earlier-tree.ts";
import type { Sides } from "../compare/difference.ts";
import { failure, type Result } from "../diagnostics/diagnostic.ts";
import { unsparseFiles } from "../git/files.ts";
import { diskFiles } from "../source/disk.ts";
import type { FileSystem } from "../source/file-system.ts";
import { countOf } from "../source/phrases.ts";
import { displayPath } from "../source/source-file.ts";
import type { Terminal } from "../terminal/terminal.ts";

/** Lends a revision's files and the working tree's to some work. Its result is dropped if git failed to deliver one. */
export function usingRevision<Value>(
  { err }: Terminal,
  top: string,
  revision: string,
  work: (files: Sides<FileSystem>) => Result<Value>,
): Result<Value> {
  const old = treeAtRevision(top, revision);
  if (!old.ok) return old;
  const files = old.value;
  const unsparse = unsparseFiles(top);
  const result = work({ old: files, new: unsparse ?? diskFiles });
  const [first, ...others] = [...files.borrowed].map((file) => displayPath(file, top));
  const more = others.length > 0 ? ` and ${countOf(others.length, "other file")}` : "";
  if (first)
    err.writeLines([`note: git ignores ${first}${more}, so both sides read the same text and no edit there is seen`]);
  const missing = files.failures[0] ?? unsparse?.failures[0];
  return missing ? failure(missing) : result;
}
