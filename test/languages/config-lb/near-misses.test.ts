import { expect, test } from "vitest";
import { classicFiles, configureFiles, places, printed, run } from "../../support/tree.ts";

const target = (text) => ({ files: { "board.config": text } });

// `global` is line 3 of board.config, `image` line 5, `after` line 7, and `options` line 2 of the board's Options.lb.
test.each([
  ["curly quotes", { global: "option S = “hi”" }, "wrong-quote tree/board.config:3:12", "curly"],
  ["single quotes", { global: "option S = 'hi'" }, "wrong-quote tree/board.config:3:12", "double quotes"],
  ["a capital", { global: "Option A = 1" }, "unknown-keyword tree/board.config:3:1", "did you mean option?"],
  ["a misspelt keyword", { board: "objcet a.o" }, "unknown-keyword falcon/Config.lb:1:1", "did you mean object?"],
  [
    "the same after uses",
    { options: "defualt A = 1" },
    "unknown-keyword falcon/Options.lb:2:1",
    "did you mean default?",
  ],
  [
    "the same where it parses",
    { board: "uses A\nobjct a.o" },
    "unknown-option falcon/Config.lb:2:1",
    "did you mean object?",
  ],
  [
    "the same in a rule",
    { board: 'makerule x\n dependz "a"\nend' },
    "unknown-keyword falcon/Config.lb:2:2",
    "mean depends?",
  ],
  ["a capital after uses", { board: "uses A\nUses B\nif B end" }, "unknown-keyword falcon/Config.lb:2:1", "lower case"],
  ["an early end", { options: "end\nuses A\nuses B" }, "extra-end falcon/Options.lb:2:1", "more follows"],
  ["a comment after makerule", { board: "makerule a // why\nend" }, "c-comment falcon/Config.lb:1:12", "with #"],
  [
    "no definitions",
    { files: { "src/config/Options.lb": "" } },
    "empty-file config/Options.lb:1:1",
    "defines no options",
  ],
  [
    "an image that make misreads",
    { after: 'romimage "define" end' },
    "bad-image-name tree/board.config:7:10",
    "cannot be",
  ],
  [
    "a ROM over an image",
    { after: 'buildrom one/coreboot.rom 0x1000 "one"' },
    "bad-rom-name tree/board.config:7:10",
    "cannot be",
  ],
  ["a misspelt bus", { board: "device pic 0.0 on end" }, "unknown-keyword falcon/Config.lb:1:8", "did you mean pci?"],
  ["a block comment", { global: "/* one\n two */" }, "c-comment tree/board.config:3:1", "#"],
  ["a comment after a number", { global: "option A = 1 // one" }, "c-comment tree/board.config:3:14", "#"],
  ["a comment after a path", { board: "object a.o /* x */" }, "c-comment falcon/Config.lb:1:12", "#"],
  ["an unclosed string", { global: 'option S = "abc' }, "unclosed-string tree/board.config:3:12", "not closed"],
  [
    "the last string unclosed",
    { board: 'makerule x\n action "a\nend' },
    "unclosed-string falcon/Config.lb:2:9",
    "quote",
  ],
  ["a string closed by a curly quote", { global: 'option S = "a”' }, "unclosed-string tree/board.config:3:12", "curly"],
  ["a missing end", { board: "\nchip chips/plain\n" }, "missing-end falcon/Config.lb:2:1", "`chip chips/plain` has no"],
  [
    "a rule without end",
    { board: 'makerule x\n action "a"\nobject a.o' },
    "missing-end falcon/Config.lb:1:1",
    "makerule x",
  ],
  ["an image without end", { image: 'romimage "two"' }, "missing-end tree/board.config:4:1", 'romimage "one"'],
  ["an extra end", { board: "if 1\nend\nend" }, "extra-end falcon/Config.lb:3:1", "if 1"],
  [
    "a merge conflict",
    { global: "<<<<<<< a\noption A = 1\n=======\n>>>>>>> b" },
    "merge-conflict tree/board.config:3:1",
    "marker",
  ],
  [
    "the same after a number",
    { global: "option A = 1\n<<<<<<< a\n=======\n>>>>>>> b" },
    "merge-conflict tree/board.config:4:1",
    "marker",
  ],
  ["an empty target", target("# nothing\n"), "empty-file tree/board.config:1:1", "target NAME"],
  [
    "a binary target",
    target(new Uint8Array([127, 69, 76, 70, 0, 0, 1])),
    "binary-file tree/board.config:1:1",
    "binary",
  ],
  ["a Config.lb as the target", target("object a.o"), "not-a-target tree/board.config:1:1", "target NAME"],
  ["loadoptions", target("loadoptions\ntarget x"), "unsupported-tree tree/board.config:1:1", "not supported"],
  ["a placeholder", { global: "__COMPRESSION__" }, "unfilled-placeholder tree/board.config:3:1", "abuild"],
  ["a string for %x", { global: 'option CONFIG_ROM_SIZE = "big"' }, "format-mismatch tree/board.config:3:26", '"big"'],
  ["a string for %d", { global: 'print "%d", S' }, "format-mismatch tree/board.config:3:13", "%d needs a number"],
  [
    "an unknown image",
    { after: 'buildrom x.rom 1 "onr"' },
    "unknown-image tree/board.config:7:18",
    'did you mean "one"?',
  ],
  ["an object in a target", { global: "object a.o" }, "misplaced-statement tree/board.config:3:1", "in a Config.lb"],
  [
    "an option in Options.lb",
    { options: "option A = 1" },
    "misplaced-statement falcon/Options.lb:2:1",
    "in a target file",
  ],
  [
    "an image in a board",
    { board: 'romimage "x" end' },
    "misplaced-statement falcon/Config.lb:1:1",
    "in a target file",
  ],
  [
    "a buildrom in an image",
    { image: 'buildrom x 1 "one"' },
    "misplaced-statement tree/board.config:5:1",
    "outside any romimage",
  ],
  ["a missing value", { global: "option A =\noption B = 1" }, "syntax tree/board.config:3:11", "expected a value"],
  ["a missing =", { global: "option A 1" }, "syntax tree/board.config:3:10", "expected `=`, found `1`"],
  ["==", { board: "if 1 == 1 end" }, "syntax falcon/Config.lb:1:6", "the operators are"],
  ["a size suffix", { global: "option A = 512K" }, "syntax tree/board.config:3:15", "512 * 1024"],
  ["0x in an address", { board: "device pci 0x18.0 on end" }, "syntax falcon/Config.lb:1:12", "without 0x"],
  ["an unquoted register", { board: 'register "baud" = 9600' }, "syntax falcon/Config.lb:1:19", "is C text: put it in"],
  ["a register of an option", { board: 'register "baud" = A' }, "syntax falcon/Config.lb:1:19", "is C text: put it in"],
  ["a register in braces", { board: 'register "io" = {1, 2}' }, "syntax falcon/Config.lb:1:17", "is C text: put it in"],
  ["an empty makedefine", { board: "makedefine\nobject a.o" }, "syntax falcon/Config.lb:1:11", "same line"],
  [
    "a misspelt option",
    { global: "option CONFIG_ROM_SIEZ = 1" },
    "unknown-option tree/board.config:3:8",
    "mean CONFIG_ROM_SIZE?",
  ],
  [
    "an option without its prefix",
    { global: "option ROM_SIZE = 1" },
    "unknown-option tree/board.config:3:8",
    "mean CONFIG_ROM_SIZE?",
  ],
  [
    "a misspelt board",
    target("target x\nmainboard acme/falkon"),
    "unknown-board tree/board.config:2:11",
    "mean acme/falcon?",
  ],
  [
    "a board without its vendor",
    target("target x\nmainboard falcon"),
    "unknown-board tree/board.config:2:11",
    "mean acme/falcon?",
  ],
  ["a misspelt chip", { board: "chip chips/brigde end" }, "unknown-chip falcon/Config.lb:1:6", "mean chips/bridge?"],
  ["a misspelt directory", { board: "dir /chips/plein" }, "missing-file falcon/Config.lb:1:5", "mean /chips/plain?"],
  ["a directory as an include", { board: "include /chips" }, "unreadable-file falcon/Config.lb:1:9", "is a directory"],
])("%s gets one message at its place", (_, pieces, place, words) => {
  const { diagnostics } = run(pieces);
  expect(places(diagnostics)).toEqual([place]);
  expect(printed(diagnostics)).toContain(words);
});

