import { expect, test } from "vitest";
import { diagnose } from "../../../src/diagnostics/diagnostic.ts";
import { assignmentsOf } from "../../../src/languages/kconfig/explain/assignments.ts";
import { failureOf, requirementsOf } from "../../../src/languages/kconfig/explain/conditions.ts";
import { Reach } from "../../../src/languages/kconfig/explain/reach.ts";
import { clampOf, valueSourceOf } from "../../../src/languages/kconfig/explain/reasons.ts";
import { optionsOf, setOptionsOf } from "../../../src/languages/kconfig/options.ts";
import { boardsOf } from "../../../src/languages/kconfig/registry/boards.ts";
import { findSymbol, helpOf } from "../../../src/languages/kconfig/registry/registry.ts";
import { textOf } from "../../../src/source/source-file.ts";
import { fileOf, inShort, lines, registryOf, solve } from "../../support/kconfig.ts";

const FILES = ["b/K", "a/K", "a-b/K", "B/K", ".hidden/K", "c/other", "file"];

test.each([
  ["src/*/K", "B/K a-b/K a/K b/K"],
  ["src/?/K", "B/K a/K b/K"],
  ["src/[!a-z]/*", "B/K"],
  ["src/*-*/K*", "a-b/K"],
  ["src/[bz-a]/./K", "b/K"],
  ["$(top)/src/a/K", "a/K"],
  ["src/.h*/K", ".hidden/K"],
  ["site-local/Kconfig", ""],
])("source %j reads %j", (pattern, expected) => {
  const others = Object.fromEntries(FILES.map((name) => [`src/${name}`, ""]));
  const { errors, sourcings } = registryOf({ ...others, "src/Kconfig": `source "${pattern}"` });
  const found = sourcings.map((one) => [one.pattern, one.matches.join(" ").replaceAll("/tree/src/", "")]);
  expect([errors, found]).toEqual([[], [[pattern.replace("$(top)/", ""), expected]]]);
});

test("a file that is sourced twice is under each place's conditions, and may hold a choice's members", () => {
  const solution = solve({
    "src/Kconfig": lines(
      'if n / source "src/a" / endif / choice / prompt "c" / default B / source "src/a" / endchoice',
    ),
    "src/a": lines('config A / bool "a" / config B / bool "b"'),
  });
  expect(inShort(fileOf(solution, "dot-config"))).toBe("A=n B=y");
});

const SAMPLE = lines('config S / \tstring "Café – 名" / \thelp / \t  One. /  / \t    Two. / \tdefault "é"');

test.each([
  ["CRLF", SAMPLE.replaceAll("\n", "\r\n")],
  ["a byte-order mark", Buffer.from(`\ufeff${SAMPLE}`)],
  ["UTF-16", Buffer.from(`\ufeff${SAMPLE}`, "utf16le")],
  ["no last line end", SAMPLE.trimEnd()],
  ["spaces for tabs, and at line ends", SAMPLE.replaceAll("\t", "        ").replaceAll("\n", " \n")],
])("a file with %s reads the same", (_, content) => {
  const { registry, values, errors } = solve({ "src/Kconfig": content });
  const symbol = findSymbol(registry, "CONFIG_S");
  expect([errors, symbol.prompts[0].text, helpOf(symbol), values.text(symbol)]).toEqual([
    [],
    "Café – 名",
    "One.\n\n  Two.",
    "é",
  ]);
});

test("a later registry parses only the files that have changed", () => {
  const files = { "src/Kconfig": 'source "src/[ab]"', "src/a": "config A\nbool", "src/b": "config B\nbool" };
  const first = registryOf(files);
  const second = registryOf({ ...files, "src/b": "config C\nbool\nselect A" }, first);
  const isShared = (name) => first.files.get(`/tree/src/${name}`) === second.files.get(`/tree/src/${name}`);
  expect([isShared("a"), isShared("b")]).toEqual([true, false]);
  expect([first, second].map(({ words }) => words.get("A").selectedBy.length)).toEqual([0, 1]);
});

