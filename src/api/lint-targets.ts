import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Rule } from "../lint/rule.ts";
import { diskFiles } from "../source/disk.ts";
import { kindOf, kindOfTree } from "../trees/kinds.ts";
import type { Target, Tree } from "../trees/tree.ts";
import { type ConfigureAllResults, type ConfigureOptions, configureTarget, openTree, refusal } from "./configure.ts";
import { markAsOriginal } from "./copies.ts";
import { checkTree, treeOf } from "./locate.ts";

export interface LintSubject extends Omit<ConfigureOptions, "out"> {
  /** `config` is a tree's top, and stands for all its targets. */
  readonly all?: boolean | undefined;
}

export interface LintResults extends ConfigureAllResults {
  /** Those of the tree's language. */
  readonly rules: readonly Rule[];
}

const refused = (config: string, why: Diagnostic): LintResults => Object.assign([refusal(config, why)], { rules: [] });

function targetsMeant(tree: Tree, { config, all }: LintSubject): readonly Target[] | Diagnostic {
  if (all) return tree.targets();
  const found = tree.targetsUsing?.(config) ?? tree.locate(config);
  return "name" in found ? [found] : found;
}

/** The targets that an argument stands for. Their warnings from rules are left to `lint`. */
export function configureForLint(subject: LintSubject): LintResults {
  const { config, all, edition, files = diskFiles } = subject;
  const top = all ? checkTree(files, config) : treeOf(files, config, subject.tree);
  if (typeof top !== "string") return refused(config, top);
  const tree = openTree(top, subject);
  if ("code" in tree) return refused(config, tree);
  const targets = targetsMeant(tree, subject);
  if ("code" in targets) return refused(config, targets);
  return {
    rules: (edition ? kindOf({ edition }) : kindOfTree(files, top))?.rules ?? [],
    length: targets.length,
    *[Symbol.iterator]() {
      for (const target of targets)
        yield markAsOriginal({ ...configureTarget(tree, target, undefined, "errors only"), ofWholeTree: all === true });
    },
  };
}
