import { fileURLToPath } from "node:url";
import {
  type ClientCapabilities,
  CodeActionKind,
  createConnection,
  DidChangeWatchedFilesNotification,
  MessageType,
  type ServerCapabilities,
  ShowMessageNotification,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { VERSION } from "../generated/version.ts";
import { completions } from "./completion.ts";
import { diagnosticsByDocument } from "./diagnostics.ts";
import { hover } from "./hover.ts";
import { definition } from "./navigation.ts";
import { outline } from "./outline.ts";
import { offsetAt } from "./positions.ts";
import { quickFixes } from "./quick-fixes.ts";
import { references } from "./references.ts";
import { LEGEND, semanticTokens } from "./semantic-tokens.ts";
import { type View, Workspace } from "./workspace.ts";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  completionProvider: { triggerCharacters: ["/"] },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  documentSymbolProvider: true,
  semanticTokensProvider: { legend: LEGEND, full: true },
};

/** Edits that arrive together are analysed once. */
const SETTLE_MS = 2;

/** Serves the Language Server Protocol on standard input and output. */
export function serve(): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace(
    () => documents.all(),
    (message) => void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message }),
  );
  let client: ClientCapabilities = {};
  let initialSettings: object = {};
  let published: readonly string[] = [];
  let pending: NodeJS.Timeout | undefined;

  function publish(): void {
    const byUri = diagnosticsByDocument(workspace);
    for (const uri of new Set([...byUri.keys(), ...published])) {
      void connection.sendDiagnostics({ uri, version: documents.get(uri)?.version, diagnostics: byUri.get(uri) ?? [] });
    }
    published = [...byUri.keys()];
  }

  /** Wraps the handler of a change, so that fresh diagnostics follow it. */
  const change =
    <Event>(apply: (event: Event) => void) =>
    (event: Event): void => {
      apply(event);
      clearTimeout(pending);
      pending = setTimeout(() => {
        try {
          publish();
        } catch (error) {
          connection.console.error(String(error));
        }
      }, SETTLE_MS);
    };

  const atCursor =
    <Params extends TextDocumentPositionParams, Result>(
      answer: (workspace: Workspace, view: View, offset: number, params: Params) => Result,
    ) =>
    (params: Params): Result | null => {
      const view = workspace.view(params.textDocument.uri);
      return view ? answer(workspace, view, offsetAt(view.parsed.file, params.position), params) : null;
    };

  const useSettings = change((settings: object | null | undefined) =>
    workspace.useSettings({ ...initialSettings, ...settings }),
  );
  function askForSettings(): void {
    if (client.workspace?.configuration) connection.workspace.getConfiguration("newconfig").then(useSettings, () => {});
  }

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri, initializationOptions }) => {
    const root = workspaceFolders?.[0]?.uri ?? rootUri;
    if (root?.startsWith("file:")) workspace.root = fileURLToPath(root);
    client = capabilities;
    initialSettings = initializationOptions?.newconfig ?? initializationOptions ?? {};
    workspace.useSettings(initialSettings);
    return { capabilities: CAPABILITIES, serverInfo: { name: "newconfig", version: VERSION } };
  });
  connection.onInitialized(() => {
    askForSettings();
    if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    const watchers = [{ globPattern: "**/*.{lb,cb,config}" }];
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => {});
  });
  connection.onDidChangeConfiguration(({ settings }) =>
    settings?.newconfig ? useSettings(settings.newconfig) : askForSettings(),
  );

  documents.onDidOpen(change(({ document }) => workspace.opened(document.uri)));
  documents.onDidChangeContent(change(() => workspace.edited()));
  documents.onDidSave(change(() => workspace.diskChanged()));
  documents.onDidClose(change(() => workspace.diskChanged()));
  connection.onDidChangeWatchedFiles(change(() => workspace.diskChanged()));

  connection.onHover(atCursor(hover));
  connection.onDefinition(atCursor(definition));
  connection.onCompletion(atCursor(completions));
  connection.onReferences(
    atCursor((_, view, offset, { context }) => references(workspace, view, offset, context.includeDeclaration)),
  );
  connection.onDocumentSymbol(({ textDocument }) => outline(workspace.view(textDocument.uri)?.parsed.statements ?? []));
  connection.onCodeAction(({ textDocument, range }) => {
    const view = workspace.view(textDocument.uri);
    return view ? quickFixes(workspace, view, range) : [];
  });
  connection.languages.semanticTokens.on(({ textDocument }) => {
    const view = workspace.view(textDocument.uri);
    return view ? semanticTokens(view.parsed) : { data: [] };
  });

  documents.listen(connection);
  connection.listen();
}
