import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { datesOf, edit, fixture, install, NEWCONFIG, newconfig, put, ROOT, read, scratch } from "../support/disk.ts";
import { make, runProgram, succeeds, testWith } from "../support/tools.ts";
import { treeFiles } from "../support/tree.ts";

const test = testWith("make", "gcc32");
const reruns = (output) => output.match(/regenerating/g)?.length ?? 0;
const compiled = (output) => [...output.matchAll(/ -c .* -o (\S+)/g)].map(([, object]) => path.basename(object));
const BOARD = "src/mainboard/qemu/i440fx";

/** The example, configured with relative paths and built. */
function built(...flags) {
  const top = scratch(fixture("example"));
  succeeds(newconfig(top, "board.config", ".", ...flags));
  const build = path.join(top, "build");
  const first = succeeds(make(build, "-j8"));
  expect(first).not.toMatch(/warning|regenerating/i);
  return { top, build, at: (name) => path.join(top, name), again: (...args) => succeeds(make(build, "-j8", ...args)) };
}

for (const from of [".", "normal"]) {
  test(`from ${from}, a change to any file that was read reruns newconfig once, and is built in the same call`, () => {
    const { build, at } = built();
    const changes = [
      ["board.config", "Hello from newconfig", "A new greeting", "A new greeting"],
      ["src/config/Options.lb", '"\\"%s\\""', '"\\"%s!\\""', "qemu!"],
      [
        `${BOARD}/Options.lb`,
        /^end/m,
        'uses CONFIG_MAINBOARD_PART_NUMBER default CONFIG_MAINBOARD_PART_NUMBER = "Mark2" end',
        "Mark2",
      ],
      [`${BOARD}/Config.lb`, '"0x80"', '"0x41414141"', "AAAA"],
      ["src/mainboard/qemu/serial-ports.lb", '"115200"', '"0x42424242"', "BBBB"],
    ];
    for (const [file, before, after, inRom] of changes) {
      edit(at(file), before, after);
      const output = succeeds(make(path.join(build, from), "-j8"));
      expect([file, reruns(output)]).toEqual([file, 1]);
      expect(output).not.toMatch(/warning/i);
      expect(read(build, "normal/coreboot.rom")).toContain(inRom);
      expect(reruns(succeeds(make(path.join(build, from))))).toBe(0);
    }
  });
}

test("a second make compiles nothing, even with the date in an option", () => {
  const { at, again, build } = built();
  fs.appendFileSync(
    at("src/config/Options.lb"),
    'define NOW default "$(shell date +%s%N)" export always comment "" end\n',
  );
  fs.appendFileSync(at("src/config/Options.lb"), 'define ALSO default "at $(NOW)" export always comment "" end\n');
  again();
  const header = read(build, "normal/settings.h");
  expect(compiled(again())).toEqual([]);
  expect(read(build, "normal/settings.h")).not.toBe(header);
  expect(compiled(again("NOW=1"))).toContain("main.o");
});

test("a comment-only edit recompiles nothing, and keeps every date but the stamp's", () => {
  const { at, again, build } = built();
  const { "newconfig.stamp": _stamp, "firmware.rom": _rom, ...before } = datesOf(build);
  edit(at(`${BOARD}/Config.lb`), "arch", "# a comment\n\narch");
  const output = again();
  expect([reruns(output), compiled(output), reruns(again())]).toEqual([1, [], 0]);
  expect(datesOf(build)).toMatchObject(before);
});

test("a file dated in the future or the past is noticed once", () => {
  const { at, again } = built();
  for (const date of [new Date(Date.now() + 1e10), new Date(1e9)]) {
    fs.utimesSync(at("board.config"), date, date);
    expect([reruns(again()), reruns(again())]).toEqual([1, 0]);
  }
});

test("a changed header recompiles what includes it, and a deleted one breaks nothing", () => {
  const { at, again } = built();
  fs.appendFileSync(at("src/include/console.h"), "\n");
  expect(new Set(compiled(again()))).toEqual(new Set(["main.o", "console.o", "device.o"]));
  fs.renameSync(at("src/superio/generic/uart/chip.h"), at("src/superio/generic/uart/uart.h"));
  for (const file of ["uart.c", "Config.lb"]) edit(at(`src/superio/generic/uart/${file}`), "chip.h", "uart.h");
  expect(compiled(again())).toContain("uart.o");
});

test("an option on make's command line recompiles, and so does leaving it off again", () => {
  const { again, build } = built();
  again('CONFIG_GREETING="From make"');
  expect(read(build, "firmware.rom")).toContain("From make");
  again();
  expect(read(build, "firmware.rom")).not.toContain("From make");
});

test("a source that changes its suffix breaks nothing", () => {
  const { top, at, again } = built();
  put(top, {
    "src/lib/extra.c": "int extra;",
    "src/lib/Config.lb": `${read(at("src/lib/Config.lb"))}object extra.c\n`,
  });
  again();
  fs.rmSync(at("src/lib/extra.c"));
  put(top, { "src/lib/extra.S": '.section .note.GNU-stack, ""\n' });
  edit(at("src/lib/Config.lb"), "extra.c", "extra.S");
  expect(again()).toContain("extra.S");
});

