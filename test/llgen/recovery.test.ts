import { describe, expect, test } from "vitest";
import { diagnose } from "../../src/diagnostics/diagnostic.ts";
import { parseFile } from "../../src/languages/config-lb/syntax/parse.ts";
import { parseKconfig } from "../../src/languages/kconfig/syntax/parse.ts";
import { parse } from "../support/device-trees.ts";

const PARSERS = {
  lb: (file) => parseFile(file, { dialect: "chip", kind: "config" }).problems,
  options: (file) => parseFile(file, { dialect: "chip", kind: "boardOptions" }).problems,
  definitions: (file) => parseFile(file, { dialect: "chip", kind: "definitions" }).problems,
  tree: (file) => parse(file).errors.concat(parse(file).warnings),
  kconfig: (file) => parseKconfig(file).problems,
};
const problemsOf = (language, text) => PARSERS[language]({ path: "file", text }).map((problem) => diagnose(problem));
const summaryOf = (language, text) => problemsOf(language, text).map(({ code, line }) => `${code} ${line}`);
const chip = (body) => `chip soc\n${body}\n\tdevice pci 0 on end\nend\n`;

describe("conflict markers within text that spans lines", () => {
  // Each has its hole on line 3.
  const PLACES = [
    ["tree", (lines) => chip(`\tregister "a" = "{\n${lines}\n\t}"`)],
    ["tree", (lines) => chip(`\tregister "a" = "{ /*\n${lines}\n\t*/ }"`)],
    ["lb", (lines) => `chip a\nregister "a" = "{\n${lines}\n}"\nend\n`],
    ["lb", (lines) => `makerule a\naction "b\n${lines}\n"\nend\n`],
    ["definitions", (lines) => `define A\ncomment "b\n${lines}\n"\nend\n`],
    ["kconfig", (lines) => `config A\n\thelp\n${lines}\n\t  Text.\n`],
    ["kconfig", (lines) => `config A\n\tdepends on \\\n${lines}\n\t\tB\n`],
  ];

  test.each([
    "<<<<<<< HEAD\n\t  a\n=======\n\t  b\n>>>>>>> topic",
    "<<<<<<< HEAD\n\t  a\n||||||| base\n\t  c\n=======\n\t  b\n>>>>>>> topic",
    "<<<<<<<<< HEAD\n\t  a\n=========\n\t  b\n>>>>>>>>> topic",
    "<<<<<<< HEAD",
    "||||||| base",
    ">>>>>>> topic",
  ])("%j is reported", (lines) => {
    for (const [language, text] of PLACES) expect(summaryOf(language, text(lines))).toEqual(["merge-conflict 3"]);
  });

  test("a lone ======= is reported in C text, and is an underline in prose", () => {
    const found = PLACES.map(([language, text]) => summaryOf(language, text("=======")).length);
    expect(found).toEqual([1, 0, 1, 1, 0, 0, 1]);
  });

  test("help text may underline a title and show markers", () => {
    const text = "config A\n\thelp\n\t  Warning\n\t  =======\n\t  <<<<<<< HEAD\n\t  >>>>>>> topic\n";
    expect(summaryOf("kconfig", text)).toEqual([]);
  });

  test("each conflict is reported once, also where both sides close the string", () => {
    const register = (key) => `\tregister "${key}" = "{\n<<<<<<< HEAD\n1 }"\n=======\n2 }"\n>>>>>>> topic`;
    const text = chip(`${register("a")}\n${register("b")}`);
    expect(summaryOf("tree", text)).toEqual(["merge-conflict 3", "merge-conflict 9"]);
  });
});

test.each([
  ["lb", "object a.o // one\n", "object a.o # one\n"],
  ["lb", "makerule a // one\nend\n", "makerule a # one\nend\n"],
  ["lb", "\t/* one\n\t * two */\n", "\t# one\n\t# two\n"],
  ["lb", "/* one */ object a.o\n", undefined],
  ["lb", "option A = “it's”\n", 'option A = "it\'s"\n'],
  ["lb", 'option A = "one\n', 'option A = "one"\n'],
  ["lb", "option A = \"it's two\n", undefined],
  [
    "lb",
    "if A\n\tobject a.o\nelse\n\tobject b.o\n\nobject c.o\n",
    "if A\n\tobject a.o\nelse\n\tobject b.o\nend\n\nobject c.o\n",
  ],
  ["lb", "if A\n\tchip a\n\t\tobject a.o\nelse\nend\n", "if A\n\tchip a\n\t\tobject a.o\n\tend\nelse\nend\n"],
  ["lb", "if A\nobject a.o\n", undefined],
  ["lb", "if A\nend\nend\n", "if A\nend\n"],
  ["options", "uses A", "uses A\nend\n"],
  ["tree", chip("\tdevice pci 1 on"), chip("\tdevice pci 1 on end")],
  ["tree", chip("\tdevice pci 1 on end\n\t\tend"), chip("\tdevice pci 1 on end")],
  ["tree", chip("\tdevce pci 1 on end\n\t// one"), chip("\tdevce pci 1 on end\n\t# one")],
  ["tree", chip("\tdevice lapic 0 on\n\tend\n"), chip("")],
  ["tree", chip('\tregister "a" = "1"\n\tregister "a"  = "1"'), chip('\tregister "a" = "1"')],
  ["tree", chip('\tregister "a" = "1"\n\tregister "a" = "2"'), undefined],
  ["tree", chip("\tdevice pci 1 on\n\t\tops x\n\t\tops x\n\tend"), chip("\tdevice pci 1 on\n\t\tops x\n\tend")],
  ["kconfig", "config A\nendif\n", "config A\n"],
  ["kconfig", "if A\nconfig B", "if A\nconfig B\nendif\n"],
  ["kconfig", 'menu "a"\nif A\nendmenu\n', 'menu "a"\nif A\nendif\nendmenu\n'],
])("the fix of the last problem in the %s text %j", (language, text, expected) => {
  const [edit] = problemsOf(language, text).at(-1).fix?.edits ?? [];
  expect(edit && text.slice(0, edit.start) + edit.text + text.slice(edit.end)).toBe(expected);
});
