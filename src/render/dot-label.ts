import { printable } from "../source/terminal-text.ts";

/** Graphviz scans at most 16384 bytes of a string between two escapes. */
const ROW_LENGTH = 200;
const ROW = new RegExp(`.{1,${ROW_LENGTH}}`, "gsu");
/** It also cannot place nodes that are more than 65535 points apart, and a row takes 15. */
const MOST_ROWS = 2000;
const ESCAPES: Readonly<Record<string, string>> = { '"': '\\"', "\\": "\\\\", "&": "&amp;", "\n": "\\n" };

/** A quoted label that Graphviz takes, whatever the text. Long lines are folded, and too many are cut off. */
export function dotLabel(lines: readonly string[]): string {
  const rows = lines.map(printable).flatMap((line) => (line.length > ROW_LENGTH && line.match(ROW)) || line);
  const shown = rows.length > MOST_ROWS ? [...rows.slice(0, MOST_ROWS), `… ${rows.length - MOST_ROWS} more`] : rows;
  return `"${shown.join("\n").replace(/["\\&\n]/g, (character) => ESCAPES[character] ?? "")}"`;
}
