import fs from "node:fs";
import path from "node:path";
import type { DirectoryEntry, FileSystem } from "./file-system.ts";
import { LARGEST_FILE } from "./read-source.ts";

/** The reason in a system error, without the code, call and path that Node wraps around it. */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

/** Stops one byte past the limit: enough to tell that a file is too large. */
function readBounded(file: string): Uint8Array {
  const descriptor = fs.openSync(file, "r");
  try {
    const buffer = Buffer.allocUnsafe(Math.min(fs.fstatSync(descriptor).size, LARGEST_FILE + 1));
    let length = 0;
    for (let count = -1; count !== 0 && length < buffer.length; length += count) {
      count = fs.readSync(descriptor, buffer, length, buffer.length - length, null);
    }
    return buffer.subarray(0, length);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Node reads and decodes in one quick call, but without a bound, and it replaces whatever is not UTF-8. */
function readContent(file: string): Uint8Array | string {
  const { size } = fs.statSync(file);
  const text = size > 0 && size <= LARGEST_FILE ? fs.readFileSync(file, "utf8") : undefined;
  return text === undefined || /[\0\ufffd]/.test(text) ? readBounded(file) : text;
}

function kindOf(entry: fs.Stats | fs.Dirent): DirectoryEntry["kind"] {
  return entry.isFile() ? "file" : entry.isDirectory() ? "directory" : "other";
}

function realPath(file: string): string {
  if (fs.existsSync(file)) return fs.realpathSync.native(file);
  const parent = path.dirname(file);
  return parent === file ? file : path.join(realPath(parent), path.basename(file));
}

/** The real disk. */
export const diskFiles: FileSystem = {
  read(file) {
    try {
      return readContent(file);
    } catch (error) {
      throw new Error(reasonOf(error));
    }
  },
  kind(file) {
    try {
      const stats = fs.statSync(file, { throwIfNoEntry: false });
      return stats && kindOf(stats);
    } catch (error) {
      // Behind a closed directory, reading gives the better message: "permission denied".
      return (error as NodeJS.ErrnoException).code === "EACCES" ? "file" : undefined;
    }
  },
  list(directory) {
    try {
      return fs
        .readdirSync(directory, { withFileTypes: true })
        .map((entry) => ({ name: entry.name, kind: kindOf(entry) }));
    } catch {
      return [];
    }
  },
  realPath,
};
