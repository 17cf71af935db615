// Mistakes that look the same in every language whose comments start with # and whose strings have double quotes.
import type { Problem } from "../../diagnostics/diagnostic.ts";
import { abridge } from "../../source/phrases.ts";
import { lineAround, type SourceFile, type Span, type Word } from "../../source/source-file.ts";
import { blank, type Diagnosis } from "./parse-with-repairs.ts";

/** `start` is that of a line's first word. */
export function mergeConflictAt(file: SourceFile, text: string, start: number): Diagnosis | undefined {
  if (!/^(<{7}|={7}|>{7}|\|{7})(\s|$)/.test(text.slice(start, start + 8))) return undefined;
  const closing = text.indexOf(">>>>>>>", start);
  const problem: Problem = {
    code: "merge-conflict",
    message: "this is a merge-conflict marker",
    at: { file, start, end: start + 7 },
    help: "keep one side of the conflict, and delete the marker lines",
  };
  return { problem, repair: blank(text, start, lineAround(file, Math.max(closing, start)).end, false) };
}

export function cCommentAt(file: SourceFile, start: number): Problem {
  const at = { file, start, end: start + 2 };
  return { code: "c-comment", message: "C comments are not part of this language", at, help: "start a comment with #" };
}

export const startsCComment = (text: string, at: number): boolean =>
  text.startsWith("/*", at) || text.startsWith("//", at);

export function dropCComment(file: SourceFile, text: string, start: number): Diagnosis {
  const closing = text.startsWith("/*", start) ? text.indexOf("*/", start + 2) : -1;
  const end = closing < 0 ? lineAround(file, start).end : closing + 2;
  return { problem: cCommentAt(file, start), repair: blank(text, start, end, true) };
}

export const CURLY_QUOTE = /[\u2018-\u201f\u00ab\u00bb]/;

export function wrongQuote(at: Word): Problem {
  const message = `${at.text} is a ${CURLY_QUOTE.test(at.text) ? "curly" : "single"} quote, which cannot start a string`;
  return { code: "wrong-quote", message, at, help: 'write straight double quotes: "like this"' };
}

/** `at` is the opening quote. */
export function unclosedStringAt(at: Span): Problem {
  const curly = /[\u201c\u201d]/.test(at.file.text.slice(at.start, lineAround(at.file, at.start).end));
  const help = curly ? 'it ends in a curly quote; write a straight one: "' : 'end it with a quote: "';
  return { code: "unclosed-string", message: "this string is not closed", at, help };
}

export const wrongCaseMessage = (written: string): string =>
  `keywords are lower case: \`${written}\` is not \`${written.toLowerCase()}\``;

/** For "expected …, found …". A character that may not show is also given by its number. */
export function describeFound(text: string): string {
  const code = text.codePointAt(0) ?? 0;
  const character = code > 0x7e || code < 0x20 ? ` (U+${code.toString(16).toUpperCase().padStart(4, "0")})` : "";
  return text === "" ? "the end of the file" : `\`${abridge(text)}\`${character}`;
}
