import type { SourceFile, Span, Word } from "../../../source/source-file.ts";

export function contains({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** The name under the cursor. It needs no parse, so it works in a half-typed line and in make text. */
export function nameAt(file: SourceFile, offset: number): Word {
  const start = offset - (/[\w.]*$/.exec(file.text.slice(Math.max(offset - 200, 0), offset))?.[0].length ?? 0);
  const text = /^[\w.]*/.exec(file.text.slice(start, start + 400))?.[0] ?? "";
  return { file, start, end: start + text.length, text };
}
