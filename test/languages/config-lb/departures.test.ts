import { expect, test } from "vitest";
import { newconfig, put, ROOT, read, scratch } from "../../support/disk.ts";
import { make, succeeds, testWith } from "../../support/tools.ts";
import { configureFiles, define, generated, places, run, sound, TOP, treeFiles } from "../../support/tree.ts";

const OLD_NAMES = define("ARCH", '"i386"') + define("COREBOOT_VERSION", '"2"');
const OLD_SIZES = define("ROM_SIZE", "0x1000") + define("ROM_IMAGE_SIZE", "0x100");
const OLD = OLD_NAMES + OLD_SIZES;
const switched = (name, value = "1") => define(name, value);
const GIT = "# --git-dir\n";
const LAYOUT = "src/config/failovercalculation.lb";
const CBFSTOOL = "util/cbfstool/cbfstool.c";
const CHIP_H = "src/mainboard/acme/falcon/chip.h";

/** What each date changes in the pieces and the files of a tree, and what is new in the output then. */
const HISTORY = [
  [
    "January",
    { definitions: OLD },
    { "src/include/device/path.h": "union { int pci; } u;" },
    "mainboard_acme_falcon_ops",
  ],
  ["18 February", {}, { [CHIP_H]: "struct mainboard_config {};" }, "&mainboard_ops"],
  ["28 February", { common: "# lib/c_start.o" }, {}, "\nsrc/mainboard/acme/falcon/a.o:"],
  ["later that day", {}, { "src/include/device/path.h": "union { int pci; };" }, "PCI, { .pci"],
  ["31 March", { definitions: OLD + switched("CONFIG_ROMFS", "0") + define("CONFIG_CHIP_NAME", "0") }, {}],
  ["2 April", { definitions: OLD + switched("CONFIG_ROMFS", "0") }, {}, "CPUFLAGS := --include=settings.h"],
  ["3 April", {}, { "src/arch/i386/Config.lb": "uses CONFIG_ROMFS" }, "> x.rom\ncat one/coreboot.strip"],
  [
    "14 April",
    { definitions: OLD + switched("CONFIG_CBFS", "0") },
    { [LAYOUT]: "", "util/romcc/romcc.c": '"--include="', "src/boot/selfboot.c": "cbfs_self_decompress" },
  ],
  ["21 April", {}, { "util/romcc/romcc.c": '"-include"' }, "CPUFLAGS := -include $(CURDIR)/settings.h"],
  [
    "23 April",
    { definitions: OLD + GIT + switched("CONFIG_CBFS") },
    { "util/cbfstool/tools/lzma/Makefile": "" },
    "create 4096 512 x.rom.bootblock\n./cbfs/cbfstool x.rom add v.bin pci0001,0002.rom 48\n",
  ],
  ["25 April", {}, { "src/boot/selfboot.c": "" }, "one/payload $(if $(filter 1,$(CONFIG_COMPRESSED_PAYLOAD_LZMA)),l)"],
  ["13 May", {}, { "util/cbfstool/add.c": '"optionrom"' }, ".rom optionrom"],
  [
    "27 May",
    {},
    { "src/arch/i386/init/ldscript_cbfs.lb": "" },
    "one/coreboot_ram $(if $(filter 1,$(CONFIG_COMPRESSED_PAYLOAD_LZMA)),l)\nif [ -f one/coreboot_apc ]",
  ],
  ["6 June", {}, { [LAYOUT]: "if CONFIG_CBFS end" }, "cat one/coreboot.rom two/coreboot.rom > x.rom.bootblock"],
  ["30 June", { definitions: switched("CONFIG_CBFS") }, {}, "$(CONFIG_CPU_OPT)"],
  [
    "14 September",
    {},
    { "util/cbfstool/tools/lzma/Makefile": undefined, [CBFSTOOL]: "create SIZE BSIZE BOOTBLOCK" },
    "mkdir -p cbfs &&",
  ],
  ["30 September", {}, { "src/boot/selfboot.c": "bounce_high" }, "$(filter 1,$(CONFIG_COMPRESS))"],
  ["3 October", { definitions: "" }, {}],
  ["11 November", {}, { [CBFSTOOL]: "create SIZE BOOTBLOCK" }, "create 4096 x.rom.bootblock"],
];

