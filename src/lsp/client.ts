import {
  type ClientCapabilities,
  type CompletionItemKind,
  DiagnosticTag,
  MarkupKind,
  SymbolKind,
} from "vscode-languageserver";

/** What the editor has said that it understands. */
export interface Client {
  readonly hoverFormat: MarkupKind;
  readonly relatedInformation: boolean;
  readonly dimming: boolean;
  readonly diagnosticVersions: boolean;
  readonly nestedSymbols: boolean;
  /** A fix is an edit, or else a command whose edit the server asks the editor to apply. */
  readonly fixes: "edits" | "commands" | "none";
  readonly preferredFixes: boolean;
  readonly answersForSettings: boolean;
  readonly registersForSettings: boolean;
  readonly registersForFiles: boolean;
  knowsSymbolKind(kind: SymbolKind): boolean;
  knowsCompletionKind(kind: CompletionItemKind): boolean;
  knowsTokenType(type: string): boolean;
}

/** Lua's editors send an empty list as an empty object. */
const listOf = <Item>(list: readonly Item[] | undefined): readonly Item[] | undefined =>
  Array.isArray(list) ? list : undefined;

export function clientOf({ textDocument, workspace }: ClientCapabilities): Client {
  const { hover, publishDiagnostics, documentSymbol, codeAction, completion, semanticTokens } = textDocument ?? {};
  return {
    hoverFormat: listOf(hover?.contentFormat)?.find(MarkupKind.is) ?? MarkupKind.PlainText,
    relatedInformation: publishDiagnostics?.relatedInformation === true,
    dimming: listOf(publishDiagnostics?.tagSupport?.valueSet)?.includes(DiagnosticTag.Unnecessary) ?? false,
    diagnosticVersions: publishDiagnostics?.versionSupport === true,
    nestedSymbols: documentSymbol?.hierarchicalDocumentSymbolSupport === true,
    fixes: codeAction?.codeActionLiteralSupport ? "edits" : workspace?.applyEdit ? "commands" : "none",
    preferredFixes: codeAction?.isPreferredSupport === true,
    answersForSettings: workspace?.configuration === true,
    registersForSettings: workspace?.didChangeConfiguration?.dynamicRegistration === true,
    registersForFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    // Without a list, an editor knows the kinds of the protocol's first version. All our completion kinds are such.
    knowsSymbolKind: (kind) => listOf(documentSymbol?.symbolKind?.valueSet)?.includes(kind) ?? kind <= SymbolKind.Array,
    knowsCompletionKind: (kind) => listOf(completion?.completionItemKind?.valueSet)?.includes(kind) ?? true,
    knowsTokenType: (type) => listOf(semanticTokens?.tokenTypes)?.includes(type) ?? true,
  };
}

export interface Settings {
  /** The target to evaluate other files through. */
  readonly target?: string;
  /** The tree's top, for files that are not under it. */
  readonly tree?: string;
}

const text = (value: unknown): string | undefined => (typeof value === "string" && value !== "" ? value : undefined);

export function settingsOf(given: unknown): Settings {
  const { target, tree } = (given ?? {}) as Record<string, unknown>;
  return { target: text(target), tree: text(tree) };
}
