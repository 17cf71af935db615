import { mapSides, type Side, type Sides } from "../compare/difference.ts";
import { Edits } from "../compare/edits.ts";
import type { Impact } from "../compare/impact.ts";
import { areAlike, Survey, watchFiles } from "../compare/survey.ts";
import type { Reading } from "../compare/target.ts";
import { type Diagnostic, errorsAmong, failure, type Result, success } from "../diagnostics/diagnostic.ts";
import { headerNames } from "../registers/chip-headers.ts";
import { RegisterReader } from "../registers/leaves.ts";
import type { FileSystem } from "../source/file-system.ts";
import type { Target } from "../trees/tree.ts";
import { configureTarget } from "./configure.ts";
import { withUsersFiles } from "./earlier-tree.ts";
import { type OpenTree, openTree, type TreeOptions } from "./open-tree.ts";

export interface ImpactOptions extends Omit<TreeOptions, "files"> {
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
  /** Is told if a side is of a release that we do not know, and so may be misread. */
  readonly onCaveat?: (caveat: Diagnostic, side: Side) => void;
}

interface Step extends Sides<Target | undefined> {
  readonly target: string;
}

function stepsOf(targets: Sides<readonly Target[]>): Step[] {
  const { old, new: now } = mapSides(targets, (list) => new Map(list.map((target) => [target.name, target])));
  const names = new Set([...now.keys(), ...old.keys()]);
  return Array.from(names, (name) => ({ target: name, old: old.get(name), new: now.get(name) }));
}

function readTarget(
  { kind, tree }: OpenTree,
  target: Target,
  side: Side,
  { top, oldTop = top }: ImpactOptions,
): Reading {
  const outcome = configureTarget(tree, target, { out: `${top}/build`, onlyErrors: true });
  const { partial: configuration, showable } = outcome;
  const errors = errorsAmong(outcome.diagnostics);
  const standIns = [
    [configuration?.buildDirectory ?? `${top}/build`, "$(obj)"],
    [top, "$(top)"],
    [side === "old" ? oldTop : top, "$(top)"],
  ] as const;
  const longestFirst = standIns.toSorted(([a], [b]) => b.length - a.length);
  return {
    kind,
    configuration,
    errors,
    isWhole: errors.length === 0 || showable === "whole",
    portable: (text) =>
      text.includes("/") ? longestFirst.reduce((rest, [path, name]) => rest.replaceAll(path, name), text) : text,
  };
}

/** Compares every target of two states of a tree. */
export function impact(options: ImpactOptions): Result<Impact> {
  const { top, labels, edition, defines, fragments, track = (steps) => steps } = options;
  const files = { ...options.files, old: withUsersFiles(options.files, fragments) };
  const watched = mapSides(files, watchFiles);
  const now = openTree({ tree: top, files: watched.new.files, edition, defines, fragments });
  if (!now.ok) return now;
  const old = openTree({ tree: top, files: watched.old.files, edition, defines, fragments }, now.value);
  if (!old.ok) return old;
  const trees = { old: old.value, new: now.value };
  for (const side of ["old", "new"] as const) {
    const { caveat } = trees[side].tree;
    if (caveat) options.onCaveat?.(caveat, side);
  }
  const found = mapSides(trees, ({ tree }) => tree.targets());
  if (!found.old.ok && !found.new.ok)
    return failure(...(trees.new.tree.refusals ?? []).concat(found.new.errors).slice(0, 1));
  const steps = stepsOf(mapSides(found, ({ value = [] }) => value));

  const edits = new Edits(top, files);
  const maySkip = !options.everyTarget && areAlike(watched.old.needs, edits) && areAlike(watched.new.needs, edits);
  // Reading is deterministic, so a target that gets the same answers from the disk has not changed.
  function isUntouched(target: Target): boolean {
    const needs = maySkip && trees.new.tree.needsOf?.(target);
    return needs ? areAlike(needs, edits) : false;
  }
  const survey = new Survey(edits, new RegisterReader(headerNames(files.new, top)));
  for (const step of track(steps)) {
    const read = (side: Side): Reading => readTarget(trees[side], step[side] as Target, side, options);
    if (!step.new) survey.addLone("old", step.old as Target, read("old"));
    else if (!step.old) survey.addLone("new", step.new, read("new"));
    else if (!isUntouched(step.new)) survey.compare(step.target, { new: read("new"), old: read("old") });
  }
  return success({ version: 1, ...labels, compared: steps.length, ...survey.result() });
}
