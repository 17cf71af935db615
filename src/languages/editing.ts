import { displayPlace, locate, type SourceFile, type Span, type Word } from "../source/source-file.ts";
import type { Completion, InactiveSpan, Line, Offer, Paragraph, Phrase, Token } from "./editor.ts";

// What stands at a cursor. It needs no parse, so it works in a half-typed line.

const LONGEST_WORD = 200;

export function contains({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** The run of such characters that ends at an offset. */
export function wordBefore(file: SourceFile, offset: number, character: RegExp): Word {
  let start = offset;
  while (offset - start < LONGEST_WORD && character.test(file.text.charAt(start - 1))) start--;
  return { file, start, end: offset, text: file.text.slice(start, offset) };
}

export function wordAround(file: SourceFile, offset: number, character: RegExp): Word {
  let end = offset;
  while (end - offset < LONGEST_WORD && character.test(file.text.charAt(end))) end++;
  const { start } = wordBefore(file, offset, character);
  return { file, start, end, text: file.text.slice(start, end) };
}

/** Leaves out those that lie within another. */
export function outermost(spans: readonly InactiveSpan[]): InactiveSpan[] {
  const kept: InactiveSpan[] = [];
  for (const span of spans.toSorted((a, b) => a.at.start - b.at.start || b.at.end - a.at.end))
    if (span.at.start >= (kept.at(-1)?.at.end ?? 0)) kept.push(span);
  return kept;
}

export const keyword = (text: string): Offer => ({ kind: "keyword", text });

export const offered = (offers: Offer[], replaces: Span): Completion[] => offers.map((one) => ({ ...one, replaces }));

// The pieces of a hover.

const LONGEST_LIST = 12;

export const code = (text: string): Phrase => ({ style: "code", text });
export const bold = (text: string): Phrase => ({ style: "bold", text });
export const codePlace = (at: Span, top: string): Phrase => code(displayPlace(locate(at), top));

export function shortList(lines: readonly Line[]): Paragraph {
  const more = lines.length - LONGEST_LIST;
  return { list: more > 1 ? [...lines.slice(0, LONGEST_LIST), [`and ${more} more`]] : lines };
}

/** The `#` comments in a stretch that holds no string. */
export function commentsIn(file: SourceFile, text: string, start: number, end: number): Token[] {
  return Array.from(text.slice(start, end).matchAll(/#[^\n]*/g), ({ 0: { length }, index }) => ({
    type: "comment",
    at: { file, start: start + index, end: start + index + length },
  }));
}
