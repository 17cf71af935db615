import { expect, test } from "vitest";
import { fileOf, inShort, lines, solve } from "../../support/kconfig.ts";

const ON = "config ON / def_bool y";
const AB = 'config A / bool "a" / config B / bool "b"';
const choice = (head, more = "") => `choice / prompt "c" / ${head} / ${AB} / ${more} / endchoice`;

// What it shows, the Kconfig file, the settings, .config and defconfig.
const CASES = [
  ["a visible bool is written even if off", AB, "CONFIG_B=y", "A=n B=y", "B=y"],
  ["the last line wins", AB, "CONFIG_A=y / # CONFIG_A is not set / CONFIG_B=n / CONFIG_B=y", "A=n B=y", "B=y"],
  ["a hidden symbol takes no setting", 'config A / bool "a" if n / default y', "CONFIG_A=n", "A=y", ""],
  ["the first default that holds wins", "config I / int / default 1 if n / default 2 / default 3", "", "I=2", ""],
  ["definitions add up", "config I / int / depends on n / default 1 / config I / default 2", "", "I=2", ""],
  ["`depends on` reaches the lines above it", "config A / def_bool y / depends on n", "", "", ""],
  ["the first type counts", 'config A / int "a" / config A / hex', "", "A=0", ""],
  ["a prompt may stand alone", "config H / hex / prompt 'h' / menuconfig S / string \"s\"", "", 'H=0x0 S=""', ""],
  ["select beats a setting", `${AB} / select A`, "CONFIG_B=y / CONFIG_A=n", "A=y B=y", "B=y"],
  ["select has a condition", `${AB} / select A if n`, "CONFIG_B=y", "A=n B=y", "B=y"],
  [
    "select has its definition's conditions",
    `${AB} / if n / config B / select A / endif`,
    "CONFIG_B=y",
    "A=n B=y",
    "B=y",
  ],
  ["imply is a default", `${AB} / imply A`, "CONFIG_B=y", "A=y B=y", "B=y"],
  ["a setting beats imply", `${AB} / imply A`, "CONFIG_B=y / CONFIG_A=n", "A=n B=y", "A=n B=y"],
  ["imply yields to dependencies", `config A / bool / depends on n / ${ON} / imply A`, "", "A=n ON=y", ""],
  ["a range clamps a setting", 'config I / int "i" / range 2 9 / default 5', "CONFIG_I=10", "I=9", "I=9"],
  [
    "a bound gives its text",
    'config L / hex / default 0x0A / config H / hex "h" / range L 0xff',
    "",
    "L=0x0A H=0x0A",
    "H=0x0A",
  ],
  [
    "the first range that holds counts",
    "config I / int / default 7 / range 0 1 if n / range 0 2 / range 0 3",
    "",
    "I=2",
    "",
  ],
  [
    "a default may be a symbol",
    'config S / string / default T / config T / string "t"',
    'CONFIG_T="x"',
    'S="x" T="x"',
    'T="x"',
  ],
  ["an undefined word is its own text", "config S / string / default word", "", 'S="word"', ""],
  ["a bool as text is always n", `${ON} / config S / string / default ON`, "", 'ON=y S="n"', ""],
  ["a menu's dependency hides and disables", `menu "m" / depends on n / ${AB} / default y / endmenu`, "", "", ""],
  ["`visible if` only hides", `menu "m" / visible if n / ${AB} / default y / endmenu`, "CONFIG_A=y", "B=y", ""],
  ["comments and the main menu set nothing", `mainmenu "m" / comment "c" / depends on n / ${ON}`, "", "ON=y", ""],
  ["a backslash joins lines", "config A / def_bool n || \\ /   y # why \\ / config B / def_bool y", "", "A=y B=y", ""],
  [
    "a backslash keeps a character",
    String.raw`config S / string / default "\$(X) \" \\ # $a"`,
    "",
    String.raw`S="$(X) \" \\ # $a"`,
    "",
  ],
  ["$(src) is src", "config S / string / default '$(src)/\"a\"'", "", String.raw`S="src/\"a\""`, ""],
  [
    "a choice takes its first visible member",
    `choice / bool "c" / config N / bool "n" if n / ${AB} / endchoice`,
    "",
    "A=y B=n",
    "",
  ],
  ["a choice takes its default", choice("default A if n / default B"), "", "A=n B=y", ""],
  ["a hidden default is passed over", choice("default C / default B", 'config C / bool "c" if n'), "", "A=n B=y", ""],
  ["the last member that is set wins", choice(""), "CONFIG_A=y / CONFIG_B=y", "A=n B=y", "B=y"],
  ["`is not set` does not undo a pick", choice(""), "CONFIG_B=y / # CONFIG_B is not set", "A=n B=y", "B=y"],
  ["select does nothing to a member", `${choice("")} / ${ON} / select B`, "", "A=y B=n ON=y", ""],
  ["a hidden choice is off", choice("depends on n"), "CONFIG_B=y", "", ""],
  ["an optional choice is off", choice("optional"), "", "", ""],
  ["an optional choice can be set", choice("optional"), "CONFIG_A=y", "A=y B=n", "A=y"],
  [
    "what depends on a member is its child",
    choice("", 'config C / bool "c" / depends on B'),
    "CONFIG_B=y / CONFIG_C=y",
    "A=n B=y C=y",
    "B=y C=y",
  ],
  [
    "so is an `if` on a member",
    choice("", 'if B / config C / bool "c" / endif'),
    "CONFIG_B=y / CONFIG_C=y",
    "A=n B=y C=y",
    "B=y C=y",
  ],
  ["another `if` holds members", choice("", 'if y / config C / bool "c" / endif'), "CONFIG_C=y", "A=n B=n C=y", "C=y"],
  ["a member takes the choice's type", choice("", 'config C / prompt "c"'), "CONFIG_C=y", "A=n B=n C=y", "C=y"],
  ["a choice with no type is off", `choice / prompt "c" / if y / ${AB} / endif / endchoice`, "", "", ""],
  [
    "a named choice adds up",
    `choice N / prompt "c" / ${AB} / endchoice / choice N / prompt "c" / config C / bool "c" / endchoice`,
    "CONFIG_C=y",
    "A=n B=n C=y",
    "C=y",
  ],
  [
    "help ends where it is less indented",
    "config A / bool / \thelp / \t  config B /  / \t\tdeeper /           same / \tdefault y",
    "",
    "A=y",
    "",
  ],
  ["help ends at a line with no indentation", `config A / bool / help /  / ${ON}`, "", "ON=y", ""],
  [
    "help takes the very next line",
    "config A / bool / help / config B /  def_bool y / config C / def_bool y",
    "",
    "C=y",
    "",
  ],
];