test("the rerun has the same flags, whatever characters they hold", () => {
  const greeting = "It's #1, (really) $$5 \\\\o/";
  const { at, again, build } = built("-D", `CONFIG_GREETING=${greeting}`, "--edition", "2010", "-o", "build");
  edit(at("board.config"), "target build", "target elsewhere");
  expect(reruns(again())).toBe(1);
  expect(read(build, "firmware.rom")).toContain("It's #1, (really) $5 \\o/");
  expect(fs.existsSync(at("elsewhere"))).toBe(false);
});

test("make NEWCONFIG=… overrides the command", () => {
  const { at, again } = built();
  fs.appendFileSync(at("board.config"), "\n");
  const output = again(`NEWCONFIG=echo my own; ${process.execPath} ${NEWCONFIG}`);
  expect(output.match(/^my own$/gm)).toHaveLength(1);
  expect(compiled(output)).toEqual([]);
});

test("a change to newconfig itself reruns it, from a place with an awkward name", () => {
  const copy = install(ROOT, path.join(scratch(), "it's #1 $here"));
  const top = scratch(fixture("example"));
  succeeds(runProgram(process.execPath, [path.join(copy, "bin/newconfig.js"), "."], { cwd: top }));
  const echo = () => reruns(succeeds(make(path.join(top, "build/normal"), "echo")));
  expect(echo()).toBe(0);
  fs.appendFileSync(path.join(copy, "dist/newconfig.sha256"), "\n");
  expect([echo(), echo()]).toEqual([1, 0]);
});

test("a changed crt0 template, a new cbfstool and a changed --templates file are noticed", () => {
  const board = 'init /crt0.lb initinclude "M" a.inc';
  const top = scratch({ ...treeFiles({ board }), "src/crt0.lb": "%%M%%\n", "mine/ldoptions.ejs": "one" });
  succeeds(newconfig(top, ".", "--templates", "mine"));
  const changes = [
    [{ "src/crt0.lb": "nop\n%%M%%\n" }, "one/crt0.S", "nop"],
    [{ "util/cbfstool/Makefile": "" }, "Makefile", "cbfstool"],
    [{ "mine/ldoptions.ejs": "two" }, "one/ldoptions", "two"],
    [{ "mine/static.dot.ejs": "three" }, "one/static.dot", "three"],
  ];
  for (const [files, output, text] of changes) {
    put(top, files);
    expect(reruns(succeeds(make(path.join(top, "build/one"), "echo")))).toBe(1);
    expect(read(top, "build", output)).toContain(text);
  }
});

test("a file that is deleted and no longer read does not break make", () => {
  const { at, again } = built();
  fs.rmSync(at("src/mainboard/qemu/serial-ports.lb"));
  edit(at(`${BOARD}/Config.lb`), /include .*/, "");
  expect([reruns(again()), reruns(again())]).toEqual([1, 0]);
});

test("a removed image leaves no rule and no generated file behind", () => {
  const { at, again, build } = built();
  edit(at("board.config"), /romimage "normal".*?end/s, "");
  edit(at("board.config"), '"normal" ', "");
  expect(make(path.join(build, "normal")).output).toContain("no longer part of the configuration");
  expect(again()).not.toContain("normal");
  expect(read(build, "Makefile")).not.toContain("normal");
  expect(fs.readdirSync(path.join(build, "normal")).filter((name) => /^Makefile|^static\.c/.test(name))).toEqual([]);
});

test("a deleted generated file comes back", () => {
  const { again, build } = built();
  for (const name of [
    "normal/static.c",
    "normal/Makefile",
    "fallback/Makefile.settings",
    "Makefile.settings",
    "newconfig.stamp",
    "normal/settings.h",
    "fallback",
  ]) {
    fs.rmSync(path.join(build, name), { recursive: true });
    again();
    expect([name, fs.existsSync(path.join(build, name))]).toEqual([name, true]);
  }
});

test("a broken configuration stops make and is retried, but clean still works", () => {
  const { at, again, build } = built();
  edit(at("board.config"), "option CONFIG_GREETING", "opton CONFIG_GREETING");
  for (const from of [".", ".", "normal"]) {
    const { status, stderr } = make(path.join(build, from), "-k");
    expect(stderr).toMatch(/error\[unknown-keyword\].*\n.*board\.config:5:1/);
    expect(status).toBe(2);
  }
  again("clean");
  expect(["firmware.rom", "normal/crt0.o"].filter((name) => fs.existsSync(path.join(build, name)))).toEqual([]);
  edit(at("board.config"), "opton", "option");
  expect(compiled(again())).toContain("crt0.o");
});

