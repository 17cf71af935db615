import { type SemanticTokens, SemanticTokensBuilder, type SemanticTokensLegend } from "vscode-languageserver";
import type { ParsedFile } from "../languages/config-lb/syntax/parse-file.ts";
import { keywordOf, runParser } from "../languages/config-lb/syntax/parsers.ts";
import type { Client } from "./client.ts";
import { positionAt } from "./positions.ts";

const TOKEN_TYPES = ["keyword", "variable", "number", "string", "namespace", "operator", "macro", "comment"];

export function legendFor(client: Client): SemanticTokensLegend {
  return { tokenTypes: TOKEN_TYPES.filter(client.knowsTokenType), tokenModifiers: [] };
}

const TYPES_OF_TOKENS: Record<string, string> = {
  NAME: "variable",
  NUMBER: "number",
  ADDRESS: "number",
  '"."': "number",
  STRING: "string",
  PATH: "namespace",
  LINE: "macro",
};

/** Colours come from the real parser, since only it knows whether `18.0` is an address or `end` a name. */
export function semanticTokens(client: Client, parsed: ParsedFile): SemanticTokens {
  const { file, parsedText } = parsed;
  const { tokenTypes } = legendFor(client);
  const builder = new SemanticTokensBuilder();
  /** The protocol wants a token for each line of a string. */
  function colour(start: number, end: number, pieces: RegExp, type: string): void {
    if (!tokenTypes.includes(type)) return;
    for (const { 0: text, index } of parsedText.slice(start, Math.min(end, file.text.length)).matchAll(pieces)) {
      const { line, character } = positionAt(file, start + index);
      builder.push(line, character, text.length, tokenTypes.indexOf(type), 0);
    }
  }
  let done = 0;
  runParser(file, parsed, parsedText, ({ kind, name, start, end }) => {
    if (kind !== "token") return;
    colour(done, start, /#[^\n]*/g, "comment");
    colour(start, end, /\S[^\n]*/g, TYPES_OF_TOKENS[name] ?? (keywordOf(name) ? "keyword" : "operator"));
    done = end;
  });
  return builder.build();
}
