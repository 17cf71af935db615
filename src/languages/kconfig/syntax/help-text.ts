import { type Span, textOf } from "../../../source/source-file.ts";

const TAB_WIDTH = 8;
const REST_OF_KEYWORD_LINE = /[ \t]*(?:#[^\n]*)?(?=\n)/y;
const UNINDENTED_LINE = /\n[^ \t\n][^\n]*/y;
/** An indented line, after any blank ones, and the lines after it that start with the very same white space. */
const LINES_ALIKE = /(?:\n[ \t]*(?=\n))*\n([ \t]+)[^ \t\n][^\n]*(?:\n+\1[^\n]*)*/y;

function widthOf(indentation: string): number {
  let width = 0;
  for (let at = 0; at < indentation.length; at++) {
    width += indentation[at] === "\t" ? TAB_WIDTH - (width % TAB_WIDTH) : 1;
  }
  return width;
}

function endOfMatch(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** Where the last line of a help text ends, from where its keyword ends. */
export function endOfHelp(text: string, afterKeyword: number): number {
  const lineEnd = endOfMatch(REST_OF_KEYWORD_LINE, text, afterKeyword);
  if (lineEnd === undefined) return afterKeyword;
  // coreboot's tool takes the very next line even if it is not indented.
  let end = endOfMatch(UNINDENTED_LINE, text, lineEnd) ?? lineEnd;
  for (let margin: number | undefined; ; end = LINES_ALIKE.lastIndex) {
    LINES_ALIKE.lastIndex = end;
    const indentation = LINES_ALIKE.exec(text)?.[1];
    if (indentation === undefined) return end;
    const width = widthOf(indentation);
    margin ??= width;
    if (width < margin) return end;
  }
}

/** The line right under `help`, if it is part of the text although it is not indented. */
export function unindentedHelp({ file, start, end }: Span): Span | undefined {
  const lineEnd = file.text.indexOf("\n", start);
  const nextEnd = lineEnd < 0 || lineEnd >= end ? undefined : endOfMatch(UNINDENTED_LINE, file.text, lineEnd);
  return nextEnd === undefined ? undefined : { file, start: lineEnd + 1, end: nextEnd };
}

/** The text of a `help` property, without its margin. */
export function helpText(help: Span): string {
  const lines = textOf(help)
    .split("\n")
    .slice(1)
    .map((line) => line.replace(/^[ \t]+/, (indentation) => " ".repeat(widthOf(indentation))).trimEnd());
  const margin = lines.find((line) => line !== "")?.search(/\S/) ?? 0;
  return lines
    .map((line) => line.slice(margin))
    .join("\n")
    .trim();
}
