import path from "node:path";
import { evaluateTarget } from "../languages/config-lb/evaluate/evaluate-target.ts";
import type { Caches } from "../languages/config-lb/evaluate/run.ts";
import { DestinationCache } from "../languages/config-lb/evaluate/tree-layout.ts";
import type { Configuration } from "../languages/config-lb/model/configuration.ts";
import { EDITION_NAMES, type EditionName } from "../languages/config-lb/model/edition.ts";
import { PLAIN_RULES } from "../languages/config-lb/rules/all-rules.ts";
import { SourceCache } from "../languages/config-lb/syntax/source-cache.ts";
import { Findings } from "../lint/findings.ts";
import { type Diagnostic, diagnose, hasErrors, pathError } from "../source/diagnostic.ts";
import { diskFiles } from "../source/disk.ts";
import type { FileSystem } from "../source/file-system.ts";
import { checkTree, findTargets, locateTarget, nameTargets, targetName, treeOf } from "./locate.ts";

interface CommonOptions {
  /** Detected from the tree unless given. */
  readonly edition?: EditionName | undefined;
  /** Values that beat those of the files, written as for the -D flag. */
  readonly defines?: Readonly<Record<string, string>> | undefined;
  /** Where to read from. The default is the disk. */
  readonly files?: FileSystem | undefined;
}

export interface ConfigureOptions extends CommonOptions {
  /** The target file, or a directory that holds Config.lb or board.config. */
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
}

function freshCaches({ files = diskFiles }: CommonOptions): Caches {
  return { sources: new SourceCache(files, Date.now()), destinations: new DestinationCache() };
}

function refusal(target: string, diagnostic: Diagnostic): ConfigureResult {
  return { target, configuration: undefined, diagnostics: [diagnostic], messages: [] };
}

function plainFindings(configuration: Configuration): Diagnostic[] {
  const findings = new Findings();
  const rules = PLAIN_RULES[configuration.traits.dialect];
  findings.runRules(rules, configuration, "", ({ severity, lintOnly }) => severity !== "note" && !lintOnly);
  return findings.list().map(({ targets: _targets, images: _images, ...diagnostic }) => diagnostic);
}

function configureFile(
  file: string,
  target: string,
  tree: string,
  out: string | undefined,
  options: CommonOptions,
  caches: Caches,
): ConfigureResult {
  const { edition } = options;
  if (edition !== undefined && !EDITION_NAMES.includes(edition)) {
    return refusal(
      target,
      pathError("unknown-edition", tree, `${edition} is not an edition`, `use ${EDITION_NAMES.join(", ")}`),
    );
  }
  const defines = new Map(Object.entries(options.defines ?? {}));
  const badName = [...defines.keys()].find((name) => !/^[A-Za-z_][\w.]*$/.test(name));
  if (badName !== undefined)
    return refusal(target, pathError("bad-define", file, `"${badName}" cannot be the name of an option`));

  const { configuration, problems, messages } = evaluateTarget({ file, tree, out, edition, defines }, caches);
  const errors = problems.map((problem) => diagnose(problem));
  const diagnostics = configuration ? [...errors, ...plainFindings(configuration)] : errors;
  return {
    target,
    configuration: hasErrors(diagnostics) ? undefined : configuration,
    diagnostics,
    messages,
    partial: configuration,
  };
}

/** Reads and evaluates one target. It writes nothing, and runs nothing from the tree. */
export function configure(options: ConfigureOptions): ConfigureResult {
  const caches = freshCaches(options);
  const { files } = caches.sources;
  const file = locateTarget(files, options.config);
  if (typeof file !== "string") return refusal(options.config, file);
  const tree = treeOf(files, file, options.tree);
  if (typeof tree !== "string") return refusal(options.config, tree);
  const out = options.out === undefined ? undefined : path.resolve(options.out);
  return configureFile(file, targetName(tree, file), tree, out, options, caches);
}

/** Results that are worked out as they are iterated, so that only one need be in memory. */
export interface ConfigureAllResults extends Iterable<ConfigureResult> {
  readonly length: number;
}

/** Configures every target of a tree, and parses the files that they share only once. */
export function configureAll(options: ConfigureAllOptions): ConfigureAllResults {
  const caches = freshCaches(options);
  const { files } = caches.sources;
  const tree = checkTree(files, options.tree);
  if (typeof tree !== "string") return [refusal(options.tree, tree)];
  const targets = findTargets(files, tree);
  if (targets.length === 0)
    return [
      refusal(
        options.tree,
        pathError("no-such-target", tree, "there is no *.lb or *.config file under targets, and no target at the top"),
      ),
    ];

  function* results(root: string): Iterator<ConfigureResult> {
    const owners = new Map<string, string>();
    for (const { file, name, directory } of nameTargets(root, targets)) {
      const out = options.out === undefined ? undefined : path.resolve(options.out, directory);
      const owner = out && owners.get(out);
      if (out && !owner) owners.set(out, name);
      yield owner
        ? refusal(
            name,
            pathError(
              "duplicate-target",
              file,
              `${name} would share its build directory with ${owner}`,
              "rename one of them",
            ),
          )
        : configureFile(file, name, root, out, options, caches);
    }
  }
  return { length: targets.length, [Symbol.iterator]: () => results(tree) };
}
