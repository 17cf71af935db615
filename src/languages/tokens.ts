import type { SourceFile } from "../source/source-file.ts";
import type { Token } from "./editor.ts";

/** The keyword that a terminal's label stands for, if it is one. */
export function keywordOf(label: string): string | undefined {
  return /^"(\w+)"$/.exec(label)?.[1];
}

/** The `#` comments in a stretch that holds no string. */
export function commentsIn(file: SourceFile, text: string, start: number, end: number): Token[] {
  return Array.from(text.slice(start, end).matchAll(/#[^\n]*/g), ({ 0: { length }, index }) => ({
    type: "comment",
    at: { file, start: start + index, end: start + index + length },
  }));
}
