// The server on a Kconfig tree, over the protocol.
import fs from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { fixture, put, scratch } from "../support/disk.ts";
import { startEditor } from "../support/editor.ts";
import { TOO_OLD } from "../support/modern-tree.ts";

const SONGBIRD = "src/mainboard/acme/songbird";
const BASE = `${SONGBIRD}/devicetree.cb`;
const FINCH = `${SONGBIRD}/variants/finch/overridetree.cb`;
const WREN = `${SONGBIRD}/variants/wren/overridetree.cb`;
const KCONFIG = `${SONGBIRD}/Kconfig`;
const SOC = "src/soc/acme/falcon";
const SETTINGS = "configs/config.wren_debug";
const HINT = 4;

async function editing(settings, more = {}) {
  const files = { ...fixture("modern"), ...more };
  const top = scratch(files);
  const editor = await startEditor(top, settings);
  onTestFinished(() => editor.server.kill());
  const texts = {};
  const documentOf = (name) => TextDocument.create("", "", 0, texts[name] ?? files[name]);
  /** Opens or edits a file, with one text in place of another. */
  async function edit(name, from = "", to = "") {
    const send = name in texts ? editor.type : editor.open;
    expect(files[name]).toContain(from);
    texts[name] = files[name].replace(from, () => to);
    await send(name, texts[name]);
  }
  /** `^` marks the cursor in a text that the file has. */
  function at(method, name, marked, params) {
    const start = documentOf(name).getText().indexOf(marked.replace("^", ""));
    expect(start).toBeGreaterThanOrEqual(0);
    const { line, character } = documentOf(name).positionAt(start + marked.indexOf("^"));
    return editor.at(method, name, line, character, params);
  }
  const placesOf = (found) =>
    [found ?? []].flat().map(({ uri, range }) => {
      const name = uri.slice(editor.uri(".").length + 1);
      return `${name}:${range.start.line + 1} ${documentOf(name).getText(range)}`.trim();
    });
  const fixesOf = (name) =>
    editor.request("codeAction", name, {
      range: { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } },
      context: { diagnostics: [] },
    });
  return {
    top,
    files,
    editor,
    edit,
    hover: async (name, marked) => (await at("hover", name, marked))?.contents.value,
    definition: async (name, marked) => placesOf(await at("definition", name, marked)),
    references: async (name, marked) =>
      placesOf(await at("references", name, marked, { context: { includeDeclaration: true } })),
    async offers(name, from, marked) {
      await edit(name, from, marked.replace("^", ""));
      return (await at("completion", name, marked)).map(({ label }) => label);
    },
    problems: (name) => editor.diagnosticsOf(name).flatMap(({ severity, code }) => (severity === HINT ? [] : code)),
    dimmed: (name) =>
      editor
        .diagnosticsOf(name)
        .filter(({ severity }) => severity === HINT)
        .map(({ range, message }) => [documentOf(name).getText(range), message]),
    async fixed(name) {
      const [fix] = await fixesOf(name);
      return fix && TextDocument.applyEdits(documentOf(name), fix.edit.changes[editor.uri(name)]);
    },
  };
}

test("a hover has the prompt and the help of the board's own definition", async () => {
  const entry = (board) =>
    `if BOARD_ACME_${board}\nconfig TRAIN\n\tbool "${board} prompt"\n\thelp\n\t  ${board} help\nendif\n`;
  const more = {
    "site-local/Kconfig": entry("FINCH") + entry("WREN"),
    "my.config": "CONFIG_BOARD_ACME_WREN=y\nCONFIG_TRAIN=y\n",
  };
  const { edit, hover } = await editing(undefined, more);
  await edit("my.config");
  const text = await hover("my.config", "CONFIG_TR^AIN");
  expect(text).toMatch(/WREN prompt.*WREN help/s);
  expect(text).not.toContain("FINCH");
});

test("a file is seen through a board that it acts for, unless the setting names one", async () => {
  const { edit, hover } = await editing();
  await edit(FINCH);
  expect(await hover(FINCH, "ref i2c^1")).toMatch(/through `ACME_FINCH`/);
  await edit(`${SOC}/Kconfig`);
  expect(await hover(`${SOC}/Kconfig`, "MAX_^CPUS")).toMatch(/Value: `4`.*through `ACME_FINCH`/s);
  const pebble = "src/mainboard/zenith/pebble/Kconfig";
  await edit(pebble);
  expect(await hover(pebble, "MAINBOARD^_DIR")).toMatch(/`"zenith\/pebble"`.*through `ZENITH_PEBBLE`/s);
});

