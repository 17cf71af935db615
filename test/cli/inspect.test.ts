import { expect, test } from "vitest";
import { fixture, newconfig, ROOT, read, scratch } from "../support/disk.ts";
import { succeeds } from "../support/tools.ts";
import { treeFiles } from "../support/tree.ts";

const output = (files, ...args) => succeeds(newconfig(scratch(files), ...args));
const json = (files, ...args) => JSON.parse(output(files, ...args, "--format", "json"));

test("explain tells every assignment, why it lost, the inputs and the readers", () => {
  const files = treeFiles({
    image: "option A = C + 3",
    board: "default A = 7\nif !B\ndefault A = 8\nend\nif A >= 5 end\nmakedefine X := $(A)",
  });
  expect(output(files, "explain", "A", ".").replaceAll("src/mainboard/acme/falcon/", "")).toBe(`A: About A

one:
  A = 5
  assignments, in order:
    src/config/Options.lb:1:8: define A default 0
        global, overridden at board.config:5:8
    board.config:5:8: option A = C + 3  (gives 5)
        wins
    Config.lb:1:9: default A = 7
        ignored, as it was already set at board.config:5:8
    Config.lb:3:1: default A = 8
        dead: \`!B\` is false at Config.lb:2:4
  computed from:
    C = 2, set at src/config/Options.lb:3:8
  read by:
    Config.lb:5:4: if A >= 5  (saw 5)
    Config.lb:6:17: makedefine X := $(A)  (in make)
`);
});

test("explain gives each image's value, and what a delayed one is computed from", () => {
  const { images } = json(fixture("example"), "explain", "CONFIG_IMAGE_BASE", ".");
  expect(images.map(({ image, text }) => `${image} ${text}`)).toEqual(["normal 0xfffe0000", "fallback 0xffff0000"]);
  expect(images[1].computedFrom[1]).toMatchObject({
    name: "CONFIG_USE_FALLBACK_IMAGE",
    value: "1",
    setAt: { line: 13 },
  });
});

test("explain says what adds an object, or which condition keeps it out, even from a file that was not read", () => {
  const files = treeFiles({
    board: "if A\ndir /chips/plain\nend",
    after: 'romimage "two" option A = 1 end',
    files: { "src/chips/plain/Config.lb": "driver uart.o" },
  });
  expect(output(files, "explain", "uart.o", ".")).toBe(`one:
  uart.o is not built
    src/chips/plain/Config.lb:1:1: driver uart.o
        dead: \`A\` is false at src/mainboard/acme/falcon/Config.lb:1:4

two:
  uart.o is built
    src/chips/plain/Config.lb:1:8: driver uart.o
        adds it, from src/chips/plain/uart.c
`);
});

test("explain knows static.o, and a statement that is read twice", () => {
  const files = treeFiles({ options: "default A = 3" });
  expect(output(files, "explain", "static.o", ".")).toContain("static.o is built, from the generated static.c");
  expect(output(files, "explain", "A", ".")).toContain("overridden, as this statement is read more than once");
});

test("options --changed shows what differs from the definitions", () => {
  expect(output(treeFiles({ global: "option A = 5 option B = 1" }), "options", ".", "--changed")).toBe(
    "one:\n  NAME  VALUE  ORIGIN            COMMENT\n  A     5      board.config:3:8  About A\n",
  );
});

test("options --search ranks names and comments, ignoring case and accents", () => {
  const option = (name, comment) => `define ${name} default 1 export used comment "${comment}" end\n`;
  const definitions =
    option("X", "Vitesse du port série") + option("SERIE_PORT", "") + option("Y", "A port") + option("Z", "Nothing");
  const names = (words) =>
    json(treeFiles({ definitions }), "options", ".", "--search", words)[0].options.map(({ name }) => name);
  expect(names("SÉRIE port")).toEqual(["SERIE_PORT", "X", "Y"]);
  expect(names("vitese")).toEqual(["X"]);
});

const BOARD =
  'chip chips/bridge "<b>&" register "a" = "1" device pci 18.0 on device pnp 2e.0 off io 0x60 = 0x3f8 end end device pci 18.0 on end end';

test("tree shows chips, devices, links, resources and registers", () => {
  expect(output(treeFiles({ board: BOARD }), "tree", ".")).toBe(`one:
  mainboard acme/falcon
  └─ chip chips/bridge "<b>&"
     │   a = 1
     ├─ pci 18.0 on, link 0
     │  └─ pnp 2e.0 off
     │         io 0x60 = 0x3f8
     └─ pci 18.0 on, link 1
`);
});

test("a label stays text in DOT and SVG", () => {
  const files = treeFiles({ board: BOARD });
  expect(output(files, "tree", ".", "--format", "dot")).toContain(
    'image0_part1 [label="chip chips/bridge \\"<b>&amp;\\"\\na = 1"',
  );
  expect(output(files, "tree", ".", "--format", "svg")).toContain(
    ">chip chips/bridge &#34;&#60;b&#62;&#38;&#34;</text>",
  );
});

test("the manual's picture is the example's", () => {
  expect(output(fixture("example"), "tree", ".", "--format", "svg")).toBe(
    read(ROOT, "docs/config-lb/example-tree.svg"),
  );
});

test("diff compares two images of a target, or two targets", () => {
  const board = "if A object a.o device pci 1.0 on end else device pci 1.0 off end end";
  const files = treeFiles({ board, after: 'romimage "two" option A = 1 end' });
  expect(output(files, "diff", "board.config", ".", "--image", "one", "--image", "two")).toBe(`--- board.config (one)
+++ board.config (two)
options:
  ~ A: 0 -> 1
objects:
  + object src/mainboard/acme/falcon/a.o: src/mainboard/acme/falcon/a.c
devices:
  ~ pci 1.0: off -> on
`);
  const other = treeFiles({ global: "option C = 3" })["board.config"];
  expect(json({ ...files, other }, "diff", "board.config", "other")).toMatchObject([
    { a: { image: "one" }, options: [{ name: "C", a: "2", b: "3" }], objects: [], devices: [] },
    { a: { image: "two" }, b: { image: null } },
  ]);
});

test("dump keeps big integers exact", () => {
  const dump = json(
    treeFiles({ global: "option A = (1 << 64) + 1", board: BOARD, after: 'buildrom x 4096 "one"' }),
    "dump",
    ".",
  );
  expect(dump).toMatchObject({
    version: 1,
    edition: "2010",
    mainboard: "acme/falcon",
    roms: [{ size: "4096", images: ["one"] }],
  });
  expect(dump.images[0].options[0]).toMatchObject({
    name: "A",
    type: "integer",
    value: "18446744073709551617",
    origin: { kind: "option", line: 3 },
  });
  expect(dump.images[0].root.children[0].registers).toEqual([{ field: "a", text: "1" }]);
});
