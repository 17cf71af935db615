import { printable } from "../source/terminal-text.ts";

/** What make or the shell would misread in a path. Both get the tree's and the build's paths unquoted. */
export function unsafeCharacterIn(path: string): string | undefined {
  return /[^-\w/.+,@~^\u00a1-\uffff]|\s/.exec(path)?.[0];
}

/**
 * Make text that stays on its line. A bare `#` would start a comment, and `\#` means different things in a
 * function call before and after make 4.3, so a variable stands in for it.
 */
export function makeValue(text: string): string {
  if (!/[\n\r#]|\\\s*$/.test(text)) return text;
  return text
    .replace(/\\?[\n\r]/g, " ")
    .replace(/\\?#/g, "$(NEWCONFIG_HASH)")
    .replace(/\\\s*$/, "$&$(NEWCONFIG_NOTHING)");
}

/** One word of a shell script. */
export function scriptWord(text: string): string {
  return /^[-\w/.+,@=]+$/.test(text) ? text : `'${text.replace(/[\n\r]/g, " ").replaceAll("'", "'\\''")}'`;
}

/** One shell word, for the right side of a make assignment. */
export function shellWord(text: string): string {
  return scriptWord(text).replace(/[$#]/g, (character) => (character === "$" ? "$$" : "$(NEWCONFIG_HASH)"));
}

/** The same, with its wildcards left for the shell to expand. */
export function shellPattern(pattern: string): string {
  return pattern.replace(/(\[)[!^]|[^*?[\]]+/g, (piece, bracket?: string) => (bracket ? "[!" : shellWord(piece)));
}

/** Text that cannot end the C comment it stands in. */
export function cCommentText(text: string): string {
  return printable(text).replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, "$& ");
}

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
