import { type DocumentSymbol, type SymbolInformation, SymbolKind } from "vscode-languageserver";
import type { OutlineEntry } from "../languages/editor.ts";
import type { Client } from "./client.ts";
import { rangeOf } from "./positions.ts";
import type { View, Workspace } from "./workspace.ts";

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
