import { describe, expect, test } from "vitest";
import { descendants, memoryFiles } from "../../../src/index.ts";
import { historyOf, FIELDS as RULES, resourcesOf } from "../../../src/languages/devicetree/merge/fields.ts";
import { mergeDeviceTrees } from "../../../src/languages/devicetree/merge/merge.ts";
import { fwConfigOf, partsOf } from "../../../src/languages/devicetree/parts.ts";
import { Sources } from "../../../src/source/sources.ts";
import { dataOf, FIELDS, inDomain, merge, overlay, summaryOf } from "../../support/device-trees.ts";

const pci = (state, body = "") => `device pci 1.0 ${state} ${body} end`;
const codec = (body) => `chip drivers/codec device i2c 1a on ${body} end end`;
/** Those in the domain. */
const devicesOf = (merged) => dataOf(merged).devices.slice(1);
const registersOf = (merged) =>
  Object.fromEntries(
    dataOf(merged).structs.map(({ name, registers }) => [name, registers.map(({ key, text }) => `${key}=${text}`)]),
  );

describe("a match", () => {
  test.each([
    ["takes the later state", pci("hidden"), pci("off"), { enabled: false, hidden: false }],
    ["stays mandatory", pci("mandatory"), pci("hidden"), { mandatory: true, hidden: true, enabled: true }],
    ["does not become mandatory", pci("off"), pci("mandatory"), { mandatory: false, enabled: true }],
    ["gains an alias", pci("on"), pci("alias late on"), { name: "_dev_late" }],
    ["keeps its alias", pci("alias early on"), pci("alias late on"), { name: "_dev_early" }],
    ["gains probes", pci("on"), pci("on", "probe AUDIO LOUD"), { probes: [{ field: "AUDIO", option: "LOUD" }] }],
    ["loses `unprovisioned`", pci("on", "probe unprovisioned"), pci("on"), { probesUnprovisioned: false }],
    ["loses its slot", pci("on", "smbios_slot_desc Type Long"), pci("on"), { slot: undefined }],
    ["loses its subsystem ID", pci("on", "subsystemid 1 2"), pci("on"), { subsystemVendor: undefined }],
    ["keeps it against 0 0", pci("on", "subsystemid 1 2"), pci("on", "subsystemid 0 0"), { subsystemDevice: "0x2" }],
    ["keeps its ops", pci("on", "ops early"), pci("on"), { ops: "early" }],
    ["takes later ops", pci("on", "ops early"), pci("on", "ops late"), { ops: "late" }],
    ["ignores smbios_dev_info", pci("on"), pci("on", "smbios_dev_info 1"), { smbios: undefined }],
    [
      "replaces resources by kind and index",
      pci("on", "io 0x60 = 1 irq 0x70 = 2"),
      pci("on", "drq 0x70 = 3 io 96 = 4"),
      {
        resources: [
          { kind: "IO", base: "0x4" },
          { kind: "IRQ", base: "0x2" },
          { kind: "DRQ", base: "0x3" },
        ],
      },
    ],
  ])("%s", (_, board, override, expected) => {
    expect(devicesOf(overlay(board, override))).toMatchObject([expected]);
  });

  test.each([
    ["another spelling of the address", pci("on"), "device pci 01 on end", 1],
    ["another bus", pci("on"), "device pnp 1.0 on end", 2],
    ["another chip", "device i2c 1a on end", codec(""), 2],
    ["the same probes", codec("probe AUDIO LOUD probe AUDIO SOFT"), codec("probe AUDIO SOFT probe AUDIO LOUD"), 1],
    ["other probes", codec("probe AUDIO LOUD"), codec("probe AUDIO SOFT"), 2],
    ["no probes against some", codec("probe AUDIO LOUD"), codec(""), 2],
    ["twins in the first file", `${codec("")} ${codec("")}`, "", 2],
    ["twins in a later file", "", `${codec("")} ${codec("")}`, 1],
    ["twins in a device that is new", "", pci("on", `${codec("")} ${codec("")}`), 3],
    [
      "alternatives, of which the first fills a device",
      codec(""),
      `${codec("probe AUDIO LOUD")} ${codec("probe AUDIO SOFT")}`,
      2,
    ],
    ["a ref under another parent", pci("on", "device pci 2 alias inner on end"), "device ref inner on end", 3],
  ])("is made or not with %s", (_, board, override, count) => {
    expect(devicesOf(overlay(board, override))).toHaveLength(count);
  });
});

