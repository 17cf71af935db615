// Works out the place where a parser has stopped, and answers questions about it.

import type { Problem } from "../../diagnostics/diagnostic.ts";
import { lineAround, type Span, type Word } from "../../source/source-file.ts";
import { abridge, listOf } from "../../source/wording.ts";
import type { TraceEvent } from "../runtime/index.ts";
import { keywordOf } from "../runtime/vocabulary.ts";
import type { ClosedBlock, ErrorSite, ReadToken, RecoveryHints } from "./hints.ts";

/** The next word on the line, before any comment. */
export function wordAt({ file, hints }: Pick<ErrorSite, "file" | "hints">, offset: number): Word {
  let start = Math.min(offset, file.text.length);
  while (file.text[start] === " " || file.text[start] === "\t") start++;
  const rest = file.text.slice(start, start + 400);
  const text = (hints.word.exec(rest) ?? /^[^#\n]/u.exec(rest))?.[0] ?? "";
  return { file, start, end: start + text.length, text };
}

function lineAt({ file, hints }: Pick<ErrorSite, "file" | "hints">, offset: number): Word {
  let { start, end } = lineAround(file, offset);
  if (hints.layout.kind === "lines") {
    while (file.text[start - 2] === "\\") start = lineAround(file, start - 1).start;
    while (file.text[end - 1] === "\\" && end < file.text.length) end = lineAround(file, end + 1).end;
  }
  return { file, start, end, text: file.text.slice(start, end) };
}

/** How far a place is indented, if nothing else is before it on its line. */
export function indentation({ file, start }: Span): number | undefined {
  let width = 0;
  for (let at = start - 1; at >= 0 && file.text[at] !== "\n"; at--) {
    if (file.text[at] !== " " && file.text[at] !== "\t") return undefined;
    width += file.text[at] === "\t" ? 8 : 1;
  }
  return width;
}

export const startsLine = (at: Span): boolean => indentation(at) !== undefined;

export const expects = ({ error }: ErrorSite, keyword: string): boolean => error.expected.includes(`"${keyword}"`);

/** Whether the labels show that a statement has ended. */
export const mayEnd = (labels: readonly string[]): boolean => labels.includes('"end"') || labels.includes("END");

export const startsStatement = ({ layout, blocks }: RecoveryHints, word: string): boolean =>
  layout.kind === "free" && (word === "end" || layout.statements.has(word) || blocks.has(word));

/** Just past the last token before an offset: where something is missing. */
export function gapBefore({ file, tokens }: ErrorSite, offset: number): Span {
  const end = tokens.findLast(({ start }) => start < offset)?.end ?? 0;
  return { file, start: end, end };
}

function isHead(hints: RecoveryHints, token: ReadToken, previous: ReadToken | undefined): boolean {
  const { layout, blocks } = hints;
  if (layout.kind === "lines")
    return token.label !== layout.lineEnd && (!previous || previous.label === layout.lineEnd);
  const keyword = keywordOf(token.label) ?? "";
  if (keyword === "end" || blocks.has(keyword)) return true;
  // A keyword right after the one that opens a block is a part of that block's first line.
  const isArgument = blocks.has(keywordOf(previous?.label ?? "") ?? "") && !startsLine(token);
  return !isArgument && layout.statements.has(keyword);
}

export function errorSite(
  known: Pick<ErrorSite, "hints" | "file" | "original" | "error" | "expectedAt">,
  events: readonly TraceEvent[],
): ErrorSite {
  const { hints, file, error } = known;
  const tokens = events.map(({ name: label, start, end }): ReadToken => {
    return { label, file, start, end, text: file.text.slice(start, end) };
  });
  const heads = tokens.filter((token, index) => isHead(hints, token, tokens[index - 1]));
  const open: Word[] = [];
  const closed: ClosedBlock[] = [];
  for (const head of heads) {
    if (hints.blocks.has(head.text)) open.push(head);
    else if (head.text === hints.blocks.get(open.at(-1)?.text ?? ""))
      closed.push({ opener: open.pop() as Word, closer: head });
  }
  const found = wordAt(known, error.offset);
  const line = lineAt(known, found.start);
  const first = hints.layout.kind === "lines" ? wordAt(known, line.start) : (heads.at(-1) ?? found);
  // Text that trails a whole statement spoils it, but leaves a block as it is.
  const isNew =
    hints.layout.kind === "free" &&
    mayEnd(error.expected) &&
    (startsLine(found) ||
      startsStatement(hints, found.text) ||
      /^(end|else)$/.test(first.text) ||
      first === open.at(-1));
  const statement = isNew || first.start === found.start ? found : first;
  return { ...known, tokens, heads, open, closed, found, line, statement };
}

/** What the labels allow, in words. */
export function expectation({ hints, error, statement }: ErrorSite, labels = error.expected): string {
  const summary = hints.summaries.find(({ when }) => when.every((label) => labels.includes(label)));
  const names = labels
    .filter((label) => !summary || summary.besides?.test(label))
    .map((label) => hints.tokens[`${statement.text} ${label}`] ?? hints.tokens[label] ?? `\`${label.slice(1, -1)}\``);
  return listOf([...new Set([summary?.say ?? "", ...names])].filter(Boolean), "or") || "a name";
}

/** For "expected …, found …". A character that may not show is also given by its number. */
export function describeFound(text: string): string {
  const code = text.codePointAt(0) ?? 0;
  const character = code > 0x7e || code < 0x20 ? ` (U+${code.toString(16).toUpperCase().padStart(4, "0")})` : "";
  return `\`${abridge(text)}\`${character}`;
}

export function unexpected(site: ErrorSite, at = site.found, labels = site.error.expected): Problem {
  const end = site.hints.layout.kind === "lines" ? "the end of the line" : "the end of the file";
  const message = `expected ${expectation(site, labels)}, found ${at.text === "" ? end : describeFound(at.text)}`;
  return { code: "syntax", message, at };
}
