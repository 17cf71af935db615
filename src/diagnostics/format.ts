import { displayPlace, type Location } from "../source/source-file.ts";
import { displayWidth, painter, printable, type Style } from "../source/terminal-text.ts";
import { abridge } from "../source/wording.ts";
import type { Diagnostic, Severity } from "./diagnostic.ts";

export interface FormatOptions {
  /** Use ANSI colours. */
  readonly color?: boolean;
  /** Files under this directory are named relative to it. */
  readonly relativeTo?: string;
}

const SEVERITY_STYLES: Record<Severity, Style> = { error: "red", warning: "yellow", note: "cyan" };
const CONTEXT_WIDTH = 100;
const MOST_LISTED = 8;
const LONGEST_MESSAGE = 600;

/** The source line, cut down to the part around the marked place, and where the marks go under it. */
function excerpt(location: Location): { text: string; indent: number; width: number } {
  const start = location.column - 1;
  const line = location.sourceLine;
  // Splitting a huge line is slow, and only characters of two units call for it.
  const characters = /[\ud800-\udbff]/.test(line) ? Array.from(line) : line;
  const end = Math.min(location.endLine === location.line ? location.endColumn - 1 : Infinity, start + CONTEXT_WIDTH);
  const show = (from: number, to: number): string =>
    printable([...characters.slice(Math.max(from, 0), to)].join("")).replaceAll("\t", "    ");
  const before = (start > CONTEXT_WIDTH ? "…" : "") + show(start - CONTEXT_WIDTH, start);
  const marked = show(start, end);
  const after = show(end, end + CONTEXT_WIDTH) + (characters.length > end + CONTEXT_WIDTH ? "…" : "");
  return { text: before + marked + after, indent: displayWidth(before), width: Math.max(displayWidth(marked), 1) };
}

/** A diagnostic as lines of text, each with its line end. `notes` go under it. */
export function formatWithNotes(diagnostic: Diagnostic, notes: readonly string[], options: FormatOptions): string {
  const paint = painter(options.color ?? false);
  const style = SEVERITY_STYLES[diagnostic.severity];
  const related = diagnostic.related.slice(0, MOST_LISTED);
  const margin = " ".repeat(String(Math.max(diagnostic.line, ...related.map(({ line }) => line))).length);
  const safe = (text: string): string => printable(abridge(text, LONGEST_MESSAGE));
  const place = (location: Location): string => printable(displayPlace(location, options.relativeTo));

  function snippet(location: Location, arrow: string, mark: string, markStyle: Style, label: string): string[] {
    const heading = `${margin}${paint("blue", arrow)} ${place(location)}`;
    if (location.sourceLine === "") return [label ? `${heading}: ${label}` : heading];
    const { text, indent, width } = excerpt(location);
    const gutter = paint("blue", `${margin} |`);
    return [
      heading,
      gutter,
      `${paint("blue", `${String(location.line).padStart(margin.length)} |`)} ${text.trimEnd()}`,
      `${gutter} ${" ".repeat(indent)}${paint(markStyle, `${mark.repeat(width)} ${label}`.trimEnd())}`,
    ];
  }
  const footnote = (kind: string, text: string): string =>
    `${margin} ${paint("blue", "=")} ${paint("bold", `${kind}:`)} ${safe(text)}`;

  const stack = diagnostic.includedFrom.slice(0, MOST_LISTED).map((location) => `read from ${place(location)}`);
  const unlisted = diagnostic.includedFrom.length - stack.length + diagnostic.related.length - related.length;
  const lines = [
    paint(style, `${diagnostic.severity}[${diagnostic.code}]`) + paint("bold", `: ${safe(diagnostic.message)}`),
    ...snippet(diagnostic, "-->", "^", style, ""),
    ...related.flatMap((side) => snippet(side, ":::", "-", "blue", safe(side.message))),
    ...[...stack, ...(unlisted > 0 ? [`and ${unlisted} more places`] : []), ...notes].map((n) => footnote("note", n)),
    ...(diagnostic.help === undefined ? [] : [footnote("help", diagnostic.help)]),
  ];
  return `${lines.join("\n")}\n`;
}

/** A diagnostic as the command line prints it. */
export function formatDiagnostic(diagnostic: Diagnostic, options: FormatOptions = {}): string {
  return formatWithNotes(diagnostic, [], options);
}
