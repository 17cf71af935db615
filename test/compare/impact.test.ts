import { describe, expect, test } from "vitest";
import { Edits } from "../../src/compare/edits.ts";
import { impactMarkdown, impactText, verbOfCause } from "../../src/compare/formats.ts";
import { painter } from "../../src/source/terminal-text.ts";
import { impactData } from "../../src/survey/report/impact-data.ts";
import { fixture } from "../support/disk.ts";
import { blamed, changesIn, edited, impactOf, inMemory, namesIn, told } from "../support/impact.ts";
import { classicFiles, TOP, treeFiles } from "../support/tree.ts";

const MODERN = fixture("modern");
const BOARD = "src/mainboard/acme/songbird";
const [BASE, KCONFIG, NAMES] = ["devicetree.cb", "Kconfig", "Kconfig.name"].map((name) => `${BOARD}/${name}`);
const [WREN, FINCH] = ["wren", "finch"].map((name) => `${BOARD}/variants/${name}/overridetree.cb`);
const SOC = "src/soc/acme/falcon/Kconfig";
const after = (...edits) => impactOf(MODERN, edited(MODERN, ...edits));
const withRegisters = (lines) => edited(MODERN, [FINCH, 'register "power.limit_watts" = "28"', lines]);
const between = (old, now) => told(impactOf(withRegisters(old), withRegisters(now)));

describe("no change", () => {
  test.each([
    ["a comment and layout", [BASE, "chip soc/acme/falcon", "# Why.\n\n  chip   soc/acme/falcon"]],
    ["a number's base", [BASE, '"21"', '"0x15"']],
    ["an option's base", [KCONFIG, "0x200000", "0x00200000"]],
    ["a redundant line", [WREN, "device ref lpc on", "device ref xhci on end\ndevice ref lpc on"]],
    ["a redundant select", [KCONFIG, "select FW_CONFIG", "select FW_CONFIG\n\tselect HAVE_UART"]],
    ["an array spelt another way", [BASE, '"usb2_ports[0]" = "USB2_PORT(OC0)"', '"usb2_ports" = "{ USB2_PORT(OC0) }"']],
    ["a zero leaf", [BASE, ".speed_khz = 400,", ".speed_khz = 400, .fall_time_ns = 0,"]],
    [
      "new symbols that are off, zero or empty",
      [SOC, /$/, 'config A\n\tbool\nconfig B\n\tint\n\tdefault 0\nconfig C\n\tstring\n\tdefault ""\n'],
    ],
  ])("%s", (_, edit) => expect(after(edit)).toMatchObject({ compared: 4, targets: [], groups: [] }));
});

describe("registers", () => {
  test("a whole array that drops the base's ports is blamed, and not the base's line", () => {
    const result = after(
      [BASE, '"usb2_ports[0]" = "USB2_PORT(OC0)"', '"usb2_ports" = "{ [0] = USB2_PORT(OC0) }"'],
      [WREN, '"usb2_ports[1]" = "USB2_PORT(OC1)"', '"usb2_ports" = "{ [1] = USB2_PORT(OC1) }"'],
    );
    expect(namesIn(result)).toEqual(["ACME_WREN", "config.wren_debug"]);
    expect(told(result)).toEqual(["lost register usb2_ports[0] of soc/acme/falcon: USB2_PORT(OC0) -> null"]);
    expect(changesIn(result)[0].causes).toMatchObject([{ side: "new", file: WREN, line: 2 }]);
  });

  test("a zero counts where it clears a part of a macro", () => {
    const macro = 'register "port" = "PORT(1)"';
    expect(between(macro, `${macro} register "port.enable" = "0"`)).toEqual([
      "gained register port.enable of soc/acme/falcon: null -> 0",
    ]);
    expect(between(macro, `${macro} register "port.pins" = "{}"`)).toHaveLength(1);
  });

  test("so does an order that C sees", () => {
    expect(between('register "a" = "{ [0] = 1, [0] = 2 }"', 'register "a" = "{ [0] = 2, [0] = 1 }"')).toHaveLength(1);
    expect(between('register "a" = "{ [0] = 1, [1] = 2 }"', 'register "a" = "{ [1] = 2, [0] = 1 }"')).toEqual([]);
  });
});

