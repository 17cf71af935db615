import path from "node:path";
import type { FileSystem } from "./file-system.ts";

/** The disk as if the directory `from` stood at `to`. Both are real paths. */
export function movedFiles(files: FileSystem, from: string, to: string): FileSystem {
  const isUnder = (top: string, file: string): boolean => file === top || file.startsWith(`${top}/`);
  /** A path outside may have been reached by `..`, so what lies beside `from` comes first. */
  function source(file: string): string {
    if (isUnder(to, file)) return from + file.slice(to.length);
    const beside = path.resolve(from, path.relative(to, file));
    return !isUnder(from, file) && files.kind(beside) !== undefined ? beside : file;
  }
  return {
    read: (file) => files.read(source(file)),
    kind: (file) => files.kind(source(file)),
    list: (directory) => files.list(source(directory)),
    realPath(file) {
      const real = files.realPath(source(file));
      return real === source(file) ? file : isUnder(from, real) ? to + real.slice(from.length) : real;
    },
  };
}
