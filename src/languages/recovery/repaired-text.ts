import type { SourceFile, Span } from "../../source/source-file.ts";

/** Puts `text` in the place of a stretch. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A file with its syntax errors mended, so that it parses. */
export interface RepairedText {
  readonly file: SourceFile;
  readonly text: string;
  /** The latest first. Each counts its offsets in the text that it was made to. */
  readonly edits: readonly (Edit & { readonly removed: string })[];
}

export const unrepaired = (file: SourceFile): RepairedText => ({ file, text: file.text, edits: [] });

export function repair({ file, text, edits }: RepairedText, edit: Edit): RepairedText {
  const made = { ...edit, removed: text.slice(edit.start, edit.end) };
  return { file, text: text.slice(0, edit.start) + edit.text + text.slice(edit.end), edits: [made, ...edits] };
}

function before(offset: number, { start, end, text }: Edit): number {
  if (offset <= start) return offset;
  return offset >= start + text.length ? offset - text.length + (end - start) : Math.min(offset, end);
}

/** The stretch of the real file that one of the repaired text stands for. */
export function spanIn({ file, edits }: RepairedText, start: number, end: number): Span {
  if (edits.length === 0) return { file, start, end };
  return { file, start: edits.reduce(before, start), end: edits.reduce(before, end) };
}