describe("one place, spelt in two ways", () => {
  const HEADER = "src/soc/acme/falcon/chip.h";
  const MEMBERS = "int m[3]; int grid[2][2]; uint64_t wide; union { int duty; int mode; };";
  const tree = (lines) => edited(withRegisters(lines), [HEADER, "} power;", `$& ${MEMBERS}`]);
  const lines = (pairs) =>
    Object.entries(pairs)
      .map(([key, text]) => `register "${key}" = "${text}"`)
      .join("\n");
  const changes = (old, now) =>
    told(impactOf(tree(lines(old)), tree(lines(now)))).map((one) => one.replace(/register | of soc.*?(?=:)/g, ""));

  test.each([
    [{ "pcie_rp[1]": "{ 3, 4 }" }, { "pcie_rp[1].clk_req": "0" }, "gained pcie_rp[1].clk_req: null -> 0"],
    [{ m: "{ [OC1] = 5 }" }, { "m[1]": "0" }, "lost m[OC1]: 5 -> null"],
    [{ m: "{ [ELSEWHERE] = 5 }" }, { "m[1]": "0" }, "gained m[1]: null -> 0"],
    [{ m: "{ [OC0 ... OC_SKIP] = 5 }" }, { "m[OC1]": "0" }, "gained m[OC1]: null -> 0"],
    [{ duty: "5" }, { mode: "0" }, "gained mode: null -> 0"],
  ])("%j and then %j", (old, more, change) => expect(changes(old, { ...old, ...more })).toEqual([change]));

  test.each([
    ["a fallback for a macro of config.h", "#ifndef CONFIG_N\n#define CONFIG_N 0\n#endif\n#define RP CONFIG_N"],
    ["an enum with a macro for several constants", "#define L A, B\nenum { Z = -2, L, RP };"],
  ])("an index from %s may be any", (_, declarations) => {
    const withIndex = (pairs) => edited(tree(lines(pairs)), [HEADER, /$/, `${declarations}\n`]);
    const result = impactOf(withIndex({ "m[1]": "5" }), withIndex({ "m[1]": "5", "m[RP]": "0" }));
    expect(told(result)).toEqual([expect.stringMatching(/^gained register m\[RP\]/)]);
  });

  test.each([
    ["wide", "~0U", "~0ULL", "changed wide: ~0U -> ~0ULL"],
    ["wide", "-0x80000000", "-2147483648", "changed wide: -0x80000000 -> -2147483648"],
    ["wide", "PASTES(0x1)", "PASTES(1)", "changed wide: PASTES(0x1) -> PASTES(1)"],
    ["grid", "{ 1, 2 }", "{ [0] = 1, [1] = 2 }", "changed grid: grid = { 1, 2 } -> grid = { [0] = 1, [1] = 2 }"],
    ["m", "{ [A] = 1, [B] = 2 }", "{ [B] = 2, [A] = 1 }", "changed order: m[A] = 1, m[B] = 2 -> m[B] = 2, m[A] = 1"],
  ])("%s = %s is not %s", (key, old, now, change) => expect(changes({ [key]: old }, { [key]: now })).toEqual([change]));

  test.each([
    [{ wide: "0x10ULL" }, { wide: "16" }],
    [{ wide: "0x1u << 0x1f | false" }, { wide: "1U<<31|0" }],
    [{ m: "{ 1, 2 }" }, { "m[0]": "1", "m[1]": "2", "m[2]": "0" }],
    [{ m: "{ [OC0] = 1, [OC1] = 2 }" }, { m: "{ [OC1] = 2, [OC0] = 1, [OC_SKIP] = 0 }" }],
    [{ "pcie_rp[1]": "{ 3, 0 }" }, { "pcie_rp[1]": "{ 3 }" }],
    [
      { "i2c[A]": "{ .speed_khz = 1 }", "i2c[B]": "{}" },
      { "i2c[A]": "{ .speed_khz = 1 }", "i2c[B]": "{ .speed_khz = 0 }" },
    ],
    [
      { usb2_ports: "{ USB2_PORT(0x1), USB2_PORT_EMPTY }" },
      { usb2_ports: "{ [1] = USB2_PORT_EMPTY, [0] = USB2_PORT(1) }" },
    ],
    [
      { usb2_ports: "{ [3] = USB2_PORT(0) }", "usb2_ports[3]": "USB2_PORT_EMPTY" },
      { usb2_ports: "{}", "usb2_ports[3]": "USB2_PORT_EMPTY" },
    ],
  ])("%j is surely %j", (old, now) => expect(changes(old, now)).toEqual([]));
});

