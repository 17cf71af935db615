// Which findings an earlier state of the tree did not have.

import path from "node:path";
import type { Finding } from "../lint/findings.ts";
import { groupBy } from "../source/maps.ts";
import type { Side } from "./difference.ts";
import { type Edits, significantText } from "./edits.ts";

type Identity = (finding: Finding, side: Side) => string;

/** Without the places that it mentions, since those move. */
function messageKey({ code, severity, message, file }: Finding): string {
  const withoutPlaces = message.replace(/\S+:\d+(:\d+)?|\bline \d+/g, "");
  const words = withoutPlaces.split(" ").filter((word) => !word.includes(path.basename(file)));
  return `${code} ${severity} ${words.join(" ")}`;
}

const linesOf = (finding: Finding): string[] =>
  [finding, ...finding.related].map(({ sourceLine }) => significantText(sourceLine));
const filesOf = (finding: Finding): string[] => [finding, ...finding.related].map(({ file }) => file);

/** The surest first: on the same line, elsewhere in its file, on a line that was edited, and in another file. */
function identities(edits: Edits): Identity[] {
  const anchor: Identity = ({ file, line }, side) => `${file}:${edits.keptLineUpTo(side, file, line)}`;
  return [
    (finding, side) => `${anchor(finding, side)} ${filesOf(finding)} ${linesOf(finding)}`,
    (finding) => `${filesOf(finding)} ${linesOf(finding)}`,
    anchor,
    (finding) => `${linesOf(finding)}`,
  ];
}

function matchFindings(old: readonly Finding[], now: readonly Finding[], edits: Edits): Map<Finding, Finding> {
  const matches = new Map<Finding, Finding>();
  const unmatched = new Set(old);
  for (const identity of identities(edits)) {
    const keyOf = (finding: Finding, side: Side): string => `${messageKey(finding)}\0${identity(finding, side)}`;
    const waiting = groupBy([...unmatched].reverse(), (finding) => keyOf(finding, "old"));
    for (const finding of now.filter((one) => !matches.has(one))) {
      const was = waiting.get(keyOf(finding, "new"))?.pop();
      if (!was) continue;
      matches.set(finding, was);
      unmatched.delete(was);
    }
  }
  return matches;
}

interface EarlierFindings {
  readonly findings: readonly Finding[];
  /** All that were linted. */
  readonly targets: ReadonlySet<string>;
}

/**
 * An old finding is new to a target that was free of it. A new target is not blamed for the warnings of the files that
 * it shares, but an error keeps it from being built.
 */
export function newFindings(old: EarlierFindings, now: readonly Finding[], edits: Edits): Finding[] {
  const matches = matchFindings(old.findings, now, edits);
  return now.flatMap((finding) => {
    const was = matches.get(finding);
    if (!was) return [finding];
    const had = new Set(was.targets);
    // With no more targets than before, one was only renamed.
    const stopsNewOnes = finding.severity === "error" && finding.targets.length > had.size;
    const targets = finding.targets.filter((name) => !had.has(name) && (stopsNewOnes || old.targets.has(name)));
    return targets.length > 0 ? [{ ...finding, targets }] : [];
  });
}