test.each(["BOARD_ACME_WREN", "ACME_WREN", SETTINGS])("the target setting may be %s", async (target) => {
  const { edit, hover } = await editing({ target });
  await edit(FINCH);
  await edit(`${SOC}/Kconfig`);
  expect(await hover(`${SOC}/Kconfig`, "MAX_^CPUS")).toMatch(/Value: `2`.*BOARD_ACME_WREN.*songbird\/Kconfig:35/s);
});

test("an edit to Kconfig reaches the device trees and the settings, and so does one on the disk", async () => {
  const { top, files, editor, edit, problems } = await editing();
  for (const name of [SETTINGS, WREN]) await edit(name);
  expect([SETTINGS, WREN].flatMap(problems)).toEqual([]);
  await edit("src/console/Kconfig", "default y", "default n");
  expect(problems(SETTINGS)).toEqual(["ignored-setting"]);
  await edit(`${SOC}/Kconfig`, "chipset.cb", "other.cb");
  expect(problems(`${SOC}/Kconfig`)).toEqual(["missing-file"]);
  const arrival = editor.nextPublished(WREN, ({ diagnostics }) => diagnostics.length > 0);
  put(top, { [`${SOC}/other.cb`]: files[`${SOC}/chipset.cb`].replace("alias lpc", "") });
  await arrival;
  expect(problems(WREN)).toEqual(["unknown-alias"]);
});

test("a new match of a wildcard is read, whether it is saved or only open", async () => {
  const added = "src/mainboard/acme/robin/Kconfig";
  const { top, editor, edit, problems } = await editing();
  await edit(SETTINGS, "CONFIG_LOG_LEVEL=8", "CONFIG_ROBIN=y");
  expect(problems(SETTINGS)).toHaveLength(1);
  await editor.open(added, 'config ROBIN\n\tbool "Robin"\n');
  expect(problems(SETTINGS)).toEqual([]);
  let arrival = editor.nextPublished(SETTINGS, ({ diagnostics }) => diagnostics.length > 0);
  await editor.connection.sendNotification("textDocument/didClose", { textDocument: { uri: editor.uri(added) } });
  await arrival;
  arrival = editor.nextPublished(SETTINGS, ({ diagnostics }) => diagnostics.length === 0);
  put(top, { [added]: 'config ROBIN\n\tbool "Robin"\n' });
  await arrival;
});

test("conditions that are off are dimmed, and so is what a later file overrides", async () => {
  const { edit, dimmed } = await editing({ target: "ACME_FINCH" });
  const names = [KCONFIG, "src/mainboard/zenith/pebble/Kconfig", `${SOC}/chipset.cb`, BASE];
  for (const name of names) await edit(name);
  const why = "off for ACME_FINCH: BOARD_ACME_WREN is off";
  expect(dimmed(KCONFIG)).toEqual(
    ['"Wren"', '"wren"', "2"].map((value) => [`default ${value} if BOARD_ACME_WREN`, why]),
  );
  expect(dimmed(names[1])).toHaveLength(1);
  expect(dimmed(names[2])).toEqual([
    ['register "power.limit_watts" = "15"', `replaced for ACME_FINCH at ${FINCH}:8:2`],
  ]);
  await edit(FINCH, "device ref i2c1 on", "device ref xhci off end\n\t\tdevice ref i2c1 on");
  expect(dimmed(BASE)).toEqual([["device ref xhci on", `turned off for ACME_FINCH at ${FINCH}:12:3`]]);
});

test("the warnings of Kconfig files that are not open are left out, but not their errors", async () => {
  const console = "src/console/Kconfig";
  const text = `${fixture("modern")[console]}config LOG_LEVEL\n\tbool\n`;
  const quiet = await editing({}, { [console]: text });
  await quiet.edit(FINCH);
  expect(quiet.problems(console)).toEqual([]);
  await quiet.edit(console);
  expect(quiet.problems(console)).toContain("type-conflict");
  const broken = await editing({}, { [console]: `${text}confg X\n` });
  await broken.edit(FINCH);
  expect(broken.problems(console)).toEqual(["unknown-keyword"]);
});

