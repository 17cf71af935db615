import path from "node:path";
import { type Diagnostic, hasErrors, pathError } from "../diagnostics/diagnostic.ts";
import { Filter } from "../diagnostics/filter.ts";
import { Findings } from "../lint/findings.ts";
import type { Configuration } from "../model/configuration.ts";
import { kindOf } from "../trees/kinds.ts";
import type { Target, Tree } from "../trees/tree.ts";
import { markAsOriginal } from "./copies.ts";
import { openTree, type TreeOptions } from "./open-tree.ts";

export interface ConfigureOptions extends TreeOptions {
  /** A target file or a directory that holds one. In a Kconfig tree, a settings file or a board's symbol. */
  readonly config: string;
  /** The tree's top. The default is the nearest one above the target file. */
  readonly tree?: string | undefined;
  /** The build directory. The default is the one that the target file names. */
  readonly out?: string | undefined;
  /** @internal Nothing will be generated, so the tree may be one that is refused for that. */
  readonly onlyLooks?: boolean;
}

export interface ConfigureAllOptions extends TreeOptions {
  readonly tree: string;
  /** Each target's build directory is its path under targets/ or its name at the top, without the extension, under this one. */
  readonly out?: string | undefined;
}

export interface ConfigureResult {
  /** The target file, relative to the tree's targets directory, or else to the tree. */
  readonly target: string;
  /** Undefined if there is an error. */
  readonly configuration: Configuration | undefined;
  /** The errors, and warnings of what is dropped from the firmware or wrong in it. */
  readonly diagnostics: readonly Diagnostic[];
  /** What `print` statements printed. */
  readonly messages: readonly string[];
  /** @internal As much as could be made out in spite of errors. */
  readonly partial?: Configuration | undefined;
  /** @internal Set where all the targets of the tree come with it. */
  readonly ofWholeTree?: boolean;
  /** @internal Whether that is worth showing, and how much of the target it is. */
  readonly showable?: "whole" | "partial" | undefined;
}

/** Results that are worked out as they are iterated, so that only one need be in memory. */
export interface ConfigureAllResults extends Iterable<ConfigureResult> {
  readonly length: number;
}

/** @internal */
export function refusal(target: string, diagnostics: readonly Diagnostic[]): ConfigureResult {
  return { target, configuration: undefined, diagnostics, messages: [] };
}

/** @internal */
interface TargetOptions {
  /** Absolute. */
  readonly out?: string | undefined;
  /** Leaves the warnings of rules to lint, which finds them by itself. */
  readonly onlyErrors?: boolean;
}

/** What the rules of every run find. */
function plainFindings(configuration: Configuration, filter: Filter, onlyErrors: boolean): Diagnostic[] {
  const findings = new Findings(filter);
  const rules = kindOf(configuration)
    .plainRules(configuration)
    .filter(({ mayRefuse }) => mayRefuse || !onlyErrors);
  findings.runRules(rules, configuration, "", ({ severity, lintOnly }) => severity !== "note" && !lintOnly);
  return findings.list().map(({ targets: _targets, images: _images, ...diagnostic }) => diagnostic);
}

/** @internal */
export function configureTarget(
  tree: Pick<Tree, "configure">,
  target: Target,
  { out, onlyErrors = false }: TargetOptions = {},
): ConfigureResult {
  const { configuration, diagnostics: ofReading, messages, showable } = tree.configure(target, out);
  const filter = new Filter();
  const diagnostics = [
    ...filter.among(ofReading, configuration?.targetText),
    ...(configuration ? plainFindings(configuration, filter, onlyErrors) : []),
  ];
  return {
    target: target.name,
    configuration: hasErrors(diagnostics) ? undefined : configuration,
    diagnostics,
    messages,
    partial: configuration,
    showable,
  };
}

/** @internal Each result is made when it is asked for, so that only one need be in memory. */
export function oneByOne<Made>(
  targets: readonly Target[],
  make: (target: Target) => Made,
): Iterable<Made> & { readonly length: number } {
  return {
    length: targets.length,
    *[Symbol.iterator]() {
      for (const target of targets) yield make(target);
    },
  };
}

/** @internal For lint and surveys, which also look at a tree that cannot be built. */
export function examine(tree: Tree, target: Target, ofWholeTree: boolean): ConfigureResult {
  return markAsOriginal({ ...configureTarget(tree, target, { onlyErrors: true }), ofWholeTree });
}

/** Reads and evaluates one target. It writes nothing, and runs nothing from the tree. */
export function configure(options: ConfigureOptions): ConfigureResult {
  const { config, out } = options;
  const opened = openTree(options);
  if (!opened.ok) return refusal(config, opened.errors);
  const { tree } = opened.value;
  if (tree.refusals?.length && !options.onlyLooks) return refusal(config, tree.refusals);
  const target = tree.locate(config);
  if (!target.ok) return refusal(config, target.errors);
  return markAsOriginal(configureTarget(tree, target.value, { out: out === undefined ? out : path.resolve(out) }));
}

/** Configures every target of a tree, and parses the files that they share only once. */
export function configureAll(options: ConfigureAllOptions): ConfigureAllResults {
  const opened = openTree({ ...options, config: undefined });
  if (!opened.ok) return [refusal(options.tree, opened.errors)];
  const { tree } = opened.value;
  if (tree.refusals?.length) return [refusal(options.tree, tree.refusals)];
  const targets = tree.targets();
  if (!targets.ok) return [refusal(options.tree, targets.errors)];
  const owners = new Map<string, Target>();
  return oneByOne(targets.value, (target) => {
    const { file, name, directory } = target;
    const out = options.out === undefined ? undefined : path.resolve(options.out, directory);
    const owner = (out && owners.get(out)) || target;
    if (out) owners.set(out, owner);
    if (owner === target) return markAsOriginal({ ...configureTarget(tree, target, { out }), ofWholeTree: true });
    const clash = `${name} would share its build directory with ${owner.name}`;
    return refusal(name, [pathError("duplicate-target", file, clash, "rename one of them")]);
  });
}
