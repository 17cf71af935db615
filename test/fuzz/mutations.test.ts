import fc from "fast-check";
import { expect, test } from "vitest";
import { explain, lint, render } from "../../src/index.ts";
import { compile, ParseError } from "../../src/llgen/index.ts";
import { completions, hover, outline, semanticTokens } from "../../src/lsp/answers.ts";
import { clientOf } from "../../src/lsp/client.ts";
import { editorOfTree } from "../../src/trees/editors.ts";
import { contentsOf, fixture, ROOT } from "../support/disk.ts";
import { expectLocated, mutate, mutationsWith, NO_TIME_LIMIT, settings } from "../support/mutations.ts";
import { configureFiles } from "../support/tree.ts";

const client = clientOf({});

const mutations = mutationsWith([
  ...'end if else chip device option default uses dir include romimage define none print init arch makerule "%s" "%d" 0 1 0x 99999999999'.split(
    " ",
  ),
  ...'rule token ignore: option: "backtrack" %% << >> {{ }} -> .. ../ / /* // <<<<<<< && __X__ __proto__ é 😀 “'.split(
    " ",
  ),
]);

test.each(["example", "classic"])(
  "a mutated %s tree gives a result or a located error",
  (name) => {
    const files = fixture(name);
    const names = Object.keys(files).filter((file) => /\.(lb|config)$/.test(file) && !file.includes("q35"));
    const property = fc.property(fc.constantFrom(...names), mutations, (file, changes) => {
      const result = configureFiles({ ...files, [file]: changes.reduce(mutate, files[file]) });
      expectLocated(lint(result));
      for (const { file: source } of result.partial?.history.files.filter((one) => one.file.path.endsWith(file)) ??
        []) {
        const { tree, sources } = result.partial;
        const edited = editorOfTree(sources.files, tree).open(
          { watched: sources.files, unwatched: sources.files },
          tree,
        );
        const view = { uri: "file:///mutated", document: edited.document(source), configuration: result.partial };
        const offset = changes[0].at % (source.text.length + 1);
        outline({ client }, view);
        expect(semanticTokens(client, view.document).data.every((number) => number >= 0)).toBe(true);
        completions({ client }, view, offset);
        hover({ client }, view, offset);
      }
      if (!result.configuration) return void expect(result.diagnostics).not.toEqual([]);
      expect(explain(result.configuration, "CONFIG_ROM_SIZE").name).toBe("CONFIG_ROM_SIZE");
      const { output, diagnostics } = render(result.configuration);
      if (!output) return expectLocated(diagnostics);
      expect([...output.files.values()].join()).not.toMatch(/\bundefined(?!,)|NaN|\[object/);
    });
    fc.assert(property, settings);
  },
  NO_TIME_LIMIT,
);

test(
  "a mutated grammar gives a parser or a located error",
  () => {
    // Without their code, since a mutated action could do anything when it runs.
    const withoutCode = (grammar) => grammar.replace(/^.*\n%%\n/s, "").replace(/\{\{.*?\}\}(?!\})|<<.*?>>/g, "");
    const examples = Object.values(contentsOf(`${ROOT}/grammar/examples`));
    const property = fc.property(
      fc.constantFrom(...examples, ...examples.map(withoutCode)),
      mutations,
      (grammar, changes) => {
        const text = changes.reduce(mutate, grammar);
        const { parser, diagnostics } = compile(text);
        expectLocated(diagnostics);
        if (!parser) return void expect(diagnostics).not.toEqual([]);
        if (/\{\{|<<|token \w+(?!\w*:)/.test(text)) return;
        for (const input of ["1 + (2)", "(a 'b)", "<a>x</a>", '{"a": [1]}', ""]) {
          try {
            parser.parse([...parser.rules.keys()][0], input);
          } catch (error) {
            expect(error).toBeInstanceOf(ParseError);
          }
        }
      },
    );
    fc.assert(property, settings);
  },
  NO_TIME_LIMIT,
);
