import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { completions, definition, hover, outline, references, semanticTokens } from "../../src/lsp/answers.ts";
import { clientOf } from "../../src/lsp/client.ts";
import { diagnosticsByDocument, quickFixes } from "../../src/lsp/diagnostics.ts";
import { LazyLibraries } from "../../src/lsp/server.ts";
import { Workspace } from "../../src/lsp/workspace.ts";
import { fixture, scratch } from "../support/disk.ts";
import { mutate, mutationsWith, NO_TIME_LIMIT, settings } from "../support/mutations.ts";

const WORDS = `chip device ref alias register use as end on off probe field option fw_config config if endif choice endchoice
  menu source select default depends help bool struct union typedef #if #include CONFIG_ ; && __proto__ é 😀 «`;
const WHOLE_FILE = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };
const client = clientOf({
  textDocument: {
    codeAction: { codeActionLiteralSupport: {} },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
});

const isBefore = (a, b) => a.line < b.line || (a.line === b.line && a.character <= b.character);

function expectNested(symbols, outer = WHOLE_FILE) {
  for (const { name, range, selectionRange, children } of symbols) {
    const places = [outer.start, range.start, selectionRange.start, selectionRange.end, range.end, outer.end];
    expect(
      places.every((place, index) => index === 0 || isBefore(places[index - 1], place)),
      name,
    ).toBe(true);
    expectNested(children, range);
  }
}

test(
  "the server answers on mutated files of a Kconfig tree, and what it keeps between edits changes no diagnostic",
  async () => {
    const files = fixture("modern");
    const top = scratch(files);
    const libraries = new LazyLibraries(expect.unreachable);
    await libraries.whenLoaded(() => libraries.cParser());
    const names = Object.keys(files).filter((name) => /\.cb$|Kconfig|^configs|chip\.h$/.test(name));
    const uriOf = (name) => pathToFileURL(`${top}/${name}`).href;
    let documents = [];
    function newWorkspace() {
      const workspace = new Workspace(
        () => documents,
        () => {},
        libraries,
      );
      workspace.client = client;
      workspace.useSettings({ target: "configs/config.wren_debug" });
      return workspace;
    }
    const workspace = newWorkspace();
    const board = "src/mainboard/acme/songbird/devicetree.cb";

    const property = fc.property(fc.constantFrom(...names), mutationsWith(WORDS.split(/\s+/)), (name, changes) => {
      const text = changes.reduce(mutate, files[name]);
      const texts = Object.entries({ [board]: files[board], [name]: text });
      documents = texts.map(([file, content]) => TextDocument.create(uriOf(file), "", 1, content));
      workspace.edited();
      const diagnostics = diagnosticsByDocument(workspace);
      const fresh = newWorkspace();
      // While an error leaves no board, only the older workspace remembers one.
      const targetsOf = (one) =>
        one
          .allViews()
          .map(({ result }) => result?.target)
          .join();
      if (targetsOf(fresh) === targetsOf(workspace)) expect(diagnostics).toEqual(diagnosticsByDocument(fresh));

      const view = workspace.view(uriOf(name));
      expectNested(outline(workspace, view));
      expect(semanticTokens(client, view.document).data.every((number) => number >= 0)).toBe(true);
      for (const { edit } of quickFixes(workspace, view, { range: WHOLE_FILE }))
        expect(TextDocument.applyEdits(documents.at(-1), edit.changes[view.uri])).not.toBe(text);
      const offset = changes[0].from % (view.document.file.text.length + 1);
      const answers = [hover, definition, references, completions].map((answer) =>
        answer(workspace, view, offset, { context: { includeDeclaration: true } }),
      );
      expect(JSON.stringify(answers)).not.toMatch(/undefined|NaN|\[object|:-\d/);
    });
    fc.assert(property, { ...settings, numRuns: settings.numRuns / 2 });
  },
  NO_TIME_LIMIT,
);