test("a makedefine that breaks the Makefile can be mended", () => {
  const { at, again, build } = built();
  fs.appendFileSync(at("src/lib/Config.lb"), "makedefine this is no make\n");
  expect(make(build).stderr).toContain("missing separator");
  edit(at("src/lib/Config.lb"), /makedefine.*/, "");
  expect(reruns(succeeds(make(path.join(build, "normal"))))).toBe(1);
  again();
});

test("a run that fails half-way is repaired by the next make", () => {
  const { top, again, build } = built();
  // The obstacle lets the fallback image be written, and then stops the run.
  fs.mkdirSync(path.join(build, "normal/.newconfig.tmp/obstacle"), { recursive: true });
  expect(newconfig(top, ".", "-D", "CONFIG_GREETING=Half").status).toBe(1);
  expect(read(build, "fallback/Makefile.settings")).toContain("Half");
  fs.rmSync(path.join(build, "normal/.newconfig.tmp"), { recursive: true });
  expect(reruns(again())).toBe(1);
  expect(read(build, "firmware.rom")).not.toContain("Half");
});

test("a path that comes to name an older file is noticed once, even with a stamp from the future", () => {
  const top = scratch(fixture("example"));
  const at = (name) => path.join(top, name);
  const UART = "src/superio/generic/uart";
  fs.renameSync(at("board.config"), at("one.config"));
  put(top, { "two.config": read(top, "one.config").replace("Hello from newconfig", "Second") });
  fs.symlinkSync("one.config", at("board.config"));
  fs.cpSync(at(UART), at(`${UART}.new`), { recursive: true });
  fs.appendFileSync(at(`${UART}.new/Config.lb`), "makedefine SWAPPED := yes\n");
  succeeds(newconfig(top, "board.config"));
  const echo = () => reruns(succeeds(make(at("build/normal"), "echo")));
  const changes = [
    () => fs.rmSync(at("board.config")) ?? fs.symlinkSync("two.config", at("board.config")),
    () => fs.renameSync(at(UART), at(`${UART}.old`)) ?? fs.renameSync(at(`${UART}.new`), at(UART)),
    () => {
      fs.utimesSync(at("build/newconfig.stamp"), new Date(), new Date(Date.now() + 1e8));
      edit(at("two.config"), "Second", "Second thoughts");
    },
  ];
  for (const change of changes) {
    change();
    expect([echo(), echo()]).toEqual([1, 0]);
  }
  expect(read(top, "build/normal/Makefile.settings")).toContain("Second thoughts");
  expect(read(top, "build/normal/Makefile")).toContain("SWAPPED");
  put(top, { [`${UART}/notes.txt`]: "" });
  expect(echo()).toBe(0);
});

/** Gives a function that makes the file `made` by the board's rule, and says what it holds and whether that ran. */
function boardMaking(rule, files) {
  const top = scratch(treeFiles({ board: rule, files }));
  succeeds(newconfig(top, "."));
  const made = (...args) => {
    const ran = succeeds(make(path.join(top, "build/one"), "made", ...args)).includes("> made");
    return [read(top, "build/one/made").trim(), ran];
  };
  return { top, made };
}

test("a makerule is redone after a change to what its source includes", () => {
  const { top, made } = boardMaking(
    'makerule made depends "$(TOP)/src/rom.c" action "$(CC) -E -P -I$(TOP)/src/deep $< > $@" end',
    { "src/rom.c": '#include "ram.c"', "src/deep/ram.c": '#include "ram.h"', "src/deep/ram.h": "old" },
  );
  expect([made(), made()]).toEqual([
    ["old", true],
    ["old", false],
  ]);
  put(top, { "src/deep/ram.h": "new" });
  expect([made(), made()]).toEqual([
    ["new", true],
    ["new", false],
  ]);
  put(top, { "src/deep/ram.c": "none" });
  fs.rmSync(path.join(top, "src/deep/ram.h"));
  expect([made(), made()]).toEqual([
    ["none", true],
    ["none", false],
  ]);
});

test("any variable on make's command line redoes the makerules", () => {
  const { made } = boardMaking('payload /a makerule made depends "$(PAYLOAD)" action "cat $< > $@" end', {
    a: "A",
    b: "B",
  });
  expect([made("PAYLOAD=../../a"), made("PAYLOAD=../../b"), made("PAYLOAD=../../b")]).toEqual([
    ["A", true],
    ["B", true],
    ["B", false],
  ]);
});

test("a number on make's command line gets a warning, as the linker cannot see it", () => {
  const { again } = built();
  expect(again("CONFIG_CONSOLE_PORT=0x2f8")).toContain("run newconfig with -D CONFIG_CONSOLE_PORT=0x2f8");
  expect(again('CONFIG_GREETING="Text"')).not.toContain("warning");
});

test("a ROM's path may hold $(TOP) and a new directory", () => {
  const { at, again } = built();
  edit(at("board.config"), /buildrom \S+/, "buildrom $(TOP)/roms/x.rom");
  again();
  expect(fs.statSync(at("roms/x.rom")).size).toBeGreaterThan(0);
});
