import path from "node:path";
import type { Sides } from "../compare/difference.ts";
import { failure, pathError, type Result } from "../diagnostics/diagnostic.ts";
import { type CommitFiles, commitFiles } from "../git/files.ts";
import { diskFiles } from "../source/disk.ts";
import { type FileSystem, isUnder, memoryFiles } from "../source/file-system.ts";
import { readSource } from "../source/sources.ts";
import { kindOfTree } from "../trees/kinds.ts";

/** A revision's files, at the paths of the working tree. `top` is known to be a tree's. */
export function treeAtRevision(top: string, revision: string): Result<CommitFiles> {
  const files = commitFiles(top, revision);
  if (!files.ok || kindOfTree(files.value, top)) return files;
  const message = `${revision} has no tree in this directory`;
  const help = diskFiles.kind(`${top}/.git`)
    ? undefined
    : "it belongs to a repository further up; is it committed there?";
  return failure(files.value.failures[0] ?? pathError("not-a-tree", top, message, help));
}

/** The old side, with the new one's text for each of these files that it lacks, as they are the user's and apply to both. */
export function withUsersFiles(files: Sides<FileSystem>, paths: readonly string[] = []): FileSystem {
  const lacking = paths.map((one) => path.resolve(one)).filter((file) => files.old.kind(file) === undefined);
  const texts = lacking.flatMap((file) => readSource(files.new, file).value ?? []);
  if (texts.length === 0) return files.old;
  return memoryFiles(
    Object.fromEntries(texts.map(({ path: file, stored, text }) => [file, stored ?? text])),
    files.old,
  );
}

/** The disk as if the directory `from` stood at `to`. Both are real paths. */
export function movedFiles(files: FileSystem, from: string, to: string): FileSystem {
  /** A path outside may have been reached by `..`, so what lies beside `from` comes first. */
  function source(file: string): string {
    if (isUnder(file, to)) return from + file.slice(to.length);
    const beside = path.resolve(from, path.relative(to, file));
    return !isUnder(file, from) && files.kind(beside) !== undefined ? beside : file;
  }
  return {
    read: (file) => files.read(source(file)),
    kind: (file) => files.kind(source(file)),
    list: (directory) => files.list(source(directory)),
    realPath(file) {
      const real = files.realPath(source(file));
      return real === source(file) ? file : isUnder(real, from) ? to + real.slice(from.length) : real;
    },
  };
}
