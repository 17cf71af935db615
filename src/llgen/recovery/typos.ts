// Mistakes that look the same in every language.

import { change, type Fix, type Problem } from "../../diagnostics/diagnostic.ts";
import { lineAround, type SourceFile, type Span, textOf, type Word } from "../../source/source-file.ts";
import { closestSpelling, didYouMean } from "../../source/wording.ts";
import { keywordOf } from "../runtime/vocabulary.ts";
import { expectation, gapBefore, mayEnd, startsLine, startsStatement, unexpected } from "./error-site.ts";
import type { Diagnosis, ErrorSite, ReadToken, RecoveryHints } from "./hints.ts";
import { blank, dropStatement, overwrite, type RepairedText, surplusOfEnds } from "./repairs.ts";

const restOfLine = (file: SourceFile, start: number): Span => ({ ...lineAround(file, start), start });

const MARKER = /^(?:([<>|=])\1{6}(?!\S)|<{8,}(?= \S))/gm;

/** `marker` is the first of git's conflict markers. The repair keeps the side that comes first. */
export function mergeConflict(marker: Span): Diagnosis {
  const { file, start } = marker;
  const help = "keep one side of the conflict, and delete the marker lines";
  const problem: Problem = { code: "merge-conflict", message: "this is a merge-conflict marker", at: marker, help };
  const closing = file.text.indexOf(">>>>>>>", start);
  const whole = { file, start, end: lineAround(file, Math.max(closing, start)).end };
  const spaces = blank(whole, false);
  const [, opening = "", side = ""] = /^(<.*\n)([\s\S]*?)^[ \t]*[|=]{7}/my.exec(textOf(whole)) ?? [];
  const text = spaces.text.slice(0, opening.length) + side + spaces.text.slice(opening.length + side.length);
  return { problem, repair: { ...spaces, text } };
}

/** A marker that is the first word of a line, however it is indented. */
export function markerOn(line: Span): Span | undefined {
  const marker = /^([ \t]*)([<>|=])\2{6}(?!\S)/.exec(textOf(line));
  return marker ? { ...line, start: line.start + marker[0].length - 7, end: line.start + marker[0].length } : undefined;
}

function markerAtError({ file, found }: ErrorSite): Diagnosis | undefined {
  const marker = markerOn(lineAround(file, found.start));
  return marker && mergeConflict(marker);
}

/** The first marker as git writes it. Within a string, a help text or a continued line, a parser would accept it. */
export function firstMarker({ file, text }: RepairedText, { isProse }: RecoveryHints): Span | undefined {
  // Every good file passes here, and these searches are much faster than the pattern.
  if (!(text.includes("<<<<<<<") || text.includes("=======") || text.includes(">>>>>>>") || text.includes("|||||||")))
    return undefined;
  for (const { 0: marker, index } of text.matchAll(MARKER)) {
    if (marker[0] === "=" && (isProse?.(text.slice(Math.max(index - 4000, 0), index)) ?? true)) continue;
    // git can be set to write longer markers. Only a pair of those is more than decoration.
    if (marker.length > 7 && !text.includes(`\n${">".repeat(marker.length)} `, index)) continue;
    return { file: { path: file.path, text }, start: index, end: index + marker.length };
  }
  return undefined;
}

/** Whether a text ends within a block comment of C. */
export const endsInCComment = (text: string): boolean => text.lastIndexOf("/*") > text.lastIndexOf("*/");

const CURLY_QUOTES = /[\u2018-\u201f\u00ab\u00bb]/g;
const isPaired = (text: string): boolean => text.split('"').length % 2 === 1;

function quotesFix({ file, start }: Span): Fix | undefined {
  const [written = ""] = /^[^#]*[^\s#]/.exec(textOf(restOfLine(file, start))) ?? [];
  const straight = written.replace(CURLY_QUOTES, '"').replace(/\B'|'\B/g, '"');
  const at = { file, start, end: start + written.length };
  if (isPaired(straight) && straight !== written) return change("Use straight double quotes", at, straight);
  // Where the string should end is plain only if it is one word.
  return /^"[^\s"]+$/.test(written) ? change("Close the string", at, `${written}"`) : undefined;
}

export function unclosedStringAt({ file, start }: Span): Problem {
  const at = { file, start, end: start + 1 };
  const isCurly = textOf(at) === '"' && /[\u201c\u201d]/.test(textOf(restOfLine(file, start)));
  const help = isCurly ? 'it ends in a curly quote; write a straight one: "' : `end it with a quote: ${textOf(at)}`;
  return { code: "unclosed-string", message: "this string is not closed", at, help, fix: quotesFix(at) };
}

