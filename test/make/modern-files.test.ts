// Nothing of the user's is ever deleted, and makes take turns.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { expect, vi } from "vitest";
import { contentsOf, edit, fixture, NEWCONFIG, newconfig, put, read, scratch } from "../support/disk.ts";
import { built, compiled, configured, printedBy, SETTINGS } from "../support/modern-build.ts";
import { environmentWith, make, runProgram, succeeds, testWith } from "../support/tools.ts";

const test = testWith("make", "gcc");
const MODERN = fixture("modern");
const withRules = (rules) => ({ files: { Makefile: MODERN.Makefile + rules } });

const MINE = { "backup.rom": "flash", "ramstage/lib/notes.o": "a", "util/mine": "b", "mainboard/acme/notes": "c" };

function start(build, ...args) {
  const child = spawn("make", ["-s", ...args], { cwd: build, env: environmentWith({}), detached: true });
  const run = { child, stderr: "", status: once(child, "exit").then(([status]) => status) };
  child.stderr.on("data", (data) => (run.stderr += data));
  return run;
}

/** A tree whose `wait` goal, which `all` needs, does not end until it is told to. */
function waiting() {
  const gate = scratch();
  const rule = `wait: ; @touch ${gate}/started; until test -f ${gate}/go; do sleep 0.02; done\nall: wait\n`;
  const started = () => vi.waitUntil(() => fs.existsSync(`${gate}/started`), 60_000);
  return { ...configured(withRules(rule)), started, go: () => put(gate, { go: "" }) };
}

for (const out of ["build/wren", ".."]) {
  test(`no goal costs the user's files in ${out}, even one that removes $(obj)`, () => {
    const { top, build, again, printed } = built({ ...withRules("crossgcc-i386 own: ; rm -rf $(obj)\n"), out });
    put(build, MINE);
    for (const goal of ["crossgcc-i386", "own", "clean", "distclean"]) {
      again(goal);
      expect(contentsOf(build)).toMatchObject(MINE);
      expect(read(top, SETTINGS)).toBe(MODERN[SETTINGS]);
      again();
      expect(printed()).toContain("Acme Wren");
    }
  });
}

test("the ROM is a file of its own, and one that was changed or put in its place is moved aside", () => {
  const { build, at, again, printed } = built();
  const first = read(build, "coreboot.rom");
  fs.renameSync(path.join(build, "coreboot.rom"), path.join(build, "good.rom"));
  edit(at(SETTINGS), "LOG_LEVEL=8", "LOG_LEVEL=3");
  expect(again()).not.toContain("moved");
  expect(read(build, "good.rom")).toBe(first);
  for (const time of [1, 2]) {
    fs.writeFileSync(path.join(build, "coreboot.rom"), `with a payload ${time}`);
    expect(again()).toMatch(/moved coreboot.rom.*newconfig.saved/);
    expect(printed()).toContain("log level 3");
  }
  fs.writeFileSync(path.join(build, "coreboot.rom"), "mine");
  again("clean");
  expect(contentsOf(build)).toMatchObject({
    "coreboot.rom": "mine",
    "newconfig.saved/1/coreboot.rom": "with a payload 1",
    "newconfig.saved/2/coreboot.rom": "with a payload 2",
  });
});

test("so is what another build left in the directory, but not a directory in a product's place", () => {
  const { build, again } = configured();
  put(build, { "util/sconfig/sconfig": "built before", ramstage: "a file" });
  expect(again()).toContain("and 1 other");
  expect(contentsOf(path.join(build, "newconfig.saved/1"))).toEqual({
    "util/sconfig/sconfig": "built before",
    ramstage: "a file",
  });
  fs.rmSync(path.join(build, "coreboot.rom"));
  put(build, { "coreboot.rom/mine": "" });
  expect(make(build)).toMatchObject({ status: 2, stderr: expect.stringContaining("is a directory") });
});

test("a file that the tree makes once among its sources, such as a key, is not made again", () => {
  const rules = "all: $(obj)/signed\n$(obj)/signed: key ; cp $< $@\nkey: ; echo $(CONFIG_LOG_LEVEL) >$@\n";
  const { build, at, again } = built(withRules(rules));
  edit(at(SETTINGS), "LOG_LEVEL=8", "LOG_LEVEL=3");
  again();
  expect(read(build, "signed")).toBe("8\n");
  put(at("."), { key: "mine" });
  again();
  expect([read(at("key")), read(build, "signed")]).toEqual(["mine", "mine"]);
});

test("a product that is a link stays one", () => {
  const { build, again } = built(withRules("all: | $(obj)/stage\n$(obj)/stage: ; ln -s ramstage $@\n"));
  expect(fs.existsSync(path.join(build, "stage/lib/main.o"))).toBe(true);
  again("clean");
  expect(fs.readdirSync(build)).not.toContain("stage");
});

test("settings or a tree cannot lie in a directory that is make's", () => {
  const top = scratch({ ...MODERN, "out/newconfig.obj/mine": "" });
  expect(newconfig(top, "out/newconfig.obj/mine", "--out", "out").stderr).toContain("make would delete this");
});

