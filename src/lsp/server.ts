import {
  CodeActionKind,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  MessageType,
  ResponseError,
  type ServerCapabilities,
  ShowMessageNotification,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
  TextDocuments,
  WatchKind,
  WorkspaceEdit,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type * as TreeSitter from "web-tree-sitter";
import { VERSION } from "../generated/version.ts";
import { C_GRAMMAR, requireBundle } from "../installation.ts";
import type { Libraries } from "../languages/editor.ts";
import { allEditors } from "../trees/editors.ts";
import { completions, definition, hover, legendFor, outline, references, semanticTokens } from "./answers.ts";
import { type Client, clientOf } from "./client.ts";
import { APPLY_FIX, diagnosticsByDocument, quickFixes } from "./diagnostics.ts";
import { openConnection } from "./lifecycle.ts";
import { localPath } from "./open-documents.ts";
import { offsetAt } from "./positions.ts";
import { type View, Workspace } from "./workspace.ts";

async function loadCParser(): Promise<TreeSitter.Parser> {
  const { Language, Parser } = requireBundle<typeof TreeSitter>("web-tree-sitter");
  await Parser.init();
  return new Parser().setLanguage(await Language.load(C_GRAMMAR));
}

/** WebAssembly loads asynchronously, while a language answers at once. */
export class LazyLibraries implements Libraries {
  private readonly warn: (message: string) => void;
  private parser: TreeSitter.Parser | undefined;
  private loading: Promise<void> | undefined;
  private misses = 0;

  constructor(warn: (message: string) => void) {
    this.warn = warn;
  }

  cParser(): TreeSitter.Parser | undefined {
    this.loading ??= loadCParser().then(
      (parser) => {
        this.parser = parser;
      },
      (error) => this.warn(`newconfig: registers are not checked, as the C parser did not load: ${error}`),
    );
    if (!this.parser) this.misses++;
    return this.parser;
  }

  /** Asks again after the load, if the first answer had to do without a library. */
  whenLoaded<Answer>(ask: () => Answer): Answer | Promise<Answer> {
    const { misses } = this;
    const answer = ask();
    return this.loading && this.misses > misses ? this.loading.then(ask) : answer;
  }
}

function capabilitiesFor(client: Client): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    completionProvider: { triggerCharacters: ["/", ".", '"'] },
    codeActionProvider:
      client.fixes === "edits" ? { codeActionKinds: [CodeActionKind.QuickFix] } : client.fixes === "commands",
    executeCommandProvider: client.fixes === "commands" ? { commands: [APPLY_FIX] } : undefined,
    documentSymbolProvider: true,
    semanticTokensProvider: { legend: legendFor(client), full: true },
  };
}

/** A diagnostic can wait for a file of any name. */
const WATCHERS = [
  ...allEditors().map(({ ownFiles }) => ({ globPattern: ownFiles.glob })),
  { globPattern: "**/*", kind: WatchKind.Create | WatchKind.Delete },
];

const isOfLanguage = (uri: string): boolean => allEditors().some(({ ownFiles }) => ownFiles.pattern.test(uri));

/** Many editors watch no files, and the others only those of their workspace. */
const POLL_MS = 500;

/** Edits that arrive together are analysed once. */
const SETTLE_MS = 2;