/** An unclosed string runs on to the next quote, which was meant to open another, and the parser fails only then. */
function runawayString({ hints, file, tokens, found, line }: ErrorSite): ReadToken | undefined {
  if (hints.layout.kind === "lines") return undefined;
  return tokens.find((token) => {
    const { label, text, end } = token;
    if (label !== hints.strings.label || !/[\s="(]"$/.test(text.slice(1))) return false;
    const isLast = token === tokens.at(-1);
    if (!text.includes("\n")) return isLast && end === found.start && found.text !== "";
    return /[^\s,#]/.test(file.text.charAt(end)) || (isLast && end >= line.start);
  });
}

function unclosedString(site: ErrorSite): Diagnosis | undefined {
  const { hints, tokens, heads, found, error } = site;
  const { label, quotes, hasEscapes } = hints.strings;
  const runaway = runawayString(site);
  const last = tokens.at(-1);
  const isName = last && hints.names.includes(last.label) && /^(?!""$|"+[^"]+")"/.test(last.text);
  const quote = found.text.charAt(0);
  const isFound = quote && quotes.includes(quote) && !found.text.includes(quote, 1) && error.expected.includes(label);
  const string = runaway ?? (isName ? last : isFound ? found : undefined);
  if (!string) return undefined;
  const message = `it runs up to this quote${hasEscapes ? "" : ", as a string cannot hold one"}`;
  const related = runaway ? [{ at: { ...runaway, start: runaway.end - 1 }, message }] : [];
  const statement = heads.findLast(({ start }) => start < string.start) ?? string;
  return { problem: { ...unclosedStringAt(string), related }, repair: dropStatement(site, statement) };
}

function wrongQuote(site: ErrorSite): Diagnosis | undefined {
  const { hints, file, found, error } = site;
  const quote = found.text.charAt(0);
  const isSingle = quote === "'" && error.expected.includes(hints.strings.label);
  if (!isSingle && quote.search(CURLY_QUOTES) < 0) return undefined;
  const at = { ...found, end: found.start + 1 };
  const message = `${quote} is a ${isSingle ? "single" : "curly"} quote, which cannot start a string`;
  const help = 'write straight double quotes: "like this"';
  const rest = restOfLine(file, found.start);
  const straight = textOf(rest).replace(isSingle ? /'/g : CURLY_QUOTES, '"');
  const repair = isPaired(straight.replace(/#[^"]*$/, "")) ? overwrite(site, rest, straight) : dropStatement(site);
  return { problem: { code: "wrong-quote", message, at, help, fix: quotesFix(at) }, repair };
}

/** One that is not closed is taken to end with its line. */
function cCommentFrom(file: SourceFile, start: number): Span {
  const closing = file.text.startsWith("/*", start) ? file.text.indexOf("*/", start + 2) : -1;
  return closing < 0 ? restOfLine(file, start) : { file, start, end: closing + 2 };
}

/** Only where nothing follows the comment on its last line, as that would become a comment too. */
function toHashComment(comment: Span): Fix | undefined {
  const { file, start, end } = comment;
  const [, block, line] = /^(?:\/\*([\s\S]*)\*\/|\/\/(.*))$/.exec(textOf(comment)) ?? [];
  const lines = (block ?? line)?.trimEnd().split("\n");
  if (!lines || textOf(restOfLine(file, end)).trim() !== "") return undefined;
  const indent = /^[ \t]*/.exec(textOf(lineAround(file, start)))?.[0];
  const text = lines.map((one) => `# ${one.replace(/^\s*\*?\s*/, "")}`.trimEnd()).join(`\n${indent}`);
  return change("Start the comment with #", comment, text);
}

export function cCommentAt(file: SourceFile, start: number): Problem {
  const message = "C comments are not part of this language";
  const fix = toHashComment(cCommentFrom(file, start));
  return { code: "c-comment", message, at: { file, start, end: start + 2 }, help: "start a comment with #", fix };
}

/** The slash may have been taken as a division or a path, or as a part of the word that it is glued to. */
function cComment({ hints, file, tokens, found, line }: ErrorSite): Diagnosis | undefined {
  const words = [...tokens.slice(-40).filter(({ start }) => start >= line.start), found];
  for (const word of words) {
    const mayBeGlued = word === found || (word === tokens.at(-1) && hints.names.includes(tokens.at(-1)?.label ?? ""));
    const text = file.text.slice(word.start, Math.max(mayBeGlued ? word.end : 0, word.start + 2));
    const before = /^(?:"[^"]*"|[\w.]*)(?=\/[/*])/.exec(text)?.[0];
    if (before === undefined) continue;
    const start = word.start + before.length;
    return { problem: cCommentAt(file, start), repair: blank(cCommentFrom(file, start)) };
  }
  return undefined;
}

/** The statement before `next` lacks its end. */
export function incomplete(site: ErrorSite, next: Word): Diagnosis {
  const statement = site.heads.findLast(({ start }) => start < next.start) ?? next;
  const labels = next === site.found ? site.error.expected : site.expectedAt(next.start);
  const message = `expected ${expectation({ ...site, statement }, labels)} after this`;
  const related = next === site.found ? [] : [{ at: next, message: "this is a keyword" }];
  const problem: Problem = { code: "syntax", message, at: gapBefore(site, next.start), related };
  return { problem, repair: dropStatement(site, statement) };
}

/** A statement that lacks a name takes the next keyword for it, and the parser fails later. */
function keywordAsName(site: ErrorSite): Diagnosis | undefined {
  const { hints, tokens } = site;
  const names = tokens.filter(({ label, text }) => hints.names.includes(label) && startsStatement(hints, text));
  const lacksEnd = names.length > 0 && surplusOfEnds(site) < 0;
  const keyword = names.find((name) => startsLine(name) || (name.text === "end" && lacksEnd));
  return keyword && !mayEnd(site.expectedAt(keyword.start)) ? incomplete(site, keyword) : undefined;
}

/** Mistakes by which the text is cut into other tokens than were meant. They are tried in this order. */
export const TEXT_CHECKS = [markerAtError, unclosedString, cComment, wrongQuote, keywordAsName];

export function cutShort(site: ErrorSite): Diagnosis | undefined {
  const { hints, found, statement } = site;
  if (hints.layout.kind === "lines" || found === statement || mayEnd(site.error.expected)) return undefined;
  const isNext = found.text === "" || (startsLine(found) && startsStatement(hints, found.text));
  return isNext ? incomplete(site, found) : undefined;
}

export function misplaced(site: ErrorSite, at: Word, home: string): Diagnosis {
  const help = `\`${at.text}\` belongs ${home}`;
  const problem: Problem = { code: "misplaced-statement", message: `\`${at.text}\` cannot stand here`, at, help };
  return { problem, repair: dropStatement(site, at) };
}

export const wrongCaseMessage = (written: string): string =>
  `keywords are lower case: \`${written}\` is not \`${written.toLowerCase()}\``;

function misspelt(site: ErrorSite, word: Word, labels: readonly string[]): Diagnosis | undefined {
  const { keywordsOf, synonyms, neverKeyword } = site.hints;
  const text = /^[\p{L}\w][-\p{L}\w]*/u.exec(word.text)?.[0];
  const isWhole = !/\w/.test(word.file.text.charAt(word.start - 1));
  if (text === undefined || !isWhole || neverKeyword?.test(text)) return undefined;
  const keywords = labels.flatMap((label) => keywordsOf?.[label] ?? keywordOf(label) ?? []);
  const synonym = synonyms?.get(text.toLowerCase());
  const meant = keywords.includes(synonym?.split(" ")[0] ?? "") ? synonym : closestSpelling(text, keywords);
  if (meant === undefined) return undefined;
  const at = { ...word, end: word.start + text.length, text };
  const message = meant === text.toLowerCase() ? wrongCaseMessage(text) : unexpected(site, at, labels).message;
  const isFirst = word !== site.found || word === site.statement;
  return {
    problem: { code: "unknown-keyword", message, at, ...didYouMean(meant) },
    repair: overwrite(site, at, meant) ?? (isFirst ? dropStatement(site, at, meant) : dropStatement(site)),
  };
}

/** After a statement that may end in one more name, a wrong keyword at the start of a line is taken for that name. */
export function wrongKeyword(site: ErrorSite): Diagnosis | undefined {
  const { hints, file, tokens, found, line, statement, error } = site;
  const first = tokens.find(({ start }) => start >= line.start);
  const name = first && hints.names.includes(first.label) && startsLine(first) ? [first] : [];
  for (const word of [...name, found]) {
    const labels = word === found ? error.expected : site.expectedAt(word.start);
    const isFirst = word === found ? word === statement : mayEnd(labels);
    const home = isFirst && !/[/.]/.test(file.text.charAt(word.end)) && hints.homes.get(word.text);
    const diagnosis = home ? misplaced(site, word, home) : misspelt(site, word, labels);
    if (diagnosis) return diagnosis;
  }
  return undefined;
}
