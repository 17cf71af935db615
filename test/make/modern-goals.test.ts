import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { contentsOf, edit, fixture, read } from "../support/disk.ts";
import { built, compiled, configured, printedBy, SETTINGS } from "../support/modern-build.ts";
import { make, runProgram, succeeds, testWith } from "../support/tools.ts";

const test = testWith("make", "gcc");
const { Makefile } = fixture("modern");
const withRules = (rules) => ({ files: { Makefile: Makefile + rules } });

function refusal(build, ...args) {
  const { status, stderr } = make(build, ...args);
  expect(status).toBe(2);
  return stderr;
}

test("clean and distclean remove the products and nothing else", () => {
  const { top, build, again } = configured({ files: { ".config": "the user's own" } });
  const before = contentsOf(top);
  for (const goal of ["clean", "distclean"]) {
    again();
    again(goal);
    expect(contentsOf(top)).toEqual(before);
  }
  again();
  expect(compiled(again("clean", "all"))).toContain("main.o");
  expect(fs.existsSync(path.join(build, "coreboot.rom"))).toBe(true);
});

test("a product that is named by its absolute path is brought up to date", () => {
  const { build, at, again } = built();
  for (const product of ["coreboot.rom", "ramstage/lib/main.o"]) {
    fs.utimesSync(path.join(build, "ramstage/lib/main.o"), 0, 0);
    fs.appendFileSync(at("src/lib/main.c"), "\n");
    expect(compiled(again(path.join(build, product)))).toEqual(["main.o"]);
  }
});

testWith(
  "make",
  "gcc",
  "ps",
)("what a killed make built is still known as a product", () => {
  const { build, again } = configured(withRules("die: $(obj)/coreboot.rom ; kill -9 `ps -o ppid= -p $$PPID`\n"));
  const before = contentsOf(build);
  expect(refusal(build, "die")).toMatch(/Killed|137/);
  again("clean");
  expect(contentsOf(build)).toEqual(before);
});

test("goals, variables and jobs reach the tree's make, also through -C and -f", () => {
  const meet = (own, other) =>
    `${own}: ; @touch $(obj)/${own}; until test -f $(obj)/${other}; do sleep 0.01; done; echo $(WORD)\n`;
  const { top, build, again } = configured(withRules(meet("left", "right") + meet("right", "left")));
  expect(again("-s", "left", "right", "WORD=a b")).toBe("a b\na b\n");
  expect(succeeds(make(top, "-C", "build/wren", "help"))).toContain("Goals:");
  succeeds(make(top, "-f", "build/wren/Makefile", "coreboot.rom"));
  expect(compiled(again("help") + again())).toEqual([]);
  expect(fs.existsSync(path.join(build, "coreboot.rom"))).toBe(true);
});

test("a payload's make does not get our .config for its own", () => {
  const { files } = withRules("payload: ; @$(MAKE) -C payloads\n");
  const { again } = configured({
    files: { ...files, "payloads/Makefile": "DOTCONFIG ?= own\nall: ; @echo $(DOTCONFIG)\n" },
  });
  expect(again("-s", "payload")).toBe("own\n");
});

test("goals that would rewrite the configuration lose nothing", () => {
  const { top, build, again } = configured();
  const before = contentsOf(top);
  for (const goal of ["oldconfig", "olddefconfig", "syncconfig"]) expect(again(goal)).toContain("up to date");
  for (const goal of ["defconfig", "allnoconfig", "randconfig"]) expect(refusal(build, goal)).toContain("wren_debug");
  expect(again("savedefconfig")).toContain(`${build}/defconfig`);
  again("savedefconfig", "DEFCONFIG=defconfig");
  expect(contentsOf(top)).toEqual(before);
  again("savedefconfig", "DEFCONFIG=my settings");
  expect(read(build, "my settings")).toBe("CONFIG_CONSOLE_BAUD_9600=y\nCONFIG_LOG_LEVEL=8\n");
});

