import type { ParseError, TraceEvent } from "../../../llgen/runtime/index.ts";
import { listOf } from "../../../source/phrases.ts";
import { lineAround, type SourceFile, type Span, type Word } from "../../../source/source-file.ts";
import { blank, type Repair } from "../../recovery/parse-with-repairs.ts";
import { ONE_LINE_KEYWORDS } from "./keywords.ts";
import type { FileForm } from "./parsers.ts";

/** Where the parser stopped, and how it got there. */
export interface Scene {
  readonly file: SourceFile;
  readonly language: FileForm;
  readonly text: string;
  readonly error: ParseError;
  readonly events: readonly TraceEvent[];
  readonly tokens: readonly TraceEvent[];
  /** The word or character that it could not take. Empty at the end of the file. */
  readonly found: Word;
  readonly firstOnLine: Word;
}

export function wordAt(file: SourceFile, text: string, start: number): Word {
  const found = /^(\w+|.)/su.exec(text.slice(start, start + 200))?.[0] ?? "";
  return { file, start, end: start + found.length, text: found };
}

export function dropLine({ file, start }: Span, text: string, keyword: string): Repair {
  const line = lineAround(file, start);
  const content = text.slice(line.start, line.end).split("#", 1)[0] ?? "";
  const isWhole = content.split('"').length % 2 === 1 && !/\b(if|else|end)\b/.test(content);
  return blank(text, line.start, line.end, isWhole && ONE_LINE_KEYWORDS.has(keyword));
}

/** Just past the last thing written before an offset: where something is missing. */
export function endOfLastToken({ file, tokens }: Scene, before: number): Span {
  const end = Math.min(tokens.findLast(({ start }) => start < before)?.end ?? 0, file.text.length);
  return { file, start: end, end };
}

const TOKEN_NAMES: Record<string, string> = {
  END: "the end of the file",
  NAME: "a name",
  NUMBER: "a number",
  ADDRESS: "an address in bare hex digits",
  PATH: "a path",
  STRING: "a string in double quotes",
  OPERATOR: "an operator",
  LINE: "text on the same line",
};

export function expectation(labels: readonly string[]): string {
  if (labels.includes('"{"')) return "a value (a number, an option's name, a string or an expression)";
  const isStatement = (label: string): boolean => /^"(?!(end|else|io|mem|irq|drq)")\w+"$/.test(label);
  const anyStatement = labels.includes('"option"');
  const shown = labels.filter((label) => !(anyStatement && isStatement(label)));
  const names = shown.map((label) => TOKEN_NAMES[label] ?? `\`${label.slice(1, -1)}\``);
  return listOf(anyStatement ? ["a statement", ...names] : names, "or");
}
