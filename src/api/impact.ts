import type { Reading } from "../compare/compare-target.ts";
import { mapSides, type Side, type Sides } from "../compare/difference.ts";
import { Edits } from "../compare/edits.ts";
import type { Impact } from "../compare/impact.ts";
import { areAlike, isUntouched, watchFiles } from "../compare/reach.ts";
import { Survey } from "../compare/survey.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { FileSystem } from "../source/file-system.ts";
import { kindOf, kindOfTree } from "../trees/kinds.ts";
import type { Target, Tree, TreeKind } from "../trees/tree.ts";
import { configureTarget, type EvaluationOptions, openTree } from "./configure.ts";
import { withUsersFiles } from "./earlier-tree.ts";

export interface ImpactOptions extends EvaluationOptions {
  /** Both sides have a tree there. */
  readonly top: string;
  readonly files: Sides<FileSystem>;
  readonly labels: Sides<string>;
  /** Where the old side really is, if it has been moved to `top`. */
  readonly oldTop?: string;
  /** Also compares the targets that read nothing that has changed. */
  readonly everyTarget?: boolean;
  /** Wraps the walk over the targets, to show how far it has got. */
  readonly track?: (steps: readonly Step[]) => Iterable<Step>;
}

interface Step extends Sides<Target | undefined> {
  readonly target: string;
}

function stepsOf(targets: Sides<readonly Target[]>): Step[] {
  const { old, new: now } = mapSides(targets, (list) => new Map(list.map((target) => [target.name, target])));
  return [...new Set([...now.keys(), ...old.keys()])].map((name) => ({
    target: name,
    old: old.get(name),
    new: now.get(name),
  }));
}

function readTarget(
  tree: Tree,
  target: Target,
  side: Side,
  { top, oldTop = top, files, edition }: ImpactOptions,
): Reading {
  const {
    partial: configuration,
    diagnostics,
    showable,
  } = configureTarget(tree, target, `${top}/build`, "errors only");
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const known = configuration ?? (edition && { edition });
  const standIns = [
    [configuration?.buildDirectory ?? `${top}/build`, "$(obj)"],
    [top, "$(top)"],
    [side === "old" ? oldTop : top, "$(top)"],
  ] as const;
  const longestFirst = standIns.toSorted(([a], [b]) => b.length - a.length);
  return {
    language: known ? kindOf(known) : (kindOfTree(files[side], top) as TreeKind),
    configuration,
    errors,
    isWhole: errors.length === 0 || showable === "whole",
    portable: (text) =>
      text.includes("/") ? longestFirst.reduce((rest, [path, name]) => rest.replaceAll(path, name), text) : text,
  };
}

/** Compares every target of two states of a tree. */
export function impact(options: ImpactOptions): Impact | Diagnostic {
  const { top, labels, edition, defines, fragments, track = (steps) => steps } = options;
  const files = { ...options.files, old: withUsersFiles(options.files, fragments) };
  const watched = mapSides(files, watchFiles);
  const now = openTree(top, { files: watched.new.files, edition, defines, fragments });
  if ("code" in now) return now;
  const old = openTree(top, { files: watched.old.files, edition, defines, fragments }, now);
  if ("code" in old) return old;
  const trees = { old, new: now };
  const found = mapSides(trees, (tree) => tree.targets());
  if ("code" in found.old && "code" in found.new) return now.refusals?.[0] ?? found.new;
  const steps = stepsOf(mapSides(found, (targets) => ("code" in targets ? [] : targets)));

  const edits = new Edits(top, files);
  const maySkip = !options.everyTarget && areAlike(watched.old.needs, edits) && areAlike(watched.new.needs, edits);
  const survey = new Survey(edits);
  for (const step of track(steps)) {
    const read = (side: Side): Reading => readTarget(trees[side], step[side] as Target, side, options);
    if (!step.new) survey.addLone("old", step.old as Target, read("old"));
    else if (!step.old) survey.addLone("new", step.new, read("new"));
    else if (!maySkip || !isUntouched(now, step.new, edits))
      survey.compare(step.target, { new: read("new"), old: read("old") });
  }
  return { version: 1, ...labels, compared: steps.length, ...survey.result() };
}
