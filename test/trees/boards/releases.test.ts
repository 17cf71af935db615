// Each sign, put into the small tree by itself, and what it changes.
import { describe, expect, test } from "vitest";
import { explain, lint } from "../../../src/index.ts";
import { compileDeviceTrees } from "../../../src/trees/sconfig.ts";
import { fixture } from "../../support/disk.ts";
import { blamed, impactOf, told } from "../../support/impact.ts";
import { configureAllModern, configureModern, modernFiles, SONGBIRD } from "../../support/modern-tree.ts";
import { generated, places, printed, sound, TOP } from "../../support/tree.ts";

const DEVICE_H = "src/include/device/device.h";
const PATH_H = "src/include/device/path.h";
const SYMBOL_C = "util/kconfig/symbol.c";
const COMPILER_H = "src/commonlib/bsd/include/commonlib/bsd/compiler.h";
const STATIC_C = "mainboard/acme/songbird/static.c";
const BOARD = `${SONGBIRD}/devicetree.cb`;

const inDeviceH = (text) => ({ [DEVICE_H]: (old) => `${old}\n${text}\n` });
const inSymbolC = (text) => ({ [SYMBOL_C]: `range_sym ${text}\n` });
const STRICT = { Makefile: (old) => `KCONFIG_STRICT := 1\n${old}` };
const inDomain = (text) => ({ [BOARD]: (old) => old.replace("device domain 0 on", `$&\n${text}`) });
const withOptions = (text) => ({ "src/Kconfig": (old) => `${old}\n${text.replaceAll(" / ", "\n")}\n` });

const wren = (changes, settings = "") =>
  configureModern(`${TOP}/mine`, { mine: `CONFIG_BOARD_ACME_WREN=y\n${settings}\n`, ...changes });
const titleOf = (changes) => sound(wren(changes)).release.title;

