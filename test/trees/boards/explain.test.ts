import { describe, expect, test } from "vitest";
import { explanationLines } from "../../../src/cli/commands/explain.ts";
import { configure, explain, lint, memoryFiles } from "../../../src/index.ts";
import { kindOf } from "../../../src/trees/kinds.ts";
import { fixture, newconfig, ROOT, read } from "../../support/disk.ts";
import { run, sound } from "../../support/tree.ts";

const MODERN = fixture("modern");
const BOARD = "src/mainboard/acme/songbird";

function configured({ kconfig = "", settings = "", files = {} } = {}) {
  const all = {
    ...MODERN,
    "site-local/Kconfig": kconfig,
    "my.config": `CONFIG_BOARD_ACME_WREN=y\n${settings}\n`,
    ...files,
  };
  const inTree = Object.fromEntries(Object.entries(all).map(([name, text]) => [`/tree/${name}`, text]));
  return configure({ config: "/tree/my.config", tree: "/tree", files: memoryFiles(inTree) });
}

const explained = (name, pieces?) => explain(sound(configured(pieces)), name);
const option = (name, pieces?) => explained(name, pieces).images[0];
const fates = (statements) => statements.map(({ text, verdict }) => `${text} → ${verdict}`);
const config = (name, ...lines) => `config ${name}\n${lines.map((line) => `\t${line}\n`).join("")}`;

describe("an option", () => {
  test("has the default that won, with other boards' only counted", () => {
    const { assignments, causes } = option("CBFS_SIZE");
    expect(fates(assignments)).toEqual([
      "default 0x200000 → wins",
      "default 0x100000 → holds, but an earlier default wins",
    ]);
    expect(causes.folded).toEqual([{ kind: "default", count: expect.any(Number) }]);
    expect(explained("CONFIG_CBFS_SIZE")).toEqual(explained("CBFS_SIZE"));
  });

  test("has the condition that each earlier default failed", () => {
    expect(fates(option("LOG_LEVEL").assignments)).toEqual([
      "default 8 if FALCON_DEBUG → does not apply: FALCON_DEBUG is off",
      "default 4 → wins",
    ]);
    expect(explained("LOG_LEVEL").help).toBe("From 0, for emergencies only, to 8, for everything.");
  });

  test("has the chain of selects back to the board", () => {
    const { chain, remedy } = option("HAVE_UART").causes;
    expect(chain.map(({ note }) => note)).toEqual([
      "SOC_ACME_FALCON selects HAVE_UART",
      "BOARD_ACME_SONGBIRD_COMMON selects SOC_ACME_FALCON",
      "BOARD_ACME_WREN selects BOARD_ACME_SONGBIRD_COMMON",
      "BOARD_ACME_WREN is set",
    ]);
    expect(remedy).toEqual({ goal: "turn-off", result: "impossible", settings: [] });
  });

  test("is clamped by a range", () => {
    const { assignments, causes } = option("LOG_LEVEL", { settings: "CONFIG_LOG_LEVEL=12" });
    expect(causes.reason).toBe("A range moves it from 12 to 8.");
    expect(assignments.filter(({ outcome }) => outcome === "won")).toMatchObject([{ text: "range 0 8", gave: "8" }]);
  });

  test.each([
    ["LOCALVERSION", 'CONFIG_LOCALVERSION="x"', "A setting gives it this value."],
    ["MAINBOARD_PART_NUMBER", "", "A default gives it this value, as BOARD_ACME_WREN is on."],
    ["FALCON_DEBUG", "", "No setting gives it a value, and no default holds."],
    ["CONSOLE_BAUD_9600", "", "Its choice defaults to CONSOLE_BAUD_115200 instead."],
    ["CONSOLE_BAUD_115200", "CONFIG_CONSOLE_BAUD_9600=y", "A setting chooses CONSOLE_BAUD_9600 instead."],
    ["CONSOLE_BAUD_9600", "CONFIG_CONSOLE_SERIAL=n", "It is hidden, as CONSOLE_SERIAL is off."],
    ["GONE", "", "No Kconfig file defines it, so it has no value and is false in a condition."],
  ])("%s with `%s` has a reason", (name, settings, text) => {
    const configuration = sound(configured({ settings, kconfig: config("A", "def_bool GONE") }));
    expect(kindOf(configuration).reasonOf(configuration, configuration.images[0], name)?.text).toBe(text);
  });

  test("has a reason in Config.lb too", () => {
    const configuration = sound(run({ image: "option A = 5" }));
    const reasonOf = (name) => kindOf(configuration).reasonOf(configuration, configuration.images[0], name)?.text;
    expect(["A", "B", "NONE", "Z"].map(reasonOf)).toEqual([
      "An `option` statement sets it.",
      "It has the default of its definition.",
      "Nothing gives it a value.",
      undefined,
    ]);
  });
});

