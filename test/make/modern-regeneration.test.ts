import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { contentsOf, datesOf, edit, fixture, install, newconfig, put, ROOT, read, scratch } from "../support/disk.ts";
import { BOARD, built, compiled, configured, printedBy, reruns, SETTINGS } from "../support/modern-build.ts";
import { make, runProgram, succeeds, testWith } from "../support/tools.ts";

const test = testWith("make", "gcc");
const MODERN = fixture("modern");
const LONG_AGO = new Date(1e9);

for (const out of ["build/wren", "../outside"]) {
  test(`in ${out}, make builds from our files, and leaves them and the tree alone`, () => {
    const { top, build, again, printed } = configured({ out });
    const generated = contentsOf(build);
    expect(again()).not.toMatch(/warning|regenerating/i);
    expect(printed()).toMatch(/^Acme Wren\n2 CPUs.*log level 8\n.*9600 baud.*"Headset codec" on IRQ 21 with reset/s);
    expect(printed()).toMatch(/Settings:\nCONFIG_CONSOLE_BAUD_9600=y\nCONFIG_LOG_LEVEL=8\n$/);
    expect(contentsOf(build)).toMatchObject(generated);
    expect(Object.fromEntries(Object.entries(contentsOf(top)).filter(([name]) => !name.startsWith("build")))).toEqual(
      MODERN,
    );
    expect(again()).not.toMatch(/regenerating| -o /);
  });
}

test("each kind of edit reruns newconfig once, even with an old date, and gives the ROM of a clean build", () => {
  const { top, build, at, again, printed } = built();
  const changes = [
    [`${BOARD}/Kconfig`, "default 0x200000", "default 0x300000", "CBFS of 0x300000"],
    [SETTINGS, "LOG_LEVEL=8", "LOG_LEVEL=3", "log level 3"],
    // Only defconfig changes here.
    ["src/console/Kconfig", "default 4", "default 3", /9600=y\n$/],
    ["src/soc/acme/falcon/chipset.cb", '"15"', '"17"', "17 W"],
    [`${BOARD}/devicetree.cb`, "CODEC 1", "CODEC 3", "i2c 1a not fitted"],
    [`${BOARD}/variants/wren/overridetree.cb`, "0x3f8", "0x2f8", "0x60 = 0x2f8"],
    [SETTINGS, "ACME_WREN", "ACME_FINCH", /^Acme Finch\n4 CPUs, CBFS of 0x400000/],
  ];
  for (const [file, before, after, inRom] of changes) {
    edit(at(file), before, after);
    fs.utimesSync(at(file), LONG_AGO, LONG_AGO);
    expect([file, reruns(again()), reruns(again())]).toEqual([file, 1, 0]);
    expect(printed()).toMatch(inRom);
  }
  succeeds(newconfig(top, SETTINGS, "--out", "build/fresh"));
  succeeds(make(at("build/fresh"), "-j4"));
  expect(read(build, "coreboot.rom")).toBe(read(top, "build/fresh/coreboot.rom"));
});

