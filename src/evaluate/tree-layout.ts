import path from "node:path";
import type { Edition } from "../model/edition.ts";
import type { FileSystem } from "../source/file-system.ts";
import type { Statement } from "../syntax/statements.ts";

export const CONFIG_FILE = "Config.lb";

export const definitionsFile = (tree: string): string => `${tree}/src/config/Options.lb`;
export const commonConfigFile = (tree: string): string => `${tree}/src/config/${CONFIG_FILE}`;

export function isTree(files: FileSystem, directory: string): boolean {
  return ["mainboard", "config"].some((name) => files.kind(path.join(directory, "src", name)) === "directory");
}

export function findTreeAbove(files: FileSystem, start: string): string | undefined {
  for (let directory = start; ; directory = path.dirname(directory)) {
    if (isTree(files, directory)) return directory;
    if (directory === path.dirname(directory)) return undefined;
  }
}

/** Most paths in a tree need no normalising, which is what takes the time in `path.join`. */
function under(directory: string, relative: string): string {
  const joined = relative.startsWith("/") ? directory + relative : `${directory}/${relative}`;
  return /\/[./]|\/$/.test(joined) ? path.resolve(joined) : joined;
}

/** How `dir` finds things: under src with a leading slash, else under the current directory. */
export function resolveLikeDir(tree: string, directory: string, written: string): string {
  return under(written.startsWith("/") ? `${tree}/src` : directory, written);
}

export function boardDirectory(tree: string, board: string): string {
  return under(`${tree}/src/mainboard`, board);
}

/** The directory that a part's path starts from. */
export function partBase(tree: string, { part }: Statement<"part">): string {
  return part === "chip" ? `${tree}/src` : `${tree}/src/${part}`;
}

export function partDirectory(tree: string, statement: Statement<"part">): string {
  return under(partBase(tree, statement), statement.path.text);
}

/** A crt0 include: in the image's directory with a leading dot, else under src. */
export function crt0IncludePath(tree: string, written: string): string {
  return written.startsWith(".") ? path.normalize(written) : under(`${tree}/src`, written);
}

/** The object that a statement names, and its source. Undefined if the suffix is none that we know. */
export function resolveObject(
  tree: string,
  edition: Edition,
  directory: string,
  written: string,
): { name: string; source: string } | undefined {
  if (!/[^/]\.[ocS]$/.test(written)) return undefined;
  const stem = written.slice(0, -2);
  const suffix = written.endsWith(".S") ? ".S" : ".c";
  if (written.startsWith(".")) return { name: path.normalize(`${stem}.o`), source: path.normalize(stem + suffix) };
  const source = under(written.startsWith("/") ? tree : directory, stem + suffix);
  if (!edition.mirrorsSourcePaths) return { name: `${path.basename(stem)}.o`, source };
  // A source outside the tree must not take its object outside the image's directory.
  const mirrored = source.startsWith(`${tree}/`) ? source.slice(tree.length + 1) : `outside${source}`;
  return { name: `${mirrored.slice(0, -2)}.o`, source };
}

/** The file that a statement leads to, whether or not it exists. Relative if make generates it. */
export function fileNamedBy(
  tree: string,
  edition: Edition,
  directory: string,
  statement: Statement,
): string | undefined {
  switch (statement.kind) {
    case "mainboard":
      return `${boardDirectory(tree, statement.path.text)}/${CONFIG_FILE}`;
    case "part":
      return `${partDirectory(tree, statement)}/${CONFIG_FILE}`;
    case "dir":
      return `${resolveLikeDir(tree, directory, statement.path.text)}/${CONFIG_FILE}`;
    case "include":
    case "init":
    case "ldscript":
      return resolveLikeDir(tree, directory, statement.path.text);
    case "config":
      return under(directory, statement.path.text);
    case "mainboardinit":
    case "initinclude":
      return crt0IncludePath(tree, statement.path.text);
    case "object":
    case "driver":
    case "initobject":
    case "smmobject":
      return resolveObject(tree, edition, directory, statement.path.text)?.source;
    default:
      return undefined;
  }
}
