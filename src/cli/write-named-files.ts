import path from "node:path";
import { pathError } from "../diagnostics/diagnostic.ts";
import { replaceTogether } from "../output/replace-together.ts";
import { diskFiles, reasonOf } from "../source/disk.ts";
import { EXIT, type ExitStatus, type Terminal } from "../terminal/terminal.ts";
import { report } from "./target-flags.ts";

/** An output that is a symbolic link is written through. */
export const outputPath = (file: string): string =>
  diskFiles.kind(file) === "other" ? file : diskFiles.realPath(path.resolve(file));

/** Writes the files that flags name, all or none. */
export function writeNamedFiles(terminal: Terminal, files: ReadonlyMap<string, string>): ExitStatus {
  try {
    replaceTogether(new Map(Array.from(files, ([file, text]) => [outputPath(file), text])));
    return EXIT.success;
  } catch (error) {
    const { code, path: file = process.cwd() } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    return report(terminal, [pathError("cannot-write", file, `cannot write this file: ${reasonOf(error)}`)]);
  }
}
