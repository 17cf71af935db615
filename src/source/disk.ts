import fs from "node:fs";
import path from "node:path";
import type { DirectoryEntry, FileSystem } from "./file-system.ts";
import { LARGEST_FILE } from "./sources.ts";

/** The reason in a system error, without the code, call and path that Node wraps around it. */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

/** Nearly every file fits, so that reading one needs neither its size nor new memory. Nothing is kept in it. */
const SCRATCH = Buffer.allocUnsafeSlow(64 * 1024);

/** Stops one byte past the limit: enough to tell that a file is too large. The result may be a view of SCRATCH. */
function readBounded(file: string): Buffer {
  const descriptor = fs.openSync(file, "r");
  try {
    let buffer = SCRATCH;
    let length = 0;
    for (let count = -1; count !== 0 && length <= LARGEST_FILE; length += count) {
      if (length === buffer.length) buffer = Buffer.concat([buffer], Math.min(length * 4, LARGEST_FILE + 1));
      count = fs.readSync(descriptor, buffer, length, buffer.length - length, null);
    }
    return buffer.subarray(0, length);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Text where the file is plain UTF-8, and else its bytes. */
function readContent(file: string): Uint8Array | string {
  const bytes = readBounded(file);
  const text = bytes.length <= LARGEST_FILE ? bytes.toString() : undefined;
  return text === undefined || text.includes("\0") || text.includes("\ufffd") ? Buffer.from(bytes) : text;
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
