// Edits that get a parser past an error, and the way back from the edited text to the file.

import type { Problem } from "../../diagnostics/diagnostic.ts";
import { lineAround, type SourceFile, type Span, textOf, type Word } from "../../source/source-file.ts";
import { closestSpelling } from "../../source/wording.ts";
import { expects, indentation, mayEnd, startsLine, startsStatement, wordAt } from "./error-site.ts";
import type { Diagnosis, ErrorSite, FreeLayout, LineLayout, RecoveryHints, Repair } from "./hints.ts";

/** A file with its syntax errors mended, so that it parses. */
export interface RepairedText {
  readonly file: SourceFile;
  readonly text: string;
  /** The latest first. Each counts its offsets in the text that it was made to. */
  readonly edits: readonly (Repair & { readonly removed: string })[];
}

export const unrepaired = (file: SourceFile): RepairedText => ({ file, text: file.text, edits: [] });

export function withRepair({ file, text, edits }: RepairedText, edit: Repair): RepairedText {
  const made = { ...edit, removed: text.slice(edit.start, edit.end) };
  return { file, text: text.slice(0, edit.start) + edit.text + text.slice(edit.end), edits: [made, ...edits] };
}

function offsetBefore(offset: number, { start, end, text }: Repair): number {
  if (offset <= start) return offset;
  return offset >= start + text.length ? offset - text.length + (end - start) : Math.min(offset, end);
}

/** The stretch of the real file that one of the repaired text stands for. */
export function spanIn({ file, edits }: RepairedText, start: number, end: number): Span {
  if (edits.length === 0) return { file, start, end };
  return { file, start: edits.reduce(offsetBefore, start), end: edits.reduce(offsetBefore, end) };
}

/** Blanking keeps every offset and every line. */
export function blank(at: Span, harmless = true): Repair {
  return { start: at.start, end: at.end, text: textOf(at).replace(/[^\n]/g, " "), harmless };
}

/** Undefined if offsets must stay as they are, and the text has no room. */
export function overwrite({ hints }: ErrorSite, at: Span, text: string): Repair | undefined {
  const spaces = blank(at);
  if (hints.mapsOffsets) return { ...spaces, text };
  return text.length > spaces.text.length ? undefined : { ...spaces, text: text + spaces.text.slice(text.length) };
}

/** Drops the line, and closes blocks at the end of the file, where there is always room. */
export function closeAtEnd({ file: { text }, line }: ErrorSite, closers: readonly string[]): Repair {
  const dropped = blank(line);
  return { ...dropped, end: text.length, text: `${dropped.text}${text.slice(line.end)}\n\n${closers.join("\n")}\n` };
}

/** The first word of the first line after a place's that passes a test, or else the end of the file. */
function nextLineWith(site: ErrorSite, after: number, test: (first: Word) => boolean): Word {
  const { file } = site;
  for (let line = lineAround(file, after); line.end < file.text.length; ) {
    line = lineAround(file, line.end + 1);
    const first = wordAt(site, line.start);
    if (first.text !== "" && test(first)) return first;
  }
  return wordAt(site, file.text.length);
}

const depthOfLine = (site: ErrorSite, { start }: Span): number =>
  indentation(wordAt(site, lineAround(site.file, start).start)) ?? 0;

/** The first statement that, by its indentation, is no longer within a block. */
export function statementAfter(site: ErrorSite, opener: Span): Word {
  const depth = depthOfLine(site, opener);
  const isOutside = (word: Word): boolean =>
    startsStatement(site.hints, word.text) && depthOfLine(site, word) < (word.text === "else" ? depth : depth + 1);
  return nextLineWith(site, opener.start, isOutside);
}

const WORDS = /#.*|""[^\s"][^"]*""|"[^"\\]*(?:\\[\s\S][^"\\]*)*"|(?:\\.|[^\s#"])+/g;