describe("a sign changes a generated file", () => {
  const NUMBER = withOptions(
    'config N / hex "n" / range 0x0A 0x0F if R / default 1 if D / config R / bool "r" / config D / bool "d"',
  );
  const CHOICE = withOptions('choice NAMED / bool "c" / depends on n / config M / bool "m" / endchoice');
  const DOMAIN_1 = {
    [BOARD]: (old) => old.replace("device domain 0 on", "device domain 1 on device pci 2.0 on end end\n$&"),
  };

  test.each([
    [
      "DEV_PTR",
      inDeviceH("#define DEV_PTR(x)"),
      {},
      "",
      "static.h",
      /config_of_soc.*WEAK_DEV_PTR/s,
      /config_of_soc[^A-Z]*$/,
    ],
    [
      "config_of_soc",
      inDeviceH("#define config_of_soc()"),
      {},
      "",
      "static.h",
      /config_of_soc/,
      /devices.h>\n\n.*alias/,
    ],
    [
      "no enable_on_unprovisioned_fw_config",
      { [DEVICE_H]: (old) => old.replace("enable_on_unprovisioned_fw_config", "spare") },
      {},
      "",
      STATIC_C,
      /sibling = NULL,\n\t.enable_on_unprovisioned/,
      /^(?!.*unprovisioned)/s,
    ],
    [
      "no domain_id",
      { [PATH_H]: "DEVICE_PATH_MDIO" },
      {},
      "",
      STATIC_C,
      /\.domain = { \.domain_id = 0x0/,
      /\.domain = { \.domain = 0x0/,
    ],
    [
      "link_list",
      inDeviceH("link_list"),
      {},
      "",
      STATIC_C,
      /\.upstream = &dev_root_bus.*\.downstream = &dev_root_bus/s,
      /\.bus = &dev_root_bus.*\.link_list = &dev_root_bus/s,
    ],
    [
      "link_num",
      inDeviceH("link_num"),
      {},
      "",
      STATIC_C,
      /struct bus dev_root_bus;/,
      /dev_root_links\[\];.*\.upstream = &dev_root_links\[0\]/s,
    ],
    [
      "no identity.h",
      { ...inDeviceH("link_num"), "src/include/identity.h": undefined },
      {},
      "",
      STATIC_C,
      /<identity.h>/,
      /<fw_config.h>\n#include <static.h>/,
    ],
    ["no __maybe_unused", { [COMPILER_H]: "__unused" }, {}, "", STATIC_C, /static __maybe_unused /, /static __unused /],
    ["ht_link_up", inDeviceH("ht_link_up, hotplug_port"), DOMAIN_1, "", STATIC_C, /__pci_1_02_0 =/, /__pci_0_02_0 =/],
    [
      "symbol_empty, for a number with no value",
      inSymbolC("symbol_empty"),
      NUMBER,
      "",
      "config.h",
      /CONFIG_N 0x0\n/,
      /CONFIG_N 0\n/,
    ],
    [
      "symbol_empty, for a setting out of range",
      inSymbolC("symbol_empty"),
      NUMBER,
      "CONFIG_R=y\nCONFIG_N=0x20",
      ".config",
      /CONFIG_N=0x0F/,
      /CONFIG_N=0x0A/,
    ],
    [
      "symbol_empty, for text after `is not set`",
      inSymbolC("symbol_empty"),
      {},
      "# CONFIG_CONSOLE_SERIAL is not set yet",
      "config.h",
      /CONSOLE_SERIAL 1/,
      /CONSOLE_SERIAL 0/,
    ],
    ["no range_sym", { [SYMBOL_C]: "range" }, NUMBER, "CONFIG_R=y", ".config", /CONFIG_N=0x0A/, /CONFIG_N=0xa/],
    [
      'return "0"',
      inSymbolC('case S_HEX:\n\t\treturn "0";'),
      NUMBER,
      "CONFIG_D=y",
      "defconfig",
      /^(?!.*CONFIG_N=)/s,
      /CONFIG_N=1/,
    ],
    [
      "sym_escape_string_value",
      inSymbolC("sym_escape_string_value"),
      CHOICE,
      "",
      "config.h",
      /(?<!NAMED 0\n)#define CONFIG_NAMED 0\n$/,
      /(#define CONFIG_NAMED 0\n){2}/,
    ],
  ])("%s", (_, sign, tree, settings, file, usual, older) => {
    const [without, withSign] = [{}, sign].map((changes) => generated(wren({ ...tree, ...changes }, settings))[file]);
    expect(without).toMatch(usual);
    expect(without).not.toMatch(older);
    expect(withSign).toMatch(older);
  });
});

describe("a statement that the tree's sconfig lacks is an error", () => {
  const HYPERTRANSPORT = inDeviceH("ht_link_up");
  const without = (word, more = "") => ({ [DEVICE_H]: (old) => old.replace(`${word};`, "spare;") + more });

  test.each([
    ["device lapic 0 on end", {}, inDeviceH("pci_irq_info"), "the bus `lapic` exists only until coreboot 4.19"],
    ["device ioapic 2 on end", {}, inDeviceH("pci_irq_info"), "the bus `ioapic` exists only until coreboot 4.19"],
    [
      "device pci 2.0 on ioapic_irq 2 INTA 0x10 end",
      {},
      inDeviceH("pci_irq_info"),
      "`ioapic_irq` exists only until coreboot 4.19",
    ],
    [
      "probe unprovisioned",
      without("enable_on_unprovisioned_fw_config"),
      {},
      "`probe unprovisioned` exists only since coreboot 24.08",
    ],
    ["device mdio 1 on end", { [PATH_H]: "domain_id" }, {}, "the bus `mdio` exists only since coreboot 4.19"],
    ["ops mine", HYPERTRANSPORT, inDeviceH("ht_link_up, hotplug_port"), "`ops` exists only since coreboot 4.18"],
    [
      "ops mine",
      HYPERTRANSPORT,
      { ...HYPERTRANSPORT, "util/sconfig/sconfig.l": "ops" },
      "`ops` exists only since coreboot 4.18",
    ],
    [
      "device pci 2.0 on smbios_dev_info 1 end",
      without("smbios_instance_id", "ht_link_up hotplug_port DEV_PTR"),
      {},
      "`smbios_dev_info` exists only since coreboot 4.15",
    ],
  ])("%s", (statement, lacking, having, message) => {
    const own = wren({ ...inDomain(statement), ...lacking }).diagnostics.filter(({ file }) => file.endsWith(BOARD));
    expect(own).toMatchObject([{ severity: "error", line: 20, message: expect.stringContaining(message) }]);
    expect(wren({ ...inDomain(statement), ...having }).diagnostics).toEqual([]);
  });

  test("and only the tree's own keywords are suggested, or warned of as names", () => {
    const old = { ...inDeviceH("pci_irq_info"), [PATH_H]: "domain_id" };
    const said = (statement, changes) => printed(wren({ ...inDomain(statement), ...changes }).diagnostics);
    expect(said("device 7 on end", {})).toContain("gpio or mdio)");
    expect(said("device 7 on end", old)).toContain("gpio, lapic or ioapic)");
    const warned = (changes) =>
      ["mdio", "ioapic"].filter((name) => said(`device pci 2.0 alias ${name} on end`, changes));
    expect([{}, old].map(warned)).toEqual([["mdio"], ["ioapic"]]);
  });
});

describe("with KCONFIG_STRICT, an unknown symbol", () => {
  test("is only a warning", () => {
    const severities = (changes) => wren(changes, "CONFIG_GONE=y").diagnostics.map(({ severity }) => severity);
    expect([{}, STRICT].map(severities)).toEqual([["error"], ["warning"]]);
  });

  test.each(["CONFIG_BOARD_ACME_GONE=y", "CONFIG_VENDOR_GONE=y"])("is still an error in %s", (line) => {
    expect(wren(STRICT, line)).toMatchObject({
      configuration: undefined,
      diagnostics: [{ severity: "error", line: 2 }],
    });
  });
});

describe("a sign", () => {
  test.each([
    [inDeviceH("/* link_num */ // link_list")],
    [inDeviceH("int link_number, my_link_list;")],
    [{ Makefile: (old) => `# KCONFIG_STRICT \\\n KCONFIG_STRICT\n${old}` }],
    [{ [DEVICE_H]: undefined, "src/include/identity.h": undefined, Makefile: undefined }],
    [{ [DEVICE_H]: "", [PATH_H]: "\n", [SYMBOL_C]: "", Makefile: "" }],
  ])("is no comment, part of a word or missing or empty file: %#", (changes) => {
    expect(titleOf(changes)).toBe("coreboot 24.12 or later");
  });

  test("that may hide in an unreadable file stops the build", () => {
    expect(places(wren({ [SYMBOL_C]: "\0\0\x01\0\0\0\x02" }).diagnostics)).toEqual([
      "binary-file kconfig/symbol.c:0:0",
    ]);
    const broken = impactOf(fixture("modern"), { ...fixture("modern"), [SYMBOL_C]: "\0\0\x01\0\0\0\x02" });
    expect(new Set(broken.targets.map(({ status }) => status))).toEqual(new Set(["refused"]));
  });

  test("that only changes the generated files is still a change to every target", () => {
    const old = fixture("modern");
    const result = impactOf(old, { ...old, [DEVICE_H]: `${old[DEVICE_H]}\nint link_list;\n` });
    expect([told(result), blamed(result)]).toEqual([["changed trait hasLinkList: no -> yes"], ["new int link_list;"]]);
    expect(result.targets).toHaveLength(result.compared);
  });

  test("is blamed for what it changes, and the rest of its file is not", () => {
    const old = { ...fixture("modern"), [SYMBOL_C]: "range_sym\n" };
    old["src/Kconfig"] += "config SAME\n\tdef_bool N = 0\nconfig N\n\tint\n";
    const signed = impactOf(old, { ...old, [SYMBOL_C]: "range_sym\nsymbol_empty\n" });
    expect(told(signed)).toEqual(
      expect.arrayContaining(["lost CONFIG_SAME: y -> null", "changed trait hasEmptyNumbers: no -> yes"]),
    );
    expect(new Set(blamed(signed))).toEqual(new Set(["new symbol_empty"]));
    const other = impactOf(old, { ...old, Makefile: `${old.Makefile}x := 1\n` });
    expect(other.targets).toEqual([]);
  });
});

test("a tree is named after the releases that show its signs", () => {
  const steps = [
    ["coreboot 24.08", "DEV_PTR config_of_soc"],
    ["coreboot between 24.05 and 24.08", "", { [PATH_H]: "DEVICE_PATH_MDIO" }],
    ["coreboot 24.05", "no_unprovisioned"],
    ["coreboot 24.02", "", inSymbolC("symbol_empty")],
    ["coreboot between 4.22 and 24.02", "link_list"],
    ["coreboot 4.21 or 4.22", "link_num", { ...STRICT, [SYMBOL_C]: "symbol_empty" }],
  ];
  let [words, files] = ["", {}];
  for (const [title, word, more] of steps) {
    words += ` ${word}`;
    files = { ...files, ...more };
    const header = words.includes("no_unprovisioned") ? words : `enable_on_unprovisioned_fw_config ${words}`;
    expect(titleOf({ ...files, [DEVICE_H]: header })).toBe(title);
  }
});

describe.each([
  [{ Makefile: "KCONFIG_STRICT := 1\n# syncconfig\n" }, "its Makefile has no syncconfig"],
  [{ Makefile: "KCONFIG_AUTOHEADER := config.h\n" }, "its Makefile has no syncconfig"],
  [{ [DEVICE_H]: "ht_link_up hotplug_port" }, "its device.h has no DEV_PTR"],
])("a tree from before 4.15: %#", (changes, cause) => {
  const said = { code: "unsupported-tree", message: expect.stringContaining(`older than coreboot 4.15: ${cause}`) };

  test("is refused once, with the cause", () => {
    const refusal = { configuration: undefined, diagnostics: [{ ...said, severity: "error" }] };
    expect(configureModern("ACME_WREN", changes)).toMatchObject(refusal);
    expect(configureAllModern(changes)).toMatchObject([refusal]);
    const outputs = { source: "a.c", static: "a.h", devices: "b.h", fwConfig: "c.h" };
    const job = { tree: TOP, inputs: [{ role: "board", file: `${TOP}/src/soc/acme/falcon/chipset.cb` }], outputs };
    expect(compileDeviceTrees(modernFiles(changes), job)).toMatchObject({ files: undefined, diagnostics: [said] });
  });

  test("can be looked at, with a note", () => {
    const looked = configureModern("ACME_WREN", changes, { onlyLooks: true });
    expect(lint(looked)).toMatchObject([{ ...said, severity: "note" }]);
    expect(explain(sound(looked), "xhci")).toMatchObject({ kind: "parts" });
    const caveats = [];
    const result = impactOf({ ...fixture("modern"), ...changes }, fixture("modern"), {
      onCaveat: (_, side) => caveats.push(side),
    });
    expect(caveats).toEqual(["old"]);
    expect(told(result)).toContain("changed trait canBeBuilt: no -> yes");
  });
});

test("sconfig alone follows the signs of its tree", () => {
  const outputs = { source: "a.c", static: "a.h", devices: "b.h", fwConfig: "c.h" };
  const job = { tree: TOP, inputs: [{ role: "board", file: `${TOP}/src/soc/acme/falcon/chipset.cb` }], outputs };
  const { files } = compileDeviceTrees(modernFiles(inDeviceH("link_num link_list")), job);
  expect(files.get("a.c")).toContain(".link_list = &dev_root_links[0]");
});
