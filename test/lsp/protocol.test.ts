import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { NEWCONFIG, put, scratch } from "../support/disk.ts";
import { startEditor, startServer } from "../support/editor.ts";
import { runProgram } from "../support/tools.ts";
import { treeFiles } from "../support/tree.ts";

const BOARD = "src/mainboard/acme/falcon/Config.lb";
const INITIALIZE = { processId: null, rootUri: null, capabilities: {} };
const SYMBOLS = ["textDocument/documentSymbol", { textDocument: { uri: "untitled:a" } }];
const opening = (uri, text) => ["textDocument/didOpen", { textDocument: { uri, version: 1, languageId: "", text } }];
const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);

async function editorWith(overrides, files = treeFiles()) {
  const top = scratch(files);
  const editor = await startEditor(top, undefined, overrides);
  onTestFinished(() => void editor.server.kill());
  return { ...editor, top };
}

test("only what comes between initialize and shutdown is served", async () => {
  const { server, connection } = startServer();
  onTestFinished(() => void server.kill());
  const heard = [];
  connection.onNotification((method) => void heard.push(method));
  const codeOf = (...request) =>
    connection.sendRequest(...request).then(
      () => "served",
      ({ code }) => code,
    );

  await connection.sendNotification(...opening("untitled:a", "chip a/b end"));
  expect([await codeOf(...SYMBOLS), await codeOf("shutdown"), await codeOf("unknown")]).toEqual([
    -32002, -32002, -32002,
  ]);
  expect(await codeOf("initialize", {})).toBe(-32602);
  expect([await codeOf("initialize", INITIALIZE), await codeOf("initialize", INITIALIZE)]).toEqual(["served", -32600]);
  expect(await connection.sendRequest(...SYMBOLS)).toEqual([]);
  expect([await codeOf("unknown"), await codeOf("shutdown")]).toEqual([-32601, "served"]);
  await connection.sendNotification(...opening("untitled:a", "chip a/b end"));
  for (const request of [SYMBOLS, ["shutdown"], ["initialize", INITIALIZE]])
    expect(await codeOf(...request)).toBe(-32600);
  await connection.sendNotification("exit");
  expect((await once(server, "close"))[0]).toBe(0);
  expect(heard).toEqual([]);
});

test.each([
  ["exit", 1],
  ["shutdown exit", 1],
  ["initialize exit", 1],
  ["initialize", 1],
  ["initialize shutdown", 0],
  ["initialize shutdown exit", 0],
])("input that holds %s and then ends is answered, and the status is %i", (methods, status) => {
  const messages = methods.split(" ").map((method, id) => ({
    jsonrpc: "2.0",
    method,
    id: method === "exit" ? undefined : id,
    params: method === "initialize" ? INITIALIZE : undefined,
  }));
  const input = messages
    .map((one) => `Content-Length: ${JSON.stringify(one).length}\r\n\r\n${JSON.stringify(one)}`)
    .join("");
  const result = runProgram(process.execPath, [NEWCONFIG, "lsp"], { input });
  expect(result.status).toBe(status);
  expect([...result.stdout.matchAll(/"id":(\d)/g)].map(([, id]) => Number(id))).toEqual(
    messages.flatMap(({ id }) => id ?? []),
  );
});

const TEXT =
  "uses A B default A = 1\ndefault A = 2\nif !B uses C end\nchip chips/brigde end\nchip chips/plain device pci 1.0 on end end";

async function answersTo(overrides) {
  const editor = await editorWith(overrides);
  await editor.open(BOARD, TEXT);
  const range = { start: { line: 3, character: 6 }, end: { line: 3, character: 6 } };
  const diagnostic = (code) => editor.diagnosticsOf(BOARD).find((one) => one.code === code);
  const fixes = (context) => editor.request("codeAction", BOARD, { range, context: { diagnostics: [], ...context } });
  const hover = async () => (await editor.at("hover", BOARD, 0, 5)).contents;
  return { ...editor, diagnostic, fixes, hover };
}

test("an editor that declares nothing gets only what the protocol's first version has", async () => {
  const editor = await answersTo({ capabilities: {} });
  expect(editor.published.get(editor.uri(BOARD))).not.toHaveProperty("version");
  expect(editor.diagnostic("inactive-branch")).not.toHaveProperty("tags");
  expect(editor.diagnostic("unknown-chip")).not.toHaveProperty("relatedInformation");
  expect(editor.diagnostic("unknown-chip").message).toMatch(/\nboard.config:2:11: read from here$/);
  expect(await editor.hover()).toEqual({
    kind: "plaintext",
    value: `A\n\nAbout A\n\n- one: 2, set at ${BOARD}:2\n\nEvaluated through board.config`,
  });
  expect((await editor.request("documentSymbol", BOARD)).at(-1)).toEqual({
    name: "pci 1.0",
    kind: 8,
    containerName: "chips/plain",
    location: { uri: editor.uri(BOARD), range: { start: { line: 4, character: 17 }, end: { line: 4, character: 38 } } },
  });
  expect([editor.capabilities.codeActionProvider, await editor.fixes()]).toEqual([false, []]);
  await editor.connection.sendNotification("workspace/didChangeConfiguration", { settings: null });
  await editor.hover();
  expect(editor.serverRequests).toEqual([]);
});

test("an editor that declares more gets it", async () => {
  const editor = await answersTo({});
  expect(editor.published.get(editor.uri(BOARD)).version).toBe(1);
  expect((await editor.request("documentSymbol", BOARD)).at(-1).children).toMatchObject([{ kind: 19 }]);
  expect(await editor.fixes({ only: ["quickfix"] })).toMatchObject([{ kind: "quickfix", isPreferred: true }]);
  expect(await editor.fixes({ only: ["refactor"] })).toEqual([]);
});

