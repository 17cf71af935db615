import path from "node:path";
import type { FileSystem } from "../../../source/file-system.ts";
import type { Edition } from "../model/edition.ts";
import { isObjectStatement, type Statement } from "../syntax/statements.ts";

export const CONFIG_FILE = "Config.lb";

export const definitionsFile = (tree: string): string => `${tree}/src/config/Options.lb`;
export const commonConfigFile = (tree: string): string => `${tree}/src/config/${CONFIG_FILE}`;

export function isTree(files: FileSystem, directory: string): boolean {
  return ["mainboard", "config"].some((name) => files.kind(path.join(directory, "src", name)) === "directory");
}

/** Most paths in a tree need no normalising, which is what takes the time in `path.join`. */
function under(directory: string, relative: string): string {
  const joined = relative.startsWith("/") ? directory + relative : `${directory}/${relative}`;
  return /\/[./]|\/$/.test(joined) ? path.resolve(joined) : joined;
}

export function boardDirectory(tree: string, board: string): string {
  return under(`${tree}/src/mainboard`, board);
}

/** The directory that a part's path starts from. */
export function partBase(tree: string, { part }: Statement<"part">): string {
  return part === "chip" ? `${tree}/src` : `${tree}/src/${part}`;
}

/** Where a statement's path leads. */
export interface Destination {
  /** Whether or not it exists. Relative to the image's directory if make generates it. */
  readonly file: string;
  /** The current directory for that file's statements, and for a part's body. */
  readonly directory: string;
  /** The object that the file is compiled to, if the statement names one with a suffix that we know. */
  readonly object: string | undefined;
}

export type PathStatement = Extract<Statement, { readonly path: unknown }>;

const toFile = (file: string, directory: string): Destination => ({ file, directory, object: undefined });
const intoDirectory = (directory: string): Destination => toFile(`${directory}/${CONFIG_FILE}`, directory);

function objectDestination(tree: string, edition: Edition, directory: string, written: string): Destination {
  if (!/[^/]\.[ocS]$/.test(written)) return toFile(written, directory);
  const stem = written.slice(0, -2);
  const source = stem + (written.endsWith(".S") ? ".S" : ".c");
  if (written.startsWith(".")) return { file: path.normalize(source), directory, object: path.normalize(`${stem}.o`) };
  const file = under(written.startsWith("/") ? tree : directory, source);
  if (!edition.mirrorsSourcePaths) return { file, directory, object: `${path.basename(stem)}.o` };
  // A source outside the tree must not take its object outside the image's directory.
  const mirrored = file.startsWith(`${tree}/`) ? file.slice(tree.length + 1) : `outside${file}`;
  return { file, directory, object: `${mirrored.slice(0, -2)}.o` };
}

/** `from` is the current directory. */
export function destinationOf(tree: string, edition: Edition, from: string, statement: PathStatement): Destination {
  const written = statement.path.text;
  if (isObjectStatement(statement)) return objectDestination(tree, edition, from, written);
  const base = written.startsWith("/") ? `${tree}/src` : from;
  switch (statement.kind) {
    case "mainboard":
      return intoDirectory(boardDirectory(tree, written));
    case "part":
      return intoDirectory(under(partBase(tree, statement), written));
    case "dir":
      return intoDirectory(under(base, written));
    case "config":
      return toFile(under(from, written), from);
    case "mainboardinit":
    case "initinclude":
      return toFile(written.startsWith(".") ? path.normalize(written) : under(`${tree}/src`, written), from);
    default:
      return toFile(under(base, written), from);
  }
}

/** The statements that have another file read. */
export function readsFile(statement: Statement): statement is Statement<"dir" | "include" | "part"> {
  return statement.kind === "dir" || statement.kind === "include" || statement.kind === "part";
}
