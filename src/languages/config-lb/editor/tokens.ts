import { keywordOf } from "../../../llgen/runtime/vocabulary.ts";
import { commentsIn } from "../../editing.ts";
import type { Token } from "../../editor.ts";
import type { ParsedFile } from "../syntax/parse-file.ts";
import { runParser } from "../syntax/parsers.ts";

const TYPES_OF_TOKENS: Record<string, Token["type"]> = {
  NAME: "variable",
  NUMBER: "number",
  ADDRESS: "number",
  '"."': "number",
  STRING: "string",
  PATH: "namespace",
  LINE: "macro",
};

/** They come from the real parser, since only it knows whether `18.0` is an address or `end` a name. */
export function tokens(parsed: ParsedFile): Token[] {
  const { file, parsedText } = parsed;
  const found: Token[] = [];
  let done = 0;
  runParser(file, parsed, parsedText, ({ kind, name, start, end }) => {
    if (kind !== "token") return;
    found.push(...commentsIn(file, parsedText, done, start));
    found.push({ type: TYPES_OF_TOKENS[name] ?? (keywordOf(name) ? "keyword" : "operator"), at: { file, start, end } });
    done = end;
  });
  // A repair may have added an `end`.
  return found.filter(({ at }) => at.start < file.text.length);
}
