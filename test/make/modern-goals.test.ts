import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { contentsOf, fixture, put, read } from "../support/disk.ts";
import { built, compiled, configured } from "../support/modern-build.ts";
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

test("a directory that holds another build is refused, as its files cannot be told from the user's", () => {
  const { build } = configured();
  put(build, { "util/sconfig/sconfig": "built before" });
  expect(refusal(build)).toContain("did not build");
  expect(read(build, "util/sconfig/sconfig")).toBe("built before");
});
