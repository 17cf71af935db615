// Finds the tree that a call means, and opens it.

import path from "node:path";
import { type Diagnostic, failure, pathError, pathFailure, type Result, success } from "../diagnostics/diagnostic.ts";
import { missingTarget } from "../diagnostics/missing-path.ts";
import { type Choices, EDITION_NAMES, type EditionName } from "../model/configuration.ts";
import { diskFiles } from "../source/disk.ts";
import type { FileSystem } from "../source/file-system.ts";
import { readSource } from "../source/sources.ts";
import { didYouMean } from "../source/wording.ts";
import { kindOfTree } from "../trees/kinds.ts";
import type { Tree, TreeKind } from "../trees/tree.ts";

/** What a caller chooses about how a tree is read. */
export interface TreeOptions {
  /** Detected from the tree unless given. */
  readonly edition?: EditionName | undefined;
  /** Values that beat those of the files, written as for the -D flag. */
  readonly defines?: Readonly<Record<string, string>> | undefined;
  /** In a Kconfig tree, settings files to lay over the target's own in this order, as with --with. */
  readonly fragments?: readonly string[] | undefined;
  /** Where to read from. The default is the disk. */
  readonly files?: FileSystem | undefined;
}

/** @internal Without a top, it is the tree around the target, and without both, the one around the working directory. */
export interface TreeRequest extends TreeOptions {
  readonly tree?: string | undefined;
  readonly config?: string | undefined;
}

/** @internal */
export interface OpenTree {
  readonly top: string;
  readonly kind: TreeKind;
  readonly tree: Tree;
}

/** @internal */
export function findTreeAbove(files: FileSystem, start: string): string | undefined {
  for (let directory = start; ; directory = path.dirname(directory)) {
    if (kindOfTree(files, directory)) return directory;
    if (directory === path.dirname(directory)) return undefined;
  }
}

function checkTop(files: FileSystem, given: string): Result<string> {
  const top = files.realPath(path.resolve(given));
  if (kindOfTree(files, top)) return success(top);
  const reason = files.kind(top) === undefined ? "it does not exist" : "it has no src/mainboard";
  const { help } = didYouMean(findTreeAbove(files, top));
  return pathFailure("not-a-tree", top, `${given} is not the top of a tree: ${reason}`, help);
}

/** The nearest tree above the target, or for a file, above the working directory. */
function topAbove(files: FileSystem, target: string): Result<string> {
  const file = path.resolve(target);
  const kind = files.kind(file);
  const directory = kind === "directory" ? file : path.dirname(file);
  // A link, such as site-local, may lead out of the tree.
  const starts = [files.realPath(directory), directory, ...(kind === "file" ? [path.resolve()] : [])];
  for (const start of starts) {
    const found = findTreeAbove(files, start);
    if (found !== undefined) return success(files.realPath(found));
  }
  if (kind === undefined) {
    const help = /^[A-Z\d_]+$/.test(target)
      ? "for a board's symbol, run this in its tree or name the tree's top as the second argument"
      : undefined;
    return failure({ ...(help && { help }), ...missingTarget(files, target) });
  }
  const message = "no directory above the target file holds src/mainboard";
  return pathFailure("not-a-tree", file, message, "name the tree's top as the second argument");
}

/** @internal Its real path. */
export function findTop({ files = diskFiles, tree, config }: TreeRequest): Result<string> {
  if (tree !== undefined) return checkTop(files, tree);
  if (config !== undefined) return topAbove(files, config);
  const here = files.realPath(process.cwd());
  const top = findTreeAbove(files, here);
  const message = "neither the working directory nor one above it holds src/mainboard";
  return top ? success(top) : pathFailure("not-a-tree", here, message, "name the tree's top as an argument");
}

/** @internal The files at a tree's top that are taken where no target is named, the first before the others. */
export function usualTargetsIn(files: FileSystem, top: string): string[] {
  const names = kindOfTree(files, top)?.usualTargets ?? [];
  return names.map((name) => `${top}/${name}`).filter((file) => files.kind(file) === "file");
}

/** How the caller reached `top` and the target's directory. The tree may have been found on the way to the target. */
function givenPaths(files: FileSystem, top: string, tree?: string, target?: string): Choices["given"] {
  const file = target === undefined ? undefined : path.resolve(target);
  const kind = file && files.kind(file);
  const directory = kind && (kind === "directory" ? file : path.dirname(file));
  let named = tree === undefined ? directory || top : path.resolve(tree);
  while (files.realPath(named) !== top) named = named === path.dirname(named) ? top : path.dirname(named);
  return directory ? { tree: named, directory } : { tree: named };
}

function unusableFragment(files: FileSystem, kind: TreeKind, given: string): Diagnostic | undefined {
  const file = path.resolve(given);
  if (!kind.takesFragments)
    return pathError("no-such-target", file, "only a Kconfig tree takes fragments", "set the options with -D");
  const source = readSource(files, file);
  if (source.ok) return undefined;
  if (source.code === "missing-file") return missingTarget(files, given);
  return pathError(source.code, file, `the fragment ${source.reason}`);
}

/** @internal `earlier` is another state of the same tree, which saves work on the files that are unchanged. */
export function openTree(request: TreeRequest, earlier?: OpenTree): Result<OpenTree> {
  const { files = diskFiles, edition, defines = {}, fragments = [] } = request;
  const found = findTop(request);
  if (!found.ok) return found;
  const top = found.value;
  const kind = kindOfTree(files, top) as TreeKind;
  if (edition !== undefined && !EDITION_NAMES.includes(edition))
    return pathFailure("unknown-edition", top, `${edition} is not an edition`, `use ${EDITION_NAMES.join(", ")}`);
  const badName = Object.keys(defines).find((name) => !/^[A-Za-z_][\w.]*$/.test(name));
  if (badName !== undefined) return pathFailure("bad-define", top, `"${badName}" cannot be the name of an option`);
  if (edition !== undefined && !kind.editions.includes(edition)) {
    const message = `this tree cannot be read as the ${edition} edition`;
    return pathFailure("unknown-edition", top, message, `use ${kind.editions.join(", ")}`);
  }
  const [unusable] = fragments.flatMap((one) => unusableFragment(files, kind, one) ?? []);
  if (unusable) return failure(unusable);
  const choices = {
    edition,
    defines: new Map(Object.entries(defines)),
    fragments: fragments.map((one) => path.resolve(one)),
    given: givenPaths(files, top, request.tree, request.config),
  };
  return success({ top, kind, tree: kind.open(files, top, choices, earlier?.tree) });
}