describe("an option's reason", () => {
  const ON_OFF = config("ON", "def_bool y") + config("OFF", "bool") + config("ASKED", 'bool "Asked"');
  const under = (condition, ...lines) => `if ${condition}\n${config("X", ...lines)}endif\n`;
  const many = Array.from("ABCDEF", (letter) => `SOC_${letter}`);

  test.each([
    ["a plain `default n` in a block", under("ON", "bool", "default n"), "A default gives it this value."],
    [
      "a plain default that depends",
      config("X", "int", "depends on ON", "default 3"),
      "A default gives it this value.",
    ],
    [
      "a block that lets a default beat another",
      under("ON", "bool", "default n") + config("X", "default y"),
      "A default gives it this value, as ON is on.",
    ],
    [
      "the true side of `||`",
      config("X", "int", "default 1 if OFF || \\\n ON && !ASKED"),
      "A default gives it this value, as ON is on and ASKED is off.",
    ],
    ["a computed default", under("ON", "def_bool ON && \\\n\tOFF"), "It defaults to `ON && OFF`, and OFF is off."],
    [
      "a long condition",
      many.map((name) => config(name, "bool")).join("") + under(many.join(" \\\n || "), "def_bool y"),
      "No definition of it applies, as SOC_A, SOC_B, SOC_C and 3 more are off.",
    ],
    [
      "the board's own hidden prompt",
      `if ON\nif ON\n${under("BOARD_ACME_FINCH", 'bool "F"')}endif\nendif\n${under("BOARD_ACME_WREN", 'bool "W" if ASKED')}`,
      "It is hidden, as ASKED is off.",
    ],
    [
      "the board's own definition with no prompt",
      under("BOARD_ACME_FINCH", 'bool "F"') + under("BOARD_ACME_WREN", "bool"),
      "It has no prompt for this board, and nothing turns it on.",
    ],
    [
      "a general definition beside another board's",
      under("BOARD_ACME_FINCH", "def_bool y") + under("OFF", "bool"),
      "No definition of it applies, as OFF is off.",
    ],
  ])("is right for %s", (_, kconfig, reason) => {
    const explanation = explained("X", { kconfig: ON_OFF + kconfig });
    expect(explanation.images[0].causes.reason).toBe(reason);
    expect(explanationLines(explanation).join("\n")).not.toContain("\\");
  });

  test("quotes the whole of a continued line", () => {
    for (const condition of ["ON && \\\n\tOFF", "OFF && \\\n\tON"]) {
      const { obstacles } = option("X", {
        kconfig: ON_OFF + config("X", 'bool "X"', `depends on ${condition}`),
      }).causes;
      expect(obstacles.map(({ text }) => text)).toEqual([`depends on ${condition.replace("\\\n\t", "")}`]);
    }
  });
});

describe("an option that two chips define", () => {
  const chip = (name, ...lines) =>
    `${config(`SOC_ACME_${name}`, "bool")}if SOC_ACME_${name}\n${config("X", ...lines)}endif\n`;
  const described = (name, ...lines) => chip(name, `bool "${name} training"`, ...lines, "help", `  For ${name}.`);

  test.each([
    ["a visible prompt", described("FALCON"), "FALCON training", "For FALCON."],
    ["a hidden prompt", described("FALCON", "depends on FALCON_DEBUG"), "FALCON training", "For FALCON."],
    ["no prompt", chip("FALCON", "def_bool y"), "", ""],
  ])("has the board's own texts, with %s", (_, own, comment, help) => {
    const kconfig = described("EAGLE") + own;
    expect(explained("X", { kconfig })).toMatchObject({ comment, help });
    expect(sound(configured({ kconfig })).images[0].options.get("CONFIG_X").comment).toBe(comment);
  });

  test("names both definitions, and neither's prompt or help, for a board with neither", () => {
    const { comment, help, images } = explained("X", { kconfig: described("EAGLE") + described("HAWK") });
    const { reason, obstacles } = images[0].causes;
    expect(reason).toBe("No definition of it applies, as SOC_ACME_EAGLE is off and SOC_ACME_HAWK is off.");
    expect(obstacles.map(({ text }) => text)).toEqual(["if SOC_ACME_EAGLE", "if SOC_ACME_HAWK"]);
    expect([comment, help]).toEqual(["", ""]);
  });
});

