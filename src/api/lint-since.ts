import type { Sides } from "../compare/difference.ts";
import { Edits } from "../compare/edits.ts";
import { newFindings } from "../compare/new-findings.ts";
import type { LintOptions } from "../diagnostics/filter.ts";
import type { Finding } from "../lint/findings.ts";
import type { FileSystem } from "../source/file-system.ts";
import type { ConfigureAllResults, ConfigureResult } from "./configure.ts";
import { withUsersFiles } from "./earlier-tree.ts";
import { configureForLint, type LintRequest, lint } from "./lint.ts";

export interface EarlierLint {
  readonly top: string;
  /** Both have the same paths. */
  readonly files: Sides<FileSystem>;
  readonly subject: LintRequest;
  readonly options: LintOptions;
  /** Wraps the walk over the targets, to show how far it has got. */
  readonly track: (results: ConfigureAllResults) => Iterable<ConfigureResult>;
}

/** Those of a subject's findings that it did not have earlier. */
export function findingsSince(
  findings: readonly Finding[],
  { top, files, subject, options, track }: EarlierLint,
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
    lint(noted(configureForLint({ ...one, files: withUsersFiles(files, subject.fragments) })), options);
  const own = lintEarlier({ ...subject, tree: top });
  // A file or a board that is new may have had its findings under another name.
  const isUnknown = !subject.all && own.some(({ code }) => code === "no-such-target");
  const earlier = isUnknown ? lintEarlier({ ...subject, config: top, all: true }) : own;
  return newFindings({ findings: earlier, targets }, findings, new Edits(top, files));
}
