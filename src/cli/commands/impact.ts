import { type ImpactOptions, impact } from "../../api/impact.ts";
import { findTop, type TreeOptions } from "../../api/open-tree.ts";
import type { Impact } from "../../compare/impact.ts";
import { impactMarkdown } from "../../compare/markdown.ts";
import { impactText } from "../../compare/text.ts";
import { headline } from "../../compare/wording.ts";
import type { Result } from "../../diagnostics/diagnostic.ts";
import { requireBundle } from "../../installation.ts";
import { diskFiles } from "../../source/disk.ts";
import { movedFiles } from "../../source/moved-files.ts";
import { impactData } from "../../survey/report/impact-data.ts";
import { EXIT, type ExitStatus, type Terminal, WrongCall } from "../../terminal/terminal.ts";
import { checkExpectations, expectedNames } from "../expectations.ts";
import { withProgress } from "../progress.ts";
import { usingRevision } from "../revision.ts";
import { type EvaluationFlags, evaluationOptions, report } from "../target-flags.ts";

interface ImpactFlags extends EvaluationFlags {
  readonly since?: string;
  readonly format: string;
  readonly expect?: readonly string[];
}

type Settings = Pick<ImpactOptions, Exclude<keyof TreeOptions, "files"> | "track">;

function compareTrees(old: string, now: string, settings: Settings): Result<Impact> {
  const [first, second] = [findTop({ tree: old }), findTop({ tree: now })];
  if (!first.ok) return first;
  if (!second.ok) return second;
  const [oldTop, top] = [first.value, second.value];
  const files = { old: movedFiles(diskFiles, oldTop, top), new: diskFiles };
  return impact({ top, oldTop, files, labels: { old, new: now }, ...settings });
}

function compareSince(
  terminal: Terminal,
  given: string | undefined,
  since: string,
  settings: Settings,
): Result<Impact> {
  const found = findTop({ tree: given });
  if (!found.ok) return found;
  const top = found.value;
  const labels = { old: since, new: "the working tree" };
  return usingRevision(terminal, top, since, (files) => impact({ top, files, labels, ...settings }));
}

function print({ out }: Terminal, result: Impact, format: string): void {
  if (format === "json") out.writeJson(result);
  else if (format === "markdown") out.write(impactMarkdown(result));
  else if (format === "html")
    out.write(
      requireBundle<typeof import("../../survey/report/pages.ts")>("pages").renderPage(
        "impact",
        headline(result),
        impactData(result),
      ),
    );
  else if (format === "text") out.write(impactText(result, out.paint));
  else out.writeLines(result.targets.map(({ name }) => name));
}

export function showImpact(
  terminal: Terminal,
  first: string | undefined,
  second: string | undefined,
  flags: ImpactFlags,
): ExitStatus {
  const { since, format, expect } = flags;
  if ((since === undefined) === (second === undefined))
    throw new WrongCall("name either a revision, as in --since HEAD, or two trees");
  const expected = expect && expectedNames(expect);
  const settings: Settings = { ...evaluationOptions(flags), track: (steps) => withProgress(steps, terminal.err) };
  const result =
    since === undefined
      ? compareTrees(first ?? "", second ?? "", settings)
      : compareSince(terminal, first, since, settings);
  if (!result.ok) return report(terminal, result.errors);
  print(terminal, result.value, format);
  return expected ? checkExpectations(terminal, result.value, expected) : EXIT.success;
}
