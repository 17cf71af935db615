import { expect, test } from "vitest";
import { diagnose } from "../../../src/diagnostics/diagnostic.ts";
import { lines, marks, registryOf, sides, solve } from "../../support/kconfig.ts";

const A = "config A / \tbool";

// The file, its one error, and what the help or the replacement holds.
test.each([
  ["confg A / \tbool / \thelp / \t  Text.", "unknown-keyword 1:`confg`", "config"],
  [`${A} / \tdefualt y`, "unknown-keyword 3:`defualt`", "default"],
  [`${A} / \tSelect B`, "unknown-keyword 3:`Select`", "select"],
  ['config A / \tboolean "a"', "unknown-keyword 2:`boolean`", "bool"],
  [`${A} / \thlp / \t  Some text.`, "unknown-keyword 3:`hlp`", "help"],
  [`${A} / \tdepends B`, "syntax 3:`B`", "depends on"],
  [`${A} / \tdepends on B == 1`, "syntax 3:`==`", "="],
  [`${A} / \tdepends on B & C`, "syntax 3:`&`", "&&"],
  [`${A} / \tdepends on B or C`, "syntax 3:`or`", "||"],
  [`${A} / \tdepends on B / \t\t&& C`, "syntax 4:`&`", "backslash"],
  [`${A} / \tdefault = y`, "syntax 3:`=`", "default VALUE"],
  [`${A} / \tselect B C`, "syntax 3:`C`", "of its own"],
  [`${A};`, "syntax 2:`;`", "no mark"],
  [`${A} / \tdefault`, "syntax 3:``", ""],
  ['config A / \tbool "a / \tdefault y', 'unclosed-string 2:`"`', "quote"],
  ["config A / \tbool \u201ca\u201d", "wrong-quote 2:`\u201c`", "straight"],
  ["source src/a/Kconfig", "syntax 1:`src`", "double quotes"],
  [`/* a / b */ / ${A}`, "c-comment 1:`/*`", "#"],
  [`<<<<<<< ours / ${A} / ======= / >>>>>>> theirs`, "merge-conflict 1:`<<<<<<<`", "one side"],
  ["CONFIG_A=y", "syntax 1:`CONFIG_A`", "settings file"],
  [`${A} / \thelp / \t  One line, / \t and its fellow.`, "syntax 5:`and`", "indent"],
  [`${A} / if B / \tselect C / endif`, "misplaced-statement 4:`select`", "select A if B"],
  [`menu "m" / ${A} / endif`, "unmatched-end 4:`endif`", "endmenu"],
  [`if B / ${A} / endmenu`, "unmatched-end 4:`endmenu`", "endif"],
  [`menu "m" / endif / ${A} / endmenu`, "unmatched-end 2:`endif`", ""],
  [`${A} / endif`, "unmatched-end 3:`endif`", "the file that opens"],
  [`if B / ${A}`, "unclosed-block 1:`if B`", "endif"],
  [`menu "m" / if B / ${A} / endmenu`, "unclosed-block 2:`if B`", "endif"],
  [`if B / ${A} / else / endif`, "syntax 4:`else`", "opposite"],
  [`if B && / ${A} / endif`, "syntax 1:``", ""],
  ['choice / bool "c" / menu "m" / endmenu / endchoice', 'misplaced-statement 3:`menu "m"`', ""],
  ['config A / \ttristate "a"', "unsupported 2:`tristate`", "bool"],
  [`${A} / \tmodules`, "unsupported 3:`modules`", "no modules"],
  [`${A} / \tdefault m`, "unsupported 3:`m`", "y or n"],
  [`${A} / \toption env="X"`, "unsupported 3:`option`", "never read"],
  [`${A} / \t---help--- / \t  Text.`, "unsupported 3:`---help---`", "help"],
  ["cc := gcc", "unsupported 1:`cc`", "default"],
  [`${A} / \tdefault $(success,true)`, "unsupported 3:`$(success`", "nothing is ever run"],
  ['config A / \tstring / \tdefault "$(shell,date)"', "unsupported 3:`$(shell,date)`", "nothing is ever run"],
  ['source "$(obj)/Kconfig"', 'unsupported 1:`source "$(obj)/Kconfig"`', "every build directory"],
  ["config y / \tbool", "syntax 1:`y`", ""],
])("%j", (kconfig, mark, advice) => {
  const { errors, words } = registryOf(`${kconfig} / config LAST / \tdef_bool y`);
  expect(marks(errors)).toEqual([mark]);
  expect(errors[0].replacement ?? errors[0].help ?? "").toContain(advice);
  expect(words.get("LAST").type).toBe("bool");
});

