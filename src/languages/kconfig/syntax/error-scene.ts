import type { ParseError } from "../../../llgen/runtime/index.ts";
import { listOf } from "../../../source/phrases.ts";
import type { SourceFile, Word } from "../../../source/source-file.ts";
import { blank, type Repair } from "../../recovery/parse-with-repairs.ts";
import type { KconfigStatement } from "./statements.ts";

export interface Attempt {
  readonly file: SourceFile;
  /** The file's text after the repairs so far. */
  readonly text: string;
  /** Those before the error. */
  readonly statements: readonly KconfigStatement[];
  readonly error: ParseError;
}

/** Where the parser stopped. */
export interface Scene extends Attempt {
  /** The word or character that it could not take. Empty at the end of a line. */
  readonly found: Word;
  /** With the lines that backslashes join to it. */
  readonly line: Word;
  /** The line's first word. */
  readonly keyword: Word;
}

function wordAt({ file, text }: Attempt, offset: number): Word {
  const start = Math.min(offset, file.text.length);
  const found = /^(?:[-\w]+|[^#\n])/u.exec(text.slice(offset, offset + 200))?.[0] ?? "";
  return { file, start, end: Math.min(start + found.length, file.text.length), text: found };
}

function lineAt({ file, text }: Attempt, offset: number): Word {
  let start = offset;
  while (start > 0 && (text[start - 1] !== "\n" || text[start - 2] === "\\")) start--;
  let end = offset;
  while (end < text.length - 1 && (text[end] !== "\n" || text[end - 1] === "\\")) end++;
  return { file, start, end, text: text.slice(start, end) };
}

export function sceneOf(attempt: Attempt): Scene {
  const line = lineAt(attempt, attempt.error.offset);
  const keyword = wordAt(attempt, line.start + line.text.search(/[^ \t]|$/));
  return { ...attempt, found: wordAt(attempt, attempt.error.offset), line, keyword };
}

export function startsLine({ found, keyword }: Scene): boolean {
  return found.start === keyword.start;
}

/** Puts `filling` in the place of a stretch, padded with spaces, or only spaces if it does not fit. */
export function overwrite(text: string, start: number, end: number, filling = ""): Repair {
  const spaces = blank(text, start, end, true);
  return filling.length > spaces.text.length
    ? spaces
    : { ...spaces, text: filling + spaces.text.slice(filling.length) };
}

/** What stands in for a broken line that other lines depend on. */
const STAND_INS = new Map([
  ["if", "if n"],
  ["menu", 'menu ""'],
  ["comment", 'comment ""'],
  ["choice", "choice"],
  ["endif", "endif"],
  ["endmenu", "endmenu"],
  ["endchoice", "endchoice"],
  ["help", "help"],
]);

/** Drops the line with all that is indented under it. */
export function dropEntry({ text, line, keyword }: Scene): Repair {
  const deeper = new RegExp(String.raw`(?:\n+[ \t]{${keyword.start - line.start + 1}}[^\n]*)*`, "y");
  deeper.lastIndex = line.end;
  return overwrite(text, line.start, line.end + (deeper.exec(text)?.[0].length ?? 0));
}

/** Drops as little as leaves the lines after it their meaning. */
export function dropLine(scene: Scene, meant = scene.keyword.text): Repair {
  const { text, line, keyword } = scene;
  const isConfig = meant === "config" || meant === "menuconfig";
  const name = /^\s*\S+\s+([-\w]+)/.exec(line.text)?.[1];
  const standIn = isConfig ? name && `config ${name}` : STAND_INS.get(meant);
  const fits = standIn !== undefined && standIn.length <= line.end - keyword.start;
  if (fits && standIn !== text.slice(keyword.start, line.end).trimEnd()) {
    return overwrite(text, keyword.start, line.end, standIn);
  }
  return isConfig || meant === "help" ? dropEntry(scene) : overwrite(text, line.start, line.end);
}

const TOKEN_NAMES: Record<string, string> = {
  NEWLINE: "the end of the line",
  WORD: "a name",
  STRING: "a string in quotes",
  RELATION: "a comparison",
};

export function expectation(labels: readonly string[]): string {
  if (labels.includes('"config"')) return labels.includes('"depends"') ? "a property or a statement" : "a statement";
  if (labels.includes("WORD") && labels.includes("STRING")) return "a name, a number or a string";
  return listOf(
    labels.map((label) => TOKEN_NAMES[label] ?? `\`${label.slice(1, -1)}\``),
    "or",
  );
}

/** The keywords that could have stood where the parser stopped. */
export function expectedKeywords({ error: { expected } }: Scene): string[] {
  return expected.flatMap((label) =>
    label === "TYPE" ? ["bool", "int", "hex", "string"] : (/^"(\w+)"$/.exec(label)?.[1] ?? []),
  );
}
