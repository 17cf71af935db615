import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { diskFiles } from "../source/disk.ts";
import type { Examined, Subject } from "../survey/subject.ts";
import type { Target } from "../trees/tree.ts";
import { type ConfigureAllOptions, type ConfigureResult, configureTarget, openTree } from "./configure.ts";
import { markAsOriginal } from "./copies.ts";
import { checkTree, treeAround } from "./locate.ts";

export interface SubjectOptions extends Omit<ConfigureAllOptions, "tree" | "out"> {
  /** The default is the tree around the working directory. */
  readonly tree?: string | undefined;
}

export interface OpenSubject extends Subject {
  /** Why none of its targets can be built, such as its age, or a fault that may hide some of them. */
  readonly refusal: Diagnostic | undefined;
  /** Configures targets one at a time. Their warnings from rules are left to `lint`. */
  examine(targets: readonly Target[]): Iterable<ConfigureResult & Examined> & { readonly length: number };
}

/** Opens a tree for questions, also one that is too old to be built. */
export function openSubject(options: SubjectOptions): OpenSubject | Diagnostic {
  const { files = diskFiles } = options;
  const top = options.tree === undefined ? treeAround(files) : checkTree(files, options.tree);
  if (typeof top !== "string") return top;
  const tree = openTree(top, options);
  if ("code" in tree) return tree;
  const targets = tree.targets();
  if ("code" in targets) return targets;
  return {
    top,
    targets,
    refusal: tree.refusals?.[0],
    catalogue: tree.catalogue(),
    examine: (chosen) => ({
      length: chosen.length,
      *[Symbol.iterator]() {
        for (const subject of chosen)
          yield {
            ...markAsOriginal(configureTarget(tree, subject, undefined, "errors only")),
            subject,
            ofWholeTree: chosen === targets,
          };
      },
    }),
  };
}
