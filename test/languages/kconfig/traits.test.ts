// The expected results are those of the conf of releases 4.15, 4.22 and 24.02.
import { describe, expect, test } from "vitest";
import { symbolReason } from "../../../src/languages/kconfig/explain/reasons.ts";
import { ambiguousValues } from "../../../src/languages/kconfig/rules/ambiguous-value.ts";
import { adopt } from "../../../src/languages/kconfig/settings/adopt.ts";
import { leastSettings } from "../../../src/languages/kconfig/settings/least-settings.ts";
import { rewritten } from "../../../src/languages/kconfig/settings/menu-edits.ts";
import { fileOf, inShort, marks, registryOf, solve } from "../../support/kconfig.ts";

const OLD = { hasEmptyNumbers: true, forgetsOutOfRange: true, readsNotSetLoosely: true };
const old = (kconfig, settings = "", more = {}) => solve(kconfig, settings, "/out", { ...OLD, ...more });
const short = (solution, template = "dot-config") => inShort(fileOf(solution, template));
const messages = (problems) => problems.map(({ message }) => message);

describe("a number with no value", () => {
  test.each([
    ["is empty, as is a default that names it", "config A / int / config B / hex / default A", "B="],
    ["equals the empty string", 'config A / int / config B / def_bool A = "" / config C / def_bool A = 0', "B=y"],
    ["stays empty in a range that has 0", 'config A / int "a" / range 0 5', "A="],
    ["is clamped by one that has not", 'config A / int "a" / range 2 5', "A=2"],
  ])("%s", (_, kconfig, expected) => expect(short(old(kconfig))).toBe(expected));

  test("is 0 for C, also as a hex, and gets a warning if it is written", () => {
    const solution = old('config A / hex "a" / config B / int');
    expect(fileOf(solution, "config.h")).toBe("#define CONFIG_A 0\n#define CONFIG_B 0\n");
    expect(messages(ambiguousValues(solution))).toEqual([expect.stringContaining("CONFIG_A is 0 for C but empty")]);
  });

  test("is in the defconfig only once it is set", () => {
    expect(["", "CONFIG_A=0"].map((line) => short(old('config A / int "a"', line), "defconfig"))).toEqual(["", "A=0"]);
  });

  test("is not taken for a choice when a whole .config moves to a later release", () => {
    const kconfig = 'config A / int "a"';
    const { registry, settings } = old(kconfig, "# / # Automatically generated file / CONFIG_A=");
    const { value } = adopt(
      () => [],
      registryOf(kconfig),
      { file: settings[0].at.file, settings },
      { revision: "old", registry },
    );
    expect([value.warnings, value.lists.map(({ rows }) => rows[0][1])]).toEqual([[], ["empty -> 0"]]);
  });

  test("may stand so in a whole .config, and nowhere else", () => {
    const [kconfig, lines] = ['config A / int "a" / config B / int "b" / default 3', "CONFIG_A= / CONFIG_B="];
    const whole = old(kconfig, `# / # Automatically generated file / ${lines}`);
    expect([whole.errors, messages(whole.ignored)]).toEqual([[], ["CONFIG_B stays 3, as this line has no value"]]);
    expect(marks(old(kconfig, lines).errors)).toEqual(["wrong-type 1:``", "wrong-type 2:``"]);
  });
});

test("a setting out of range is forgotten, and all that explains it says so", () => {
  const solution = old('config A / int "a" / range 1 10 / default 5', "CONFIG_A=20");
  expect(short(solution)).toBe("A=5");
  expect(messages(solution.ignored)).toEqual(["CONFIG_A stays 5, as 20 is out of its range"]);
  expect(symbolReason(solution.values, solution.registry.symbols[0]).text).toBe("A default gives it this value.");
  expect(leastSettings(solution.values).size).toBe(0);
});

describe("`is not set`", () => {
  test("may be followed by any text, which an edit keeps as a comment", () => {
    const solution = old('config A / bool "a" / default y', "# CONFIG_A is not set, for now");
    expect([short(solution), solution.ignored]).toEqual(["A=n", []]);
    expect(rewritten(solution.settings[0], "CONFIG_A=y")).toBe("CONFIG_A=y # , for now");
  });

  test("does nothing to a number", () => {
    const solution = old('config A / int "a"', "CONFIG_A=3 / # CONFIG_A is not set");
    expect([short(solution), solution.errors]).toEqual(["A=3", []]);
    expect(messages(solution.ignored)).toEqual(["CONFIG_A stays 3, as `is not set` does nothing to a number"]);
  });
});

test("a bound is printed anew, in the symbol's own base", () => {
  const kconfig =
    "config L / int / default 16 / config A / hex / range L 0xFF / default 1 / config B / hex / range 0 00AB / default fff";
  expect(short(old(kconfig, "", { reprintsBounds: true }))).toBe("L=16 A=0x10 B=0xab");
});

test("the defconfig has every visible number but 0, whatever its default", () => {
  const kconfig = 'config A / int "a" / default 5 / config B / int "b" / default 5 / config C / hex "c" / default 0x0';
  expect(short(old(kconfig, "CONFIG_B=0", { savesNonZeroNumbers: true }), "defconfig")).toBe("A=5 C=0x0");
});
