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

function objectDestination(tree: string, edition: Edition, directory: string, written: string): Destination {
  if (!/[^/]\.[ocS]$/.test(written)) return { file: written, directory, object: undefined };
  const stem = written.slice(0, -2);
  const source = stem + (written.endsWith(".S") ? ".S" : ".c");
  if (written.startsWith(".")) return { file: path.normalize(source), directory, object: path.normalize(`${stem}.o`) };
  const file = under(written.startsWith("/") ? tree : directory, source);
  if (!edition.mirrorsSourcePaths) return { file, directory, object: `${path.basename(stem)}.o` };
  // A source outside the tree must not take its object outside the image's directory.
  const mirrored = file.startsWith(`${tree}/`) ? file.slice(tree.length + 1) : `outside${file}`;
  return { file, directory, object: `${mirrored.slice(0, -2)}.o` };
}

const intoDirectory = (directory: string): Destination => ({
  file: `${directory}/${CONFIG_FILE}`,
  directory,
  object: undefined,
});

/** `directory` is the current one. */
export function destinationOf(
  tree: string,
  edition: Edition,
  directory: string,
  statement: PathStatement,
): Destination {
  const written = statement.path.text;
  if (isObjectStatement(statement)) return objectDestination(tree, edition, directory, written);
  const base = written.startsWith("/") ? `${tree}/src` : directory;
  switch (statement.kind) {
    case "mainboard":
      return intoDirectory(boardDirectory(tree, written));
    case "part":
      return intoDirectory(under(partBase(tree, statement), written));
    case "dir":
      return intoDirectory(under(base, written));
    case "config":
      return { file: under(directory, written), directory, object: undefined };
    case "mainboardinit":
    case "initinclude":
      return {
        file: written.startsWith(".") ? path.normalize(written) : under(`${tree}/src`, written),
        directory,
        object: undefined,
      };
    default:
      return { file: under(base, written), directory, object: undefined };
  }
}

/** The statements that have another file read. */
export function readsFile(statement: Statement): statement is Statement<"dir" | "include" | "part"> {
  return statement.kind === "dir" || statement.kind === "include" || statement.kind === "part";
}

/** For the targets of one tree. Most statements run again for each image, in the same directory. */
export class DestinationCache {
  private readonly known = new Map<Statement, { readonly from: string; readonly to: Destination }>();

  get(tree: string, edition: Edition, from: string, statement: PathStatement): Destination {
    const known = this.known.get(statement);
    if (known?.from === from) return known.to;
    const to = destinationOf(tree, edition, from, statement);
    this.known.set(statement, { from, to });
    return to;
  }
}
