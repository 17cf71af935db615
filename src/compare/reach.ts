// Which targets a change cannot have reached. Reading is deterministic, so equal answers from the disk prove it.

import type { FileSystem } from "../source/file-system.ts";
import type { Target, Tree } from "../trees/tree.ts";
import type { Edits } from "./edits.ts";

/** A listing is left out, as a tree goes on to probe or read each entry that matters to it. */
export interface Needs {
  readonly files: Iterable<string>;
  readonly probes: Iterable<string>;
}

/** `needs` grows with each question. */
export function watchFiles(files: FileSystem): { readonly files: FileSystem; readonly needs: Needs } {
  const needs = { files: new Set<string>(), probes: new Set<string>() };
  const noted = (paths: Set<string>, path: string): string => {
    paths.add(path);
    return path;
  };
  return {
    needs,
    files: {
      read: (path) => files.read(noted(needs.files, path)),
      kind: (path) => files.kind(noted(needs.probes, path)),
      list: (path) => files.list(path),
      realPath: (path) => files.realPath(path),
    },
  };
}

export function areAlike({ files, probes }: Needs, edits: Edits): boolean {
  return [...files].every((path) => edits.sameContent(path)) && [...probes].every((path) => edits.sameKind(path));
}

/** It holds only where what the trees read for all their targets is alike. */
export function isUntouched(tree: Tree, target: Target, edits: Edits): boolean {
  const needs = tree.needsOf?.(target);
  return needs !== undefined && areAlike(needs, edits);
}
