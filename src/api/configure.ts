import path from "node:path";
import { type Diagnostic, hasErrors, pathError } from "../diagnostics/diagnostic.ts";
import { missingTarget } from "../diagnostics/missing-path.ts";
import { Findings } from "../lint/findings.ts";
import type { Choices, Configuration } from "../model/configuration.ts";
import { EDITION_NAMES, type EditionName } from "../model/edition.ts";
import { diskFiles } from "../source/disk.ts";
import type { FileSystem } from "../source/file-system.ts";
import { readSource } from "../source/read-source.ts";
import { kindOf, kindOfTree } from "../trees/kinds.ts";
import type { Target, Tree, TreeKind } from "../trees/tree.ts";
import { checkTree, givenPaths, treeOf } from "./locate.ts";

/** @internal What a caller chooses about how a tree is evaluated. */
export type EvaluationOptions = Pick<CommonOptions, "edition" | "defines" | "fragments">;

interface CommonOptions {
  /** Detected from the tree unless given. */
  readonly edition?: EditionName | undefined;
  /** Values that beat those of the files, written as for the -D flag. */
  readonly defines?: Readonly<Record<string, string>> | undefined;
  /** In a Kconfig tree, settings files to lay over the target's own in this order, as with --with. */
  readonly fragments?: readonly string[] | undefined;
  /** Where to read from. The default is the disk. */
  readonly files?: FileSystem | undefined;
  /** @internal Nothing will be generated, so the tree may be one that is refused for that. */
  readonly onlyLooks?: boolean;
}

export interface ConfigureOptions extends CommonOptions {
  /** A target file or a directory that holds one. In a tree of today, a settings file or a board's symbol. */
  readonly config: string;
  /** The tree's top. The default is the nearest one above the target file. */
  readonly tree?: string | undefined;
  /** The build directory. The default is the one that the target file names. */
  readonly out?: string | undefined;
}

export interface ConfigureAllOptions extends CommonOptions {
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

/** @internal */
export function refusal(target: string, ...diagnostics: Diagnostic[]): ConfigureResult {
  return { target, configuration: undefined, diagnostics, messages: [] };
}

/** @internal What the rules of every run are asked for. Lint finds their warnings by itself. */
export type Wanted = "errors and warnings" | "errors only";

function plainFindings(configuration: Configuration, wanted: Wanted): Diagnostic[] {
  const findings = new Findings();
  const rules = kindOf(configuration)
    .plainRules(configuration)
    .filter(({ mayRefuse }) => mayRefuse || wanted !== "errors only");
  findings.runRules(rules, configuration, "", ({ severity, lintOnly }) => severity !== "note" && !lintOnly);
  return findings.list().map(({ targets: _targets, images: _images, ...diagnostic }) => diagnostic);
}

function unusableFragment(files: FileSystem, language: TreeKind, fragments: readonly string[]): Diagnostic | undefined {
  for (const given of fragments) {
    const file = path.resolve(given);
    if (!language.takesFragments)
      return pathError("no-such-target", file, "only a Kconfig tree takes fragments", "set the options with -D");
    const source = readSource(files, file);
    if ("text" in source) continue;
    return source.code === "missing-file"
      ? missingTarget(files, given)
      : pathError(source.code, file, `the fragment ${source.reason}`);
  }
  return undefined;
}

/** @internal `top` is known to be a tree's. */
export function openTree(
  top: string,
  { files = diskFiles, edition, defines = {}, fragments = [], given }: CommonOptions & Pick<Choices, "given">,
  earlier?: Tree,
): Tree | Diagnostic {
  if (edition !== undefined && !EDITION_NAMES.includes(edition))
    return pathError("unknown-edition", top, `${edition} is not an edition`, `use ${EDITION_NAMES.join(", ")}`);
  const badName = Object.keys(defines).find((name) => !/^[A-Za-z_][\w.]*$/.test(name));
  if (badName !== undefined) return pathError("bad-define", top, `"${badName}" cannot be the name of an option`);
  const language = kindOfTree(files, top) as TreeKind;
  if (edition !== undefined && !language.editions.includes(edition)) {
    const message = `this tree cannot be read as the ${edition} edition`;
    return pathError("unknown-edition", top, message, `use ${language.editions.join(", ")}`);
  }
  const choices = {
    edition,
    defines: new Map(Object.entries(defines)),
    fragments: fragments.map((one) => path.resolve(one)),
    given,
  };
  return unusableFragment(files, language, fragments) ?? language.open(files, top, choices, earlier);
}

/** @internal */
export function configureTarget(
  tree: Pick<Tree, "configure">,
  target: Target,
  out: string | undefined,
  wanted: Wanted = "errors and warnings",
): ConfigureResult {
  const { configuration, diagnostics: own, messages, showable } = tree.configure(target, out);
  const diagnostics = configuration ? [...own, ...plainFindings(configuration, wanted)] : own;
  return {
    target: target.name,
    configuration: hasErrors(diagnostics) ? undefined : configuration,
    diagnostics,
    messages,
    partial: configuration,
    showable,
  };
}

/** Reads and evaluates one target. It writes nothing, and runs nothing from the tree. */
export function configure(options: ConfigureOptions): ConfigureResult {
  const { config, files = diskFiles, out } = options;
  const top = treeOf(files, config, options.tree);
  if (typeof top !== "string") return refusal(config, top);
  const tree = openTree(top, { ...options, given: givenPaths(files, top, options.tree, config) });
  if ("code" in tree) return refusal(config, tree);
  if (tree.refusals?.length && !options.onlyLooks) return refusal(config, ...tree.refusals);
  const target = tree.locate(config);
  if ("code" in target) return refusal(config, target);
  return configureTarget(tree, target, out === undefined ? undefined : path.resolve(out));
}

/** Results that are worked out as they are iterated, so that only one need be in memory. */
export interface ConfigureAllResults extends Iterable<ConfigureResult> {
  readonly length: number;
}

function* configureEach(tree: Tree, targets: readonly Target[], under: string | undefined): Iterator<ConfigureResult> {
  const owners = new Map<string, string>();
  for (const target of targets) {
    const { file, name, directory } = target;
    const out = under === undefined ? undefined : path.resolve(under, directory);
    const owner = out && owners.get(out);
    if (out && !owner) owners.set(out, name);
    const clash = `${name} would share its build directory with ${owner}`;
    yield owner
      ? refusal(name, pathError("duplicate-target", file, clash, "rename one of them"))
      : { ...configureTarget(tree, target, out), ofWholeTree: true };
  }
}

/** Configures every target of a tree, and parses the files that they share only once. */
export function configureAll(options: ConfigureAllOptions): ConfigureAllResults {
  const { files = diskFiles } = options;
  const top = checkTree(files, options.tree);
  if (typeof top !== "string") return [refusal(options.tree, top)];
  const tree = openTree(top, { ...options, given: givenPaths(files, top, options.tree) });
  if ("code" in tree) return [refusal(options.tree, tree)];
  if (tree.refusals?.length && !options.onlyLooks) return [refusal(options.tree, ...tree.refusals)];
  const targets = tree.targets();
  if ("code" in targets) return [refusal(options.tree, targets)];
  return { length: targets.length, [Symbol.iterator]: () => configureEach(tree, targets, options.out) };
}
