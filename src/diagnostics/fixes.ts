import { lineAround, type Span, textOf } from "../source/source-file.ts";
import type { Fix } from "./diagnostic.ts";

/** With its lines, where they hold nothing else but a comment. */
export function remove(at: Span): Fix {
  const [first, last] = [lineAround(at.file, at.start), lineAround(at.file, at.end)];
  const isAlone = /^\s*(#|$)/.test(textOf({ ...first, end: at.start }) + textOf({ ...last, start: at.end }));
  const { start, end } = isAlone ? { start: first.start, end: Math.min(last.end + 1, at.file.text.length) } : at;
  return { title: "Delete it", edits: [{ start, end, text: "" }] };
}

export function change(title: string, { start, end }: Span, text: string): Fix {
  return { title, edits: [{ start, end, text }] };
}
