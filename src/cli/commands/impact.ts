import { movedFiles } from "../../api/earlier-tree.ts";
import { type ImpactOptions, impact } from "../../api/impact.ts";
import { findTop, type TreeOptions } from "../../api/open-tree.ts";
import { headline, impactMarkdown, impactText } from "../../compare/formats.ts";
import type { Impact } from "../../compare/impact.ts";
import type { Result } from "../../diagnostics/diagnostic.ts";
import { requireBundle } from "../../installation.ts";
import { diskFiles } from "../../source/disk.ts";
import { countOf } from "../../source/wording.ts";
import { impactData } from "../../survey/report/impact-data.ts";
import { withProgress } from "../../terminal/channel.ts";
import { EXIT, type ExitStatus, type Terminal, WrongCall } from "../../terminal/terminal.ts";
import { type EvaluationFlags, evaluationOptions, report, usingRevision } from "../arguments.ts";

const MOST_NAMES = 20;

/** Of `--expect`. */
function expectedNames(flags: readonly string[]): string[] {
  const names = flags.flatMap((list) => list.split(",")).map((name) => name.trim());
  if (names.includes("")) throw new WrongCall("--expect takes none, or names with commas between them");
  if (names.includes("none") && names.length > 1) throw new WrongCall("--expect none cannot go with names");
  return names.filter((name) => name !== "none");
}

/** A name may also be given as other commands take it: as a board's symbol, or as its directory. */
function matcher(wanted: string): RegExp {
  const wildcards = wanted.replace(/^(CONFIG_)?BOARD_|^(targets|configs)\/|\/$/g, "");
  const pattern = wildcards.replace(/\*+|[^\w]/g, (one) => (one[0] === "*" ? ".*" : one === "?" ? "." : `\\${one}`));
  return new RegExp(`^${pattern}(/Config\\.lb|/board\\.config)?$`, "s");
}

function checkExpectations({ err }: Terminal, { targets }: Impact, expected: readonly string[]): ExitStatus {
  const names = targets.map(({ name }) => name);
  const matchers = expected.map(matcher);
  const idle = expected.filter(
    (wanted, index) => !names.some((name) => name === wanted || matchers[index]?.test(name)),
  );
  if (idle.length > 0) err.writeLines([`note: no target that changes matches ${idle.join(", ")}`]);
  const others = names.filter((name) => !expected.includes(name) && !matchers.some((one) => one.test(name)));
  if (others.length === 0) return EXIT.success;
  const more = others.length > MOST_NAMES ? ` and ${others.length - MOST_NAMES} more` : "";
  err.write(`${err.paint("red", "error")}: `);
  err.writeLines([
    `${countOf(others.length, "target")} changed against --expect: ${others.slice(0, MOST_NAMES).join(", ")}${more}`,
  ]);
  return EXIT.fault;
}

interface ImpactFlags extends EvaluationFlags {
  readonly since?: string;
  readonly format: string;
  readonly expect?: readonly string[];
}

type Settings = Pick<ImpactOptions, Exclude<keyof TreeOptions, "files"> | "track" | "onCaveat">;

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
  const settings: Settings = {
    ...evaluationOptions(flags),
    track: (steps) => withProgress(steps, terminal.err),
    onCaveat: (caveat, side) => terminal.err.writeDiagnostic(caveat, [`this is the ${side} side`]),
  };
  const result =
    since === undefined
      ? compareTrees(first ?? "", second ?? "", settings)
      : compareSince(terminal, first, since, settings);
  if (!result.ok) return report(terminal, result.errors);
  print(terminal, result.value, format);
  return expected ? checkExpectations(terminal, result.value, expected) : EXIT.success;
}