test("each mention of a misspelt symbol has one warning", async () => {
  const { edit, problems } = await editing();
  await edit(KCONFIG, "select FW_CONFIG", "select FW_CONFIG\n\tselect FW_CONFGI if !FW_CONFGI");
  expect(problems(KCONFIG)).toEqual(["undefined-symbol", "undefined-symbol"]);
});

test("symbols have a hover, definitions, references and completions", async () => {
  const { edit, hover, definition, references, offers } = await editing();
  for (const name of [SETTINGS, KCONFIG]) await edit(name);
  expect(await hover(SETTINGS, "LOG^_LEVEL")).toMatch(/LOG_LEVEL.*Log level.*`8`.*setting.*for emergencies only/s);
  expect(await hover(KCONFIG, "SOC_ACME^_FALCON")).toMatch(/`y`.*BOARD_ACME_SONGBIRD_COMMON selects it/s);
  expect(await definition(KCONFIG, "select SOC^_")).toEqual([`${SOC}/Kconfig:1 SOC_ACME_FALCON`]);
  expect(await references(KCONFIG, "config VARIANT^_DIR")).toContain(`${KCONFIG}:28 VARIANT_DIR`);
  expect(await references(SETTINGS, "BAUD_^9600")).toEqual([
    "src/console/Kconfig:20 CONSOLE_BAUD_9600",
    "src/console/Kconfig:27 CONSOLE_BAUD_9600",
    `${SETTINGS}:5 CONFIG_CONSOLE_BAUD_9600`,
  ]);
  const selectable = await offers(KCONFIG, "select FW_CONFIG", "select ^\n");
  expect([selectable.includes("HAVE_UART"), selectable.includes("MAX_CPUS")]).toEqual([true, false]);
  expect(await offers(KCONFIG, "select FW_CONFIG", "sel^\n")).toEqual(expect.arrayContaining(["select", "config"]));
  expect(await offers(KCONFIG, "select FW_CONFIG", "help\n\t  Some te^")).toEqual([]);
  expect(await offers(KCONFIG, "select FW_CONFIG", "# select ^")).toEqual([]);
  const settable = await offers(SETTINGS, "CONFIG_LOG_LEVEL=8", "CONFIG_F^");
  expect([settable.includes("CONFIG_FALCON_DEBUG"), settable.includes("CONFIG_HAVE_UART")]).toEqual([true, false]);
  expect(await offers(SETTINGS, "CONFIG_LOG_LEVEL=8", "CONFIG_FALCON_DEBUG=^")).toEqual(["y", "n"]);
});

