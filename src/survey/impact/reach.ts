// Which targets a change cannot have reached. Reading is deterministic, so equal answers from the disk prove it.
import type { Target, Tree } from "../../languages/language.ts";
import type { FileSystem } from "../../source/file-system.ts";
import type { Sides } from "./difference.ts";
import type { Edits } from "./edits.ts";

export type Questions = { readonly [question in keyof FileSystem]: Set<string> };

export function watchedFiles(files: FileSystem): { readonly files: FileSystem; readonly asked: Questions } {
  const asked: Questions = { read: new Set(), kind: new Set(), list: new Set(), realPath: new Set() };
  const noted = (paths: Set<string>, path: string): string => {
    paths.add(path);
    return path;
  };
  return {
    asked,
    files: {
      read: (path) => files.read(noted(asked.read, path)),
      kind: (path) => files.kind(noted(asked.kind, path)),
      list: (path) => files.list(noted(asked.list, path)),
      realPath: (path) => files.realPath(noted(asked.realPath, path)),
    },
  };
}

/** Whether both sides give the same answers. */
export function answerAlike(asked: Questions, files: Sides<FileSystem>, edits: Edits): boolean {
  const listing = (side: FileSystem, directory: string): string =>
    side
      .list(directory)
      .map(({ name, kind }) => `${name}/${kind}`)
      .sort()
      .join("/");
  return (
    [...asked.read].every((path) => edits.sameContent(path)) &&
    [...asked.kind].every((path) => edits.sameKind(path)) &&
    [...asked.list].every((path) => listing(files.old, path) === listing(files.new, path)) &&
    [...asked.realPath].every((path) => files.old.realPath(path) === files.new.realPath(path))
  );
}

/** It holds only where what the tree read for all its targets is alike. */
export function isUntouched(tree: Tree, target: Target, edits: Edits): boolean {
  const needs = tree.needsOf?.(target);
  if (!needs) return false;
  return needs.files.every((path) => edits.sameContent(path)) && needs.probes.every((path) => edits.sameKind(path));
}
