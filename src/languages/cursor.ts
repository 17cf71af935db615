// What stands at a cursor. It needs no parse, so it works in a half-typed line.
import type { SourceFile, Span, Word } from "../source/source-file.ts";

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
