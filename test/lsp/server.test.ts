import { once } from "node:events";
import fs from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { scratch } from "../support/disk.ts";
import { startEditor } from "../support/editor.ts";
import { classicFiles, treeFiles } from "../support/tree.ts";

const BOARD = "src/mainboard/acme/falcon/Config.lb";
const OPTIONS = "src/mainboard/acme/falcon/Options.lb";
const TARGET = treeFiles()["board.config"];
const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });

async function editorOn(files = treeFiles(), settings = undefined, through = (root) => root) {
  const editor = await startEditor(through(scratch(files)), settings);
  onTestFinished(() => void editor.server.kill());
  return editor;
}

test("errors follow unsaved text, count UTF-16 units, and clear when mended", async () => {
  const editor = await editorOn();
  await editor.open("board.config", `${TARGET}option S = "😀é" option Q = 1`.replaceAll("\n", "\r\n"));
  expect(editor.diagnosticsOf("board.config")).toMatchObject([
    { code: "unknown-option", severity: 1, range: range(6, 24, 25) },
  ]);
  await editor.type("board.config", `${TARGET}option S = "😀é" option A = 1`);
  expect(editor.diagnosticsOf("board.config")).toEqual([]);
  expect(await editor.at("hover", "board.config", 6, 24)).toMatchObject({ range: range(6, 24, 25) });
});

test("a finding has its related places, and one in another file clears too", async () => {
  const editor = await editorOn(treeFiles({ board: "default A = 1\ndefault A = 2\nif B end" }));
  await editor.open(OPTIONS, "uses A\nend");
  const [error, finding] = editor.diagnosticsOf(BOARD);
  expect(error).toMatchObject({ code: "missing-uses", range: range(2, 3, 4) });
  expect(finding.relatedInformation[0].location).toEqual({ uri: editor.uri(BOARD), range: range(0, 8, 9) });
  await editor.type(OPTIONS, "uses A B\nend");
  expect(editor.diagnosticsOf(BOARD)).toMatchObject([{ code: "default-conflict", severity: 2 }]);
});

test("a file is evaluated through the target in the settings, else the last opened, else the first found", async () => {
  const withA = (value) => `${TARGET}option A = ${value}`;
  const editor = await editorOn({
    ...treeFiles(),
    "board.config": undefined,
    "targets/a.lb": withA(1),
    "targets/b.lb": withA(2),
    "targets/c.lb": withA(3),
  });
  const hover = async () => (await editor.at("hover", BOARD, 0, 5)).contents.value;
  await editor.open(BOARD, "uses A");
  expect(await hover()).toBe("**A**\n\nAbout A\n\n- one: `1`, set at `targets/a.lb:7`\n\nEvaluated through `a.lb`");
  await editor.open("targets/b.lb", withA(2));
  expect(await hover()).toContain("through `b.lb`");
  await editor.connection.sendNotification("workspace/didChangeConfiguration", {
    settings: { newconfig: { target: "targets/c.lb" } },
  });
  expect(await hover()).toContain("`3`, set at");
  expect((await editor.at("hover", "targets/b.lb", 6, 7)).contents.value).toContain("through `b.lb`");
});

test("a target in the settings that does not exist gives one warning", async () => {
  const editor = await editorOn(treeFiles(), { target: "acme/none" });
  const messages = [];
  editor.connection.onNotification("window/showMessage", (message) => void messages.push(message));
  await editor.open(BOARD, "uses A");
  await editor.type(BOARD, "uses B");
  expect(messages).toEqual([{ type: 2, message: expect.stringContaining("acme/none, does not exist") }]);
});

test("hover keeps the backticks of a value", async () => {
  const editor = await editorOn();
  await editor.open("board.config", `${TARGET}option S = "\`date\`"`);
  expect((await editor.at("hover", "board.config", 6, 7)).contents.value).toContain("`date`");
});

test("a file that no target reads still has its syntax checked", async () => {
  const editor = await editorOn();
  await editor.open("src/chips/plain/Config.lb", "objct a.o");
  expect(editor.diagnosticsOf("src/chips/plain/Config.lb")).toMatchObject([{ code: "unknown-keyword" }]);
});

test("definitions lead to a define or a file, and references to every mention", async () => {
  const files = {
    "src/arch/x/Config.lb": "",
    "src/chips/bridge/a.c": "",
    "src/a.ld": "",
    "src/more.lb": "",
    "src/chips/unread/Config.lb": "# A\nuses A",
  };
  const editor = await editorOn(treeFiles({ files }));
  await editor.open(
    BOARD,
    "if A\nchip chips/bridge\nobject a.o\nend\nend\narch x end\ndir /chips/plain\ninclude /more.lb\nldscript /a.ld\nmakedefine X = $(A)",
  );
  await editor.open("board.config", TARGET);
  const targets = await Promise.all([1, 2, 5, 6, 7, 8].map((line) => editor.at("definition", BOARD, line, 5)));
  expect(targets.map(({ uri }) => uri.split("/src/")[1])).toEqual([
    "chips/bridge/Config.lb",
    "chips/bridge/a.c",
    "arch/x/Config.lb",
    "chips/plain/Config.lb",
    "more.lb",
    "a.ld",
  ]);
  expect((await editor.at("definition", "board.config", 1, 12)).uri).toBe(editor.uri(BOARD));
  expect(await editor.at("definition", BOARD, 0, 3)).toEqual({
    uri: editor.uri("src/config/Options.lb"),
    range: range(0, 7, 8),
  });
  expect(await editor.at("references", BOARD, 0, 3, { context: { includeDeclaration: false } })).toEqual([
    { uri: editor.uri(OPTIONS), range: range(0, 5, 6) },
    { uri: editor.uri(BOARD), range: range(0, 3, 4) },
    { uri: editor.uri(BOARD), range: range(9, 17, 18) },
    { uri: editor.uri("src/chips/unread/Config.lb"), range: range(1, 5, 6) },
  ]);
});

