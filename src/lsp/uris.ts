import path from "node:path";
import { fileURLToPath } from "node:url";
import { diskFiles } from "../index.ts";

/** Undefined for anything but a well-formed URI of a local path. */
export function localPath(uri: unknown): string | undefined {
  try {
    const file = typeof uri === "string" ? fileURLToPath(uri) : undefined;
    return file?.includes("\0") ? undefined : file;
  } catch {
    return undefined;
  }
}

/** Not where a directory is, nor below a file. A document there would hide what the other documents need. */
function hasRoomForFile(file: string): boolean {
  let existing = file;
  while (diskFiles.kind(existing) === undefined) existing = path.dirname(existing);
  return (diskFiles.kind(existing) === "directory") === (existing !== file);
}

/** A document that is no local file gets a made-up path of its own, and so still has its syntax checked. */
export function documentPath(uri: string): string {
  const file = localPath(uri);
  if (file !== undefined && hasRoomForFile(file)) return diskFiles.realPath(file);
  return `/unsaved-${new URLSearchParams({ uri })}`;
}