test("a file of the user's that an option names in the build directory is used, and stays theirs", () => {
  const files = {
    "site-local/Kconfig":
      'config BLOB\n\tstring\n\tdefault "$(obj)/a.bin"\nconfig LATE\n\tstring\n\tdefault "\\$(obj)/b.bin"\n',
    Makefile: `${MODERN.Makefile}all: $(obj)/packed\n$(obj)/packed: $(call unquote,$(CONFIG_BLOB) $(CONFIG_LATE)) ; cat $^ >$@\n`,
  };
  const { build, again } = configured({ files });
  for (const text of ["1", "2"]) {
    put(build, { "a.bin": text, "b.bin": text });
    again();
    expect(read(build, "packed")).toBe(text + text);
  }
  fs.rmSync(path.join(build, "b.bin"));
  expect(make(build).status).toBe(2);
  again("clean");
  expect(read(build, "a.bin")).toBe("2");
});

test("with UPDATE_IMAGE the user's ROM is an input, and outlasts a failure", () => {
  const rule =
    "$(obj)/coreboot.rom: | always ; mv $@ $@.tmp && test -z '$(FAIL)' && echo more >>$@.tmp && mv $@.tmp $@\n";
  const Makefile = `${MODERN.Makefile.replace(/^\$\(obj\)\/coreboot.rom: .*\n.*\n/m, () => rule)}.PHONY: always $(obj)/coreboot.rom\n`;
  const { build, again } = configured({
    files: { Makefile, "site-local/Kconfig": "config UPDATE_IMAGE\n\tdef_bool y\n" },
  });
  put(build, { "coreboot.rom": "old\n" });
  again();
  expect(make(build, "FAIL=1").status).toBe(2);
  again();
  expect(contentsOf(build)).toMatchObject({
    "coreboot.rom": "old\nmore\nmore\n",
    "newconfig.saved/1/coreboot.rom": "old\n",
  });
});

for (const signal of ["SIGINT", "SIGQUIT", "SIGTERM", "SIGKILL"]) {
  test(`what is saved during a build, or after a ${signal}, stays`, async () => {
    const { build, again, started, go, printed } = waiting();
    const run = start(build);
    await started();
    put(build, { "during.rom": "mine" });
    process.kill(-run.child.pid, signal);
    expect(await run.status).not.toBe(0);
    put(build, MINE);
    go();
    // A build that could end in good order keeps its objects.
    expect(compiled(again()).includes("main.o")).toBe(signal === "SIGKILL");
    expect(printed()).toContain("Acme Wren");
    again("clean");
    expect(contentsOf(build)).toMatchObject({ ...MINE, "during.rom": "mine" });
  });
}

test("a second make waits its turn and says so, but help does not, and regenerating does not reach the first", async () => {
  const { build, at, again, started, go } = waiting();
  const first = start(build, "wait", "all");
  await started();
  expect(again("help")).toContain("Goals:");
  edit(at(SETTINGS), "LOG_LEVEL=8", "LOG_LEVEL=3");
  const second = start(build);
  await vi.waitUntil(() => second.stderr.includes("waiting for another make"), 60_000);
  go();
  expect([await first.status, await second.status]).toEqual([0, 0]);
  expect(printedBy(build)).toMatch(/log level 3.*LOG_LEVEL=3/s);
});

test("a make that could wait for ever stops with the cause", () => {
  const { build, again } = configured(withRules("nested: ; cd build/wren && make -s\n"));
  expect(make(build, "nested").stderr).toContain("the make that started this one is at work");
  put(build, { ".newconfig-make.lock": "1\nanother-machine\n1 1\n" });
  expect(make(build).stderr).toMatch(/a make on another-machine.*delete .*\.newconfig-make\.lock/);
  fs.rmSync(path.join(build, ".newconfig-make.lock"));
  expect(compiled(again())).toContain("main.o");
});

test("records that are cut short or gone cost only time", () => {
  const { build, again, printed } = built();
  for (const spoil of [(file) => fs.truncateSync(file, 20), fs.rmSync]) {
    for (const name of ["records.json", "products.json"]) spoil(path.join(build, "newconfig.state", name));
    expect(compiled(again())).toContain("main.o");
    expect(printed()).toContain("Acme Wren");
  }
});

testWith(
  "make",
  "gcc",
  "mount",
)("a build that fills the disk fails, and goes on once there is room", () => {
  const top = scratch(MODERN);
  fs.mkdirSync(path.join(top, "disk"));
  const script = `mount -t tmpfs -o size=1m none disk && "$0" "$1" ${SETTINGS} --out disk/out -q || exit
    echo mine >disk/out/backup.rom
    for room in 0 8 16 32 64 96 128 160 192; do
      head -c "$room"k /dev/zero >disk/room; cat /dev/zero >disk/full; rm disk/room
      if make -s -C disk/out; then disk/out/coreboot.rom >/dev/null || exit; fi
      if [ $room = 32 ]; then make -s -C disk/out clean || exit; fi
      rm disk/full
    done 2>&1 | grep -c 'space left' || exit
    rm -f disk/full && make -s -C disk/out && cat disk/out/backup.rom && disk/out/coreboot.rom`;
  const args = ["-rm", "sh", "-c", script, process.execPath, NEWCONFIG];
  expect(succeeds(runProgram("unshare", args, { cwd: top }))).toMatch(/mine\nAcme Wren/);
});
