import { describe, expect, test } from "vitest";
import { explain, lint, render } from "../../../src/index.ts";
import { configureModern, SONGBIRD } from "../../support/modern-tree.ts";
import { TOP } from "../../support/tree.ts";

const WREN = "CONFIG_BOARD_ACME_WREN=y\n";
const PEBBLE = "CONFIG_VENDOR_ZENITH=y\nCONFIG_BOARD_ZENITH_PEBBLE=y\n";
const whole = (board = "ACME_WREN") =>
  render(configureModern(board).configuration).output.files.get(".config").replace(/^.*\n/, "");

/** `fragments` are texts too. */
function run(mine, { files = {}, fragments = [], defines = {} } = {}) {
  const named = Object.fromEntries(fragments.map((text, index) => [`part${index}`, text]));
  const paths = Object.keys(named).map((name) => `${TOP}/${name}`);
  return configureModern(`${TOP}/mine`, { mine, ...named, ...files }, { fragments: paths, defines });
}

const codes = ({ diagnostics }) => diagnostics.map(({ severity, code }) => `${severity} ${code}`);
const valueIn = ({ configuration }, name) => configuration.images[0].options.get(`CONFIG_${name}`).text;

describe("an unknown option", () => {
  test("in a hand-written file is an error with a way out", () => {
    const result = run(`${WREN}CONFIG_GONE_LONG_AGO=y\n`);
    expect(codes(result)).toEqual(["error unknown-option"]);
    expect(result.diagnostics[0].help).toMatch(/newconfig adopt.*make olddefconfig/);
  });

  test("in `is not set` lines is one warning", () => {
    const result = run(`${WREN}# CONFIG_ONE is not set\n# CONFIG_BOARD_ACME_OTHER is not set\n`);
    expect(codes(result)).toEqual(["warning unknown-option"]);
    expect(result.diagnostics[0].message).toContain("CONFIG_ONE and CONFIG_BOARD_ACME_OTHER");
  });

  test.each([
    ["as it is", (text) => text],
    ["without its comments", (text) => text.replace(/^#.*\n/gm, "")],
    ["that has only the header left", () => `#\n# Automatically generated file; DO NOT EDIT.\n${WREN}`],
  ])("in a whole .config %s is one warning, however many", (_, change) => {
    const gone = Array.from({ length: 300 }, (_, index) => `CONFIG_GONE_${index}=${index}\n`).join("");
    const result = run(change(whole()) + gone);
    expect(codes(result)).toEqual(["warning whole-config", "warning unknown-option"]);
    expect(result.diagnostics[1].message).toMatch(/^300 lines.*CONFIG_GONE_0,.* and 289 more$/);
  });

  test("in a fragment or a flag over a whole .config is still an error", () => {
    expect(codes(run(whole(), { fragments: ["CONFIG_GONE=y\n"] }))).toContain("error unknown-option");
    expect(codes(run(whole(), { defines: { GONE: "n" } }))).toContain("error unknown-option");
  });
});

test("in a whole .config, a value of an option's earlier type is a warning, and a malformed one an error", () => {
  const withLevel = (line) => run(whole().replace(/^CONFIG_LOG_LEVEL=.*/m, line));
  for (const line of ["# CONFIG_LOG_LEVEL is not set", "CONFIG_LOG_LEVEL=", 'CONFIG_LOG_LEVEL="3"'])
    expect(codes(withLevel(line))).toEqual(["warning whole-config", "warning ignored-setting"]);
  expect(codes(withLevel("CONFIG_LOG_LEVEL=high"))).toContain("error wrong-type");
});

test("a file that sets every visible option is no whole .config", () => {
  const { options } = configureModern("ACME_WREN").configuration.images[0];
  const visible = whole()
    .match(/^(# )?CONFIG_.*/gm)
    .filter(
      (line) => !/MAINBOARD_(DIR|VENDOR)|TREE|VARIANT|CPUS|COMMON|FW_CONFIG=|SOC_|SUPERIO|DRIVERS|BAUD=/.test(line),
    );
  expect(visible.length * 3).toBeGreaterThan(options.size);
  expect(codes(run(`${visible.join("\n")}\n`))).toEqual([]);
});

describe("the board", () => {
  const withoutBoard = (line) => whole().replace(WREN, line);

  test.each([
    ["without its vendor", "CONFIG_BOARD_ZENITH_PEBBLE=y\n", {}, "board-not-chosen", 1],
    ["with another vendor", `CONFIG_VENDOR_ZENITH=y\n${WREN}`, {}, "board-not-chosen", 2],
    ["beside another", `CONFIG_BOARD_ACME_FINCH=y\n${WREN}`, {}, "board-not-chosen", 1],
    ["whose vendor is set twice", "CONFIG_VENDOR_ZENITH=y\nCONFIG_VENDOR_ACME=y\n", {}, "board-not-chosen", 1],
    ["whose vendor a flag changes", WREN, { defines: { VENDOR_ZENITH: "y" } }, "board-not-chosen", 1],
    [
      "that is now a allTargets",
      "CONFIG_VENDOR_ZENITH=y\nCONFIG_BOARD_ACME_SONGBIRD_COMMON=y\n",
      {},
      "board-not-chosen",
      2,
    ],
    ["that is gone", "CONFIG_GONE=y\nCONFIG_BOARD_ACME_DODO=y\n", {}, "unknown-option", 2],
    ["with a slip in BOARD", "CONFIG_GONE=y\nCONFIG_BORAD_ACME_FINCH=y\n", {}, "unknown-option", 2],
    ["without its BOARD", "CONFIG_GONE=y\nCONFIG_ACME_FINCH=1\n", {}, "unknown-option", 2],
    ["whose vendor is gone", "CONFIG_VENDOR_NADIR=y\n", {}, "unknown-option", 1],
  ])("%s is the one error", (_, text, options, code, line) => {
    const { configuration, diagnostics } = run(text, options);
    expect([configuration, diagnostics]).toMatchObject([undefined, [{ severity: "error", code, line }]]);
  });

  test.each([
    ["is gone", () => withoutBoard("CONFIG_BOARD_ACME_DODO_COMMON=y\nCONFIG_BOARD_ACME_DODO=y\n"), {}, "ACME_DODO is"],
    ["is added by hand, and gone", () => `${whole()}CONFIG_BOARD_ACME_DODO=y\n`, {}, "ACME_DODO is"],
    ["has quotes", () => withoutBoard('CONFIG_BOARD_ACME_FINCH="y"\n'), {}, "takes y or n"],
    ["is changed by a flag", whole, { defines: { BOARD_ACME_FINCH: "y" } }, "ACME_WREN stays off"],
  ])("of a whole .config that %s is an error", (_, text, options, message) => {
    expect(run(text(), options).diagnostics.filter(({ severity }) => severity === "error")).toMatchObject([
      { severity: "error", message: expect.stringContaining(message) },
    ]);
  });

  test("of a whole .config may have lost a symbol that it selected", () => {
    const result = run(withoutBoard(`${WREN}CONFIG_BOARD_ACME_OLD_FAMILY=y\n`));
    expect(codes(result)).toEqual(["warning whole-config", "warning unknown-option"]);
  });

  test("may be changed by a fragment", () => {
    const result = run(`CONFIG_VENDOR_ACME=y\n${WREN}`, { fragments: [PEBBLE] });
    expect(result.configuration.mainboard).toBe("zenith/pebble");
  });

  test.each([
    ["", "Acme Wren"],
    ["CONFIG_VENDOR_ZENITH=y\n", "Zenith Pebble"],
  ])("that %j leaves to a default is named", (text, title) => {
    expect(run(text).diagnostics).toMatchObject([{ code: "default-board", message: expect.stringContaining(title) }]);
  });

  const MODELS = [
    ["ACME_M430", "Songbird M430"],
    ["ACME_SONGBIRD_M440", "Songbird M440"],
    ["ACME_M450_DDR4", "M450 DDR4"],
    ["ACME_M460_PLUS", "M460+"],
    ["ACME_TWIN_A", "Twin"],
    ["ACME_TWIN_B", "Twin"],
  ];
  const models = {
    [`${SONGBIRD}/Kconfig.name`]: (text) =>
      text + MODELS.map(([name, prompt]) => `config BOARD_${name}\n\tbool "${prompt}"\n`).join(""),
  };

  test.each([
    ["BOARD_ACME_SONGBIRD_M430", "BOARD_ACME_M430"],
    ["BOARD_ACME_M_430", "BOARD_ACME_M430"],
    ["BOARD_AMCE_M430", "BOARD_ACME_M430"],
    ["ACME_M430", "BOARD_ACME_M430"],
    ["BOARD_ACME_M430S", undefined],
    ["BOARD_ACME_SONGBIRD_M420", undefined],
    ["BOARD_ACME_M450_DDR5", undefined],
    ["BOARD_ACME_M450", undefined],
    ["BOARD_ACME_M460", undefined],
    ["BOARD_ACME_TWIN", undefined],
    ["BOARD_ZENITH_M430", undefined],
    ["BORD_ACME_M420", undefined],
    ["VENDOR_ZENIT", undefined],
  ])("%s is taken for %s", (name, meant) => {
    const [inFile] = run(`CONFIG_${name}=y\n`, { files: models }).diagnostics;
    expect([inFile.replacement, /did you mean/.test(inFile.help)]).toEqual([meant && `CONFIG_${meant}`, !!meant]);
    if (!name.startsWith("BOARD_")) return;
    expect(explain(configureModern("ACME_WREN", models).configuration, name).suggestion).toBe(meant ?? null);
    const [asArgument] = configureModern(name, models).diagnostics;
    expect(asArgument.help).toMatch(meant ? `did you mean ${meant}?` : /gone.*newconfig boards/);
  });

  test("is not offered in a file's name either", () => {
    const helpFor = (name) =>
      configureModern(`${TOP}/configs/${name}`, { "configs/config.acme_m440": "" }).diagnostics[0].help;
    expect(["config.acme_m430", "config.amce_m440"].map(helpFor)).toEqual([
      undefined,
      expect.stringContaining("acme_m440"),
    ]);
  });

  test("is no cure for a hidden option", () => {
    const files = {
      "site-local/Kconfig": 'config SONG\n\tbool "Song"\n\tdepends on BOARD_ACME_FINCH || VENDOR_ZENITH\n',
    };
    const ignored = run("CONFIG_SONG=y\n", { files }).diagnostics.find(({ code }) => code === "ignored-setting");
    expect(ignored.help).toBe("delete this line");
  });
});

describe("a value", () => {
  test.each([
    ["CONFIG_CBFS_SIZE=200000", "0x200000"],
    ["CONFIG_CBFS_SIZE=fff", "0xfff"],
    ["CONFIG_CBFS_SIZE=010", "0x010"],
    ["CONFIG_CBFS_SIZE=0x10000000000000000", undefined],
    ["CONFIG_CBFS_SIZE=0x10 ", "CONFIG_CBFS_SIZE=0x10"],
    ["CONFIG_LOG_LEVEL=3 # quiet", "# quiet\nCONFIG_LOG_LEVEL=3"],
    ['CONFIG_LOCALVERSION="$HOME/$(obj)"', '"$(HOME)/$(obj)"'],
    ['CONFIG_LOCALVERSION="build #3"', undefined],
    ['CONFIG_LOCALVERSION="a$$b"', undefined],
    ['CONFIG_LOCALVERSION="a$(b"', undefined],
    ['CONFIG_LOCALVERSION="a \\"b\\""', undefined],
    ['CONFIG_LOCALVERSION="a\\\\b"', undefined],
    ["#\u00a0CONFIG_CONSOLE_SERIAL is not set", undefined],
    ["# Old Mac\rCONFIG_LOG_LEVEL=3", undefined],
  ])("%j is read in two ways", (line, replacement) => {
    const { diagnostics } = run(`${WREN}${line}\n`);
    expect(diagnostics.map((one) => [one.code, one.replacement])).toEqual([["ambiguous-value", replacement]]);
  });

  test("conf reads neither UTF-16 nor a setting after a byte-order mark", () => {
    for (const content of [Buffer.from(`\ufeff${WREN}`), Buffer.from(`\ufeff${WREN}`, "utf16le")])
      expect(codes(run(content))).toEqual(["warning ambiguous-value"]);
  });

  test.each([
    "CONFIG_CBFS_SIZE=7",
    'CONFIG_LOCALVERSION="$(X)" # c',
    "CONFIG_FALCON_DEBUG=y # c",
    "CONFIG_LOG_LEVEL=3\r",
  ])("%j is read in one way", (line) => expect(codes(run(`${WREN}${line}\n`))).toEqual([]));
});

describe("fragments", () => {
  const layered = () =>
    run(`${WREN}CONFIG_LOG_LEVEL=1\nCONFIG_CBFS_SIZE=0x1\n`, {
      fragments: ['CONFIG_LOG_LEVEL=2\nCONFIG_LOCALVERSION="a"\n', "CONFIG_MAX_CPUS=9\nCONFIG_LOG_LEVEL=3\n"],
      defines: { LOCALVERSION: "b" },
    });

  test("lie over the settings in order, under the flags", () => {
    const result = layered();
    expect(["CBFS_SIZE", "LOG_LEVEL", "LOCALVERSION"].map((name) => valueIn(result, name))).toEqual(["0x1", "3", "b"]);
    expect(result.messages).toContain("part1 overrides mine in CONFIG_LOG_LEVEL");
  });

  test("cannot turn a member of a choice off, and a warning says so", () => {
    const result = run(WREN, { fragments: ["# CONFIG_BOARD_ACME_WREN is not set\n"] });
    expect([codes(result), result.messages]).toEqual([["warning ignored-setting"], []]);
  });

  test("are named by explain and lint, where overriding is only a note", () => {
    const result = layered();
    expect(JSON.stringify(explain(result.configuration, "LOG_LEVEL"))).toContain(`${TOP}/part1`);
    expect(lint(result).map(({ severity, file, line }) => `${severity} ${file}:${line}`)).toEqual([
      `note ${TOP}/mine:2`,
      `note ${TOP}/part0:1`,
      `warning ${TOP}/part0:2`,
      `warning ${TOP}/part1:1`,
    ]);
  });
});