test("a Kconfig file that comes or goes is noticed, and so is a chip.h", () => {
  const { top, build, at, again } = configured();
  const update = () => reruns(again("olddefconfig"));
  for (const file of ["src/drivers/new bus/it's/Kconfig", "site-local/Kconfig"]) {
    put(top, { [file]: "config ADDED\n\tdef_bool y\n" });
    expect([update(), update(), read(build, ".config").includes("ADDED")]).toEqual([1, 0, true]);
    fs.rmSync(at(file));
    expect([update(), update(), read(build, ".config").includes("ADDED")]).toEqual([1, 0, false]);
  }
  const [header, output] = ["src/superio/acme/sio1/chip.h", "mainboard/acme/songbird/static.c"];
  edit(at(`${BOARD}/variants/wren/overridetree.cb`), /register "fifo.*/, "");
  update();
  fs.rmSync(at(header));
  expect([update(), read(build, output).includes("sio1/chip.h")]).toEqual([1, false]);
  put(top, { [header]: MODERN[header] });
  expect([update(), read(build, output).includes("sio1/chip.h")]).toEqual([1, true]);
  put(top, { "src/drivers/other/Kconfig.unread": "", "src/mainboard/zenith/pebble/devicetree.cb": "" });
  expect(update()).toBe(0);
});

test("Kconfig files are compared by content, in whatever form they are saved", () => {
  const files = {
    "src/Kconfig": `${MODERN["src/Kconfig"]}source "./extra/[^b]?#/Kconfig"\n`,
    "src/drivers/é/x/Kconfig": "",
    "extra/ab#/Kconfig": Buffer.from("\ufeff# café\r\n", "utf16le"),
    "other/ab#/Kconfig": "config SWAPPED\n\tdef_bool y\n",
  };
  const { build, at, again } = configured({ files });
  expect(reruns(again("oldconfig"))).toBe(0);
  // A file's own dates do not tell that its directory was renamed.
  fs.renameSync(at("extra"), at("old"));
  fs.renameSync(at("other"), at("extra"));
  expect([reruns(again("oldconfig")), reruns(again("oldconfig"))]).toEqual([1, 0]);
  expect(read(build, ".config")).toContain("SWAPPED");
});

test("a comment or a touch in Kconfig reruns newconfig, and compiles nothing", () => {
  const { at, again } = built();
  const future = new Date(Date.now() + 1e10);
  for (const change of [(file) => fs.appendFileSync(file, "# more\n"), (file) => fs.utimesSync(file, future, future)]) {
    change(at("src/console/Kconfig"));
    const output = again();
    expect([reruns(output), compiled(output), reruns(again())]).toEqual([1, [], 0]);
  }
});

test("the tree's tools leave our files alone, whatever the dates", () => {
  const { build, at, again } = built();
  const generated = read(build, "config.h") + read(build, "mainboard/acme/songbird/static.c");
  const future = new Date(Date.now() + 1e10);
  for (const file of [path.join(build, ".config"), at(`${BOARD}/devicetree.cb`)]) fs.utimesSync(file, future, future);
  again("-B");
  expect(read(build, "config.h") + read(build, "mainboard/acme/songbird/static.c")).toBe(generated);
  expect(fs.existsSync(at(".config"))).toBe(false);
});

test("a product that no rule ties to the configuration is made again, and the user's files stay", () => {
  const rule = "all: $(obj)/part\n$(obj)/part: ; echo $(CONFIG_LOG_LEVEL) $(EXTRA) >$@\n";
  const { build, at, again } = built({ files: { Makefile: MODERN.Makefile + rule } });
  const mine = { "good.rom": "backup", "mainboard/notes": "mine" };
  put(build, mine);
  edit(at(SETTINGS), "LOG_LEVEL=8", "LOG_LEVEL=3");
  const parts = [[], ["EXTRA=a b"], []].map((args) => again(...args) && read(build, "part"));
  expect(parts).toEqual(["3\n", "3 a b\n", "3\n"]);
  expect(compiled(again("V=1"))).toEqual([]);
  again("clean");
  expect(contentsOf(build)).toMatchObject(mine);
});

const PAYLOAD = {
  "site-local/Kconfig": 'config PAYLOAD\n\tstring "Payload"\n\tdefault "$(obj)/payload"\n',
  Makefile: `${MODERN.Makefile}all: $(call unquote,$(CONFIG_PAYLOAD))\n$(obj)/payload: ; grep PAYLOAD $(DOTCONFIG) >$@\n`,
};

test("an option may name a product by $(obj), which the tree's make gets in its own spelling", () => {
  const { build, at, again } = built({ files: PAYLOAD });
  expect(read(build, ".config")).toContain(`CONFIG_PAYLOAD="${build}/payload"\n`);
  expect(read(build, "payload")).toBe('CONFIG_PAYLOAD="build/wren/payload"\n');

  fs.copyFileSync(path.join(build, ".config"), at(SETTINGS));
  expect(again("clean", "all")).not.toContain("foreign-product");
  expect(read(build, "payload")).toBe('CONFIG_PAYLOAD="build/wren/payload"\n');

  fs.writeFileSync(at(SETTINGS), 'CONFIG_PAYLOAD="Makefile"\n');
  again();
  expect(fs.readdirSync(build).filter((name) => /payload|\.config/.test(name))).toEqual([".config"]);
});

test("outside the tree, that spelling is the absolute one", () => {
  const { build } = built({ files: PAYLOAD, out: "../out" });
  expect(read(build, "payload")).toBe(`CONFIG_PAYLOAD="${build}/payload"\n`);
});

test("an error stops make until it is mended, though clean still works", () => {
  const { build, at, again } = built();
  edit(at(SETTINGS), "LOG_LEVEL", "LOG_LEVLE");
  for (const _ of [1, 2])
    expect(make(build)).toMatchObject({ status: 2, stderr: expect.stringContaining("unknown-option") });
  again("distclean");
  edit(at(SETTINGS), "LOG_LEVLE", "LOG_LEVEL");
  expect(compiled(again())).toContain("main.o");
});

test("a missing file or an interrupted run is repaired, but an edit of .config is not overwritten", () => {
  const { build, again } = configured();
  const file = path.join(build, ".config");
  const generated = read(file);
  fs.appendFileSync(file, "CONFIG_FALCON_DEBUG=y\n");
  expect(make(build, "olddefconfig")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/was edited.*wren_debug/),
  });
  expect(read(file)).not.toBe(generated);
  fs.appendFileSync(path.join(build, "newconfig.stamp"), "\nNEWCONFIG_STALE += unfinished\n");
  expect([reruns(again("oldconfig")), read(file)]).toEqual([1, generated]);
  fs.rmSync(file);
  expect([reruns(again("oldconfig")), read(file)]).toEqual([1, generated]);
});

