import path from "node:path";
import { CONFIG_FILE, findTreeAbove, isTree } from "../languages/config-lb/evaluate/tree-layout.ts";
import { type Diagnostic, pathError } from "../source/diagnostic.ts";
import { type FileSystem, findFiles, namesIn } from "../source/file-system.ts";
import { displayPath } from "../source/format-diagnostic.ts";
import { readSource } from "../source/read-source.ts";
import { closestSpelling, didYouMean } from "../source/suggest.ts";

const BOARD_FILE = "board.config";
const TARGET_FILE_NAMES = [CONFIG_FILE, BOARD_FILE];

/** The given path with the first name that does not exist put right. */
function pathMeant(files: FileSystem, given: string): string | undefined {
  const parent = path.dirname(given);
  if (parent === given) return undefined;
  if (files.kind(path.resolve(parent)) === undefined) {
    const mended = pathMeant(files, parent);
    return mended && path.join(mended, path.basename(given));
  }
  const name = closestSpelling(path.basename(given), namesIn(files, path.resolve(parent)));
  return name && path.join(parent, name);
}

/** A link to the file itself is kept, since the build directory goes beside the name that the user gave. */
export function locateTarget(files: FileSystem, given: string): string | Diagnostic {
  const file = path.resolve(given);
  const kind = files.kind(file);
  if (kind === undefined)
    return pathError("no-such-target", file, `${given} does not exist`, didYouMean(pathMeant(files, given)).help);
  if (kind !== "directory") return path.join(files.realPath(path.dirname(file)), path.basename(file));
  const name = TARGET_FILE_NAMES.find((candidate) => files.kind(path.join(file, candidate)) !== undefined);
  if (name !== undefined) return path.join(files.realPath(file), name);
  const message = `${given} is a directory that holds neither Config.lb nor board.config`;
  return pathError("no-such-target", file, message, "name a target file, or use --all for every target of a tree");
}

export function checkTree(files: FileSystem, given: string): string | Diagnostic {
  const tree = files.realPath(path.resolve(given));
  if (isTree(files, tree)) return tree;
  const reason = files.kind(tree) === undefined ? "it does not exist" : "it has no src/mainboard";
  const above = findTreeAbove(files, tree);
  return pathError("not-a-tree", tree, `${given} is not the top of a tree: ${reason}`, didYouMean(above).help);
}

export function treeOf(files: FileSystem, target: string, given: string | undefined): string | Diagnostic {
  if (given !== undefined) return checkTree(files, given);
  const message = "no directory above the target file holds src/mainboard";
  return (
    findTreeAbove(files, path.dirname(target)) ??
    pathError("not-a-tree", target, message, "name the tree's top as the second argument")
  );
}

const mayBeTarget = (name: string): boolean => /^[^.].*\.(lb|config)$/.test(name) && name !== "Config-abuild.lb";

/** A tree's top also holds other programs' files, and files that are only included. */
function isTargetAtTop(files: FileSystem, file: string): boolean {
  if (path.basename(file) === BOARD_FILE) return files.kind(file) !== "directory";
  const source = readSource(files, file);
  return "text" in source && /^[^\S\n]*([^\s#]+)/m.exec(source.text)?.[1] === "target";
}

/** A tree's target files: those at its top, then those under its targets directory. Abuild's templates are none. */
export function findTargets(files: FileSystem, tree: string): string[] {
  const atTop = namesIn(files, tree)
    .filter(mayBeTarget)
    .map((name) => path.join(tree, name));
  return [
    ...atTop.filter((file) => isTargetAtTop(files, file)),
    ...findFiles(files, path.join(tree, "targets"), mayBeTarget),
  ];
}

export function targetName(tree: string, file: string): string {
  const targets = path.join(tree, "targets");
  return displayPath(file, file.startsWith(`${targets}/`) ? targets : tree);
}

interface NamedTarget {
  readonly file: string;
  readonly name: string;
  /** Its build directory, relative to the one for the whole tree. */
  readonly directory: string;
}

/** Where a target at the top would have the name or the directory of one under targets/, it gives way. */
export function nameTargets(tree: string, files: readonly string[]): NamedTarget[] {
  const all = files.map((file) => {
    const name = targetName(tree, file);
    return { file, name, directory: name.replace(/\.\w+$/, "") };
  });
  const nested = all.filter(({ file }) => path.dirname(file) !== tree);
  const taken = new Set(nested.map(({ directory }) => directory.split("/")[0]));
  for (const target of all.filter(({ file }) => path.dirname(file) === tree)) {
    if (nested.some(({ name }) => name === target.name)) target.name = `../${target.name}`;
    while (taken.has(target.directory)) target.directory = `_${target.directory}`;
    taken.add(target.directory);
  }
  return all;
}
