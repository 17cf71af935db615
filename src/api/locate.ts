import path from "node:path";
import { type Diagnostic, pathError } from "../diagnostics/diagnostic.ts";
import { missingTarget } from "../diagnostics/missing-path.ts";
import type { Choices } from "../model/configuration.ts";
import type { FileSystem } from "../source/file-system.ts";
import { didYouMean } from "../source/suggest.ts";
import { kindOfTree } from "../trees/kinds.ts";

export function findTreeAbove(files: FileSystem, start: string): string | undefined {
  for (let directory = start; ; directory = path.dirname(directory)) {
    if (kindOfTree(files, directory)) return directory;
    if (directory === path.dirname(directory)) return undefined;
  }
}

export function checkTree(files: FileSystem, given: string): string | Diagnostic {
  const tree = files.realPath(path.resolve(given));
  if (kindOfTree(files, tree)) return tree;
  const reason = files.kind(tree) === undefined ? "it does not exist" : "it has no src/mainboard";
  const above = findTreeAbove(files, tree);
  return pathError("not-a-tree", tree, `${given} is not the top of a tree: ${reason}`, didYouMean(above).help);
}

/** The tree around the working directory. */
export function treeAround(files: FileSystem): string | Diagnostic {
  const here = files.realPath(process.cwd());
  const message = "neither the working directory nor one above it holds src/mainboard";
  return findTreeAbove(files, here) ?? pathError("not-a-tree", here, message, "name the tree's top as an argument");
}

/** The files at a tree's top that are taken where no target is named, the first before the others. */
export function usualTargetsIn(files: FileSystem, top: string): string[] {
  const names = kindOfTree(files, top)?.usualTargets ?? [];
  return names.map((name) => `${top}/${name}`).filter((file) => files.kind(file) === "file");
}

/** How the caller reached `top` and the target's directory. The tree may have been found on the way to the target. */
export function givenPaths(files: FileSystem, top: string, tree?: string, target?: string): Choices["given"] {
  const file = target === undefined ? undefined : path.resolve(target);
  const kind = file && files.kind(file);
  const directory = kind && (kind === "directory" ? file : path.dirname(file));
  let named = tree === undefined ? directory || top : path.resolve(tree);
  while (files.realPath(named) !== top) named = named === path.dirname(named) ? top : path.dirname(named);
  return directory ? { tree: named, directory } : { tree: named };
}

/** The tree that was given, or else the nearest one above the target, or for a file above the working directory. */
export function treeOf(files: FileSystem, target: string, given: string | undefined): string | Diagnostic {
  if (given !== undefined) return checkTree(files, given);
  const file = path.resolve(target);
  const kind = files.kind(file);
  const directory = kind === "directory" ? file : path.dirname(file);
  // A link, such as site-local, may lead out of the tree.
  const starts = [files.realPath(directory), directory, ...(kind === "file" ? [path.resolve()] : [])];
  for (const start of starts) {
    const found = findTreeAbove(files, start);
    if (found !== undefined) return files.realPath(found);
  }
  if (kind === undefined) {
    const help = /^[A-Z\d_]+$/.test(target)
      ? "for a board's symbol, run this in its tree or name the tree's top as the second argument"
      : undefined;
    return { ...(help && { help }), ...missingTarget(files, target) };
  }
  const message = "no directory above the target file holds src/mainboard";
  return pathError("not-a-tree", file, message, "name the tree's top as the second argument");
}