/** Serves the Language Server Protocol on standard input and output. */
export function serve(): void {
  const connection = openConnection();
  const documents = new TextDocuments(TextDocument);
  const warn = (message: string): void =>
    void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  const libraries = new LazyLibraries(warn);
  const workspace = new Workspace(
    () =>
      documents.all().filter((document) => typeof document.uri === "string" && typeof document.getText() === "string"),
    warn,
    libraries,
  );
  let initialSettings: object = {};
  let published: readonly string[] = [];
  let pending: NodeJS.Timeout | undefined;
  let polling: NodeJS.Timeout | undefined;

  async function publish(): Promise<void> {
    const byUri = await libraries.whenLoaded(() => diagnosticsByDocument(workspace));
    if (!polling) return;
    for (const uri of new Set([...byUri.keys(), ...published])) {
      const version = workspace.client.diagnosticVersions ? documents.get(uri)?.version : undefined;
      void connection.sendDiagnostics({ uri, version, diagnostics: byUri.get(uri) ?? [] });
    }
    published = [...byUri.keys()];
  }

  /** Wraps the handler of a change, so that fresh diagnostics follow it. */
  const change =
    <Event extends unknown[]>(apply: (...event: Event) => void) =>
    (...event: Event): void => {
      apply(...event);
      clearTimeout(pending);
      pending = setTimeout(() => publish().catch((error) => connection.console.error(String(error))), SETTLE_MS);
    };

  const atCursor =
    <Params extends TextDocumentPositionParams, Result>(
      answer: (workspace: Workspace, view: View, offset: number, params: Params) => Result,
    ) =>
    (params: Params): Promise<Result | null> | Result | null =>
      libraries.whenLoaded(() => {
        const view = workspace.view(params.textDocument.uri);
        return view ? answer(workspace, view, offsetAt(view.document.file, params.position), params) : null;
      });

  const useSettings = change((settings: object | null | undefined) =>
    workspace.useSettings({ ...initialSettings, ...settings }),
  );
  function askForSettings(): void {
    if (!workspace.client.answersForSettings) return;
    // The answer may come after `shutdown`.
    connection.workspace.getConfiguration("newconfig").then(
      (settings) => polling && useSettings(settings),
      () => {},
    );
  }
  const diskChanged = change((paths: readonly string[]) => workspace.diskChanged(paths));
  const fileSaved = (): void => diskChanged(workspace.changesOnDisk());
  function lookAtDisk(): void {
    const paths = workspace.changesOnDisk();
    if (paths.length > 0) diskChanged(paths);
  }

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri, rootPath, initializationOptions }) => {
    const folders = Array.isArray(workspaceFolders) ? workspaceFolders.map((folder) => folder?.uri) : [];
    const roots = [...[...folders, rootUri].map(localPath), rootPath];
    workspace.root = roots.find((root) => typeof root === "string") ?? workspace.root;
    workspace.client = clientOf(capabilities);
    polling = setInterval(lookAtDisk, POLL_MS);
    initialSettings = initializationOptions?.newconfig ?? initializationOptions ?? {};
    workspace.useSettings(initialSettings);
    return { capabilities: capabilitiesFor(workspace.client), serverInfo: { name: "newconfig", version: VERSION } };
  });
  connection.onInitialized(() => {
    askForSettings();
    const { registersForFiles, registersForSettings } = workspace.client;
    if (registersForFiles)
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: WATCHERS }).catch(() => {});
    if (registersForSettings)
      connection.client.register(DidChangeConfigurationNotification.type, { section: "newconfig" }).catch(() => {});
  });
  connection.onShutdown(() => {
    clearTimeout(pending);
    clearInterval(polling);
    polling = undefined;
  });
  connection.onDidChangeConfiguration(({ settings }) =>
    settings?.newconfig ? useSettings(settings.newconfig) : askForSettings(),
  );

  documents.onDidOpen(change(({ document }) => workspace.opened(document.uri)));
  documents.onDidChangeContent(change(() => workspace.edited()));
  documents.onDidSave(fileSaved);
  documents.onDidClose(change(() => workspace.closed()));
  // A build creates many files, and none of them is worth a new search for a target.
  connection.onDidChangeWatchedFiles(({ changes }) =>
    changes.some((event) => isOfLanguage(event?.uri)) ? fileSaved() : lookAtDisk(),
  );

  connection.onHover(atCursor(hover));
  connection.onDefinition(atCursor(definition));
  connection.onCompletion(atCursor(completions));
  connection.onReferences(atCursor(references));
  connection.onDocumentSymbol(({ textDocument }) => {
    const view = workspace.view(textDocument.uri);
    return view ? outline(workspace, view) : [];
  });
  connection.onCodeAction((params) =>
    libraries.whenLoaded(() => {
      const view = workspace.view(params.textDocument.uri);
      return view ? quickFixes(workspace, view, params) : [];
    }),
  );
  connection.onExecuteCommand(({ command, arguments: [edit] = [] }) => {
    if (workspace.client.fixes !== "commands" || command !== APPLY_FIX || !WorkspaceEdit.is(edit))
      throw new ResponseError(ErrorCodes.InvalidParams, `${command} is not a command that the server offered`);
    connection.workspace.applyEdit({ edit }).catch(() => {});
  });
  connection.languages.semanticTokens.on(({ textDocument }) => {
    const view = workspace.view(textDocument.uri);
    return view ? semanticTokens(workspace.client, view.document) : { data: [] };
  });

  documents.listen(connection);
  connection.listen();
}