describe("causes", () => {
  const SETTINGS = "configs/config.wren_debug";
  const UNRELATED = ["src/console/Kconfig", '"Log level"', '"Level"'];
  const causesOf = (result) =>
    new Set(changesIn(result).flatMap(({ causes }) => causes.map((one) => `${verbOfCause(one)} ${one.text}`)));

  test("a setting that looks like a comment is a line too", () => {
    const line = "# CONFIG_CONSOLE_SERIAL is not set";
    expect(causesOf(after([SETTINGS, /$/, `${line}\n`]))).toEqual(new Set([`by ${line}`]));
  });

  test("so is one whose string only gains a space", () => {
    expect(blamed(after([FINCH, "Speaker amplifier", "Speakeramplifier"]))).toEqual([
      expect.stringMatching(/^new .*Speakeramp/),
    ]);
  });

  test("the statement that decides a thing is certain among other edits", () => {
    const select = [KCONFIG, "config BOARD_ACME_FINCH\n", "$&\tselect FALCON_DEBUG\n"];
    expect(causesOf(after(UNRELATED, select, [BASE, "device ref xhci on end", ""], [FINCH, '"28"', '"30"']))).toEqual(
      new Set(["by select FALCON_DEBUG", "deleted device ref xhci on end", 'by register "power.limit_watts" = "30"']),
    );
  });

  test("another line is certain only as the target's one edit, and every format marks a guess", () => {
    const other = [KCONFIG, 'default "wren"', 'default "finch"'];
    const isCertain = (result) =>
      changesIn(result)
        .filter(({ kind }) => kind === "register")
        .map(({ causes }) => causes[0].certain);
    const guessed = after(other, UNRELATED);
    expect([new Set(isCertain(after(other))), new Set(isCertain(guessed))]).toEqual([
      new Set([true]),
      new Set([false]),
    ]);
    for (const text of [
      impactText(guessed, painter(false)),
      impactMarkdown(guessed),
      JSON.stringify(impactData(guessed)),
    ])
      expect(text).toContain("perhaps by");
  });

  test("a file that stays is not called deleted when its boards go", () => {
    const result = after(["src/mainboard/acme/Kconfig", /source .*/g, ""]);
    const removals = changesIn(result).filter(({ before, after }) => before === "accepted" && after === null);
    expect(removals).toMatchObject([{ causes: [] }]);
  });

  test("a line that has moved is not called deleted", () => {
    const select = (board) => [KCONFIG, `config BOARD_ACME_${board}\n`, "$&\tselect FALCON_DEBUG\n"];
    const result = impactOf(edited(MODERN, select("FINCH")), edited(MODERN, select("WREN")));
    expect(told(result)).toContain("lost CONFIG_FALCON_DEBUG: y -> null");
    expect(new Set(blamed(result))).toEqual(new Set(["new select FALCON_DEBUG"]));
  });

  test("a line that stays is not given up to match the lines that repeat", () => {
    const [old, now] = ["a\nonce\nend\nend\nb", "a\nend\nend\nonce\nb"].map((file) => inMemory({ file }));
    const edits = new Edits(TOP, { old, new: now });
    expect(edits.between("old", `${TOP}/file`, 1, 5)).toMatchObject({ side: "old", line: 3 });
  });

  test("no line is called deleted because a file has too many edits to match", () => {
    const many = Array.from({ length: 2500 }, (_, index) => `register "r${index}" = "1"`);
    const list = (text) => [`register "a" = "{ ${text} }"`];
    const old = withRegisters([...many, ...list("1")].join("\n"));
    const now = withRegisters([...many.toReversed(), ...list("2")].join("\n"));
    const edits = new Edits(TOP, { old: inMemory(old), new: inMemory(now) });
    expect(edits.between("old", `${TOP}/${FINCH}`, 1, 9999).text).toBe(list("1")[0]);
  });
});

