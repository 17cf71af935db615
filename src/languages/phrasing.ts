// The pieces of a hover.
import { displayPlace } from "../source/format-diagnostic.ts";
import { locate, type Span } from "../source/source-file.ts";
import type { Line, Paragraph, Phrase } from "./editor.ts";

const LONGEST_LIST = 12;

export const code = (text: string): Phrase => ({ style: "code", text });
export const bold = (text: string): Phrase => ({ style: "bold", text });
export const codePlace = (at: Span, top: string): Phrase => code(displayPlace(locate(at), top));

export function shortList(lines: readonly Line[]): Paragraph {
  const more = lines.length - LONGEST_LIST;
  return { list: more > 1 ? [...lines.slice(0, LONGEST_LIST), [`and ${more} more`]] : lines };
}
