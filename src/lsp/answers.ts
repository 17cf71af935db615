import {
  type CompletionItem,
  CompletionItemKind,
  type DocumentSymbol,
  type Hover,
  type Location,
  type MarkupKind,
  type ReferenceParams,
  type SemanticTokens,
  SemanticTokensBuilder,
  type SemanticTokensLegend,
  type SymbolInformation,
  SymbolKind,
  TextEdit,
} from "vscode-languageserver";
import {
  type Completion,
  type Document,
  type Line,
  type OutlineEntry,
  type Paragraph,
  TOKEN_TYPES,
} from "../languages/editor.ts";
import { type Span, textOf } from "../source/source-file.ts";
import { abridge, codeSpan } from "../source/wording.ts";
import type { Client } from "./client.ts";
import { positionAt, rangeOf } from "./positions.ts";
import type { View, Workspace } from "./workspace.ts";

type Markup = Readonly<Record<"code" | "bold" | "plain", (text: string) => string>>;

const oneLine = (text: string): string => text.replace(/\s+/g, " ");
const shortLine = (text: string): string => oneLine(abridge(text, 200));

const MARKUPS: Readonly<Record<MarkupKind, Markup>> = {
  markdown: {
    code: (text) => codeSpan(shortLine(text)),
    bold: (text) => `**${text}**`,
    plain: (text) => oneLine(text.replace(/[\\`*[\]<>]/g, "\\$&")),
  },
  plaintext: { code: shortLine, bold: oneLine, plain: oneLine },
};

function lineIn(markup: Markup, line: Line): string {
  return line
    .map((phrase) => (typeof phrase === "string" ? markup.plain(phrase) : markup[phrase.style](phrase.text)))
    .join("");
}

function paragraphIn(markup: Markup, paragraph: Paragraph): string {
  return "list" in paragraph
    ? paragraph.list.map((line) => `- ${lineIn(markup, line)}`).join("\n")
    : lineIn(markup, paragraph);
}

export function hover({ client }: Workspace, { document, configuration, result }: View, offset: number): Hover | null {
  const description = document.hover(offset, configuration);
  if (!description) return null;
  const kind = client.hoverFormat;
  const source: Line = result
    ? ["Evaluated through ", { style: "code", text: result.target }]
    : ["No target reads this file"];
  const paragraphs = [...description.paragraphs, source].map((paragraph) => paragraphIn(MARKUPS[kind], paragraph));
  return { contents: { kind, value: paragraphs.filter(Boolean).join("\n\n") }, range: rangeOf(description.at) };
}

const KINDS: Readonly<Record<Completion["kind"], CompletionItemKind>> = {
  keyword: CompletionItemKind.Keyword,
  option: CompletionItemKind.Variable,
  field: CompletionItemKind.Field,
  device: CompletionItemKind.Reference,
  directory: CompletionItemKind.Module,
};

export function completions(
  { client }: Workspace,
  { document, configuration }: View,
  offset: number,
): CompletionItem[] {
  return document
    .completions(offset, configuration)
    .map(({ kind, text, inserts, detail, documentation, replaces }) => ({
      label: text,
      detail,
      documentation,
      kind: client.knowsCompletionKind(KINDS[kind]) ? KINDS[kind] : undefined,
      textEdit: TextEdit.replace(rangeOf(replaces), inserts ?? text),
    }));
}

function locationsOf({ documents }: Workspace, spans: readonly Span[]): Location[] {
  return spans.map((span) => ({ uri: documents.uriOf(span.file.path), range: rangeOf(span) }));
}

export function definition(workspace: Workspace, view: View, offset: number): Location | Location[] | null {
  const locations = locationsOf(workspace, view.document.definitions(offset, view.configuration));
  return locations.length > 1 ? locations : (locations[0] ?? null);
}

export function references(workspace: Workspace, view: View, offset: number, { context }: ReferenceParams): Location[] {
  return locationsOf(workspace, view.document.references(offset, view.configuration, context.includeDeclaration));
}

const SYMBOL_KINDS: Readonly<Record<OutlineEntry["kind"], SymbolKind>> = {
  board: SymbolKind.Package,
  image: SymbolKind.Module,
  chip: SymbolKind.Class,
  device: SymbolKind.Object,
  group: SymbolKind.Namespace,
  option: SymbolKind.Constant,
};

function nestedSymbols(client: Client, entries: readonly OutlineEntry[]): DocumentSymbol[] {
  return entries.map(({ kind, name, detail, at, head, children }) => ({
    name,
    detail,
    kind:
      [SYMBOL_KINDS[kind], SymbolKind.Field, SymbolKind.Variable].find(client.knowsSymbolKind) ?? SYMBOL_KINDS[kind],
    range: rangeOf(at),
    selectionRange: rangeOf(head),
    children: nestedSymbols(client, children),
  }));
}

function flattened(symbols: readonly DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(children, uri, name),
  ]);
}

export function outline({ client }: Workspace, { uri, document }: View): DocumentSymbol[] | SymbolInformation[] {
  const symbols = nestedSymbols(client, document.outline());
  return client.nestedSymbols ? symbols : flattened(symbols, uri);
}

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
