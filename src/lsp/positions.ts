import type { Position, Range } from "vscode-languageserver";
import { type Location, lineNumberAt, lineSpan, type SourceFile, type Span } from "../source/source-file.ts";

export function positionAt(file: SourceFile, offset: number): Position {
  const clamped = Math.min(offset, file.text.length);
  const line = lineNumberAt(file, clamped);
  return { line: line - 1, character: clamped - lineSpan(file, line).start };
}

export function offsetAt(file: SourceFile, { line, character }: Position): number {
  const { start, end } = lineSpan(file, line + 1);
  return Math.min(start + character, end);
}

export function rangeOf({ file, start, end }: Span): Range {
  return { start: positionAt(file, start), end: positionAt(file, end) };
}

/** A location counts code points, and the protocol UTF-16 units. One that spans lines is cut to its first. */
export function rangeOfLocation({ line, column, endLine, endColumn, sourceLine }: Location): Range {
  const characters = Array.from(sourceLine);
  const position = (count: number): Position => ({
    line: Math.max(line - 1, 0),
    character: characters.slice(0, count).join("").length,
  });
  return { start: position(column - 1), end: position(endLine === line ? endColumn - 1 : characters.length) };
}
