import { describe, expect, test } from "vitest";
import { descendants, explain, render } from "../../../src/index.ts";
import { configureAllModern, configureModern, SONGBIRD } from "../../support/modern-tree.ts";
import { generated, places, printed, sound, TOP } from "../../support/tree.ts";

const textIn = (result, name) => sound(result).images[0].options.get(name).text;
const withDefault = (name, text) => ({
  [`${SONGBIRD}/Kconfig`]: (old) => `config ${name}\n\tdefault "${text}"\n${old}`,
});

describe("a target", () => {
  test.each(["BOARD_ACME_FINCH", "CONFIG_BOARD_ACME_FINCH", "ACME_FINCH"])("is named as %s", (name) => {
    const result = configureModern(name);
    expect(result).toMatchObject({ target: "ACME_FINCH", diagnostics: [] });
    expect(sound(result)).toMatchObject({
      edition: "2024",
      mainboard: "acme/songbird",
      buildDirectory: `${TOP}/build/ACME_FINCH`,
    });
  });

  test("that is a board of another vendor sets that vendor too", () => {
    expect(textIn(configureModern("BOARD_ZENITH_PEBBLE"), "CONFIG_VENDOR_ZENITH")).toBe("y");
  });

  test("that is an empty file is the default board", () => {
    const result = configureModern(`${TOP}/mine`, { mine: "" });
    expect(sound(result)).toMatchObject({ mainboard: "acme/songbird", buildDirectory: `${TOP}/build/mine` });
  });

  test.each([
    ["BOARD_ACME_WERN", "`newconfig boards` lists"],
    ["BOARD_AMCE_WREN", "did you mean BOARD_ACME_WREN?"],
    ["pebble", "did you mean BOARD_ZENITH_PEBBLE?"],
    [`${TOP}/configs/config.wren_debgu`, "config.wren_debug?"],
    [`${TOP}/${SONGBIRD}`, "name one of its boards: BOARD_ACME_"],
    ["acme/songbird", "name one of its boards: BOARD_ACME_"],
    ["zenith", "name one of its boards: BOARD_ZENITH_PEBBLE"],
    [`${TOP}/${SONGBIRD}/devicetree.cb`, "name a board's symbol"],
  ])("%s is none, and the help says what is", (name, help) => {
    expect(configureModern(name).diagnostics).toMatchObject([
      { code: "no-such-target", help: expect.stringContaining(help) },
    ]);
  });

  test.each([
    ["depends on what is off", 'bool "Lark"\n\tdepends on VENDOR_ZENITH', {}, "VENDOR_ZENITH is off"],
    ["has no prompt", "bool", {}, "it has no prompt"],
    ["loses its vendor", 'bool "Lark"', { CONFIG_VENDOR_ZENITH: "y" }, "VENDOR_ACME is off"],
    ["loses to another", 'bool "Lark"', { CONFIG_BOARD_ACME_FINCH: "y" }, "only one member on"],
  ])("that is a board which %s is refused, as another would be built", (_, body, defines, why) => {
    const changes = { [`${SONGBIRD}/Kconfig.name`]: (old) => `${old}config BOARD_ACME_LARK\n\t${body}\n` };
    const { configuration, diagnostics } = configureModern("BOARD_ACME_LARK", changes, { defines });
    expect(configuration).toBeUndefined();
    expect(places(diagnostics)).toEqual(["board-not-chosen songbird/Kconfig.name:6:8"]);
    expect(diagnostics[0].message).toContain(why);
  });

  test.each(["Kconfig.mine", "mine.cb"])("outside src may be called %s", (name) => {
    const result = configureModern(`${TOP}/${name}`, { [name]: "CONFIG_LOG_LEVEL=3\n" });
    expect(textIn(result, "CONFIG_LOG_LEVEL")).toBe("3");
  });

  test("is not looked for with an edition of another language", () => {
    expect(configureModern("BOARD_ACME_WREN", {}, { edition: "2010" }).diagnostics).toMatchObject([
      { code: "unknown-edition", message: "this tree cannot be read as the 2010 edition", help: "use 2024" },
    ]);
  });

  test("has the same files alone as among all", () => {
    const results = configureAllModern({}, { out: "/out" });
    expect(results.map(({ target }) => target).sort()).toEqual([
      "ACME_FINCH",
      "ACME_WREN",
      "ZENITH_PEBBLE",
      "config.wren_debug",
    ]);
    for (const result of results)
      expect(generated(result)).toEqual(
        generated(configureModern(result.target, {}, { out: `/out/${result.target}` })),
      );
  });

  test("cannot be a file that its own build directory gets", () => {
    const result = configureModern(`${TOP}/out/defconfig`, { "out/defconfig": "" }, { out: `${TOP}/out` });
    expect(places(render(sound(result)).diagnostics)).toEqual(["input-is-output out/defconfig:1:1"]);
  });
});

describe("a define", () => {
  const define = (defines) => configureModern(`${TOP}/configs/config.wren_debug`, {}, { defines });

  test("comes after the file's lines", () => {
    expect(textIn(define({ CONFIG_LOG_LEVEL: "2" }), "CONFIG_LOG_LEVEL")).toBe("2");
  });

  test("needs no CONFIG_", () => {
    expect(textIn(define({ LOCALVERSION: "a b" }), "CONFIG_LOCALVERSION")).toBe("a b");
  });

  test.each([
    ['a "b" \\c', 'a "b" \\c'],
    ['"quoted"', "quoted"],
    ["", ""],
  ])("of a string may be %j", (given, text) => {
    expect(textIn(define({ CONFIG_LOCALVERSION: given }), "CONFIG_LOCALVERSION")).toBe(text);
  });

  test.each([
    { CONFIG_LOG_LEVLE: "2" },
    { LOG_LEVLE: "2" },
    { CONFIG_LOG_LEVEL: "two" },
    { CONFIG_LOG_LEVEL: "2\nCONFIG_X=y" },
  ])("such as %j is an error", (defines) => {
    expect(define(defines)).toMatchObject({
      configuration: undefined,
      diagnostics: [{ file: "<command line>", line: 1 }],
    });
  });
});

