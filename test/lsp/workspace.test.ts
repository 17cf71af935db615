import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test, vi } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { diagnosticsByDocument } from "../../src/lsp/diagnostics.ts";
import { Workspace } from "../../src/lsp/workspace.ts";
import { documentOutsideTrees, editorOfTree } from "../../src/trees/editors.ts";
import { kindOfTree } from "../../src/trees/kinds.ts";
import { put, scratch } from "../support/disk.ts";
import { treeFiles } from "../support/tree.ts";

vi.mock("../../src/trees/editors.ts", { spy: true });
vi.mock("../../src/trees/kinds.ts", { spy: true });

function workspaceOn(files) {
  vi.resetAllMocks();
  const top = scratch(files);
  const documents = new Map();
  const workspace = new Workspace(() => [...documents.values()], vi.fn());
  const uri = (name) => pathToFileURL(`${top}/${name}`).href;
  function type(name, text) {
    const isNew = !documents.has(name);
    documents.set(name, TextDocument.create(uri(name), "", 1, text));
    if (isNew) workspace.opened(uri(name));
    else workspace.edited();
    return workspace.view(uri(name));
  }
  function close(name) {
    documents.delete(name);
    workspace.closed();
  }
  return { top, workspace, uri, type, close };
}

/** It asks the disk only when it opens a tree. Its targets are words, and all stand for one file. */
function useLanguageThatKeepsAll() {
  const changes = [];
  const open = ({ watched }, top) => {
    watched.read(`${top}/src/mainboard/boards`);
    watched.list(`${top}/src/mainboard`);
    watched.kind(`${top}/src/site`);
    const tree = {
      after(paths) {
        changes.push(...[...paths].map((file) => file.slice(top.length + 1)));
        return tree;
      },
      locate: (name) => ({ ok: true, value: { name, file: `${top}/src/mainboard/boards`, directory: name } }),
      configure: ({ name }) => ({ configuration: undefined, diagnostics: [faultIn(`${top}/src/${name}.cb`)] }),
      targetNamed: (setting) => setting,
      targetReading: () => "FOUND",
      document: documentOutsideTrees,
    };
    return tree;
  };
  const faultIn = (file) => ({ file, line: 1, severity: "error" });
  editorOfTree.mockReturnValue({ open });
  return { takeChanges: () => changes.splice(0).sort() };
}

test("a language is told just which paths changed, also of those that it asked about many edits ago", () => {
  const { top, workspace, type, close } = workspaceOn({ "src/mainboard/boards": "" });
  const { takeChanges } = useLanguageThatKeepsAll();
  const lookAtDisk = () => {
    workspace.diskChanged(workspace.changesOnDisk());
    return takeChanges();
  };
  type("src/a.cb", "");
  type("src/b.cb", "");
  expect(takeChanges()).toEqual(["src/b.cb"]);
  type("src/a.cb", "# edited");
  expect(lookAtDisk()).toEqual(["src/a.cb"]);

  put(top, { "src/mainboard/boards": "more", "src/unasked": "" });
  expect(lookAtDisk()).toEqual(["src/mainboard/boards"]);
  put(top, { "src/mainboard/new": "", "src/site": "" });
  fs.utimesSync(`${top}/src/mainboard`, 1, 1);
  expect(lookAtDisk()).toEqual(["src/mainboard", "src/site"]);
  expect(lookAtDisk()).toEqual([]);
  close("src/b.cb");
  expect(takeChanges()).toContain("src/b.cb");
});

test("targets that are words are told apart, though they share a file", () => {
  const { workspace, type } = workspaceOn({ "src/mainboard/boards": "" });
  useLanguageThatKeepsAll();
  workspace.useSettings({ target: "NAMED" });
  expect(["src/NAMED.cb", "src/FOUND.cb"].map((name) => type(name, "").result.target)).toEqual(["NAMED", "FOUND"]);
});

test("a file gets no other language's errors while its tree's language has no editor", () => {
  const { top, workspace, uri, type } = workspaceOn(treeFiles());
  const diagnosticsAfter = (text) => {
    type("src/a.cb", text);
    return diagnosticsByDocument(workspace).get(uri("src/a.cb"));
  };
  expect(diagnosticsAfter("fw_config end")).toMatchObject([{ code: "syntax" }]);
  kindOfTree.mockImplementation((_, directory) => (directory === top ? { editions: [] } : undefined));
  expect(diagnosticsAfter("fw_config end ")).toEqual([]);
});

test("a target is not evaluated in another tree than its own", () => {
  const under = (directory) => Object.entries(treeFiles()).map(([name, text]) => [`${directory}/${name}`, text]);
  const { type } = workspaceOn({
    ...Object.fromEntries([...under("one"), ...under("two")]),
    "one/other.config": treeFiles()["board.config"],
  });
  type("one/other.config", treeFiles()["board.config"]);
  const targetIn = (tree) => type(`${tree}/src/mainboard/acme/falcon/Config.lb`, "").result.target;
  expect([targetIn("one"), targetIn("two")]).toEqual(["other.config", "board.config"]);
});

test("a file that comes and goes between two looks at the disk is still reported", () => {
  const { top, workspace, type } = workspaceOn(treeFiles());
  const board = "src/mainboard/acme/falcon/Config.lb";
  type(board, "include /more.txt");
  put(top, { "src/more.txt": "" });
  type(board, "include /more.txt ");
  fs.rmSync(`${top}/src/more.txt`);
  expect(workspace.changesOnDisk()).toContain(`${top}/src/more.txt`);
});