test("an option that only make would see is refused, or from the environment ignored", () => {
  const { build } = configured(withRules("show: ; @echo [$(CONFIG_FALCON_DEBUG)]\n"));
  expect(refusal(build, "CONFIG_FALCON_DEBUG=y")).toMatch(/CONFIG_FALCON_DEBUG on make's command line.*newconfig -D/);
  expect(refusal(build, "obj=other")).toContain("newconfig --out");
  const env = { CONFIG_FALCON_DEBUG: "y", DOTCONFIG: "other", obj: "other" };
  const { stdout, stderr } = runProgram("make", ["-s", "show"], { cwd: build, env });
  expect([stdout, stderr]).toEqual([
    "[]\n",
    expect.stringContaining("CONFIG_FALCON_DEBUG in the environment is ignored"),
  ]);
});

test("a tree's make that disagrees with us, or rewrites our files, fails", () => {
  const other = Makefile.replace(/^override_tree := .*/m, "override_tree := src/mainboard/zenith/pebble/devicetree.cb");
  expect(refusal(configured({ files: { Makefile: other } }).build)).toContain(
    "wants the device tree src/mainboard/zenith",
  );
  const { build, again } = built(withRules("spoil: ; echo '#define SPOILT' >>$(obj)/config.h\n"));
  expect(refusal(build, "spoil")).toContain("a generated file changed");
  expect(compiled(again())).toContain("main.o");
  expect(read(build, "config.h")).not.toContain("SPOILT");
});

test("the tree's make cannot use our conf on another configuration", () => {
  const { build, at } = configured(withRules("nested: ; $(MAKE) olddefconfig\n"));
  expect(refusal(build, "nested")).toContain(`ran conf on ${at(".config")}`);
});

test("goals run in their order, and those that do not build get a call of their own", () => {
  const { build, at } = configured(withRules("tools: ; @echo tools for $(CONFIG_LOG_LEVEL)\n"));
  const input = "CONFIG_LOG_LEVEL=3\n";
  const output = succeeds(runProgram("make", ["-s", "tools", "menuconfig", "all"], { cwd: build, input }));
  expect(output).toMatch(/tools for 8.*Saved to/s);
  expect(printedBy(build)).toContain("log level 3");
  edit(at(SETTINGS), "=3", "=2");
  expect(succeeds(make(build, "-s", "help", "all", "tools"))).toMatch(/Goals:.*tools for 2/s);
  expect(printedBy(build)).toContain("log level 2");
});

test("a product is brought up to date under any of its names", () => {
  const { top, build, at, again } = built();
  fs.symlinkSync(build, at("link"));
  fs.symlinkSync("build/wren/coreboot.rom", at("rom"));
  const roms = [
    "./coreboot.rom",
    "build/wren/coreboot.rom",
    at("link/coreboot.rom"),
    "../wren/coreboot.rom",
    at("rom"),
  ];
  const object = "ramstage/lib/main.o";
  const objects = [object, `link/${object}`, `${build}/newconfig.obj/${object}`, `${top}/./build//wren/${object}`];
  for (const goal of [...roms, ...objects]) {
    fs.appendFileSync(at("src/lib/main.c"), "\n");
    expect([goal, compiled(again(goal))]).toEqual([goal, ["main.o"]]);
  }
  expect(compiled(again("clean", object))).toEqual(["main.o"]);
});

test("a file that this build has no recipe for is not passed as current", () => {
  const { build, at } = built({ files: { "build/coreboot.rom": "another build's" } });
  for (const goal of ["build/coreboot.rom", at("build/coreboot.rom"), "ramstage/lib/main.d"])
    expect(refusal(build, goal)).toContain("no recipe for");
});

test("a goal that builds something else leaves the ROM, and costs no compiling", () => {
  const rules =
    "ifneq ($(filter tools,$(MAKECMDGOALS)),)\nALL_TOOLS := 1\nendif\ntools: ; @:\nflash: ; @test -f $(obj)/coreboot.rom\n";
  const { again, printed } = built(withRules(rules));
  expect(compiled(again("flash") + again("tools"))).toEqual([]);
  expect(printed()).toContain("Acme Wren");
  expect(compiled(again())).toEqual([]);
});

test("nor does a file that the tree removes whenever it reads its makefiles", () => {
  const rules = `$(shell rm -f $(obj)/pre)\n$(obj)/coreboot.rom: $(obj)/pre\n$(obj)/pre: ; touch $@\nlist: ; @test -f $(obj)/coreboot.rom\n`;
  const { again } = built({ files: { Makefile: Makefile.replace(/^-include.*\n/m, (line) => line + rules) } });
  expect(again("list", "V=1") + again("list", "V=1")).not.toContain("checking all commands");
});

test("savedefconfig takes any name, and says why it cannot write one", () => {
  const { build, at, again } = configured();
  const least = "CONFIG_CONSOLE_BAUD_9600=y\nCONFIG_LOG_LEVEL=8\n";
  for (const name of ["it's", 'a "b" #c', "cost$5", "-n", "a;b&c*", "é\\`x`", "a,b(c"]) {
    again("savedefconfig", `DEFCONFIG=${name}`);
    expect([name, read(build, name)]).toEqual([name, least]);
  }
  again("savedefconfig", "DEFCONFIG=$(CURDIR)/expanded");
  succeeds(runProgram("make", ["savedefconfig", "DEFCONFIG=~/home"], { cwd: build, env: { HOME: build } }));
  expect([read(build, "expanded"), read(build, "home")]).toEqual([least, least]);
  expect(refusal(build, "savedefconfig", "DEFCONFIG=configs/mine")).toMatch(
    /configs\/mine: its directory does not exist. A relative path starts in the build directory/,
  );
  expect(refusal(build, "savedefconfig", `DEFCONFIG=${at("src")}`)).toMatch(/cannot write .*src: .*directory/);
  expect(refusal(build, "savedefconfig", "DEFCONFIG=.config")).toContain("would be overwritten");
});

test("the ROM's least settings need no second reading of the makefiles, unless more is asked", () => {
  const saving = (name, more) =>
    `$(obj)/${name}: ; printf "" && $(MAKE) DOTCONFIG=$(DOTCONFIG) DEFCONFIG=$@ savedefconfig ${more} && true\nall: $(obj)/${name}\n`;
  const rules = `$(info reading for $(notdir $(DEFCONFIG)))\n${saving("plain", "")}${saving("other", "help")}`;
  const { build, again } = configured(withRules(rules));
  const output = again("-s");
  expect([output.includes("for plain"), output.includes("for other")]).toEqual([false, true]);
  expect(read(build, "plain")).toBe(read(build, "other"));
});

test("compile_commands.json has the ramstage's command first, and stays current", () => {
  const rule = "all: $(obj)/bootblock/main.o\n$(obj)/bootblock/main.o: src/lib/main.c\n\t$(compile)\n";
  const { top, build, at, again } = configured(withRules(`${rule}CFLAGS += -DLEVEL='"$(CONFIG_LOG_LEVEL)"'\n`));
  const entries = () => JSON.parse(read(build, "compile_commands.json"));
  again("compile_commands.json");
  const mains = entries().filter(({ file }) => file === at("src/lib/main.c"));
  expect(mains.map(({ output }) => path.relative(`${build}/newconfig.obj`, output))).toEqual([
    "ramstage/lib/main.o",
    "bootblock/main.o",
  ]);
  expect(mains[0]).toMatchObject({ directory: top, command: expect.stringContaining(`-DLEVEL='"8"'`) });
  succeeds(runProgram("sh", ["-c", mains[0].command], { cwd: top }));
  edit(at(SETTINGS), "LOG_LEVEL=8", "LOG_LEVEL=3");
  again();
  expect(entries()[0].command).toContain(`-DLEVEL='"3"'`);
});