describe("the name of a device tree", () => {
  test.each([
    "variants/\\$(VARIANT_DIR)/overridetree.cb",
    "../../\\$(MAINBOARDDIR)/variants/\\$(CONFIG_VARIANT_DIR)/overridetree.cb",
  ])("may be %s", (name) => {
    const { inputs } = sound(configureModern("ACME_FINCH", withDefault("OVERRIDE_DEVICETREE", name)));
    expect(inputs).toContain(`${TOP}/${SONGBIRD}/variants/finch/overridetree.cb`);
  });

  test.each([
    [
      "OVERRIDE_DEVICETREE",
      "variants/finhc/overridetree.cb",
      "did you mean src/mainboard/acme/songbird/variants/finch/overridetree.cb?",
    ],
    ["OVERRIDE_DEVICETREE", "\\$(shell ls)", "which stands for no option"],
    ["OVERRIDE_DEVICETREE", "\\$(CONFIG_OVERRIDE_DEVICETREE)", "refers to itself"],
    ["DEVICETREE", "", "a board needs a device tree"],
    ["MAINBOARD_DIR", "../../elsewhere", "no plain path"],
    ["MAINBOARD_DIR", "", "there is no board to build"],
  ])("from %s = %j is an error at that default", (option, name, message) => {
    const { diagnostics } = configureModern("ACME_FINCH", withDefault(option, name));
    expect(diagnostics).toMatchObject([{ severity: "error", file: `${TOP}/${SONGBIRD}/Kconfig`, line: 2 }]);
    expect(printed(diagnostics)).toContain(message);
  });
});

describe("a tree", () => {
  test("with a broken Kconfig file says so once for all its targets", () => {
    const results = configureAllModern({ "src/console/Kconfig": (old) => `confgi X\n${old}` });
    expect(results.flatMap(({ diagnostics }) => places(diagnostics))).toEqual(["unknown-keyword console/Kconfig:1:1"]);
  });
});

describe("the API", () => {
  const configuration = sound(configureModern("ACME_WREN"));
  const { file, tree, edition, mainboard, buildDirectory, inputs, roms, images } = configuration;
  const { name, options, root, objects } = images[0];
  const fields = { file, tree, edition, mainboard, buildDirectory, roms };

  test("gives options and parts", () => {
    expect(options.get("CONFIG_CBFS_SIZE")).toMatchObject({ value: 0x200000n, text: "0x200000", exported: true });
    expect(options.get("CONFIG_FW_CONFIG")).toMatchObject({ value: 1n, text: "y" });
    const codec = descendants(root).find(({ alias }) => alias === "codec");
    expect(codec).toMatchObject({
      bus: "i2c",
      address: [0x1a, 0],
      enabled: true,
      parent: { path: "drivers/i2c/codec" },
    });
    expect(explain(configuration, "CBFS_SIZE")).toMatchObject({ kind: "option", name: "CONFIG_CBFS_SIZE" });
  });

  test("takes a copy of the published fields", () => {
    const copy = { ...fields, inputs: [...inputs], images: [{ name, options: new Map(options), root, objects }] };
    expect(render(copy).output.files).toEqual(render(configuration).output.files);
  });

  test("refuses a copy with another value, which its dependents would not follow", () => {
    const changed = new Map(options).set("CONFIG_FW_CONFIG", {
      ...options.get("CONFIG_FW_CONFIG"),
      value: 0n,
      text: "n",
    });
    const copy = { ...fields, inputs, images: [{ name, options: changed, root, objects }] };
    expect(render(copy)).toMatchObject({ output: undefined, diagnostics: [{ code: "not-configured" }] });
  });
});

test.each([
  ["build/payload", true],
  [`${TOP}/build/other/payload`, true],
  ["elsewhere/payload", true],
  ["build/mine/payload", false],
  [`${TOP}/build/mine/payload`, false],
  ["build/my.elf", false],
  ["prebuilt/payload", false],
])("a setting of %s, where the default is a product, names that of another build: %s", (file, isForeign) => {
  const result = configureModern(`${TOP}/mine`, {
    mine: `CONFIG_PAYLOAD="${file}"\n`,
    "elsewhere/auto.conf": "",
    "site-local/Kconfig": 'config PAYLOAD\n\tstring "Payload"\n\tdefault "$(obj)/payload"\n',
  });
  const warning = {
    severity: "warning",
    code: "foreign-product",
    help: `delete the line to get ${TOP}/build/mine/payload`,
  };
  expect(render(sound(result))).toMatchObject({ output: {}, diagnostics: isForeign ? [warning] : [] });
});

test("$(obj) follows a copy's build directory", () => {
  const files = { "site-local/Kconfig": 'config PAYLOAD\n\tstring\n\tdefault "$(obj)/payload"\n' };
  const { output } = render({ ...sound(configureModern("ACME_WREN", files)), buildDirectory: "/other" });
  expect(output.files.get("auto.conf")).toContain("CONFIG_PAYLOAD=/other/payload\n");
});
