import { expect, test } from "vitest";
import { lint } from "../../src/index.ts";
import { classicFiles, configureFiles, define, places, run, sound, TOP } from "../support/tree.ts";

const sides = (finding) =>
  [finding, ...finding.related].map(({ file, line }) => `${file.split("/").at(-1)}:${line}`).join(" ");
const codes = (diagnostics) => diagnostics.map(({ code }) => code);
const exported = (name, value) => `define ${name} default ${value} export always comment "" end\n`;
const chips = (...paths) =>
  Object.fromEntries(
    paths.flatMap((path) => [
      [`src/${path}/Config.lb`, "config chip.h"],
      [`src/${path}/chip.h`, ""],
    ]),
  );

const BOARD = "src/mainboard/acme/falcon";
const CBFS = { "util/cbfstool/Makefile": "" };
const ROM = 'buildrom x.rom CONFIG_ROM_SIZE "one"';
const VGA = "pci_rom vga.bin vendor_id=1 device_id=2";
const SOURCES = { [`${BOARD}/a.c`]: "", [`${BOARD}/a.S`]: "" };
const AT_THE_END = {
  definitions: define("CONFIG_ROM_SECTION_OFFSET", "0xc00"),
  global: "option CONFIG_ROM_IMAGE_SIZE = 0x400",
  options: "uses CONFIG_ROM_SECTION_OFFSET",
  after: ROM,
};

