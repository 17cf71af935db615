// What a language tells the error recovery, and what the recovery knows of the place where a parser has stopped.
import type { Problem } from "../../diagnostics/diagnostic.ts";
import { lineAround, type SourceFile, type Span, type Word } from "../../source/source-file.ts";
import { abridge, listOf } from "../../source/wording.ts";
import type { ParseError, TraceEvent } from "../runtime/index.ts";
import { keywordOf } from "../runtime/vocabulary.ts";

/** A label is a terminal as a ParseError names it: `NAME` for a token, `"end"` with its quotes for a keyword. */
export interface RecoveryHints {
  /** Matches a word at the start of a text. Any other character is a word by itself. */
  readonly word: RegExp;
  /** Text that is no token anywhere. The parser stops at it, and says what it expected. */
  readonly noToken: string;
  /** The labels of the tokens that would take a keyword for a name. */
  readonly names: readonly string[];
  readonly strings: { readonly label: string; readonly quotes: string; readonly hasEscapes: boolean };
  /** How messages call each token, or "" not at all. The key `chip NAME` holds only in a `chip` statement. */
  readonly tokens: Readonly<Record<string, string>>;
  /** The first whose labels are all expected replaces the list of labels, but for those that match `besides`. */
  readonly summaries: readonly { readonly when: readonly string[]; readonly say: string; readonly besides?: RegExp }[];
  /** The keywords to suggest for a label, where that is not just its own. */
  readonly keywordsOf?: Readonly<Record<string, readonly string[]>>;
  /** Words of other languages, each with the keyword that does its job. */
  readonly synonyms?: ReadonlyMap<string, string>;
  /** Words that are no misspelt keywords, however close they come. */
  readonly neverKeyword?: RegExp;
  /** Where each keyword belongs, for one that turns up elsewhere. */
  readonly homes: ReadonlyMap<string, string>;
  /** Each keyword that opens a block, with the one that closes it. */
  readonly blocks: ReadonlyMap<string, string>;
  readonly layout: LineLayout | FreeLayout;
  /** Whether the parser's actions map their places with `spanIn`. If not, a repair leaves every offset as it is. */
  readonly mapsOffsets?: boolean;
  /** Whether a `=======` line after this text may underline a title. By default it may. */
  readonly isProse?: (before: string) => boolean;
  readonly tooDeep?: string;
  /** The mistakes that only this language has. They are tried in order, after those of quotes and comments. */
  readonly checks: readonly ErrorCheck[];
  /** Tried when no check has found a cause. */
  readonly lastCheck?: ErrorCheck;
  /** The help of a plain "expected …, found …": the first that fits the line before and from the error. */
  readonly advice: readonly {
    readonly before?: RegExp;
    readonly rest?: RegExp;
    readonly expects?: string;
    readonly help: string;
  }[];
}

/** A statement is a line, with those that backslashes join to it. Each kind of block has its own closing keyword. */
export interface LineLayout {
  readonly kind: "lines";
  readonly lineEnd: string;
  /** What replaces a broken line that other lines depend on, unless it closes a block. `$1` is its second word. */
  readonly standIns: ReadonlyMap<string, string>;
  /** Keywords whose line cannot be dropped without the lines that are indented under it. */
  readonly withBody: readonly string[];
}

/** A statement starts with a keyword, wherever that stands. `end` closes every block. */
export interface FreeLayout {
  readonly kind: "free";
  readonly statements: ReadonlySet<string>;
  /** Blocks that make no sense with nothing in them. */
  readonly neverEmpty?: readonly string[];
}

/** Puts `text` in the place of a stretch, to get past an error. A harmless repair cannot cause further errors. */
export interface Repair {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly harmless: boolean;
}

export interface Diagnosis {
  readonly problem: Problem;
  readonly repair: Repair | undefined;
}

type ErrorCheck = (site: ErrorSite) => Diagnosis | undefined;

export interface ReadToken extends Word {
  readonly label: string;
}

export interface ClosedBlock {
  readonly opener: Word;
  readonly closer: Word;
}

/** Where the parser stopped, and how it got there. All places are in `file`. */
export interface ErrorSite {
  readonly hints: RecoveryHints;
  /** With the repairs so far. */
  readonly file: SourceFile;
  readonly original: SourceFile;
  readonly error: ParseError;
  readonly tokens: readonly ReadToken[];
  /** The tokens that start statements. */
  readonly heads: readonly ReadToken[];
  /** The keywords of the blocks that are open, the innermost last. */
  readonly open: readonly Word[];
  readonly closed: readonly ClosedBlock[];
  /** The word that the parser could not take. Empty at the end of a line or of the file. */
  readonly found: Word;
  readonly line: Word;
  /** The first word of the statement that it was reading. It is `found` itself if that should have started one. */
  readonly statement: Word;
  /** The labels that may come at an offset before the error. */
  readonly expectedAt: (offset: number) => readonly string[];
}

/** Makes a map with an entry for each of the words in a key. */
export function byWord(table: Readonly<Record<string, string>>): ReadonlyMap<string, string> {
  return new Map(Object.entries(table).flatMap(([words, value]) => words.split(" ").map((word) => [word, value])));
}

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
  const tokens = events.map(({ name, start, end }) => ({
    label: name,
    file,
    start,
    end,
    text: file.text.slice(start, end),
  }));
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