describe("the rows of a board's siblings", () => {
  const rows = (text) => {
    const others = ["A", "B", "C", "D"].map((name) => config(`BOARD_OTHER_${name}`, "bool", "select S")).join("");
    const kconfig = others + config("S", "bool") + config("X", "int", "default 9 if BOARD_OTHER_A");
    const pieces = { kconfig, files: { [`${BOARD}/Kconfig`]: `${MODERN[`${BOARD}/Kconfig`]}\n${text}` } };
    return ["X", "S"].flatMap((name) => option(name, pieces).assignments.map(({ text }) => text));
  };
  const FINCH = "default 1 if BOARD_ACME_FINCH";

  test.each([
    ["shown, with none for the board", config("X", FINCH), [FINCH]],
    ["folded before a fallback", config("X", FINCH, "default 2"), ["default 2"]],
    [
      "shown beside an option's row",
      config("X", FINCH, "default 2 if FALCON_DEBUG"),
      [FINCH, "default 2 if FALCON_DEBUG"],
    ],
    ["folded beside its own", config("X", FINCH, "default 2 if BOARD_ACME_WREN"), ["default 2 if BOARD_ACME_WREN"]],
    ["shown as selects", config("BOARD_ACME_FINCH", "select S"), ["select S"]],
    [
      "folded beside its own select",
      config("BOARD_ACME_FINCH", "select S") + config("BOARD_ACME_WREN", "select S if FALCON_DEBUG"),
      ["select S if FALCON_DEBUG"],
    ],
  ])("are %s", (_, text, wanted) => {
    expect(rows(text)).toEqual(wanted);
  });
});