describe("devices", () => {
  const alternative = (option, irq) =>
    `chip drivers/i2c/codec\nregister "irq" = "${irq}"\ndevice i2c 50 on\nprobe AUDIO ${option}\nend\nend\n`;
  const withAlternatives = (...all) =>
    edited(MODERN, [FINCH, "device ref i2c1 on\n", `device ref i2c1 on\n${all.join("")}`]);

  test("an inserted alternative does not shift the others", () => {
    const [none, codec] = [alternative("NONE", 1), alternative("CODEC", 2)];
    expect(told(impactOf(withAlternatives(codec), withAlternatives(none, codec)))).toEqual([
      "gained device i2c1 > i2c 50.0 [AUDIO NONE]: null -> on, drivers/i2c/codec, probe AUDIO NONE",
    ]);
    expect(told(impactOf(withAlternatives(none, codec), withAlternatives(codec, none)))).toEqual([
      expect.stringMatching(/^changed device i2c1: order: i2c 50.0 \[AUDIO NONE\], i2c 50.0 \[AUDIO CODEC\] ->/),
    ]);
  });

  test("a removed device is one change, whatever it holds", () => {
    expect(told(after([FINCH, /chip drivers.*?end\n\t\t\tend/s, ""]))).toEqual([
      "lost device amplifier: on, drivers/i2c/codec, probe AUDIO AMPLIFIER -> null",
    ]);
  });

  test("a deleted line is found on the old side", () => {
    const result = after([BASE, "device ref xhci on end", ""]);
    expect([told(result), blamed(result)]).toEqual([
      ["lost device xhci: state: on -> off"],
      ["old device ref xhci on end"],
    ]);
  });

  test.each([
    [[WREN, "0x3f8", "0x2f8"], "changed device com1: io 0x60: 0x3f8 -> 0x2f8"],
    [[FINCH, "probe STORAGE NVME", "probe STORAGE EMMC"], "lost device pcie_rp1: probe: STORAGE NVME -> STORAGE EMMC"],
    [[BASE, "xhci on", "xhci hidden"], "changed device xhci: state: on -> hidden"],
    [[FINCH, "AMPLIFIER 2", "AMPLIFIER 3"], "changed fw_config AUDIO: AMPLIFIER: 2 -> 3"],
    [[FINCH, "i2c 38", "i2c 39"], "changed device amplifier: address: i2c 38.0 -> i2c 39.0"],
  ])("%j", (edit, change) => expect(told(after(edit))).toEqual([change]));

  test("a chip.h that goes takes the registers with it, though no text changes", () => {
    const result = impactOf(MODERN, { ...MODERN, "src/superio/acme/sio1/chip.h": undefined });
    expect(namesIn(result)).toEqual(["ACME_WREN", "config.wren_debug"]);
  });
});

describe("options", () => {
  test("a new select is blamed for what follows several steps on", () => {
    const result = after([KCONFIG, "config BOARD_ACME_FINCH\n", "config BOARD_ACME_FINCH\n\tselect FALCON_DEBUG\n"]);
    expect(told(result)).toEqual(["changed CONFIG_LOG_LEVEL: 4 -> 8", "gained CONFIG_FALCON_DEBUG: null -> y"]);
    expect(blamed(result)).toEqual(["new select FALCON_DEBUG", "new select FALCON_DEBUG"]);
  });

  test("and a deleted one for what no longer does", () => {
    const result = after([SOC, "\tselect HAVE_UART\n", ""], ["src/console/Kconfig", '"Log level"', '"Level"']);
    expect(told(result)).toContain("lost CONFIG_CONSOLE_BAUD: 115200 -> null");
    expect(new Set(blamed(result))).toEqual(new Set(["old select HAVE_UART"]));
  });

  test("every target's line is found, also behind a statement that they share", () => {
    const targets = Array.from({ length: 20 }, (_, index) => `configs/config.n${index}`);
    const withSettings = (text) => ({ ...MODERN, ...Object.fromEntries(targets.map((file) => [file, text])) });
    const board = "CONFIG_VENDOR_ACME=y\nCONFIG_BOARD_ACME_WREN=y\n";
    const result = impactOf(withSettings(board), withSettings(`${board}CONFIG_FALCON_DEBUG=y\n`));
    const { causes } = changesIn(result).find(({ name }) => name === "CONFIG_LOG_LEVEL");
    expect(causes.map(({ file }) => file)).toEqual(targets.toSorted());
    expect(impactText(result, painter(false))).toContain("and 18 other lines");
  });

  test("a new file that a wildcard matches counts", () => {
    const added = { ...MODERN, "src/drivers/i2c/new/Kconfig": "config NEW\n\tdef_bool y\n" };
    expect(namesIn(impactOf(MODERN, added))).toHaveLength(4);
  });
});

describe("targets", () => {
  const statuses = ({ targets }) => targets.map(({ name, status }) => `${name} ${status}`);
  const broken = edited(MODERN, [FINCH, "ref i2c1", "ref i2c9"]);

  test("added and removed", () => {
    const result = after([NAMES, /config BOARD_ACME_FINCH.*/s, ""]);
    expect([statuses(result), blamed(result)]).toEqual([["ACME_FINCH removed"], ["old config BOARD_ACME_FINCH"]]);
    const settings = MODERN["configs/config.wren_debug"];
    expect(statuses(impactOf(MODERN, { ...MODERN, "configs/config.new": settings }))).toEqual(["config.new added"]);
  });

  test("newly refused, and no longer", () => {
    const result = impactOf(MODERN, broken);
    expect([statuses(result), blamed(result)]).toEqual([["ACME_FINCH refused"], ["new device ref i2c9 on"]]);
    expect(statuses(impactOf(broken, MODERN))).toEqual(["ACME_FINCH mended"]);
  });

  test("an error that hides nothing does not hide the other changes", () => {
    const old = edited(MODERN, [SOC, /$/, "config A\n\tbool\nconfig B\n\tbool\n\tdepends on A\n"]);
    const now = edited(old, [KCONFIG, "config BOARD_ACME_FINCH\n", "$&\tselect B\n"], [FINCH, '"28"', '"29"']);
    expect(statuses(impactOf(old, now))).toEqual(["ACME_FINCH refused"]);
    expect(told(impactOf(now, old))).toContain("changed register power.limit_watts of soc/acme/falcon: 29 -> 28");
  });

  test("refused on both sides, they are compared as far as they go", () => {
    expect(told(impactOf(broken, edited(broken, [FINCH, /^/, "\n"])))).toEqual([]);
    expect(told(impactOf(broken, edited(broken, [FINCH, '"28"', '"29"'])))).toHaveLength(1);
  });
});

