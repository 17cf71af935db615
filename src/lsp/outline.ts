import { type DocumentSymbol, type SymbolInformation, SymbolKind } from "vscode-languageserver";
import type { Statement } from "../languages/config-lb/syntax/statements.ts";
import { headOf } from "../languages/config-lb/syntax/walk.ts";
import { textOf } from "../source/source-file.ts";
import type { Client } from "./client.ts";
import { rangeOf } from "./positions.ts";
import type { View, Workspace } from "./workspace.ts";

const SYMBOL_KINDS: Partial<Record<Statement["kind"], SymbolKind>> = {
  mainboard: SymbolKind.Package,
  romimage: SymbolKind.Module,
  part: SymbolKind.Class,
  device: SymbolKind.Object,
  define: SymbolKind.Constant,
};

/** An `if` is looked through. */
function nestedSymbols(client: Client, statements: readonly Statement[]): DocumentSymbol[] {
  return statements.flatMap((statement) => {
    const children = "body" in statement ? nestedSymbols(client, statement.body) : [];
    const kind = SYMBOL_KINDS[statement.kind];
    if (kind === undefined) return children;
    const head = headOf(statement);
    const [keyword, ...rest] = textOf(head).replaceAll('"', " ").trim().split(/\s+/);
    const detail = statement.kind === "device" ? `device, ${statement.enabled ? "on" : "off"}` : keyword;
    return [
      {
        name: rest.join(" ") || "?",
        detail,
        kind: [kind, SymbolKind.Field, SymbolKind.Variable].find(client.knowsSymbolKind) ?? kind,
        range: rangeOf(statement.at),
        selectionRange: rangeOf(head),
        children,
      },
    ];
  });
}

function flattened(symbols: readonly DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(children, uri, name),
  ]);
}

/** Images, chips and devices as they nest, and the definitions of an Options.lb. */
export function outline({ client }: Workspace, { uri, parsed }: View): DocumentSymbol[] | SymbolInformation[] {
  const symbols = nestedSymbols(client, parsed.statements);
  return client.nestedSymbols ? symbols : flattened(symbols, uri);
}