test.each([
  [BOARD, "chip chips/plain\n\tdev", ["device", "register", "end"], ["romimage", "A"]],
  [BOARD, "device ", ["pci", "pnp"], ["chip"]],
  [BOARD, "what is this?\nif 1 + CONFIG_", ["CONFIG_ROM_SIZE"], ["chip"]],
  [BOARD, "chip chips/b", ["chips/bridge", "chips/plain"], ["mainboard/acme/falcon", "A"]],
  [BOARD, "# a comment ", [], ["chip"]],
  ["board.config", "target x\nmainboard ", ["acme/falcon"], ["option"]],
  ["board.config", `${TARGET}romimage "two"\n`, ["payload", "option", "end"], ["buildrom", "chip"]],
])("completion in %s after %j", async (name, text, offered, withheld) => {
  const editor = await editorOn();
  await editor.open(name, text);
  const lines = text.split("\n");
  const labels = (await editor.at("completion", name, lines.length - 1, lines.at(-1).length)).map(({ label }) => label);
  expect([...offered, ...withheld].filter((label) => labels.includes(label))).toEqual(offered);
});

test.each([
  ["\ndefault CONFIG_ROM_SIEZ = 1", { range: range(1, 8, 23), newText: "CONFIG_ROM_SIZE" }],
  ["\nchip chips/brigde end", { range: range(1, 5, 17), newText: "chips/bridge" }],
  ["chip chips/plain\n\tif A end\nend", { range: range(1, 1, 1), newText: "uses A\n\t" }],
  [
    "chip chips/plain\n\tdevice pnp 2e.0 on\n\t\tio 0x60 = A\n\tend\nend",
    { range: range(1, 1, 1), newText: "uses A\n\t" },
  ],
  [
    "device pci 1.0 on io 1 = 2 device pnp 2e.0 on io 0x60 = A end end",
    { range: range(0, 27, 27), newText: "uses A " },
  ],
])("a quick fix mends %j", async (text, edit) => {
  const editor = await editorOn();
  await editor.open(BOARD, text);
  const diagnostics = editor.diagnosticsOf(BOARD);
  const [fix] = await editor.request("codeAction", BOARD, { range: diagnostics[0].range, context: { diagnostics } });
  expect(fix.edit.changes).toEqual({ [editor.uri(BOARD)]: [edit] });
});

test("a half-typed file keeps its outline, colours and hover", async () => {
  const editor = await editorOn();
  await editor.open(
    BOARD,
    'chip chips/bridge # x\n device pci 1.0 on\n end\n register "😀" = "b" uses A\n default A =\n',
  );
  expect(await editor.request("documentSymbol", BOARD)).toMatchObject([
    { name: "chips/bridge", children: [{ name: "pci 1.0", detail: "device, on" }] },
  ]);
  expect((await editor.at("hover", BOARD, 4, 9)).contents.value).toContain("About A");
  const { data } = await editor.request("semanticTokens/full", BOARD);
  expect(data.slice(0, 15)).toEqual([0, 0, 4, 0, 0, 0, 5, 12, 4, 0, 0, 13, 3, 7, 0]);
  expect(data.join()).toContain("0,9,4,3,0,0,5,1,5,0");
});

test("a branch is dimmed only if it is off in every image", async () => {
  const editor = await editorOn(treeFiles({ after: 'romimage "two" option A = 1 end' }));
  await editor.open(BOARD, "if A uses A end\nif B uses A else\n uses B uses C\nend");
  expect(editor.diagnosticsOf(BOARD)).toMatchObject([{ severity: 4, tags: [1], range: range(2, 1, 14) }]);
});

test("a classic tree works, and so does one behind a symbolic link", async () => {
  const linked = (root) => {
    const link = `${scratch()}/link`;
    fs.symlinkSync(root, link);
    return link;
  };
  const editor = await editorOn(classicFiles(), undefined, linked);
  await editor.open(BOARD, "option A = 1\noption A = 2");
  expect(editor.diagnosticsOf(BOARD)).toMatchObject([{ code: "option-already-set" }]);
});

test("the server ends with 0 after shutdown", async () => {
  const { connection, server } = await editorOn();
  await connection.sendRequest("shutdown");
  await connection.sendNotification("exit");
  expect((await once(server, "exit"))[0]).toBe(0);
});
