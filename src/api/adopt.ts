import { type Diagnostic, pathError } from "../diagnostics/diagnostic.ts";
import { diskFiles } from "../source/disk.ts";
import { findFiles } from "../source/file-system.ts";
import type { Adoption } from "../trees/tree.ts";
import { type EvaluationOptions, openTree } from "./configure.ts";
import { treeAtRevision, withUsersFiles } from "./earlier-tree.ts";

export interface AdoptOptions extends EvaluationOptions {
  readonly file: string;
  /** It is known to be a tree's. */
  readonly top: string;
  /** The git revision that the file was saved with. */
  readonly savedAt?: string | undefined;
}

/** Works out the few lines that a settings file comes to. It writes nothing. */
export function adopt(options: AdoptOptions): Adoption | Diagnostic[] {
  const { file, top, savedAt: revision } = options;
  const tree = openTree(top, options);
  if ("code" in tree) return [tree];
  if (!tree.adopt) return [pathError("not-a-tree", top, "this tree has no Kconfig, and so no settings files to adopt")];
  const target = tree.locate(file);
  if ("code" in target) return [target];
  if (revision === undefined) return tree.adopt(target);
  const files = treeAtRevision(top, revision);
  if ("code" in files) return [files];
  const local = findFiles(diskFiles, `${top}/site-local`, (name) => name.startsWith("Kconfig"));
  const earlier = openTree(top, { files: withUsersFiles({ old: files, new: diskFiles }, local) });
  if ("code" in earlier) return [earlier];
  const adoption = tree.adopt(target, { revision, tree: earlier });
  return files.failures.length > 0 ? files.failures.slice(0, 1) : adoption;
}
