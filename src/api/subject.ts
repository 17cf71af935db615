import { type Diagnostic, type Result, success } from "../diagnostics/diagnostic.ts";
import type { Examined, Subject } from "../survey/subject.ts";
import type { Target } from "../trees/tree.ts";
import { type ConfigureResult, examine, oneByOne } from "./configure.ts";
import { openTree, type TreeRequest } from "./open-tree.ts";

export interface OpenSubject extends Subject {
  /** Why none of its targets can be built, such as its age, or a fault that may hide some of them. */
  readonly refusal: Diagnostic | undefined;
  /** Configures targets one at a time. Their warnings from rules are left to `lint`. */
  examine(targets: readonly Target[]): Iterable<ConfigureResult & Examined> & { readonly length: number };
}

/** Opens a tree for questions, also one that is too old to be built. */
export function openSubject(request: TreeRequest): Result<OpenSubject> {
  const opened = openTree(request);
  if (!opened.ok) return opened;
  const { top, tree } = opened.value;
  const targets = tree.targets();
  if (!targets.ok) return targets;
  return success({
    top,
    targets: targets.value,
    refusal: tree.refusals?.[0],
    catalogue: tree.catalogue(),
    examine: (chosen) =>
      oneByOne(chosen, (subject) => ({ ...examine(tree, subject, chosen === targets.value), subject })),
  });
}