/** How many more blocks a text opens than it closes with `end`. */
function blocksOpenedIn({ blocks }: RecoveryHints, text: string): number {
  return (text.match(WORDS) ?? []).reduce((sum, word) => sum + Number(blocks.has(word)) - Number(word === "end"), 0);
}

/** How many more `end`s the rest of the file has than it needs. */
export function surplusOfEnds({ hints, file, found, open }: ErrorSite): number {
  return -blocksOpenedIn(hints, file.text.slice(found.start)) - open.length;
}

/** With the lines that continue it. A block goes whole, as far as its indentation reaches. */
function dropFreeStatement(site: ErrorSite, { statements }: FreeLayout, first: Word, meant: string): Repair {
  const { hints, file } = site;
  const { start } = first;
  const opened = (end: number): number => blocksOpenedIn(hints, `${meant} ${file.text.slice(first.end, end)}`);
  const isMisspelt = (word: string): boolean => /^\w[a-z_]+$/.test(word) && !!closestSpelling(word, statements);
  let end = nextLineWith(site, start, ({ text }) => startsStatement(hints, text) || isMisspelt(text)).start;
  const outerEnd = startsLine(first) ? -1 : file.text.slice(start, end).search(/(?<=\s)end\b/);
  if (opened(end) < 0 && outerEnd > 0) end = start + outerEnd;
  if (opened(end) > 0 && startsLine(first)) {
    const next = statementAfter(site, first);
    end = next.text === "end" && depthOfLine(site, next) === depthOfLine(site, first) ? next.end : next.start;
  }
  // If the `end`s do not add up, a block may have been meant to open or close here. A file may have one of its own.
  const addsUp = surplusOfEnds(site) === Number(site.open.length === 0 && expects(site, "end"));
  const isOptional = mayEnd(site.expectedAt(start)) && (addsUp || first !== site.found || !startsLine(first));
  const indent = /(?<=\n)[ \t]+$/.exec(file.text.slice(Math.max(start, end - 200), end))?.[0] ?? "";
  return blank({ file, start, end: end - indent.length }, isOptional && opened(end) === 0);
}

/** Drops the line with all that is indented under it. */
export function dropWithBody(site: ErrorSite): Repair {
  const { file, line } = site;
  const next = nextLineWith(site, line.end, (word) => depthOfLine(site, word) <= depthOfLine(site, line));
  return blank({ ...line, end: next.text === "" ? next.start : lineAround(file, next.start).start });
}

/** Drops as little as leaves the lines after it their meaning. */
function dropLine(site: ErrorSite, { standIns, withBody }: LineLayout, meant: string): Repair {
  const { hints, line, statement, open } = site;
  const written = { ...line, start: statement.start };
  const name = /^\S+\s+([-\w]+)/.exec(textOf(written))?.[1];
  const pattern = [...hints.blocks.values()].includes(meant) ? meant : standIns.get(meant);
  const standIn = name || !pattern?.includes("$1") ? pattern?.replace("$1", name ?? "") : undefined;
  const repair = standIn && standIn !== textOf(written).trimEnd() ? overwrite(site, written, standIn) : undefined;
  if (repair) return repair;
  if (meant === hints.blocks.get(open.at(-1)?.text ?? "")) return closeAtEnd(site, [meant]);
  return withBody.includes(meant) ? dropWithBody(site) : blank(line);
}

/** Takes a statement out of the parser's way. `meant` is its keyword, where that is misspelt. */
export function dropStatement(site: ErrorSite, first = site.statement, meant = first.text): Repair {
  const { layout } = site.hints;
  return layout.kind === "lines" ? dropLine(site, layout, meant) : dropFreeStatement(site, layout, first, meant);
}

/** A problem whose replacement is also its repair. */
export function replaced(site: ErrorSite, problem: Problem, replacement: string, help?: string): Diagnosis {
  return {
    problem: { ...problem, replacement, help: help ?? `did you mean ${replacement}?` },
    repair: overwrite(site, problem.at, replacement) ?? dropStatement(site),
  };
}