test.each([
  ["dropped-register", { board: 'chip chips/plain\nregister "a" = "1" end' }, "Config.lb:2 Config.lb:1"],
  ["dropped-register", { board: 'register "a" = "1"' }, "Config.lb:1 board.config:2"],
  ["dropped-register", { board: 'arch x\nregister "a" = "1" end', files: chips("arch/x") }, "Config.lb:2 Config.lb:1"],
  ["dropped-register", { board: 'chip chips/bridge\nregister "a" = "1" end' }, "Config.lb:2 Config.lb:1"],
  [
    "dropped-register",
    { board: 'chip chips/bridge\nregister "a" = "1" chip chips/plain if 1 device pci 0.0 on end end end end' },
    "Config.lb:2 Config.lb:1",
  ],
  ["dropped-device", { board: "arch x\ndevice pci 0.0 on end end", files: chips("arch/x") }, "Config.lb:2 Config.lb:1"],
  [
    "duplicate-register",
    { board: 'chip chips/bridge register "a" = "1"\nregister "a" = "2" device pci 0.0 on end end' },
    "Config.lb:2 Config.lb:1",
  ],
  ["dropped-pci-rom", { after: `${VGA}\n${ROM}` }, "board.config:7 board.config:8"],
  ["dropped-pci-rom", { after: VGA, files: CBFS }, "board.config:7"],
  ["dropped-pci-rom", { after: `${VGA}\n${VGA}\n${ROM}`, files: CBFS }, "board.config:8 board.config:7"],
  ["dropped-payload", { image: "payload a.elf" }, "board.config:5 board.config:4"],
  ["dropped-payload", { image: "payload a.elf\npayload b.elf", files: CBFS }, "board.config:6 board.config:5"],
  ["merged-device", { board: "device pci 1.0 off end\ndevice pci 1.0 on end" }, "Config.lb:2 Config.lb:1"],
  ["merged-device", { board: "device pci 1.0 on end\ndevice pci 1.0 off end" }, "Config.lb:2 Config.lb:1"],
  [
    "merged-device",
    { board: "device pci 1.0 on io 1 = 2 end\ndevice pci 1.0 on\nio 1 = 3 end" },
    "Config.lb:3 Config.lb:1",
  ],
  ["duplicate-resource", { board: "device pnp 2e.0 on io 0x60 = 1\nio 0x60 = 2 end" }, "Config.lb:2 Config.lb:1"],
  ["duplicate-resource", { board: "device pnp 2e.0 on irq 0x70 = 1\ndrq 0x70 = 1 end" }, "Config.lb:2 Config.lb:1"],
  ["stale-read", { board: "if A end", after: "option A = 1" }, "Config.lb:1 Options.lb:1 board.config:7"],
  ["stale-read", { board: "if A end\ndefault A = 1" }, "Config.lb:1 Options.lb:1 Config.lb:2"],
  [
    "stale-read",
    { board: "device pnp 2e.0 on io 0x60 = A end", after: "option A = 1" },
    "Config.lb:1 Options.lb:1 board.config:7",
  ],
  ["stale-read", { global: "option B = A + 1\noption A = 1" }, "board.config:3 Options.lb:1 board.config:4"],
  ["rom-layout", { global: "option CONFIG_ROM_IMAGE_SIZE = 0x1001", after: ROM }, "board.config:7 board.config:3"],
  ["rom-layout", { global: "option CONFIG_ROM_IMAGE_SIZE = 0xfff", after: ROM }, "board.config:7 board.config:3"],
  [
    "rom-layout",
    { common: 'makerule coreboot.rom action "pad $(CONFIG_ROM_IMAGE_SIZE)" end', after: ROM },
    "board.config:7 Options.lb:7",
  ],
  ["rom-layout", { after: 'buildrom x.rom 0x2000 "one"' }, "board.config:7 Options.lb:6"],
  ["rom-layout", { ...AT_THE_END, after: `${ROM} romimage "left-out" end` }, "board.config:7 board.config:3"],
  ["object-collision", { board: "object a.c\nobject a.S", files: SOURCES }, "Config.lb:2 Config.lb:1"],
  ["lone-dollar", { global: 'option S = "a$#b"' }, "board.config:3 Options.lb:4"],
  ["lone-dollar", { global: 'option S = "$$$5"' }, "board.config:3 Options.lb:4"],
  [
    "reserved-option",
    { definitions: exported("PAYLOAD", "1"), image: "payload /dev/null" },
    "Options.lb:8 board.config:5",
  ],
  ["reserved-option", { definitions: exported("TOP", `"${TOP}"`) }, "Options.lb:8"],
  [
    "bad-c-name",
    { board: "\nchip 3com/nic device pci 0.0 on end end", files: chips("3com/nic") },
    "Config.lb:2 Config.lb:1",
  ],
  [
    "bad-c-name",
    {
      board: "chip a/b-c device pci 0.0 on end end\nchip a/b/c device pci 0.0 on end end",
      files: chips("a/b-c", "a/b/c"),
    },
    "Config.lb:2 Config.lb:1",
  ],
  ["bad-c-name", { definitions: exported("X.Y", "1") }, "Options.lb:8"],
])("a plain run warns of %s in %j", (rule, pieces, where) => {
  const result = run(pieces);
  sound(result);
  expect(result.diagnostics.map((one) => [one.code, one.severity, sides(one)])).toEqual([[rule, "warning", where]]);
  expect(result.diagnostics[0].help).toBeTruthy();
  expect(lint(result)).toMatchObject(result.diagnostics);
});