test("the boards are the BOARD_ symbols of Kconfig.name files, each with its vendor", () => {
  const registry = registryOf({
    "src/Kconfig": lines('source "src/mainboard/*/Kconfig.name" / source "src/mainboard/*/*/Kconfig*"'),
    "src/mainboard/acme/Kconfig.name": lines('config VENDOR_ACME_INC / bool "Acme"'),
    "src/mainboard/acme/wren/Kconfig": lines("config BOARD_WREN / bool / config BOARD_COMMON / bool"),
    "src/mainboard/acme/wren/Kconfig.name": lines('config BOARD_WREN / bool "Wren"'),
  });
  const boards = boardsOf(registry).map((one) => [one.symbol.name, one.vendor.name, one.prompt, one.at.file.path]);
  expect(boards).toEqual([["BOARD_WREN", "VENDOR_ACME_INC", "Wren", "/tree/src/mainboard/acme/wren/Kconfig.name"]]);
});

const EXPLAINED = `config ON / def_bool y / select PICKED / config PICKED / bool / config OFF / bool "Off"
if ON / config SIZE / hex "Size" / depends on !OFF / default 1 if ON && OFF / default 0x20 / default 3 / range 0 0x10 / endif
config NAME / string / config COUNT / int "Count"`;

test("a value's reason names the default that won, those that failed, and the range", () => {
  const solution = solve(EXPLAINED);
  const { registry, values } = solution;
  const size = findSymbol(registry, "SIZE");
  const { from, range } = clampOf(values, size);
  expect([textOf(valueSourceOf(values, size).by.at), from, textOf(range.at)]).toEqual([
    "default 0x20",
    "0x20",
    "range 0 0x10",
  ]);
  expect(requirementsOf(size.defaults[0]).map(({ at }) => textOf(at))).toEqual(["ON", "!OFF", "ON && OFF"]);
  expect(textOf(failureOf(values, size.defaults[0]).condition.at)).toBe("OFF");
  const { assignments } = assignmentsOf(solution, new Reach(values), size);
  expect(assignments.map(({ outcome }) => outcome)).toEqual(["dead", "overridden", "overridden", "won"]);
  expect(valueSourceOf(values, findSymbol(registry, "PICKED")).by.owner.name).toBe("ON");
});

test("a solution gives the model's options", () => {
  const solution = solve(EXPLAINED, "CONFIG_COUNT=-2");
  const options = [...optionsOf(solution).values()];
  expect(options.map((one) => [one.name, one.value, one.text, one.exported, one.comment, one.assignment.kind])).toEqual(
    [
      ["CONFIG_ON", 1n, "y", true, "", "default"],
      ["CONFIG_PICKED", 1n, "y", true, "", "select"],
      ["CONFIG_OFF", 0n, "n", true, "Off", "define"],
      ["CONFIG_SIZE", 16n, "0x10", true, "Size", "default"],
      ["CONFIG_NAME", "", "", false, "", "define"],
      ["CONFIG_COUNT", -2n, "-2", true, "Count", "setting"],
    ],
  );
  expect(setOptionsOf(solution)).toEqual(options.filter(({ value }) => value));
});

test.each([
  ["its prompt", 'config X / bool "X"'],
  ["its hidden prompt", 'config X / bool "X" / depends on OTHER'],
  ["the definition that applies", "config X / bool"],
])("an option that nothing sets points at %s, not at another board's default", (_, home) => {
  const solution = solve(`config OTHER / bool / if OTHER / config X / default y / endif / ${home}`);
  expect(diagnose({ code: "", message: "", ...optionsOf(solution).get("CONFIG_X").assignment }).line).toBe(7);
});

test("a choice that is no bool has the fix that makes it one", () => {
  const [{ at, fix }] = registryOf('choice / prompt "c" / if y / config A / bool "a" / endif / endchoice').warnings;
  const [{ start, end, text }] = fix.edits;
  expect([at.file.text.slice(start, end), text]).toEqual(["prompt", "bool"]);
});
