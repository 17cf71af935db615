import { decodeText } from "./decode.ts";
import type { FileSystem } from "./file-system.ts";
import type { SourceFile } from "./source-file.ts";

export const LARGEST_FILE = 4 * 1024 * 1024;

export interface ReadFailure {
  readonly code: "missing-file" | "unreadable-file" | "binary-file" | "limit-exceeded";
  /** Completes a sentence that starts with the file's name. */
  readonly reason: string;
}

/** Reads and decodes a regular file. Anything else could block or never end. */
export function readSource(files: FileSystem, path: string): SourceFile | ReadFailure {
  const kind = files.kind(path);
  if (kind === undefined) return { code: "missing-file", reason: "does not exist" };
  if (kind === "directory") return { code: "unreadable-file", reason: "is a directory, not a file" };
  if (kind === "other") return { code: "unreadable-file", reason: "is a device or a pipe, not a regular file" };
  let content: Uint8Array | string;
  try {
    content = files.read(path);
  } catch (error) {
    return { code: "unreadable-file", reason: `cannot be read: ${(error as Error).message}` };
  }
  if (content.length > LARGEST_FILE) return { code: "limit-exceeded", reason: "is larger than the limit of 4 MiB" };
  const text = decodeText(content);
  if (text !== undefined) return { path, text, stored: content === text ? undefined : content };
  return { code: "binary-file", reason: "is a binary file, not text in UTF-8, UTF-16 or Windows-1252" };
}
