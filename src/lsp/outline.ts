import { type DocumentSymbol, SymbolKind } from "vscode-languageserver";
import { textOf } from "../source/source-file.ts";
import type { Statement } from "../syntax/statements.ts";
import { headOf } from "../syntax/walk.ts";
import { rangeOf } from "./positions.ts";

const SYMBOL_KINDS: Partial<Record<Statement["kind"], SymbolKind>> = {
  mainboard: SymbolKind.Package,
  romimage: SymbolKind.Module,
  part: SymbolKind.Class,
  device: SymbolKind.Object,
  define: SymbolKind.Constant,
};

/** Images, chips and devices as they nest, and the definitions of an Options.lb. An `if` is looked through. */
export function outline(statements: readonly Statement[]): DocumentSymbol[] {
  return statements.flatMap((statement) => {
    const children = "body" in statement ? outline(statement.body) : [];
    const kind = SYMBOL_KINDS[statement.kind];
    if (kind === undefined) return children;
    const head = headOf(statement);
    const [keyword, ...rest] = textOf(head).replaceAll('"', " ").trim().split(/\s+/);
    const detail = statement.kind === "device" ? `device, ${statement.enabled ? "on" : "off"}` : keyword;
    return [
      {
        name: rest.join(" ") || "?",
        detail,
        kind,
        range: rangeOf(statement.at),
        selectionRange: rangeOf(head),
        children,
      },
    ];
  });
}