describe("the settings that change an option", () => {
  const ask = (name, ...lines) => config(name, `bool "${name}"`, ...lines);
  test.each([
    [
      "a chain of hidden prompts",
      ask("A") + ask("B", "depends on A") + ask("X", "depends on B"),
      ["A=y", "B=y", "X=y"],
    ],
    ["a select", ask("A", "select X") + config("X", "bool"), ["A=y"]],
    ["a default that does the rest", ask("A") + ask("X", "depends on A", "default y"), ["A=y"]],
    [
      "an earlier default",
      ask("A", "default y") + config("X", "bool", "default n if A", "default y"),
      ["A is not set"],
    ],
    ["a member of a choice", ask("X", "depends on CONSOLE_BAUD_9600"), ["CONSOLE_BAUD_9600=y", "X=y"]],
    ["an optional choice", `choice\n\tprompt "C"\n\toptional\n${ask("A")}${ask("X")}endchoice\n`, ["X=y"]],
    ["the side of `||` that is no board", ask("A") + ask("X", "depends on BOARD_ACME_FINCH || A"), ["A=y", "X=y"]],
    [
      "what a select would leave unmet",
      ask("A") + config("B", "bool", "depends on A") + ask("X", "select B"),
      ["X=y", "A=y"],
    ],
    [
      "a number's default",
      ask("A") + config("N", "int", "default 7 if A", "default 0") + ask("X", "depends on N > 6"),
      ["A=y", "X=y"],
    ],
    ["a number", ask("X", "depends on LOG_LEVEL > 6"), ["LOG_LEVEL=7", "X=y"]],
    ["a number on the right", ask("X", "depends on 2 > LOG_LEVEL"), ["LOG_LEVEL=1", "X=y"]],
    ["a hex", config("N", 'hex "N"') + ask("X", "depends on N = 16"), ["N=0x10", "X=y"]],
    [
      "a number's range",
      config("N", 'int "N"', "range 5 9", "default 9") + ask("X", "depends on N < 7 || N = 0"),
      ["N=6", "X=y"],
    ],
    [
      "the number that another copies",
      config("N", "int", "default LOG_LEVEL") + ask("X", "depends on N = 2"),
      ["LOG_LEVEL=2", "X=y"],
    ],
    ["a string", ask("X", 'depends on LOCALVERSION = "a\\"b"'), ['LOCALVERSION="a\\"b"', "X=y"]],
    [
      "a hidden string that must not be empty",
      ask("A") + config("S", 'string "S"', "depends on A") + ask("X", 'depends on S != ""'),
      ["A=y", 'S="any text"', "X=y"],
    ],
    [
      "a setting that undoes what held",
      ask("A", "default y", "select B") + ask("B") + ask("X", "depends on B && !A"),
      ["A is not set", "B=y", "X=y"],
    ],
  ])("go through %s", (_, kconfig, wanted) => {
    const { settings } = option("X", { kconfig }).causes.remedy;
    expect(settings.map((line) => line.replace(/^(# )?CONFIG_/, ""))).toEqual(wanted);
    expect(option("X", { kconfig, settings: settings.join("\n") }).text).toBe("y");
  });

  test("never switch the board", () => {
    const kconfig = ask("X", "depends on BOARD_ACME_FINCH");
    for (const name of ["X", "BOARD_ACME_FINCH"])
      expect(option(name, { kconfig }).causes.remedy.result).toBe("impossible");
  });

  test("are not made up where the conditions contradict each other", () => {
    expect(option("X", { kconfig: ask("A") + ask("X", "depends on A && !A") }).causes.remedy.result).toBe("not-found");
  });

  test("give a value to a number with no prompt", () => {
    const { remedy } = option("X", { kconfig: ask("A") + config("X", "int", "depends on A", "default 3") }).causes;
    expect(remedy).toEqual({ goal: "turn-on", result: "found", settings: ["CONFIG_A=y"] });
  });

  test("show a hidden number", () => {
    const { remedy, obstacles } = option("X", { kconfig: ask("A") + config("X", 'int "X"', "depends on A") }).causes;
    expect(remedy).toEqual({ goal: "make-settable", result: "found", settings: ["CONFIG_A=y"] });
    expect(obstacles).toMatchObject([{ text: "depends on A", note: "X needs this, but A is off" }]);
  });
});

describe("devices and registers", () => {
  const block = (registers, devices = "", domain = "") =>
    `chip soc/acme/falcon\n${registers}\ndevice domain 0 on ${domain}\n${devices}\nend\nend\n`;
  const trees = (board, override) => ({
    files: { [`${BOARD}/devicetree.cb`]: board, [`${BOARD}/variants/wren/overridetree.cb`]: override },
  });
  const summary = ({ values }) =>
    values.map(({ name, value, statements }) => [
      name,
      value,
      ...statements.map(({ layer, verdict }) => `${layer}: ${verdict}`),
    ]);

  test.each(["xhci", "pci 14.0", "14.0", "00:14.0", "0000:00:14.0", "pci 0x14"])("%s finds a device", (name) => {
    const { parts } = explained(name);
    expect(parts).toMatchObject([{ title: "xhci (pci 14.0)", path: ["chip soc/acme/falcon", "domain 0"] }]);
    expect(summary(parts[0])[0]).toEqual(["state", "on", "chipset: replaced", "board: stands"]);
    expect(parts[0].files.map(({ silent }) => silent)).toEqual([false, false, true]);
  });

  test("a device shows what was erased or ignored", () => {
    const pieces = trees(
      block("", "device ref xhci on end", "subsystemid 1 2 inherit"),
      block("", "device ref xhci mandatory end"),
    );
    expect(summary(explained("xhci", pieces).parts[0]).slice(1)).toEqual([
      ["mandatory", null, "override: ignored, as only the statement that makes a device can give it"],
      ["subsystemid from domain 0", null, "board: erased", "override: erases it, by giving none"],
    ]);
  });

  test("an alias also finds the device that a misplaced ref made", () => {
    const { parts } = explained("i2c1", trees(block("", "device ref xhci off device ref i2c1 on end end"), block("")));
    expect(parts.map(({ path, notes }) => [path.at(-1), notes.length])).toEqual([
      ["domain 0", 0],
      ["xhci (pci 14.0)", 2],
    ]);
  });

  test("a register shows what a whole value erases, and C's order of keys", () => {
    const pieces = trees(
      block('register "a" = "{ 1, 2, 3 }" register "a[2]" = "7"'),
      block('register "a" = "{ [1] = 5, [2] = 6 }"'),
    );
    expect(summary(explained("a", pieces).parts[0])).toEqual([
      ["a[0]", null, "board: erased by a whole `a` that leaves it out"],
      ["a[1]", "5", "board: replaced", "override: stands"],
      [
        "a[2]",
        "7",
        "board: replaced",
        "board: stands",
        "override: overwritten by the earlier `a[2]`, since C gets the keys in sorted order",
      ],
    ]);
    expect(summary(explained("a[0x1]", pieces).parts[0])).toHaveLength(1);
  });

  test.each([
    ["usb2_ports[1].pin", ["usb2_ports[1].pin is part of USB2_PORT(OC1), which only the compiler expands."]],
    ["usb2_ports[5]", ["No file sets usb2_ports[5], so C makes it zero."]],
    ["i2c[0].sped_khz", ["No file sets i2c[0].sped_khz, so C makes it zero.", "Did you mean i2c[0].speed_khz?"]],
  ])("%s has a note", (name, notes) => expect(explained(name).parts[0].notes).toEqual(notes));

  test("a key that several chips have is shown for each", () => {
    const codec = (irq) => `chip drivers/i2c/codec register "irq" = "${irq}" device i2c ${irq} on end end`;
    const explanation = explained(
      "irq",
      trees(block("", `device ref i2c0 on ${codec(21)} ${codec(22)} end`), block("")),
    );
    expect(explanationLines(explanation).filter((line) => /^ {2}irq/.test(line))).toEqual(["  irq = 21", "  irq = 22"]);
    expect(explanation.parts.map(({ path }) => path.at(-1))).toEqual(["i2c 21.0", "i2c 22.0"]);
  });

  test.each([
    ["LOG_LEVLE", "LOG_LEVEL"],
    ["CONFIG_log_level", "CONFIG_LOG_LEVEL"],
    ["xchi", "xhci"],
    ["usb2_port[1]", "usb2_ports[1]"],
    ["pci 3.3", null],
  ])("%s is unknown", (name, suggestion) => expect(explained(name)).toMatchObject({ kind: "unknown", suggestion }));
});

describe("what follows from selects", () => {
  const SYMBOLS = config("A", 'bool "A"', "select B") + config("B", 'bool "B"') + config("C", 'bool "C"');
  const found = (rule, kconfig, settings = "") =>
    lint(configured({ kconfig: SYMBOLS + kconfig, settings }), { warn: ["redundant-line"] })
      .filter(({ code, file }) => code === rule && file.includes("site-local"))
      .map(({ sourceLine }) => sourceLine.trim());

  test.each([
    [["1", "2 if A"], true],
    [["1", "2"], true],
    [["1 if B", "2 if A"], true],
    [["1 if B || C", "2 if A || C"], true],
    [["1 if !C", "2 if A && !C"], true],
    [["1 if LOG_LEVEL = 3", "2 if A && LOG_LEVEL = 3"], true],
    [["1 if A", "2 if B"], false],
    [["1 if B", "2 if A || C"], false],
    [["1 if B", "1 if A"], false],
    [["1 if y", "2"], false],
    [["1 if CONSOLE_SERIAL", "2 if HAVE_UART"], false],
  ])("shadowed-default in %j: %s", (defaults, isShadowed) => {
    const lines = defaults.map((text) => `default ${text}`);
    expect(found("shadowed-default", config("X", "int", ...lines))).toEqual(isShadowed ? lines.slice(1) : []);
  });

  test("shadowed-default keeps to one definition, and to what bears on the board", () => {
    const dead = config("X", "int", "default 1", "default 2 if A");
    expect(found("shadowed-default", config("X", "int", "default 1") + config("X", "default 2 if A"))).toEqual([]);
    expect(found("shadowed-default", `if BOARD_ACME_FINCH\n${dead}endif\n`)).toEqual([]);
    expect(found("shadowed-default", `if C\n${dead}endif\n`)).toHaveLength(1);
  });

  test.each([
    [["select A", "select B"], ["select B"]],
    [["select B", "select B # again"], ["select B # again"]],
    [["select B if C", "select B"], ["select B if C"]],
    [["select A if C", "select B"], []],
    [["select HAVE_UART"], []],
  ])("redundant-line in %j", (selects, wanted) => {
    expect(found("redundant-line", config("X", "def_bool y", ...selects), "CONFIG_C=y")).toEqual(wanted);
  });
});

test("the manual's examples are what the command prints", () => {
  const examples = [
    ...read(ROOT, "docs/coreboot/inspecting.md").matchAll(/^\$ newconfig (explain \S+ BOARD_.*)\n([\s\S]*?)^```$/gm),
  ];
  expect(examples).toHaveLength(2);
  for (const [, call, output] of examples)
    expect(newconfig(`${ROOT}/fixtures/modern`, ...call.split(" ")).stdout).toBe(output);
});