test("aliases, chips and probe names have a hover, definitions and references", async () => {
  const { edit, hover, definition, references } = await editing();
  for (const name of [FINCH, BASE]) await edit(name);
  expect(await hover(FINCH, "pcie^_rp1")).toMatch(
    /pci 1c.0.*`state = on`: `off` at `.*chipset.cb:13.*replaced.*`probe = STORAGE NVME`/s,
  );
  expect(await hover(FINCH, "probe AUD^IO")).toMatch(/bits 0 to 1.*NONE = 0.*AMPLIFIER = 2/s);
  expect(await hover(FINCH, "chip drivers/^")).toMatch(/codec\/chip.h.*2 devices/s);
  expect(await definition(BASE, "use soc^_gpio")).toEqual([`${SOC}/chipset.cb:8 soc_gpio`]);
  expect(await definition(FINCH, "probe AUD^IO")).toEqual([`${BASE}:2 AUDIO`]);
  expect(await definition(FINCH, "STORAGE NV^ME")).toEqual([`${BASE}:8 NVME`]);
  expect(await definition(FINCH, "chip drivers/^")).toEqual([
    "src/drivers/i2c/codec/chip.h:6 drivers_i2c_codec_config",
  ]);
  await edit(`${SOC}/chipset.cb`);
  expect(await references(`${SOC}/chipset.cb`, "alias l^pc")).toEqual([`${SOC}/chipset.cb:15 lpc`, `${WREN}:6 lpc`]);
  expect(await references(BASE, '"ir^q"')).toEqual([
    "src/drivers/i2c/codec/chip.h:10 irq",
    `${BASE}:24 irq`,
    `${FINCH}:15 irq`,
  ]);
});

test("a half-typed line of a device tree is completed", async () => {
  const { offers } = await editing();
  const inPort = (marked) => offers(FINCH, "probe STORAGE NVME", marked);
  const inChip = (marked) => offers(FINCH, 'register "irq" = "22"', marked);
  // This comes first, while the C parser is not loaded.
  expect(await inChip('register "^\n')).toEqual(["name", "irq", "reset_controller"]);
  expect(await inChip("use soc_gpio as re^")).toEqual(["name", "irq", "reset_controller"]);
  expect(await inChip("use ^\n")).toEqual(expect.arrayContaining(["soc_gpio", "codec"]));
  expect(await inPort('register "power.t^" = ""')).toEqual(["limit_watts", "turbo"]);
  expect(await inPort('register "usb2_ports[2].^')).toEqual(["enable", "oc_pin"]);
  expect(await inPort('register "i2c[1]" = "{\n.speed_khz = 1,\n.^')).toEqual(["speed_khz", "rise_time_ns"]);
  expect(await inPort('register "pcie_rp" = "{ [1] = { .^ } }"')).toEqual(["clk_src", "clk_req"]);
  expect(await inPort('register "i2c[1]" = "{ .speed_khz = FA^')).toEqual([]);
  expect(await inPort("probe ST^\n")).toEqual(["unprovisioned", "AUDIO", "STORAGE"]);
  expect(await inPort("probe AUDIO ^\n")).toEqual(["NONE", "CODEC", "AMPLIFIER"]);
  expect(await inPort("chip drivers/^\n")).toContain("drivers/i2c/codec");
  expect(await inPort("# probe ^")).toEqual([]);
  expect(await inPort("device pci 0.0 ^")).toEqual(["alias", "on", "off", "hidden", "mandatory"]);
  const aliases = await inPort("regster x\ndevice ref ^\n");
  expect([aliases.includes("xhci"), aliases.includes("amplifier")]).toEqual([true, false]);
});

test("a register shows its field's comment and its value, and leads to chip.h", async () => {
  const { edit, hover, definition } = await editing({ target: "ACME_FINCH" });
  for (const name of [`${SOC}/chipset.cb`, BASE]) await edit(name);
  expect(await hover(`${SOC}/chipset.cb`, "limit^_watts")).toMatch(
    /`unsigned int limit_watts`.*The sustained limit.*`power.limit_watts = 28`: `15` at .*replaced.*`28` at `.*finch/s,
  );
  expect(await hover(BASE, ".rise^_time")).toMatch(/As measured on the board.*`i2c\[0\].rise_time_ns = 80`/s);
  expect(await definition(BASE, ".rise^_time")).toEqual([`${SOC}/chip.h:34 rise_time_ns`]);
});

test("a field that the struct lacks gets a warning, until chip.h has it", async () => {
  const { top, files, editor, edit, problems } = await editing();
  await edit(FINCH, ".clk_req", ".clk_wish");
  expect(editor.diagnosticsOf(FINCH)).toMatchObject([{ code: "unknown-field", severity: 2 }]);
  const cleared = editor.nextPublished(FINCH, ({ diagnostics }) => diagnostics.length === 0);
  fs.writeFileSync(`${top}/${SOC}/chip.h`, files[`${SOC}/chip.h`].replace("clk_req", "clk_wish"));
  await cleared;
  await edit(BASE, 'register "irq"', '# newconfig: allow unknown-field\nregister "pin"');
  expect(problems(BASE)).toEqual([]);
});

test("a tree that is too old to build and a board that is refused are still served", async () => {
  const { edit, hover, problems } = await editing({}, TOO_OLD);
  await edit(FINCH);
  await edit(
    KCONFIG,
    "select FW_CONFIG",
    "select FW_CONFIG\n\tselect RARE\nconfig RARE\n\tbool\n\tdepends on n\nconfig BOARD_ACME_SONGBIRD_COMMON",
  );
  expect(problems(KCONFIG)).toContain("unmet-dependency");
  expect(await hover(FINCH, "ref i2c^1")).toMatch(/`state = on`/);
});