test.each([
  [`${A} / config B / bool / depends on CONFIG_A`, "undefined-symbol 5:`CONFIG_A`", "A"],
  [`config SERIAL / bool / ${A} / select SERAIL`, "undefined-symbol 5:`SERAIL`", "SERIAL"],
  [`${A} / config A / int`, "type-conflict 4:`int`", undefined],
  ["config A / default y", "missing-type 1:`A`", undefined],
  ['config S / string / default "$(HOME)"', "unknown-variable 3:`$(HOME)`", "\\$(HOME)"],
  [`config I / int / ${A} / select I`, "wrong-type 5:`select I`", undefined],
  ["config I / int / default 0x10", "wrong-type 3:`0x10`", undefined],
  ["config S / string / default y && y", "wrong-type 3:`y && y`", undefined],
  [`${A} / range 1 2`, "wrong-type 3:`range 1 2`", undefined],
  [`${A} / help / config B`, "unindented-help 4:`config B`", undefined],
  ['choice / config A / bool "a" / endchoice', "idle-choice 1:`choice`", undefined],
  ['choice / prompt "c" / if y / config A / bool "a" / endif / endchoice', "idle-choice 1:`choice`", undefined],
  [`${A} / choice / prompt "c" / default A / config B / bool "b" / endchoice`, "not-a-member 5:`A`", undefined],
])("%j is legal, with a warning", (kconfig, mark, replacement) => {
  const { errors, warnings } = registryOf(kconfig);
  expect([errors, marks(warnings), warnings[0].replacement]).toEqual([[], [mark], replacement]);
});

test("one run reports the errors of several lines and files, each with its include stack", () => {
  const { errors } = registryOf({
    "src/Kconfig": lines('source "src/a" / config B / bol'),
    "src/a": lines('if y / source "src/b" / endif'),
    "src/b": lines(`${A} / selec B / default y y`),
  });
  const places = errors.map((error) => diagnose(error)).map((one) => [one, ...one.includedFrom]);
  expect(places.map((stack) => stack.map(({ file, line }) => `${file}:${line}`).join(" "))).toEqual([
    "/tree/src/Kconfig:3",
    "/tree/src/b:3 /tree/src/a:2 /tree/src/Kconfig:1",
    "/tree/src/b:4 /tree/src/a:2 /tree/src/Kconfig:1",
  ]);
});

test("a cycle is shown step by step, and the other symbols keep their values", () => {
  const { errors, values, registry } =
    solve(`${A} / depends on B / config B / bool / default C / config X / def_bool A / select C
config C / bool / config D / def_bool y`);
  expect(errors.map(({ message }) => message)).toEqual(["A depends on itself"]);
  expect(sides(errors[0])).toEqual([
    "A: A depends on B",
    "default C: a default of B depends on C",
    "select C: C is selected by X",
    "def_bool A: a default of X depends on A",
  ]);
  expect(values.text(registry.words.get("D"))).toBe("y");
});

test("a file that sources itself through another is refused", () => {
  const { errors } = registryOf({ "src/Kconfig": 'source "src/a"', "src/a": 'source "src/K*"' });
  expect(marks(errors)).toEqual(['include-cycle 1:`source "src/K*"`']);
});

const numbered = (count, line) => Array.from({ length: count }, (_, index) => line(index));
const sourcing = (count, times) =>
  Object.fromEntries(numbered(count, (n) => [n ? `src/${n}` : "src/Kconfig", `source "src/${n + 1}"\n`.repeat(times)]));

test.each([
  ["blocks", "if y\n".repeat(20_000)],
  ["parentheses", `${A} / default ${"(".repeat(20_000)}`],
  ["negations", `${A} / default ${"!".repeat(20_000)}y`],
  ["brackets in a path", `source "${"[".repeat(100_000)}"`],
  ["files", sourcing(200, 1)],
  ["files that double at each level", sourcing(60, 2)],
])("too many nested %s give a located error", (_, files) => {
  expect(registryOf(files).errors.map(({ code }) => code)).toEqual(["limit-exceeded"]);
});

test("long chains of dependencies and of operators need no stack", () => {
  const chain = numbered(20_000, (n) => `config S${n}\ndef_bool S${n + 1}\n`).join("");
  const all = numbered(20_000, (n) => `S${n}`).join(" && ");
  const { errors, values, registry } = solve(`${chain}config S20000 / def_bool y / config ALL / def_bool ${all}`);
  expect([errors, values.text(registry.words.get("ALL"))]).toEqual([[], "y"]);
  expect(solve(`${chain}config S20000 / def_bool S0`).errors.map(({ code }) => code)).toEqual(["dependency-cycle"]);
});