describe("older editions", () => {
  test.each([
    [
      { board: "object a.o" },
      { board: "" },
      "lost object src/mainboard/acme/falcon/a.o: $(top)/src/mainboard/acme/falcon/a.c -> null",
    ],
    [
      { board: "object a.o\nobject b.o" },
      { board: "object b.o\nobject a.o" },
      expect.stringMatching(/^changed object order: .*a.o, .*b.o -> .*b.o, .*a.o$/),
    ],
    [{ board: 'makerule x action "a" end' }, { board: 'makerule x action "b" end' }, "changed rule x: a -> b"],
    [{ board: "" }, { board: "makedefine X := 1" }, "gained makedefine: null -> X := 1"],
    [{ image: "payload /a" }, { image: "payload /b" }, "changed payload: /a -> /b"],
    [{ image: "option A=1" }, { image: "option A=1+1" }, "changed A: 1 -> 2"],
    [{ board: "" }, { board: "ldscript a.ld" }, "gained ldscript: null -> $(top)/src/mainboard/acme/falcon/a.ld"],
    [{ board: "" }, { board: "mainboardinit a.inc" }, expect.stringMatching(/^gained include: null -> .*a\.inc$/)],
    [{ after: 'buildrom a.rom 256 "one"' }, { after: "" }, "lost rom a.rom: 0x100 bytes of one -> null"],
  ])("%j to %j", (old, now, change) => {
    const result = impactOf(treeFiles(old), treeFiles(now));
    expect(told(result)).toEqual([change]);
    expect(changesIn(result)[0].causes).toHaveLength(1);
  });

  test("an option that a board does not use is none of its changes, nor is its build directory", () => {
    const unused = (value) => treeFiles({ definitions: `define X default ${value} export used comment "" end` });
    expect(told(impactOf(unused(1), edited(unused(2), ["board.config", "target build", "target other"])))).toEqual([]);
  });

  test("a header that is named twice is no change", () => {
    const withHeaders = (count) => treeFiles({ board: "config chip.h\n".repeat(count) });
    expect(told(impactOf(withHeaders(1), withHeaders(2)))).toEqual([]);
    expect(told(impactOf(withHeaders(0), withHeaders(2)))).toHaveLength(1);
  });

  test("the classic dialect", () => {
    const result = impactOf(classicFiles({ body: "option A=1" }), classicFiles({ body: "option A=2" }));
    expect([told(result), blamed(result)]).toEqual([["changed A: 0x1 -> 0x2"], ["new option A=2"]]);
  });
});

describe("formats", () => {
  test("text has the harm first, and each change once", () => {
    const result = after([FINCH, '"28"', '"30"'], [BASE, "xhci on", "xhci off"]);
    expect(impactText(result, painter(false))).toBe(`3 of 4 targets change from old to new.

3 targets: ACME_WREN ACME_FINCH config.wren_debug
  - device xhci: state: on -> off
      by ${BASE}:20: device ref xhci off end

ACME_FINCH
  ~ register power.limit_watts of soc/acme/falcon: 28 -> 30
      by ${FINCH}:8: register "power.limit_watts" = "30"
`);
  });

  test("markdown keeps the tree's text as text, and fits a comment", () => {
    const markup = impactMarkdown(after([FINCH, "Speaker amplifier", "a|b `c` <b> @d"]));
    expect(markup).toContain('| ``"a\\|b `c` <b> @d"`` |');
    const many = Array.from({ length: 900 }, (_, index) => `register "r${index}" = "1"`).join("\n");
    const long = impactMarkdown(impactOf(MODERN, withRegisters(many)));
    expect(long.length).toBeLessThan(65_536);
    expect(long).toMatch(/Left out for length: \d+ changes/);
  });
});