test("a file that no board reads has its syntax and its registers checked, and a C file nothing", async () => {
  const spare = `${SONGBIRD}/spare.cb`;
  const { edit, problems } = await editing({}, { [spare]: fixture("modern")[WREN] });
  await edit(spare, 'register "usb2_ports', 'irk\nregister "usb_ports');
  expect(problems(spare)).toEqual(["syntax", "unknown-field"]);
  await edit(`${SOC}/chip.h`);
  expect(problems(`${SOC}/chip.h`)).toEqual([]);
});

test("each kind of file has an outline and tokens", async () => {
  const { editor, edit, files } = await editing();
  const namesOf = (symbols) =>
    symbols.map(({ name, children }) => (children.length > 0 ? { [name]: namesOf(children) } : name));
  const { tokenTypes } = editor.capabilities.semanticTokensProvider.legend;
  async function look(name, wanted) {
    await edit(name);
    const { data } = await editor.request("semanticTokens/full", name);
    const tokens = [];
    for (let index = 0, line = 0, column = 0; index < data.length; index += 5) {
      line += data[index];
      column = (data[index] > 0 ? 0 : column) + data[index + 1];
      const text = files[name].split("\n")[line].slice(column, column + data[index + 2]);
      if (line === wanted) tokens.push(`${tokenTypes[data[index + 3]]} ${text}`);
    }
    return { tokens, outline: namesOf(await editor.request("documentSymbol", name)) };
  }
  expect(await look(WREN, 1)).toEqual({
    tokens: ["keyword register", 'property "usb2_ports[1]"', "operator =", 'string "USB2_PORT(OC1)"'],
    outline: [
      { "soc/acme/falcon": [{ "domain 0": [{ lpc: [{ "superio/acme/sio1": ["pnp 2e.1 com1", "pnp 2e.2"] }] }] }] },
    ],
  });
  expect(await look(`${SOC}/Kconfig`, 12)).toEqual({
    tokens: ["keyword default", "number 4"],
    outline: ["SOC_ACME_FALCON", { "if SOC_ACME_FALCON": ["CHIPSET_DEVICETREE", "MAX_CPUS", "FALCON_DEBUG"] }],
  });
  expect((await look(SETTINGS, 3)).tokens).toEqual(["variable CONFIG_LOG_LEVEL", "number 8"]);
});

test("a quick fix mends each slip that has one cure", async () => {
  const { edit, files, fixed } = await editing();
  const slips = [
    [FINCH, "ref i2c1", "ref i2c_1"],
    [FINCH, "drivers/i2c/codec", "drivers/i2c/codek"],
    [FINCH, "STORAGE NVME", "STORAGE NVMe"],
    [FINCH, "probe STORAGE", "probe STORGAE"],
    [FINCH, "power.limit_watts", "power.limit_wats"],
    [FINCH, ".clk_src", ".clk_scr"],
    [FINCH, "register", "regsiter"],
    [FINCH, "i2c1 on", "i2c1 enabled"],
    [FINCH, "AMPLIFIER\n\t\t\t\tend\n", "AMPLIFIER\n"],
    [WREN, "2e.2 off end", "2e.2 off"],
    [WREN, "\tend\nend\n", "\tend\nend\nend\n"],
    [WREN, '"16"', "\u201c16\u201d"],
    [WREN, '"16"', '"16'],
    [WREN, '"16"\n', '"16"\n\t\tregister "fifo_depth" = "16"\n'],
    [WREN, "= 4\n", "= 4\n\t\tioapic_irq 2 INTA 0x10\n"],
    [FINCH, "probe STORAGE NVME\n", "probe STORAGE NVME\n\tprobe STORAGE NVME\n"],
    [FINCH, "field AUDIO", "field AUDIO 0 1"],
    [KCONFIG, "select FW_CONFIG", "select FW_CONFGI"],
    [KCONFIG, "endif\n", ""],
    [KCONFIG, "endif\n", "endif\nendif\n"],
    ["src/console/Kconfig", "default CONSOLE_BAUD_115200", "default CONSOLE_BAUD_11520"],
    [SETTINGS, "# Wren", "// Wren"],
    [SETTINGS, "LEVEL=8", "LEVEL=9"],
    [SETTINGS, "CONFIG_LOG", "CONFIG_MAX_CPUS=7\nCONFIG_LOG"],
    [SETTINGS, "CONFIG_LOG", "CONFIG_LOG_LEVEL=7\nCONFIG_LOG"],
    [KCONFIG, "select FW_CONFIG", "selcet FW_CONFIG"],
    [SETTINGS, "CONFIG_LOG_LEVEL", "CONFIG_LOG_LEVLE"],
    [SETTINGS, "CONFIG_LOG_LEVEL", "LOG_LEVEL"],
  ];
  for (const [name, right, wrong] of slips) {
    await edit(name, right, wrong);
    expect.soft(await fixed(name), wrong).toBe(files[name]);
    await edit(name);
  }
});

