import type { Sides } from "../compare/difference.ts";
import { Edits } from "../compare/edits.ts";
import { newFindings } from "../compare/new-findings.ts";
import { type Diagnostic, type Failure, type Result, success } from "../diagnostics/diagnostic.ts";
import { Filter, type LintOptions } from "../diagnostics/filter.ts";
import { type Finding, Findings } from "../lint/findings.ts";
import type { Rule } from "../lint/rule.ts";
import { BadCopy, type Configuration } from "../model/configuration.ts";
import type { FileSystem } from "../source/file-system.ts";
import { kindOf } from "../trees/kinds.ts";
import type { Target, Tree } from "../trees/tree.ts";
import { type ConfigureAllResults, type ConfigureResult, examine, oneByOne, refusal } from "./configure.ts";
import { evaluatedPart } from "./copies.ts";
import { withUsersFiles } from "./earlier-tree.ts";
import { openTree, type TreeRequest } from "./open-tree.ts";

function evaluatedOrRefusal(result: ConfigureResult): { evaluated?: Configuration; refusal?: Diagnostic } {
  try {
    return { evaluated: evaluatedPart(result) };
  } catch (error) {
    if (error instanceof BadCopy) return { refusal: error.diagnostic };
    throw error;
  }
}

/** The errors of one or many targets, and what the rules find in them. What several share appears once. */
export function lint(results: ConfigureResult | Iterable<ConfigureResult>, options: LintOptions = {}): Finding[] {
  const filter = new Filter(options);
  const findings = new Findings(filter);
  const trees = new Map<string, { readonly sample: Configuration; readonly rules: readonly Rule[] }>();
  for (const result of Symbol.iterator in results ? results : [results]) {
    const { target, diagnostics } = result;
    const { evaluated, refusal } = evaluatedOrRefusal(result);
    const rules = evaluated ? kindOf(evaluated).rules : [];
    for (const diagnostic of filter.among(refusal ? [refusal, ...diagnostics] : diagnostics, undefined)) {
      const { code, severity } = diagnostic;
      // A rule's warning comes again from the rule, with its images.
      const comesAgain = rules.some(({ name }) => name === code);
      if (severity === "error" || !comesAgain) findings.addDiagnostic(diagnostic, target);
    }
    if (!evaluated) continue;
    findings.runRules(
      rules.filter(({ judgesTree }) => !judgesTree),
      evaluated,
      target,
    );
    if (result.ofWholeTree && evaluated.complete)
      trees.set(evaluated.tree, { sample: evaluated, rules: rules.filter(({ judgesTree }) => judgesTree) });
  }
  // They come last, when they can build on what the targets have worked out.
  for (const { rules, sample } of trees.values()) findings.runRules(rules, sample, undefined);
  return findings.list();
}

/** @internal */
export interface LintRequest extends TreeRequest {
  /** A target, or with `all`, a tree's top. */
  readonly config: string;
  readonly all?: boolean | undefined;
}

/** @internal */
export interface LintResults extends ConfigureAllResults {
  /** Those of the kind of tree. */
  readonly rules: readonly Rule[];
}

/** @internal */
export const treeRequestOf = (request: LintRequest): TreeRequest =>
  request.all ? { ...request, tree: request.config } : request;

function targetsMeant(tree: Tree, { config, all }: LintRequest): Result<readonly Target[]> {
  const many = all ? tree.targets() : tree.targetsUsing?.(config);
  if (many) return many;
  const one = tree.locate(config);
  return one.ok ? success([one.value]) : one;
}

/** @internal The targets that an argument stands for. */
export function configureForLint(request: LintRequest): LintResults {
  const refuse = ({ errors }: Failure): LintResults => Object.assign([refusal(request.config, errors)], { rules: [] });
  const opened = openTree(treeRequestOf(request));
  if (!opened.ok) return refuse(opened);
  const { kind, tree } = opened.value;
  const targets = targetsMeant(tree, request);
  if (!targets.ok) return refuse(targets);
  return { ...oneByOne(targets.value, (target) => examine(tree, target, request.all === true)), rules: kind.rules };
}

/** @internal */
interface EarlierLint {
  readonly top: string;
  /** Both have the same paths. */
  readonly files: Sides<FileSystem>;
  readonly request: LintRequest;
  readonly options: LintOptions;
  /** Wraps the walk over the targets, to show how far it has got. */
  readonly track: (results: ConfigureAllResults) => Iterable<ConfigureResult>;
}

/** @internal Those of a request's findings that it did not have earlier. */
export function findingsSince(
  findings: readonly Finding[],
  { top, files, request, options, track }: EarlierLint,
): Finding[] {
  if (findings.length === 0) return [];
  const targets = new Set<string>();
  function* noted(results: ConfigureAllResults): Iterable<ConfigureResult> {
    for (const result of track(results)) {
      targets.add(result.target);
      yield result;
    }
  }
  const lintEarlier = (one: LintRequest): Finding[] =>
    lint(noted(configureForLint({ ...one, files: withUsersFiles(files, request.fragments) })), options);
  const own = lintEarlier({ ...request, tree: top });
  // A file or a board that is new may have had its findings under another name.
  const isUnknown = !request.all && own.some(({ code }) => code === "no-such-target");
  const earlier = isUnknown ? lintEarlier({ ...request, config: top, all: true }) : own;
  return newFindings({ findings: earlier, targets }, findings, new Edits(top, files));
}
