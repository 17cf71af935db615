import { spawn } from "node:child_process";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";

const NEWCONFIG = path.resolve(import.meta.dirname, "../../bin/newconfig.js");

const MODERN_EDITOR = {
  textDocument: {
    hover: { contentFormat: ["markdown", "plaintext"] },
    publishDiagnostics: { relatedInformation: true, versionSupport: true, tagSupport: { valueSet: [1, 2] } },
    documentSymbol: {
      hierarchicalDocumentSymbolSupport: true,
      symbolKind: { valueSet: Array.from({ length: 26 }, (_, index) => index + 1) },
    },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } }, isPreferredSupport: true },
  },
};

/** Starts the real server, and says nothing to it. */
export function startServer() {
  const server = spawn(process.execPath, [NEWCONFIG, "lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  connection.listen();
  return { server, connection };
}

interface Published {
  readonly uri: string;
  readonly version?: number;
  readonly diagnostics: readonly unknown[];
}

/** Talks to the real server as an editor does. `overrides` replace parameters of `initialize`. */
export async function startEditor(root: string, initializationOptions?: object, overrides: object = {}) {
  const { server, connection } = startServer();
  const uri = (name: string) => pathToFileURL(path.resolve(root, name)).href;
  const published = new Map<string, Published>();
  const serverRequests: { method: string; params: unknown }[] = [];
  let version = 0;
  let onPublish = (_params: Published) => {};
  connection.onNotification("textDocument/publishDiagnostics", (params: Published) => {
    published.set(params.uri, params);
    onPublish(params);
  });
  connection.onRequest((method, params) => {
    serverRequests.push({ method, params });
    return method === "workspace/configuration" ? [null] : null;
  });
  const { capabilities } = await connection.sendRequest<{ capabilities: object }>("initialize", {
    processId: null,
    rootUri: uri("."),
    capabilities: MODERN_EDITOR,
    initializationOptions,
    ...overrides,
  });
  await connection.sendNotification("initialized", {});

  const request = (method: string, name: string, params = {}) =>
    connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uri(name) }, ...params });

  /** Waits for the next diagnostics of a file that pass a test. */
  const nextPublished = (name: string, isAwaited: (params: Published) => boolean) =>
    new Promise<void>((resolve) => {
      onPublish = (params) => params.uri === uri(name) && isAwaited(params) && resolve();
    });

  /** Sends a change, and waits for the diagnostics of its version. */
  async function change(method: string, name: string, text: string) {
    const textDocument = { uri: uri(name), version: ++version, languageId: "newconfig", text };
    const arrival = nextPublished(name, (params) => (params.version ?? version) === textDocument.version);
    await connection.sendNotification(`textDocument/${method}`, { textDocument, contentChanges: [{ text }] });
    await arrival;
    // The answer comes after the other files' diagnostics.
    await request("documentSymbol", name);
  }

  return {
    connection,
    server,
    capabilities,
    serverRequests,
    published,
    uri,
    request,
    nextPublished,
    open: (name: string, text: string) => change("didOpen", name, text),
    type: (name: string, text: string) => change("didChange", name, text),
    at: (method: string, name: string, line: number, character: number, more = {}) =>
      request(method, name, { position: { line, character }, ...more }),
    diagnosticsOf: (name: string) => published.get(uri(name))?.diagnostics ?? [],
  };
}
