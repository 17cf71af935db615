import { type SemanticTokens, SemanticTokensBuilder, type SemanticTokensLegend } from "vscode-languageserver";
import type { Document, Token } from "../languages/editor.ts";
import { textOf } from "../source/source-file.ts";
import type { Client } from "./client.ts";
import { positionAt } from "./positions.ts";

const TOKEN_TYPES: readonly Token["type"][] = [
  "keyword",
  "variable",
  "number",
  "string",
  "namespace",
  "operator",
  "macro",
  "comment",
  "property",
];

export function legendFor(client: Client): SemanticTokensLegend {
  return { tokenTypes: TOKEN_TYPES.filter(client.knowsTokenType), tokenModifiers: [] };
}

export function semanticTokens(client: Client, document: Document): SemanticTokens {
  const { tokenTypes } = legendFor(client);
  const builder = new SemanticTokensBuilder();
  for (const { type, at } of document.tokens()) {
    if (!tokenTypes.includes(type)) continue;
    // The protocol wants a token for each line of a string.
    for (const { 0: text, index } of textOf(at).matchAll(/\S[^\n]*/g)) {
      const { line, character } = positionAt(at.file, at.start + index);
      builder.push(line, character, text.length, tokenTypes.indexOf(type), 0);
    }
  }
  return builder.build();
}
