import { printable } from "../source/terminal-text.ts";

/** Graphviz scans at most 16384 bytes of a string between two escapes. */
const ROW = /.{1,200}/gsu;
/** It also cannot place nodes that are more than 65535 points apart, and a row takes 15. */
const MOST_ROWS = 2000;

/** A quoted label that Graphviz takes, whatever the text. Long lines are folded, and too many are cut off. */
export function dotLabel(lines: readonly string[]): string {
  const rows = lines.flatMap((line) => printable(line).match(ROW) ?? [""]);
  const shown = rows.length > MOST_ROWS ? [...rows.slice(0, MOST_ROWS), `… ${rows.length - MOST_ROWS} more`] : rows;
  return `"${shown.map((row) => row.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;")).join("\\n")}"`;
}
