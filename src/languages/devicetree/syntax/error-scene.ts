import type { ParseError, TraceEvent } from "../../../llgen/runtime/index.ts";
import { listOf } from "../../../source/phrases.ts";
import { lineAround, type SourceFile, type Span, type Word } from "../../../source/source-file.ts";
import { indentation } from "../../recovery/block-balance.ts";
import { blank, type Repair } from "../../recovery/parse-with-repairs.ts";
import { CURRENT_BUSES } from "../buses.ts";
import { BLOCK_KEYWORDS, KEYWORDS, STATEMENT_HOMES } from "./keywords.ts";

/** Where the parser stopped, and how it got there. */
export interface Scene {
  /** With the repairs so far. */
  readonly file: SourceFile;
  readonly error: ParseError;
  /** The tokens, and the starts of blocks. */
  readonly events: readonly TraceEvent[];
  readonly tokens: readonly TraceEvent[];
  /** The word that it could not take. Empty at the end of the file. */
  readonly found: Word;
  /** The first word of the statement that it was reading, or of the one that it could not start. */
  readonly keyword: Word;
}

/** The next word, as sconfig would cut it. */
export function wordFrom(file: SourceFile, offset: number): Word {
  const [, space = "", text = ""] = /^([ \t]*)([^\s#]+|[^\n#]?)/.exec(file.text.slice(offset, offset + 400)) ?? [];
  return { file, start: offset + space.length, end: offset + space.length + text.length, text };
}

export const startsStatement = (text: string): boolean => STATEMENT_HOMES.has(text) || text === "end";
export const startsLine = (at: Span): boolean => indentation(at) !== undefined;
export const expects = ({ error }: Scene, keyword: string): boolean => error.expected.includes(`"${keyword}"`);

/** Just past the last token before an offset: where something is missing. */
export function gapBefore({ file, tokens }: Scene, offset: number): Span {
  const end = tokens.findLast(({ start }) => start < offset)?.end ?? 0;
  return { file, start: end, end };
}

export const overwrite = ({ start, end }: Span, text: string): Repair => ({ start, end, text, harmless: true });

/** The start of the first line after an offset's whose first word passes a test, or else the end of the file. */
export function nextLineWith(file: SourceFile, offset: number, test: (first: Word) => boolean): number {
  for (let line = lineAround(file, offset); line.end < file.text.length; ) {
    line = lineAround(file, line.end + 1);
    const first = wordFrom(file, line.start);
    if (first.text !== "" && test(first)) return line.start;
  }
  return file.text.length;
}

/** How many more blocks a stretch opens than it closes. */
function blocksOpenedIn(text: string): number {
  const words = text.match(/#.*|"[^"\n]*"|[^\s#"]+/g) ?? [];
  return words.filter((word) => BLOCK_KEYWORDS.has(word)).length - words.filter((word) => word === "end").length;
}

/** Blanks a statement, with the lines that continue it. A block goes whole, as far as its indentation reaches. */
export function dropStatement(first: Span): Repair {
  const { file, start } = first;
  let end = nextLineWith(file, start, ({ text }) => startsStatement(text));
  const ownEnd = startsLine(first) ? -1 : file.text.slice(start, end).search(/(?<=\s)end\b/);
  if (blocksOpenedIn(file.text.slice(start, end)) < 0 && ownEnd > 0) end = start + ownEnd;
  if (blocksOpenedIn(file.text.slice(start, end)) > 0) {
    const depth = indentation(first) ?? 0;
    const outside = nextLineWith(
      file,
      start,
      (word) => startsStatement(word.text) && (indentation(word) ?? 0) <= depth,
    );
    const closer = wordFrom(file, outside);
    end = closer.text === "end" ? closer.end : outside;
  }
  return blank(file.text, start, end, blocksOpenedIn(file.text.slice(start, end)) === 0);
}

export function expectedKeywords({ expected }: ParseError): string[] {
  return expected.map((label) => label.slice(1, -1)).filter((word) => KEYWORDS.has(word));
}

export function expectation(scene: Scene): string {
  const { error, keyword } = scene;
  const keywords = expectedKeywords(error).map((word) => `\`${word}\``);
  const has = (token: string): boolean => error.expected.includes(token);
  if (expects(scene, "pci")) return `\`ref\` or a bus (${listOf(CURRENT_BUSES, "or")})`;
  if (expects(scene, "on")) return "`on`, `off`, `hidden` or `mandatory`";
  if (expects(scene, "register")) return "a statement or `end`";
  const string = keyword.text === "register" ? "text in double quotes" : keyword.text === "chip" ? "a path" : "a name";
  const number = keyword.text === "device" ? "an address in hex, such as 1f.3" : "a number";
  const others = [has("QUOTED") && string, has("NUMBER") && number, expects(scene, "=") && "`=`"];
  return listOf([...others.filter((name) => name !== false), ...keywords], "or") || "a name";
}