test.each([
  [
    "links of one device",
    { board: "device pci 1.0 on io 1 = 2 end device pci 1.0 on io 1 = 2 end device pci 1.0 on end" },
  ],
  ["an option ROM and a payload in a CBFS", { image: "payload a.elf", after: `${VGA} ${ROM}`, files: CBFS }],
  ["a payload that a rule takes", { image: "payload a.elf", common: 'makerule x depends "$(PAYLOAD)" end' }],
  ["a payload that an included file may take", { image: "payload a.elf", common: "makedefine include $(TOP)/a.mk" }],
  ["a ROM that is full", { global: "option CONFIG_ROM_IMAGE_SIZE = 0x1000", after: ROM }],
  ["a CBFS with room", { global: "option CONFIG_ROM_IMAGE_SIZE = 0x400", after: ROM, files: CBFS }],
  ["an image size that nothing sets or uses", { after: ROM }],
  ["make text", { global: 'option S = "$(shell echo $$HOME) $A"' }],
  [
    "the names of tools",
    {
      definitions: ["CC", "HOSTCC", "DISTRO_CFLAGS", "PAYLOAD", "TOP_MEM"].map((name) => exported(name, "1")).join(""),
    },
  ],
  ["names that are not exported", { definitions: define("TOP", "1") + define("X.Y", "1") }],
  ["a chip that needs no C name", { board: "chip 3com end", files: { "src/3com/Config.lb": "" } }],
  [
    "one chip twice",
    { board: "chip chips/bridge device pci 0.0 on end end chip chips/bridge/ device pci 1.0 on end end" },
  ],
  ["a chip whose device is switched off", { board: "chip chips/bridge if 0 device pci 0.0 on end end end" }],
  [
    "a board's payload beside a failover image",
    { board: "payload a.elf", after: 'romimage "failover" end', files: CBFS },
  ],
  ["no payload in a failover image", { after: 'romimage "failover" payload /dev/null end', files: CBFS }],
  ["a late option that every image takes", { after: "option A = 1" }],
])("%s: neither a plain run nor lint says anything", (_, pieces) => {
  const result = run(pieces);
  expect(places([...result.diagnostics, ...lint(result)])).toEqual([]);
});

test.each([
  ["dropped-register", { board: 'chip chips/bridge register "a" = "1" if 0 device pci 0.0 on end end end' }],
  [
    "duplicate-register",
    { board: 'chip chips/bridge register "a" = "1" register "a" = "1" device pci 0.0 on end end' },
  ],
  ["duplicate-resource", { board: "device pnp 2e.0 on irq 0x70 = 1 irq 0x70 = 1 end" }],
  ["stale-read", { board: "default B = A + 1 default A = 1" }],
  ["rom-layout", { after: 'buildrom x.rom 0x2000 "one"', files: CBFS }],
  ["rom-layout", { image: "option CONFIG_ROM_SIZE = 0x400 option CONFIG_ROM_IMAGE_SIZE = 0x400", after: ROM }],
  ["rom-layout", { definitions: exported("CLOCK_OFFSET", "0 - 5") }],
  ["rom-layout", AT_THE_END],
])("only lint tells of %s in %j", (rule, pieces) => {
  const result = run(pieces);
  expect([codes(result.diagnostics), codes(lint(result))]).toEqual([[], [rule]]);
});

test("a ROM's finding has both sizes, and a planned gap is a note", () => {
  expect(lint(run(AT_THE_END))).toMatchObject([
    {
      severity: "note",
      message: "the images of x.rom take 0x400 bytes, but it has 0x1000",
      help: "put 0xc00 bytes in front of it before flashing",
    },
  ]);
});

test("an option after an image that has its own default is said to miss it", () => {
  const result = run({ options: "default A = 1", after: 'option A = 2 romimage "two" end' });
  expect(sound(result).images.map(({ options }) => options.get("A").value)).toEqual([1n, 2n]);
  expect(result.diagnostics.map((one) => [one.code, sides(one)])).toEqual([
    ["late-option", "board.config:7 Options.lb:2"],
  ]);
  expect(lint(result)).toMatchObject([{ code: "late-option", images: ["one"] }]);
});

test.each([
  "TARGET_DIR",
  "VARIABLES",
  "CPUFLAGS",
  "DEPFLAGS",
  "OBJECTS",
  "DRIVER",
  "SOURCES",
  "CRT0_INCLUDES",
  "NEWCONFIG",
  "newconfig_name",
  "MAKE",
  "MAKEFLAGS",
  "SHELL",
  "CURDIR",
  "VPATH",
])("an option called %s is a warning in both dialects", (name) => {
  for (const result of [
    run({ definitions: exported(name, "1") }),
    configureFiles(classicFiles({ body: `option ${name} = 1` })),
  ])
    expect(result.diagnostics).toMatchObject([{ code: "reserved-option", severity: "warning" }]);
});

test("an option called TOP is an error, once in lint, unless a comment allows it", () => {
  const result = run({ definitions: exported("TOP", "1") });
  expect(result.configuration).toBeUndefined();
  expect(lint(result)).toMatchObject([{ code: "reserved-option", severity: "error", images: ["one"] }]);
  sound(run({ definitions: `# newconfig: allow reserved-option\n${exported("TOP", "1")}` }));
});

