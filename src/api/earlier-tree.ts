import { type Diagnostic, pathError } from "../source/diagnostic.ts";
import { diskFiles } from "../source/disk.ts";
import { type CommitFiles, commitFiles } from "../source/git-files.ts";
import { languageOfTree } from "./languages.ts";

/** A revision's files, at the paths of the working tree. `top` is known to be a tree's. */
export function treeAtRevision(top: string, revision: string): CommitFiles | Diagnostic {
  const files = commitFiles(top, revision);
  if ("code" in files || languageOfTree(files, top)) return files;
  const message = `${revision} has no tree in this directory`;
  const help = diskFiles.kind(`${top}/.git`)
    ? undefined
    : "it belongs to a repository further up; is it committed there?";
  return files.failures[0] ?? pathError("not-a-tree", top, message, help);
}
