import { spawn } from "node:child_process";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";

const NEWCONFIG = path.resolve(import.meta.dirname, "../../bin/newconfig.js");

/** Starts the real server, and talks to it as an editor does. */
export async function startEditor(root: string, initializationOptions?: object) {
  const server = spawn(process.execPath, [NEWCONFIG, "lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const uri = (name: string) => pathToFileURL(path.resolve(root, name)).href;
  const diagnostics = new Map<string, unknown>();
  let version = 0;
  let onPublish = (_params: { uri: string; version?: number }) => {};
  connection.onNotification("textDocument/publishDiagnostics", (params) => {
    diagnostics.set(params.uri, params.diagnostics);
    onPublish(params);
  });
  connection.listen();
  await connection.sendRequest("initialize", {
    processId: null,
    rootUri: uri("."),
    capabilities: {},
    initializationOptions,
  });
  await connection.sendNotification("initialized", {});

  const request = (method: string, name: string, params = {}) =>
    connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uri(name) }, ...params });

  /** Sends a change, and waits for the diagnostics of its version. */
  async function change(method: string, name: string, text: string) {
    const textDocument = { uri: uri(name), version: ++version, languageId: "newconfig", text };
    await new Promise<void>((resolve) => {
      onPublish = (params) => params.uri === textDocument.uri && params.version === textDocument.version && resolve();
      connection.sendNotification(`textDocument/${method}`, { textDocument, contentChanges: [{ text }] });
    });
    // The answer comes after the other files' diagnostics.
    await request("documentSymbol", name);
  }

  return {
    connection,
    server,
    uri,
    request,
    open: (name: string, text: string) => change("didOpen", name, text),
    type: (name: string, text: string) => change("didChange", name, text),
    at: (method: string, name: string, line: number, character: number, more = {}) =>
      request(method, name, { position: { line, character }, ...more }),
    diagnosticsOf: (name: string) => diagnostics.get(uri(name)) ?? [],
  };
}