test("an allow comment on either side silences a plain run", () => {
  const allow = " # newconfig: allow merged-device";
  for (const [first, second] of [
    [allow, ""],
    ["", allow],
  ])
    expect(run({ board: `device pci 1.0 on end${first}\ndevice pci 1.0 off end${second}` }).diagnostics).toEqual([]);
});

test.each([
  ["S", "2010-01-05", "2004"],
  ["S", "4-2", "2"],
  ["S", "1/2", "0"],
  ["S", "007", "7"],
  ["S", "0x10", "16"],
  ["S", "(1)", "1"],
  ["S", "C", "2"],
  ["NONE", "4-2", "2"],
  ["NONE", "007", "7"],
  ["A", "2010-11-25", "1974"],
])("-D %s=%s is said to become %s", (name, typed, text) => {
  const result = run({}, { defines: { [name]: typed } });
  expect(sound(result).images[0].options.get(name).text).toBe(text);
  expect(result.diagnostics).toMatchObject([
    { code: "text-as-arithmetic", message: `${typed} is read as an expression, so ${name} becomes ${text}` },
  ]);
});

test.each([
  ["S", "1.0", "1.0"],
  ["S", "12", "12"],
  ["S", '"2010-01-05"', "2010-01-05"],
  ["S", "{4-2}", "2"],
  ["A", "4-2", "2"],
  ["A", "007", "7"],
  ["NONE", "512*1024", "524288"],
  ["CONFIG_ROM_SIZE", "4096/2", "0x800"],
])("-D %s=%s is %s without a word", (name, typed, text) => {
  const result = run({}, { defines: { [name]: typed } });
  expect([sound(result).images[0].options.get(name).text, result.diagnostics]).toEqual([text, []]);
});

test("the classic dialect judges a -D text by the value that it replaces", () => {
  const files = classicFiles({ board: "default VERSION = beta\ndefault SIZE = 4" });
  const { diagnostics } = configureFiles(files, { defines: { VERSION: "12", SIZE: "4-2", DAY: "2010-01-05" } });
  expect(diagnostics.map(({ message }) => message.split(", so ")[1])).toEqual([
    "VERSION becomes 0xc",
    "DAY becomes 0x7d4",
  ]);
});

test("a failed assignment is neither a repeat nor a change", () => {
  expect(codes(lint(run({ global: "option S = 1 if S end option S = Hello" })))).toEqual(["unknown-option"]);
});

test("a CBFS is said to drop the failover image's payload", () => {
  const after = 'romimage "failover"\npayload a.elf end buildrom x.rom CONFIG_ROM_SIZE "one" "failover"';
  expect(run({ image: "payload b.elf", after, files: CBFS }).diagnostics).toMatchObject([
    {
      code: "dropped-payload",
      severity: "warning",
      message: 'the payload a.elf is dropped: a CBFS holds none for an image called "failover"',
      line: 8,
    },
  ]);
});

test("a chip with a struct but neither a register nor a device is a note", () => {
  const result = run({ board: "chip chips/plain end\nchip chips/bridge end" });
  expect(result.diagnostics).toEqual([]);
  expect(lint(result)).toMatchObject([
    {
      code: "idle-chip",
      severity: "note",
      line: 2,
      message: "chips/bridge has no device, so nothing points at chips_bridge_ops",
    },
  ]);
});

test("a classic default that comes after a read is a note, unless it changes nothing", () => {
  const result = configureFiles(classicFiles({ board: "default A = 0\nif A end\ndefault A = 1\ndefault A = 0" }));
  expect(result.diagnostics).toEqual([]);
  expect(lint(result).map((one) => [one.code, one.severity, one.message, sides(one)])).toEqual([
    ["default-conflict", "note", "A has already been read, so this default, 1, is ignored", "Config.lb:3 Config.lb:1"],
  ]);
});