test("an editor's lists and its order of formats are kept to", async () => {
  const textDocument = {
    hover: { contentFormat: ["plaintext", "markdown"] },
    publishDiagnostics: { tagSupport: { valueSet: [2] } },
    completion: { completionItemKind: { valueSet: [1, 6] } },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
    semanticTokens: {
      requests: { full: true },
      tokenTypes: ["number", "class"],
      tokenModifiers: [],
      formats: ["relative"],
    },
  };
  const editor = await answersTo({ capabilities: { textDocument } });
  expect((await editor.hover()).kind).toBe("plaintext");
  expect(editor.diagnostic("inactive-branch")).not.toHaveProperty("tags");
  expect(Object.keys((await editor.fixes())[0])).toEqual(["title", "kind", "diagnostics", "edit"]);
  const items = await editor.at("completion", BOARD, 0, 9);
  expect(["A", "chip"].map((label) => items.find((item) => item.label === label).kind)).toEqual([6, undefined]);
  expect(editor.capabilities.semanticTokensProvider.legend.tokenTypes).toEqual(["number"]);
  expect((await editor.request("semanticTokens/full", BOARD)).data.slice(0, 10)).toEqual([
    0, 21, 1, 0, 0, 1, 12, 1, 0, 0,
  ]);
});

test("an editor without code action literals gets a command, and then the edit", async () => {
  const editor = await answersTo({ capabilities: { workspace: { applyEdit: true } } });
  const [command] = await editor.fixes();
  expect(editor.capabilities).toMatchObject({
    codeActionProvider: true,
    executeCommandProvider: { commands: [command.command] },
  });
  await editor.connection.sendRequest("workspace/executeCommand", command);
  expect(editor.serverRequests).toMatchObject([
    {
      method: "workspace/applyEdit",
      params: { edit: { changes: { [editor.uri(BOARD)]: [{ newText: "chips/bridge" }] } } },
    },
  ]);
});

test("the server asks for settings and registers only where it may", async () => {
  const may = { dynamicRegistration: true };
  const workspace = { configuration: true, didChangeWatchedFiles: may, didChangeConfiguration: may };
  const { serverRequests } = await answersTo({ capabilities: { workspace } });
  expect(serverRequests.map(({ method, params }) => params.registrations?.[0].method ?? method)).toEqual([
    "workspace/configuration",
    "workspace/didChangeWatchedFiles",
    "workspace/didChangeConfiguration",
  ]);
  expect(serverRequests[1].params.registrations[0].registerOptions.watchers).toContainEqual({
    globPattern: "**/*",
    kind: 5,
  });
});

test.each([
  "file://elsewhere/a.lb",
  "file:///a%2Fb.lb",
  "file:///%zz.lb",
  "file:///a%00.lb",
  "file:///",
  "x:\ud800",
  "",
  "..",
  null,
  7,
  "TOP/src/config",
  "TOP/board.config/a.lb",
])("the URI %j harms no other document", async (bad) => {
  const editor = await editorWith({ rootUri: bad, workspaceFolders: [{ uri: bad, name: "" }] });
  const uri = typeof bad === "string" ? bad.replace("TOP", editor.uri(".")) : bad;
  await editor.connection.sendNotification(...opening(uri, "objct a.o"));
  await editor.connection.sendNotification("workspace/didChangeWatchedFiles", { changes: [{ uri, type: 1 }] });
  await editor.open(BOARD, "default UNKNOWN = 1");
  expect(codesOf(editor.diagnosticsOf(BOARD))).toEqual(["unknown-option"]);
  expect(codesOf(editor.published.get(uri)?.diagnostics ?? [])).toEqual(
    typeof uri === "string" ? ["unknown-keyword"] : [],
  );
  expect(
    await editor.connection.sendRequest("textDocument/hover", {
      textDocument: { uri },
      position: { line: 0, character: 0 },
    }),
  ).toBeNull();
});

test.each([
  ["object a.o", "src/mainboard/acme/falcon/a.c", "missing-file"],
  ["ldscript /new/deep/a.ld", "src/new/deep/a.ld", "missing-file"],
  ["mainboardinit new/a.inc", "src/new/a.inc", "missing-file"],
  ["include /more.txt", "src/more.txt", "missing-file"],
  ["chip chips/new end", "src/chips/new/Config.lb", "unknown-chip"],
  ["if 0 dir /new end", "src/new/Config.lb", "dead-code-error"],
])("with no word from the editor, %j notices %s come and go", async (text, file, code) => {
  const editor = await editorWith({});
  const has = ({ diagnostics }) => codesOf(diagnostics).includes(code);
  await editor.open(BOARD, text);
  expect(codesOf(editor.diagnosticsOf(BOARD))).toContain(code);
  put(editor.top, { [file]: "" });
  await editor.nextPublished(BOARD, (params) => !has(params));
  const directory = path.dirname(`${editor.top}/${file}`);
  fs.rmSync(directory.endsWith("/new") ? directory : `${editor.top}/${file}`, { recursive: true });
  await editor.nextPublished(BOARD, has);
});

test("a file that the editor reports is taken up, and an edit on the disk is noticed too", async () => {
  const editor = await editorWith({});
  await editor.open(BOARD, "include /more.txt");
  put(editor.top, { "src/more.txt": "default A = 41" });
  const changes = [{ uri: editor.uri("src/more.txt"), type: 1 }];
  await editor.connection.sendNotification("workspace/didChangeWatchedFiles", { changes });
  await editor.nextPublished(BOARD, ({ diagnostics }) => diagnostics.length === 0);
  put(editor.top, { "src/more.txt": "objct a.o" });
  await editor.nextPublished("src/more.txt", ({ diagnostics }) => codesOf(diagnostics).includes("unknown-keyword"));
});
