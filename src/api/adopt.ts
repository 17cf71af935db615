import { failure, pathFailure, type Result } from "../diagnostics/diagnostic.ts";
import { diskFiles } from "../source/disk.ts";
import { findFiles } from "../source/file-system.ts";
import type { Adoption } from "../trees/tree.ts";
import { treeAtRevision, withUsersFiles } from "./earlier-tree.ts";
import { openTree, type TreeOptions } from "./open-tree.ts";

interface AdoptOptions extends TreeOptions {
  readonly file: string;
  /** It is known to be a tree's. */
  readonly top: string;
  /** The git revision that the file was saved with. */
  readonly savedAt?: string | undefined;
}

/** Works out the few lines that a settings file comes to. It writes nothing. */
export function adopt(options: AdoptOptions): Result<Adoption> {
  const { file, top, savedAt: revision } = options;
  const opened = openTree({ ...options, tree: top });
  if (!opened.ok) return opened;
  const { tree } = opened.value;
  if (!tree.adopt) return pathFailure("not-a-tree", top, "this tree has no Kconfig, and so no settings files to adopt");
  const target = tree.locate(file);
  if (!target.ok) return target;
  if (revision === undefined) return tree.adopt(target.value);

  const old = treeAtRevision(top, revision);
  if (!old.ok) return old;
  const local = findFiles(diskFiles, `${top}/site-local`, (name) => name.startsWith("Kconfig"));
  const earlier = openTree({ tree: top, files: withUsersFiles({ old: old.value, new: diskFiles }, local) });
  if (!earlier.ok) return earlier;
  const adoption = tree.adopt(target.value, { revision, tree: earlier.value.tree });
  return old.value.failures[0] ? failure(old.value.failures[0]) : adoption;
}