describe("a subsystem ID", () => {
  const vendors = (merged) => dataOf(merged).devices.map(({ subsystemVendor }) => subsystemVendor);

  test("comes from the nearest device with inherit", () => {
    const board = inDomain(`subsystemid a 1 inherit ${pci("on", "subsystemid b 1 device i2c 1 on end")}`);
    expect(vendors(merge({ board }))).toEqual(["0xa", "0xb", "0xa"]);
  });

  test("is still handed down when a later file replaces it", () => {
    expect(vendors(overlay(`subsystemid a 1 inherit ${pci("on")}`, "subsystemid b 1"))).toEqual(["0xb", "0xb"]);
  });

  test("that is erased where inherit stays takes none from above", () => {
    const board = `subsystemid a 1 inherit ${pci("on", "subsystemid b 1 inherit device pci 0 on end")}`;
    expect(vendors(overlay(board, `subsystemid 0 0 ${pci("on")}`))).toEqual(["0xa", undefined, undefined]);
  });
});

describe("registers", () => {
  test("are replaced by their key's text, and sorted by it", () => {
    const merged = overlay(
      'register "a[0]" = "1" register "b" = "2"',
      'register "b" = "3" register "a" = "{4}" register "Z" = "5"',
    );
    expect(registersOf(merged)).toEqual({ soc_falcon_info_1: ["Z=5", "a={4}", "a[0]=1", "b=3"] });
  });

  test("of a block serve its new devices too", () => {
    expect(devicesOf(overlay("", pci("on")))).toMatchObject([{ chipInfo: "soc_falcon_info_1" }]);
  });

  test("are in structs that are numbered from the last block", () => {
    const blocks = [1, 2].map((n) => `chip drivers/codec register "n" = "${n}" device i2c ${n} on end end`);
    expect(registersOf(overlay(...blocks))).toMatchObject({
      drivers_codec_info_1: ["n=2"],
      drivers_codec_info_2: ["n=1"],
    });
  });

  test("may point at a device of a later file", () => {
    const merged = overlay("chip drivers/codec use amp as next device i2c 1 on end end", pci("alias amp on"));
    expect(registersOf(merged).drivers_codec_info_1).toEqual(["next=&_dev_amp"]);
  });

  test("are lost, with a warning, in a block that was itself merged away", () => {
    const merged = merge({
      chipset: inDomain(""),
      board: "chip soc/falcon device domain 0 on end device mmio 1 on end end\n",
      override: 'chip soc/falcon register "late" = "1" device mmio 1 on end end\n',
    });
    expect(registersOf(merged)).toEqual({ soc_falcon_info_1: [] });
    expect(summaryOf(merged)).toEqual(["warning dropped-register override:1 override:1"]);
  });
});

describe("the record", () => {
  const merged = merge({
    chipset: inDomain(`register "speed" = "1"\n${pci("alias port off", "subsystemid 1 2 io 1 = 1")}`) + FIELDS,
    board: inDomain('device ref port mandatory subsystemid 3 4 io 1 = 2 end\nregister "speed" = "2"'),
    override: inDomain(`device ref port on probe AUDIO LOUD ${codec('register "gain" = "3"')} end`),
  });
  const port = merged.aliases.get("port");
  const story = (field) => historyOf(port, field).map(({ layer, effect }) => `${layer.file.role} ${effect}`);

  test("says what each file did to a field", () => {
    expect(story(RULES.subsystem)).toEqual(["chipset sets", "board replaces", "override erases"]);
    expect(story(RULES.mandatory)).toEqual(["board is ignored"]);
    expect(story(RULES.ops)).toEqual([]);
    expect(resourcesOf(port).map((layers) => layers.map(({ file }) => file.role))).toEqual([["chipset", "board"]]);
    expect(merged.blocks[0].registers.get("speed").map(({ file }) => file.role)).toEqual(["chipset", "board"]);
    expect(port.layers.map(({ target }) => target === port)).toEqual([false, true, true]);
  });

  test("has the paths whose existence mattered", () => {
    expect(Object.fromEntries(overlay("chip drivers/plain device spi 0 on end end", "").probes)).toEqual({
      "/tree/src/soc/falcon/chip.h": true,
      "/tree/src/drivers/plain/chip.h": false,
      "/tree/src/drivers/plain": true,
    });
  });

  test("becomes the model's parts", () => {
    const parts = descendants(partsOf(merged, "acme/songbird"));
    expect(parts.map((part) => part.path ?? part.bus)).toEqual(["soc/falcon", "domain", "pci", "drivers/codec", "i2c"]);
    expect([...parts[0].registers]).toEqual([["speed", "2"]]);
    expect(parts[2]).toMatchObject({ alias: "port", address: [1, 0], enabled: true, resources: [{ base: 2n }] });
    expect(parts[2].fields.map(({ name, text, at }) => `${name} ${text} ${at.file.path}`)).toEqual([
      "state on /tree/override.cb",
      "probe AUDIO LOUD /tree/override.cb",
    ]);
    expect(fwConfigOf(merged)).toMatchObject([
      { name: "AUDIO", bits: [[0, 1]], options: [{}, { name: "LOUD", value: 1n }, {}] },
    ]);
  });

  test("leaves the parses as they were, for other boards", () => {
    const statementsOf = ({ files }) => files.map(({ parsed: { lexicon: _lexicon, ...statements } }) => statements);
    const before = structuredClone(statementsOf(merged));
    const sources = new Sources(
      memoryFiles({ "/tree/src/soc/falcon/chip.h": "", "/tree/src/drivers/codec/chip.h": "" }),
      0,
    );
    expect(dataOf(mergeDeviceTrees(merged.files, sources, "/tree", merged.traits))).toEqual(dataOf(merged));
    expect(statementsOf(merged)).toEqual(before);
  });
});

