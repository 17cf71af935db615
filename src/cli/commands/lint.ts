import { allRules } from "../../api/languages.ts";
import { configureForLint } from "../../api/lint-targets.ts";
import { VERSION } from "../../generated/version.ts";
import { type Finding, lint } from "../../index.ts";
import { toSarif } from "../../lint/sarif.ts";
import { countOf } from "../../source/phrases.ts";
import { closestName } from "../../source/suggest.ts";
import type { Channel } from "../../terminal/channel.ts";
import { EXIT, type ExitStatus, type Terminal, WrongCall } from "../../terminal/terminal.ts";
import { withProgress } from "../progress.ts";
import { type EvaluationFlags, report, statusOf } from "../target-flags.ts";

interface LintFlags extends EvaluationFlags {
  readonly all?: boolean;
  readonly format: string;
  readonly allow?: readonly string[];
  readonly warn?: readonly string[];
  readonly denyWarnings?: boolean;
}

/** Of more names than this, only the first few are shown. */
const MOST_NAMES = 8;
const FIRST_NAMES = 4;

function rulesNamed(lists: readonly string[] = []): string[] {
  const known = allRules().map(({ name }) => name);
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

function plainFinding({
  code,
  severity,
  message,
  file,
  line,
  column,
  related,
  targets,
  images,
  help,
}: Finding): object {
  const sides = related.map((side) => ({
    message: side.message,
    file: side.file,
    line: side.line,
    column: side.column,
  }));
  return { code, severity, message, file, line, column, related: sides, targets, images, help: help ?? null };
}

export function lintTargets(
  terminal: Terminal,
  config: string,
  tree: string | undefined,
  flags: LintFlags,
): ExitStatus {
  if (flags.all && tree !== undefined) throw new WrongCall("--all takes only the top of a tree");
  const options = { allow: rulesNamed(flags.allow), warn: rulesNamed(flags.warn) };
  const results = configureForLint({ config, tree, all: flags.all, edition: flags.edition, defines: flags.define });
  const isMany = flags.all === true || results.length > 1;
  const findings = lint(withProgress(results, terminal.err, !isMany), options);
  const status = statusOf(findings);
  if (status === EXIT.wrongCall) return report(terminal, findings);

  if (flags.format === "json") terminal.out.writeJson(findings.map(plainFinding));
  else if (flags.format === "sarif") terminal.out.writeJson(toSarif(findings, results.rules, process.cwd(), VERSION));
  else printText(terminal.out, findings, isMany);
  return flags.denyWarnings && findings.some(({ severity }) => severity === "warning") ? EXIT.fault : status;
}