test("a copied tree builds its own sources, and a build directory may move alone", () => {
  const { top, build } = built({ target: "BOARD_ACME_FINCH" });
  const copy = `${top}-copy`;
  fs.cpSync(top, copy, { recursive: true, preserveTimestamps: true });
  edit(path.join(copy, "src/lib/main.c"), "Devices:", "Copied:");
  fs.utimesSync(path.join(copy, "src/lib/main.c"), LONG_AGO, LONG_AGO);
  succeeds(make(path.join(copy, "build/wren"), "-j4"));
  expect(printedBy(path.join(copy, "build/wren"))).toMatch(/Finch.*Copied:/s);
  fs.renameSync(build, `${top}-moved`);
  expect(reruns(succeeds(make(`${top}-moved`, "-j4")))).toBe(1);
  expect(printedBy(`${top}-moved`)).toMatch(/Finch.*Devices:/s);
});

test("the rerun keeps -D and --templates, and follows a template and an upgrade", () => {
  const place = install(ROOT, scratch({ "package.json": read(ROOT, "package.json") }));
  const templates = scratch({ "auto.conf.ejs": "first\n" });
  const top = scratch(MODERN);
  const flags = ["-D", "CONFIG_LOCALVERSION= it's #1, $5", "--templates", templates, "--out", "out"];
  succeeds(runProgram(process.execPath, [path.join(place, "bin/newconfig.js"), SETTINGS, ...flags], { cwd: top }));
  const update = () => reruns(succeeds(make(path.join(top, "out"), "oldconfig")));
  put(templates, { "auto.conf.ejs": "second\n" });
  expect([update(), update()]).toEqual([1, 0]);
  expect(read(top, "out/auto.conf")).toContain("second");
  expect(read(top, "out/config.h")).toContain('" it\'s #1, $5"');
  put(place, { "dist/newconfig.sha256": "another" });
  expect([update(), update()]).toEqual([1, 0]);
});

test("-n, -t and -q write nothing, and -q tells whether all is current", () => {
  const { build, at, again } = configured();
  function ask() {
    const before = datesOf(build);
    const statuses = ["-n", "-t", "-q"].map((flag) => make(build, flag).status);
    expect(datesOf(build)).toEqual(before);
    return statuses;
  }
  expect(ask()).toEqual([0, 0, 1]);
  again();
  expect(ask()).toEqual([0, 0, 0]);
  fs.appendFileSync(at("src/lib/main.c"), "\n");
  expect(ask()).toEqual([0, 0, 1]);
  again();
  edit(at(SETTINGS), "LOG_LEVEL=8", "LOG_LEVEL=3");
  expect(ask()).toEqual([0, 0, 1]);
});

test("a sign of the release that comes or goes reruns newconfig, also with its file", () => {
  const { top, build, at, again } = built();
  const savesDefaults = () => reruns(again()) === 1 && read(build, "defconfig").includes("CBFS_SIZE");
  put(top, { "util/kconfig/symbol.c": 'range_sym; case S_HEX: return "0";\n' });
  expect(savesDefaults()).toBe(true);
  edit(at("util/kconfig/symbol.c"), '"0"', '"1"');
  expect(savesDefaults()).toBe(false);
  edit(at("util/kconfig/symbol.c"), '"1"', '"0"');
  expect(savesDefaults()).toBe(true);
  fs.rmSync(at("util/kconfig/symbol.c"));
  expect(reruns(again())).toBe(1);
  expect(read(build, "defconfig")).not.toContain("CBFS_SIZE");
});