const TARGET = {
  board: "object a.S config chip.h device pci 0.0 on end",
  image: "payload a.elf",
  after: 'romimage "two" end pci_rom v.bin vendor_id=1 device_id=2 buildrom x.rom 0x1000 "one" "two"',
};

function treeOf(date, { files = {}, ...changes } = {}) {
  const past = HISTORY.slice(0, HISTORY.findIndex(([one]) => one === date) + 1);
  const pieces = Object.assign({}, TARGET, ...past.map((step) => step[1]), changes);
  return treeFiles({ ...pieces, files: Object.assign({}, ...past.map((step) => step[2]), files) });
}

const configured = (date, changes, options) => configureFiles(treeOf(date, changes), options);

function outputOf(...args) {
  const files = generated(configured(...args));
  return files.Makefile + files["one/Makefile"] + files["one/static.c"];
}

const CHANGES = HISTORY.flatMap(([date, , , text], index) =>
  text && index > 0 ? [[date, text, HISTORY[index - 1][0]]] : [],
);

test.each(CHANGES)("the sign of %s brings %j", (date, text, before) => {
  expect(outputOf(before)).not.toContain(text);
  expect(outputOf(date)).toContain(text);
});

test("a tree keeps the name of the edition that its definitions tell", () => {
  expect(["6 June", "30 June"].map((date) => sound(configured(date)).edition)).toEqual(["2008", "2010"]);
});

test.each([
  ["has BSIZE", { [CBFSTOOL]: "BSIZE" }, "create 4096 512 x"],
  [
    "tells nothing, beside the onboard driver",
    { [CBFSTOOL]: "", "src/drivers/pci/onboard/a.c": "" },
    "create 4096 512 x",
  ],
  ["tells nothing", { [CBFSTOOL]: "" }, "create 4096 x"],
  ["is the last, beside the onboard driver", { "src/drivers/pci/onboard/a.c": "" }, "create 4096 x"],
])("without a switch, and with a cbfstool that %s", (_, files, text) => {
  expect(outputOf("11 November", { files })).toContain(text);
});

test("the switch chooses the ROM's form, though the tree has cbfstool", () => {
  const off = ["30 September", {}, { defines: { CONFIG_CBFS: "0" } }];
  expect(outputOf(...off)).toContain("cat one/coreboot.rom two/coreboot.rom > x.rom\n");
  expect(outputOf(...off)).not.toContain("cbfstool");
  expect(configured(...off).diagnostics.map(({ message }) => message)).toContain(
    "v.bin is dropped: only a CBFS can hold it, and CONFIG_CBFS is not 1",
  );
});

test("--edition gives that edition's traits alone, and says so", () => {
  const forced = ["14 September", {}, { edition: "2010" }];
  expect(outputOf(...forced)).toContain("create 4096 x.rom.bootblock");
  expect(configured(...forced).diagnostics).toMatchObject([{ code: "forced-edition", severity: "warning" }]);
  expect(configured("11 November", {}, { edition: "2010" }).diagnostics).toEqual([]);
});

const errorsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === "error");

test.each([
  ["3 April", "CONFIG_ROMFS"],
  ["21 April", "CONFIG_CBFS"],
])("the CBFS of %s is refused where %s is set", (date, name) => {
  const result = configured(date, { options: `uses ${name}`, global: `option ${name} = 1` });
  expect(places(errorsOf(result))).toEqual(["unsupported-tree tree/board.config:3:8"]);
});