test("the indentation shows which block lacks its end", () => {
  const board = "chip chips/plain\n\tdevice pci 0.0 on\n\t\tdevice pci 1.0 on\n\tend\nend\n";
  expect(run({ board }).diagnostics).toMatchObject([{ line: 3, column: 3, related: [{ line: 4 }] }]);
});

test("a chip-dialect statement in a classic tree says why the tree is classic", () => {
  expect(printed(configureFiles(classicFiles({ board: "uses A" })).diagnostics)).toContain("no src/config/Options.lb");
});

test("independent errors are all reported, and none twice", () => {
  const global = "opton A = 1\noptoin B = 2\noption Q = 3\noption A = 1 / 0\noption C = A";
  const { diagnostics } = run({ global, board: "dir missing", after: 'romimage "two" end' });
  expect(diagnostics.map(({ code, line }) => `${line} ${code}`)).toEqual([
    "3 unknown-keyword",
    "4 unknown-keyword",
    "5 unknown-option",
    "6 division-by-zero",
    "1 missing-file",
  ]);
});

test.each([
  ["pnp 0x80.0", [["0x80", 12, "80"]]],
  ["i2c 0X5a", [["0X5a", 12, "5a"]]],
  [
    "pnp 0x2e.0xb",
    [
      ["0x2e", 12, "2e"],
      ["0xb", 17, "b"],
    ],
  ],
])("each number with 0x in `device %s` is named whole, with its replacement", (address, numbers) => {
  expect(run({ board: `device ${address} on\nend` }).diagnostics).toMatchObject(
    numbers.map(([written, column, replacement]) => ({
      message: `expected an address in bare hex digits, found \`${written}\``,
      column,
      endColumn: column + written.length,
      replacement,
    })),
  );
});
