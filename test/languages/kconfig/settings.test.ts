import { expect, test } from "vitest";
import { fileOf, inShort, marks, sides, solve } from "../../support/kconfig.ts";

const KCONFIG = `config SERIAL / bool "s" / default y / config BAUD / int "b" / range 300 115200 / default 9600
config BASE / hex "b" / config NAME / string "n" / default "x" / depends on !ELSEWHERE
config DEBUG / bool "d" / config TRACE / bool "t" / depends on SERIAL && DEBUG / config FIXED / def_bool y
config FULL / bool "f" / select DEBUG
choice / prompt "c" / config GCC / bool "g" / config CLANG / bool "c" / endchoice`;

test.each([
  ["CONFIG_SERIAL = y", "syntax", "CONFIG_SERIAL=y"],
  ["CONFIG_SERIAL= y", "syntax", "y"],
  ["export CONFIG_SERIAL=y", "syntax", "CONFIG_SERIAL=y"],
  ["  CONFIG_SERIAL=y", "syntax", "CONFIG_SERIAL=y"],
  ["SERIAL=y", "syntax", "CONFIG_SERIAL=y"],
  ["CONFIG_SERIAL", "syntax", "CONFIG_SERIAL=y"],
  ["#define CONFIG_BAUD 300\nCONFIG_BAUD: 300", "syntax", "CONFIG_BAUD=300"],
  ["CONFIG_SERIAL is not set", "syntax", "# CONFIG_SERIAL is not set"],
  ["CONFIG_NAME=two words", "syntax", '"two words"'],
  ['CONFIG_NAME="open', "unclosed-string", undefined],
  ['CONFIG_NAME="a"b"', "syntax", undefined],
  ["what is this", "syntax", undefined],
  ["=======", "merge-conflict", undefined],
  ["CONFIG_SERAIL=y", "unknown-option", "CONFIG_SERIAL"],
  ["CONFIG_CONFIG_SERIAL=n", "unknown-option", "CONFIG_SERIAL"],
  ["CONFIG_SERIAL=yes", "wrong-type", "y"],
  ["CONFIG_SERIAL=0", "wrong-type", "n"],
  ['CONFIG_SERIAL="y"', "wrong-type", "y"],
  ["CONFIG_SERIAL=", "wrong-type", undefined],
  ["CONFIG_BAUD=0x200", "wrong-type", "512"],
  ["CONFIG_BAUD=0300", "wrong-type", "300"],
  ["# CONFIG_BAUD is not set", "wrong-type", undefined],
  ["CONFIG_BASE=0xg", "wrong-type", undefined],
  ["CONFIG_NAME=bare", "wrong-type", '"bare"'],
  ["CONFIG_NAME='single'", "wrong-type", '"single"'],
])("%j is an error", (line, code, replacement) => {
  const { errors, ignored } = solve(KCONFIG, line);
  expect([errors.map((one) => [one.code, one.replacement]), ignored]).toEqual([[[code, replacement]], []]);
});

test("blank lines, comments, and space or a comment after a value are fine", () => {
  const solution = solve(KCONFIG, ' \t / # CONFIG_DEBUG=y /   # why / CONFIG_BAUD=300  / CONFIG_NAME="a # b" # c');
  expect([solution.errors, solution.ignored]).toEqual([[], []]);
  expect(inShort(fileOf(solution, "defconfig"))).toBe('BAUD=300 NAME="a # b"');
});