test.each(CASES)("%s", (_, kconfig, settings, dotConfig, defconfig) => {
  const solution = solve(kconfig, settings);
  expect(solution.errors).toEqual([]);
  expect([inShort(fileOf(solution, "dot-config")), inShort(fileOf(solution, "defconfig"))]).toEqual([
    dotConfig,
    defconfig,
  ]);
});

const OPERANDS = `${ON} / config I / int / default 16 / config H / hex / default 10 / config BIG / hex / default 0xffffffffffffffff
config NINE / string / default "9" / config TEN / string / default "10"`;

test.each([
  ["y || n && n", true],
  ["n && n || y", true],
  ["n || y && y && n || n", false],
  ["(y || n) && n", false],
  ["!I = 16", false],
  ["I", false],
  ["UNKNOWN", false],
  ['"y"', true],
  ["I = H", true],
  ["I = 0x10 && I = 020", true],
  ["I != 16", false],
  ["I < 17 && I <= 16 && I > -1 && I >= 16", true],
  ["BIG > I && BIG = -1", true],
  ["NINE < 10", true],
  ["NINE < TEN", false],
  ['UNKNOWN = "UNKNOWN"', true],
  ['"abc" < "abd"', true],
  ["ON = y && ON != n", true],
])("`%s` is %s", (expression, expected) => {
  const { registry, values } = solve(`${OPERANDS} / config RESULT / def_bool ${expression}`);
  const result = registry.words.get("RESULT");
  expect([values.isOn(result.id), values.holds(result.defaults[0].at.value)]).toEqual([expected, expected]);
});

test("the four files", () => {
  const solution = solve(
    `config FIRST / bool "f" / menu "Outer" / config H / hex "h" / menu "Hidden" / depends on n / config GONE / string
config ZERO / int / endmenu / comment "Mind" / choice KIND / prompt "k" / ${AB} / endchoice / endmenu
config S / string "s" / default "$(obj)/x"`,
    String.raw`CONFIG_H=ff / CONFIG_S="a\"b"`,
  );
  const quoted = String.raw`"a\"b"`;
  expect(fileOf(solution, "dot-config")).toBe(
    lines(` / # CONFIG_FIRST is not set /  / # / # Outer / # / CONFIG_H=ff /  / # / # Mind / # / CONFIG_A=y
# CONFIG_B is not set / # end of Outer /  / CONFIG_S=${quoted}`),
  );
  expect(fileOf(solution, "defconfig")).toBe(lines(`CONFIG_H=ff / CONFIG_S=${quoted}`));
  expect(inShort(fileOf(solution, "auto.conf"))).toBe('FIRST=n H=ff ZERO=0 A=y B=n S=a"b KIND=y');
  const defines = ["FIRST 0", "H 0xff", "ZERO 0", "A 1", "B 0", `S ${quoted}`, "KIND 1"];
  expect(fileOf(solution, "config.h")).toBe(defines.map((one) => `#define CONFIG_${one}\n`).join(""));
});

test("$(top) and $(obj) are the tree and the target's build directory, also where they are compared", () => {
  const kconfig = 'config S / string "s" / default "$(top):$(obj)" / config A / def_bool "$(obj)" = "/$&"';
  const solution = solve(kconfig, 'CONFIG_S="/tree:/$&"', "/$&");
  expect([inShort(fileOf(solution, "dot-config")), fileOf(solution, "defconfig")]).toEqual(['S="/tree:/$&" A=y', ""]);
});