test("a C comment becomes one of the language", async () => {
  const { edit, files, fixed } = await editing();
  await edit(WREN, "\tregister", "\t/* Two\n\t * lines. */\n\tregister");
  expect(await fixed(WREN)).toBe(files[WREN].replace("\tregister", "\t# Two\n\t# lines.\n\tregister"));
});

test("settings that are refused say so themselves, and a fix adds the line that they need", async () => {
  const blobs =
    'config BLOBS\n\tbool "Blobs"\nconfig BLOB\n\tbool\n\tdepends on BLOBS\nconfig SOC_ACME_FALCON\n\tselect BLOB\n';
  const { edit, files, fixed, problems } = await editing({}, { "src/mainboard/acme/robin/Kconfig": blobs });
  await edit(SETTINGS);
  expect(problems(SETTINGS)).toEqual(["unmet-dependency"]);
  expect(await fixed(SETTINGS)).toBe(`${files[SETTINGS]}CONFIG_BLOBS=y\n`);
});

test("a board that is renamed as you type gives way to another", async () => {
  const names = `${SONGBIRD}/Kconfig.name`;
  const { editor, edit, hover } = await editing();
  await edit(names);
  await edit(names, "BOARD_ACME_WREN", "BOARD_ACME_WRE");
  expect(await hover(names, "ACME_^FINCH")).toMatch(/through `ACME_(WRE|FINCH)`/);
  expect([...editor.published.keys()]).not.toContain(editor.uri("."));
});

test("a chip with no header leads to its operations", async () => {
  const driver = { "src/drivers/bare/chip.c": "struct chip_operations drivers_bare_ops = {};\n" };
  const { edit, definition } = await editing({}, driver);
  await edit(FINCH, "probe STORAGE NVME", "chip drivers/bare device generic 0 on end end");
  expect(await definition(FINCH, "drivers/^bare")).toEqual(["src/drivers/bare/chip.c:1 drivers_bare_ops"]);
});

test("the findings of rules have fixes that cure them", async () => {
  const { editor, edit, fixed, problems } = await editing();
  const inCodec = "chip drivers/i2c/codec device generic 0 on end\ndevice ref pcie_rp2 on\nend\nend\n";
  const idleChoice = 'choice\n\tprompt "Which"\nif y\nconfig ONE\n\tbool "One"\nendif\nendchoice\nif BOARD';
  const faults = [
    [
      WREN,
      "device ref lpc",
      "device ref i2c0 on chip drivers/i2c/codec device i2c 1a alias other on probe AUDIO CODEC end end end\ndevice ref lpc",
      "erased-by-override",
    ],
    [WREN, "device ref lpc", `${inCodec}device ref lpc`, "misplaced-device"],
    [KCONFIG, "if BOARD", idleChoice, "idle-choice"],
  ];
  for (const [name, from, to, code] of faults) {
    await edit(name, from, to);
    expect(problems(name)).toContain(code);
    await editor.type(name, await fixed(name));
    expect(problems(name)).toEqual([]);
  }
});

test("a device tree has the statements of its tree's release, and follows a change of that", async () => {
  const header = "src/include/device/device.h";
  const { edit, offers, problems } = await editing();
  const buses = () => offers(FINCH, "probe STORAGE NVME", "device ^\n");
  const withLapic = () => edit(FINCH, "probe STORAGE NVME", "device lapic 0 on end");
  expect(await buses()).not.toContain("lapic");
  await withLapic();
  expect(problems(FINCH)).toEqual(["retired-statement"]);
  await edit(header, "struct device;", "struct pci_irq_info;");
  expect(await buses()).toContain("lapic");
  await withLapic();
  expect(problems(FINCH)).toEqual([]);
});
