import { decodeText } from "./decode.ts";
import type { FileSystem } from "./file-system.ts";
import type { SourceFile } from "./source-file.ts";

export const LARGEST_FILE = 4 * 1024 * 1024;

export interface ReadFailure {
  readonly ok: false;
  readonly value?: undefined;
  readonly code: "missing-file" | "unreadable-file" | "binary-file" | "limit-exceeded";
  /** Completes a sentence that starts with the file's name. */
  readonly reason: string;
}

export type ReadResult<Value = SourceFile> = { readonly ok: true; readonly value: Value } | ReadFailure;

const unread = (code: ReadFailure["code"], reason: string): ReadFailure => ({ ok: false, code, reason });

/** Reads and decodes a regular file. Anything else could block or never end. */
export function readSource(files: FileSystem, path: string): ReadResult {
  const kind = files.kind(path);
  if (kind === undefined) return unread("missing-file", "does not exist");
  if (kind === "directory") return unread("unreadable-file", "is a directory, not a file");
  if (kind === "other") return unread("unreadable-file", "is a device or a pipe, not a regular file");
  let content: Uint8Array | string;
  try {
    content = files.read(path);
  } catch (error) {
    return unread("unreadable-file", `cannot be read: ${(error as Error).message}`);
  }
  if (content.length > LARGEST_FILE) return unread("limit-exceeded", "is larger than the limit of 4 MiB");
  const text = decodeText(content);
  if (text !== undefined) return { ok: true, value: { path, text, stored: content === text ? undefined : content } };
  return unread("binary-file", "is a binary file, not text in UTF-8, UTF-16 or Windows-1252");
}