test("LinuxBIOS before 1.1.7 is refused, unless an edition is given", () => {
  const tree = (version) => ({ definitions: define("ARCH", '"i386"') + define("LINUXBIOS_VERSION", `"${version}"`) });
  expect(places(run(tree("1.1.6")).diagnostics)).toEqual(["unsupported-tree config/Options.lb:9:34"]);
  for (const result of [run(tree("1.1.7")), run(tree("1.1.6"), { edition: "2004" })])
    expect(sound(result).edition).toBe("2004");
});

test("a missing util/x86emu is explained", () => {
  expect(errorsOf(configured("13 May", { board: "dir ../../../../util/x86emu" }))).toMatchObject([
    { code: "missing-file", message: expect.stringContaining("came from another repository") },
  ]);
});

const layoutFindings = (date, changes) =>
  configured(date, changes).diagnostics.flatMap(({ code, message }) => (code === "rom-layout" ? [message] : []));

const withSections = (size) => ({ definitions: switched("CONFIG_CBFS") + define("CONFIG_ROM_SECTION_SIZE", size) });
const LEFT_OUT = { after: 'romimage "two" end buildrom x.rom 0x1000 "one"' };

test.each([
  ["27 May", {}, undefined],
  ["27 May", { definitions: OLD + switched("CONFIG_CBFS") + define("ROM_SECTION_SIZE", "0x900") }, undefined],
  ["27 May", LEFT_OUT, "has 0x100 bytes, but cbfstool is told 0x200"],
  ["30 June", withSections("0x200"), "has 0x400 bytes, but cbfstool is told 0x200"],
  ["14 September", LEFT_OUT, undefined],
  ["14 September", withSections("0x200"), undefined],
  ["14 September", withSections("0x900"), "take 0x1200 bytes, but it has only 0x1000"],
  ["3 October", { definitions: define("CONFIG_ROM_SECTION_SIZE", "0x900") }, undefined],
  [
    "14 September",
    {
      options: "uses CONFIG_CBFS",
      after: 'romimage "two" option CONFIG_CBFS = 0 end buildrom x.rom 0x1000 "one" "two"',
    },
    'x.rom is a CBFS, but "two" is built with CONFIG_CBFS off',
  ],
])("rom-layout knows the boot block of %s (%#)", (date, changes, text) => {
  expect(layoutFindings(date, changes)).toEqual(text ? [expect.stringContaining(text)] : []);
});

test("a sign's file is an input only if it was needed", () => {
  const late = { definitions: define("CONFIG_ID_SECTION_OFFSET", "0") };
  expect(sound(configured("11 November", late)).inputs).not.toContain(`${TOP}/${CBFSTOOL}`);
  const { inputs } = sound(configured("21 April"));
  expect(inputs).toContain(`${TOP}/util/romcc/romcc.c`);
  expect(sound(configured("23 April")).inputs).not.toContain(`${TOP}/util/romcc/romcc.c`);
});

const onDisk = (date) =>
  scratch(Object.fromEntries(Object.entries(treeOf(date)).filter(([, content]) => content !== undefined)));

testWith("make")("make regenerates when a sign changes or appears", () => {
  const top = onDisk("25 April");
  succeeds(newconfig(top, "."));
  for (const [, , files, text] of HISTORY.filter(([date]) => ["13 May", "27 May", "6 June"].includes(date))) {
    put(top, files);
    succeeds(make(`${top}/build/one`, "echo"));
    expect(read(top, "build/Makefile")).toContain(text);
  }
});

test("a copy of top.Makefile.ejs that knows only the last CBFS is refused for an earlier one", () => {
  const fresh = read(ROOT, "templates/top.Makefile.ejs");
  const outdated = fresh.replace(/<%= rom\.bootBlockSize.*?%>/, "");
  const withCopy = (date, text) => {
    const top = onDisk(date);
    put(top, { "mine/top.Makefile.ejs": text });
    return newconfig(top, ".", "--templates", "mine");
  };
  expect(withCopy("3 October", outdated)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("outdated-template"),
  });
  succeeds(withCopy("3 October", fresh));
  succeeds(withCopy("11 November", outdated));
});
