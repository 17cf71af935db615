import { type Diagnostic, type Result, success } from "../diagnostics/diagnostic.ts";
import type { Explanation } from "../inspect/explanation.ts";
import type { Configuration, Image } from "../model/configuration.ts";
import type { Examined, SurveyedTree } from "../survey/surveyed-tree.ts";
import { kindOf } from "../trees/kinds.ts";
import type { Target } from "../trees/tree.ts";
import { type ConfigureResult, examine, oneByOne } from "./configure.ts";
import { completeConfiguration, completeImage } from "./copies.ts";
import { openTree, type TreeRequest } from "./open-tree.ts";

/**
 * Why an option, device or register is as it is, or why an object is or is not built, in each of `images`.
 * The configuration is one from `configure`, or a copy of its fields. Any other throws a TypeError.
 */
export function explain(configuration: Configuration, name: string, images?: readonly Image[]): Explanation {
  const complete = completeConfiguration(configuration);
  const chosen = images?.map((image) => completeImage(image, complete)) ?? complete.images;
  return kindOf(complete).explain(complete, name, chosen);
}

/** @internal */
export interface OpenSurvey extends SurveyedTree {
  /** Why none of its targets can be built, such as its age, or a fault that may hide some of them. */
  readonly refusal: Diagnostic | undefined;
  /** Configures targets one at a time. Their warnings from rules are left to `lint`. */
  examine(targets: readonly Target[]): Iterable<ConfigureResult & Examined> & { readonly length: number };
}

/** @internal Opens a tree for questions, also one that is too old to be built. */
export function openSurvey(request: TreeRequest): Result<OpenSurvey> {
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