test.each([
  ["CONFIG_TRACE=y", "CONFIG_TRACE stays off, as DEBUG is off", "DEBUG: its prompt needs this", "`CONFIG_DEBUG=y`"],
  ["CONFIG_FIXED=n", "CONFIG_FIXED stays on, as it has no prompt", "def_bool y: this default counts", "delete"],
  [
    "CONFIG_BAUD=1",
    "CONFIG_BAUD becomes 300, as 1 is out of its range",
    "range 300 115200: this range holds",
    "300 to",
  ],
  [
    "CONFIG_DEBUG=n / CONFIG_FULL=y",
    "CONFIG_DEBUG stays on, as FULL selects it",
    "select DEBUG: FULL turns it on",
    "CONFIG_FULL",
  ],
  ["CONFIG_BASE=1 / CONFIG_BASE=2", "CONFIG_BASE is set again later", "CONFIG_BASE=2: this line wins", "delete"],
  [
    "CONFIG_CLANG=y / CONFIG_GCC=y",
    "CONFIG_CLANG stays off, as its choice has only one member on",
    "CONFIG_GCC=y: this line wins",
    "delete",
  ],
  [
    "CONFIG_GCC=n",
    "CONFIG_GCC stays on, as its choice must have one member on",
    "choice: this takes its first visible member",
    "member",
  ],
  [
    "CONFIG_ELSEWHERE=y",
    "CONFIG_ELSEWHERE has no effect, as no Kconfig file defines it",
    "ELSEWHERE: it is named here",
    "delete",
  ],
])("%j is ignored", (settings, message, side, help) => {
  const { errors, ignored } = solve(KCONFIG, settings);
  expect([errors, ignored.map((one) => one.message)]).toEqual([[], [message]]);
  expect(sides(ignored[0])).toContain(side);
  expect(ignored[0].help).toContain(help);
});

test.each([
  "#CONFIG_SERIAL is not set",
  "# CONFIG SERIAL is not set",
  "# CONFIGSERIAL is not set",
  "# SERIAL is not set",
  "# CONFIG_SERIAL is not set ",
  "# CONFIG_SERIAL not set",
  "# CONFIG_SERIAL is no set",
  " # CONFIG_SERIAL  is not set.",
])("%j is a mistyped `is not set`", (comment) => {
  const { ignored } = solve(KCONFIG, comment);
  expect(ignored.map(({ because, replacement }) => [because, replacement])).toEqual([
    ["mistyped", "# CONFIG_SERIAL is not set"],
  ]);
});

test("a line that equals the result is not reported", () => {
  const settings =
    "CONFIG_FIXED=y / # CONFIG_TRACE is not set / #CONFIG_DEBUG is not set / CONFIG_BASE=0x1 / CONFIG_BASE=01";
  expect(solve(KCONFIG, settings).ignored).toEqual([]);
});

const UNMET = `config BLOBS / bool "b" / config CLOSED / def_bool BLOBS / config SOC / bool / depends on y && CLOSED
config BOARD / bool "b" / select SOC`;

test("an unmet dependency shows the select and the condition, with a setting that cures it", () => {
  const { errors } = solve(UNMET, "CONFIG_BOARD=y");
  expect(marks(errors)).toEqual(["unmet-dependency 10:`select SOC`"]);
  expect(errors[0].message).toContain("CONFIG_SOC");
  expect(sides(errors[0])).toEqual(["CLOSED: SOC needs this, but CLOSED is off", "CONFIG_BOARD=y: BOARD is set here"]);
  expect(errors[0].help).toBe("add the setting `CONFIG_BLOBS=y`");
  expect(solve(UNMET, "CONFIG_BOARD=y / CONFIG_BLOBS=y").errors).toEqual([]);
});

test("a setting that would leave another dependency unmet is no cure", () => {
  const { errors } = solve(
    `${UNMET} / config BLOBS / select NEVER / config NEVER / bool / depends on n`,
    "CONFIG_BOARD=y",
  );
  expect(errors[0].help).toBe("change the setting of CONFIG_BOARD to `# CONFIG_BOARD is not set`");
});

test("a definition without conditions does not meet the dependencies of another", () => {
  expect(marks(solve(`${UNMET} / config SOC / bool`, "CONFIG_BOARD=y").errors)).toEqual([
    "unmet-dependency 10:`select SOC`",
  ]);
});
