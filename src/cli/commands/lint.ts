import { configureForLint, findingsSince, type LintRequest, type LintResults, treeRequestOf } from "../../api/lint.ts";
import { findTop, findTreeAbove } from "../../api/open-tree.ts";
import { warningCodes } from "../../diagnostics/codes.ts";
import { type RelatedLocation, type Result, success } from "../../diagnostics/diagnostic.ts";
import { VERSION } from "../../generated/version.ts";
import {
  type ConfigureAllResults,
  type ConfigureResult,
  diskFiles,
  type Finding,
  type LintOptions,
  lint,
} from "../../index.ts";
import { toSarif } from "../../lint/sarif.ts";
import { closestName, countOf } from "../../source/wording.ts";
import { type Channel, withProgress } from "../../terminal/channel.ts";
import { EXIT, type ExitStatus, type Terminal, WrongCall } from "../../terminal/terminal.ts";
import {
  type EvaluationFlags,
  evaluationOptions,
  report,
  statusOf,
  type TargetCall,
  usingRevision,
  usualTarget,
} from "../arguments.ts";

interface LintFlags extends EvaluationFlags {
  readonly all?: boolean;
  readonly format: string;
  readonly allow?: readonly string[];
  readonly warn?: readonly string[];
  readonly since?: string;
  readonly denyWarnings?: boolean;
}

/** Of more names than this, only the first few are shown. */
const MOST_NAMES = 8;
const FIRST_NAMES = 4;

function rulesNamed(lists: readonly string[] = []): string[] {
  const known = warningCodes();
  const names = lists.flatMap((list) => list.split(","));
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return names;
  const meant = closestName(unknown, known);
  throw new WrongCall(
    `there is no rule ${unknown}; ${meant ? `did you mean ${meant}?` : `the rules are ${known.join(", ")}`}`,
  );
}

function printText(out: Channel, findings: readonly Finding[], namesTargets: boolean): void {
  const note = (noun: string, names: readonly string[]): string[] => {
    if (names.length === 0) return [];
    if (names.length <= MOST_NAMES) return [`in ${noun}${names.length > 1 ? "s" : ""} ${names.join(", ")}`];
    const first = names.slice(0, FIRST_NAMES).join(", ");
    return [`in ${countOf(names.length, noun)}: ${first} and ${names.length - FIRST_NAMES} more`];
  };
  for (const finding of findings) {
    out.writeDiagnostic(finding, [
      ...note("image", finding.images),
      ...note("target", namesTargets ? finding.targets : []),
    ]);
  }
  const counts = ["error", "warning", "note"].map((kind) =>
    countOf(findings.filter(({ severity }) => severity === kind).length, kind),
  );
  out.writeLines([counts.join(", ")]);
}

function plainFinding(finding: Finding): object {
  const placed = ({ message, file, line, column }: RelatedLocation): object => ({ message, file, line, column });
  const { code, severity, related, targets, images, help = null } = finding;
  return { code, severity, ...placed(finding), related: related.map(placed), targets, images, help };
}

/** With --since, a tree's top or no argument at all stands for every target. */
function requestOf({ terminal, config, tree, flags }: TargetCall<LintFlags>): LintRequest {
  if (flags.all && tree !== undefined) throw new WrongCall("--all takes only the top of a tree");
  const request = { tree, all: flags.all, ...evaluationOptions(flags) };
  if (flags.since === undefined) {
    const named = config ?? (flags.all ? undefined : usualTarget(terminal));
    if (named === undefined) throw new WrongCall("name a target, or a tree's top with --all");
    return { ...request, config: named };
  }
  if (config === undefined) return { ...request, config: findTreeAbove(diskFiles, process.cwd()) ?? ".", all: true };
  return {
    ...request,
    config,
    all: flags.all || (tree === undefined && findTop({ tree: config }).ok),
  };
}

function findingsOf(
  terminal: Terminal,
  request: LintRequest,
  options: LintOptions,
  since: string | undefined,
): Result<{ results: LintResults; findings: Finding[] }> {
  const track = (all: ConfigureAllResults): Iterable<ConfigureResult> =>
    withProgress(all, terminal.err, !request.all && all.length === 1);
  if (since === undefined) {
    const results = configureForLint(request);
    return success({ results, findings: lint(track(results), options) });
  }
  const found = findTop(treeRequestOf(request));
  if (!found.ok) return found;
  const top = found.value;
  return usingRevision(terminal, top, since, (files) => {
    const results = configureForLint({ ...request, files: files.new });
    const findings = lint(track(results), options);
    if (statusOf(findings) === EXIT.wrongCall) return success({ results, findings });
    return success({ results, findings: findingsSince(findings, { top, files, request, options, track }) });
  });
}

export function lintTargets(call: TargetCall<LintFlags>): ExitStatus {
  const { terminal, flags } = call;
  const request = requestOf(call);
  const options = { allow: rulesNamed(flags.allow), warn: rulesNamed(flags.warn) };
  const found = findingsOf(terminal, request, options, flags.since);
  if (!found.ok) return report(terminal, found.errors);
  const { results, findings } = found.value;
  const isMany = request.all === true || results.length > 1;
  const status = statusOf(findings);
  if (status === EXIT.wrongCall) return report(terminal, findings);

  if (flags.format === "json") terminal.out.writeJson(findings.map(plainFinding));
  else if (flags.format === "sarif") terminal.out.writeJson(toSarif(findings, results.rules, process.cwd(), VERSION));
  else printText(terminal.out, findings, isMany);
  return flags.denyWarnings && findings.some(({ severity }) => severity === "warning") ? EXIT.fault : status;
}
