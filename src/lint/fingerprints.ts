import { displayPath } from "../source/source-file.ts";
import type { Finding } from "./findings.ts";

/** FNV-1a. Loading node:crypto would slow the start of every command. */
function hash(text: string): string {
  let state = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(text))
    state = BigInt.asUintN(64, (state ^ BigInt(byte)) * 0x100000001b3n);
  return state.toString(16);
}

/** More of a line than this does not help to tell it from others. */
const LONGEST_LINE = 200;

/**
 * A name for each finding that stays when its line moves or is indented, or the tree is checked out elsewhere.
 * Findings of one rule on equal lines of a file are numbered from the top.
 */
export function fingerprints(findings: readonly Finding[], root: string): Map<Finding, string> {
  const counts = new Map<string, number>();
  const names = new Map<Finding, string>();
  for (const finding of findings.toSorted((one, other) => one.line - other.line || one.column - other.column)) {
    const line = finding.sourceLine.replace(/\s/g, "").slice(0, LONGEST_LINE);
    const key = hash(`${finding.code} ${displayPath(finding.file, root)} ${line}`);
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    names.set(finding, `${key}:${count}`);
  }
  return names;
}