test.each([
  [
    "an alias that is misspelt",
    pci("alias wifi on"),
    "device ref wfii on end",
    "error unknown-alias override:3 → wifi",
  ],
  [
    "an alias of the same later file",
    "",
    `${pci("alias new on")}\n${codec("device ref new on end")}`,
    "error unknown-alias override:4 override:3",
  ],
  [
    "an alias of an earlier file again",
    pci("alias one on"),
    pci("alias one on"),
    "error duplicate-alias override:3 board:3",
  ],
  [
    "a `use` of an ignored alias",
    pci("alias one on"),
    `${pci("alias two on")}\nchip drivers/codec use two as peer device i2c 1 on end end`,
    "error unknown-alias override:4 override:3",
  ],
  [
    "a ref beside its own address",
    pci("alias one on"),
    `device ref one on end\n${pci("on")}`,
    "error duplicate-address override:4 override:3",
  ],
  [
    "a subsystem ID through a ref to I2C",
    "device i2c 1 alias amp on end",
    "device ref amp on\nsubsystemid 1 2 end",
    "error misplaced-statement override:4 override:3",
  ],
  [
    "probes that partly agree",
    codec("probe AUDIO LOUD"),
    codec("probe AUDIO LOUD probe AUDIO SOFT"),
    "error overlapping-probes override:3 board:3",
  ],
  ["a misspelt field", "", "probe AUDOI LOUD", "error unknown-field override:3 → AUDIO"],
  ["a misspelt option", "", "probe AUDIO Loud", "error unknown-option override:3 board:6 → LOUD"],
  [
    "a misspelt chip",
    "",
    'chip driver/codex register "a" = "1" device i2c 1 on end end',
    "error unknown-chip override:3 → drivers/codec",
  ],
  [
    "a `use` over a register",
    codec('register "peer" = "0"'),
    "chip drivers/codec use me as peer device i2c 1a alias me on end end",
    "error duplicate-register override:3 board:3",
  ],
  [
    "a register with no chip.h",
    "",
    'chip drivers/plain register "a" = "1" device i2c 1 on end end',
    "warning dropped-register override:3 override:3",
  ],
  ["two pointers of one name", pci("on", "probe AUDIO LOUD"), pci("on"), "warning broken-c override:3 board:3"],
  [
    "a `use` for two devices",
    "",
    "chip drivers/codec use me as peer device i2c 1 alias me on end device i2c 2 on end end",
    "warning not-for-sconfig override:3 override:3 override:3",
  ],
])("%s is reported", (_, board, override, expected) => {
  expect(summaryOf(overlay(board, override))).toEqual([expected]);
});

test("only the first file may be without devices", () => {
  expect(summaryOf(merge({ chipset: FIELDS, board: inDomain("") }))).toEqual([]);
  expect(summaryOf(merge({ chipset: inDomain(""), board: FIELDS }))).toEqual(["error empty-file board:1"]);
});

test("a root complex needs no directory", () => {
  expect(summaryOf(merge({ board: "chip soc/falcon/root_complex device domain 0 on end end\n" }))).toEqual([]);
});

test("a device that is left with no struct is an error, where sconfig's C would not compile", () => {
  const inner = "chip soc/falcon device mmio 1 on end device mmio 2 on end end";
  const override = `chip soc/falcon\ndevice mmio 1 on end\n${inner}\ndevice domain 0 on end\nend\n`;
  expect(summaryOf(merge({ board: inDomain(""), override }))).toEqual(["error lost-struct override:3 override:1"]);
});

test("what an error has cost is not missed again", () => {
  const user = "chip drivers/codec use inner as peer device i2c 1 on end end";
  const lost = "device ref nowhere on device pci 0 alias inner on end end";
  expect(summaryOf(overlay("", `${lost}\n${user}`))).toEqual(["error unknown-alias override:3"]);
  expect(
    summaryOf(overlay("device pci ? alias port on end", "device ref port on end\ndevice ref other on end")),
  ).toEqual(["error syntax board:3", "error unknown-alias override:4"]);
});

test("the registers that a merge copies are limited", () => {
  const numbers = Array.from({ length: 1001 }, (_, index) => index);
  const board = numbers.map((n) => `chip drivers/codec device i2c ${n} on end end`).join(" ");
  const override = `chip drivers/codec ${numbers.map((n) => `register "r${n}" = "0" device i2c ${n} on end`).join(" ")} end`;
  expect(summaryOf(overlay(board, override))).toEqual(["error limit-exceeded override:3"]);
});
