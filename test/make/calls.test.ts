import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { datesOf, edit, install, newconfig, put, ROOT, read, scratch } from "../support/disk.ts";
import { make, runProgram, succeeds, testWith } from "../support/tools.ts";
import { define, treeFiles } from "../support/tree.ts";

const test = testWith("make");

const ROM = {
  board: 'makerule coreboot.rom action "echo $(A) > $@; truncate -s 4096 $@" end',
  after: 'buildrom x.rom 4096 "one"',
};

function builtRom(pieces = {}, ...flags) {
  const top = put(path.join(scratch(), "tree"), treeFiles({ ...ROM, ...pieces }));
  succeeds(newconfig(top, ".", ...flags));
  return { top, build: path.join(top, "build"), rom: (...parts) => read(...parts, "x.rom").split("\n")[0] };
}

test("-n and -q write nothing, and say truly whether there is work", () => {
  const { top, build } = builtRom();
  const dryRun = (...args) => {
    const before = datesOf(top);
    const result = [make(build, "-q", ...args).status, succeeds(make(build, "-n", ...args))];
    expect(datesOf(top)).toEqual(before);
    return result;
  };
  expect(dryRun()).toEqual([1, expect.stringContaining("truncate")]);
  succeeds(make(build));
  expect(dryRun()).toEqual([0, expect.not.stringMatching(/truncate|cat /)]);
  expect(dryRun("S=other")).toEqual([1, expect.stringContaining("truncate")]);
  expect(dryRun("-B")).toEqual([1, expect.stringContaining("truncate")]);
  expect(dryRun("clean")).toEqual([1, expect.stringContaining("rm -f")]);
  fs.appendFileSync(path.join(top, "board.config"), "\n");
  expect(dryRun()).toEqual([1, expect.stringContaining("newconfig.js")]);
});

test("a joined ROM of the wrong length is reported when it is made", () => {
  const { build } = builtRom({ board: 'makerule coreboot.rom action "echo short > $@" end' });
  expect(succeeds(make(build, "-s"))).toBe("warning: x.rom has 6 bytes, but it is meant for a flash of 4096\n");
});

test("a copied tree builds itself, and a build directory that moves alone builds the same tree", () => {
  const { top, build, rom } = builtRom();
  succeeds(make(build));
  const [copy, alone] = [path.join(scratch(), "copy"), path.join(scratch(), "alone")];
  succeeds(runProgram("cp", ["-a", top, copy]));
  succeeds(runProgram("cp", ["-a", build, alone]));
  edit(path.join(copy, "board.config"), "romimage", "option A = 7 romimage");
  edit(path.join(top, "board.config"), "romimage", "option A = 8 romimage");
  const before = datesOf(top);
  for (const directory of [`${copy}/build/one`, `${copy}/build`, alone]) succeeds(make(directory));
  expect([rom(copy, "build"), rom(alone)]).toEqual(["7", "8"]);
  expect(datesOf(top)).toEqual(before);
});

test("a tree that is copied to a path with a space is refused with the cause", () => {
  const { top } = builtRom();
  fs.renameSync(top, `${top} two`);
  expect(make(`${top} two/build`)).toMatchObject({ status: 2, stderr: expect.stringContaining("unsafe-path") });
  expect(fs.readdirSync(path.dirname(top))).toEqual(["tree two"]);
});

test("make -f from elsewhere builds in the Makefile's directory", () => {
  const { top, build, rom } = builtRom();
  const before = fs.readdirSync(top);
  succeeds(make(top, "-f", "build/one/Makefile"));
  succeeds(make(top, "-f", `${build}/Makefile`, "A=x"));
  expect([rom(build), fs.readdirSync(top)]).toEqual(["x", before]);
});

test("-j clean all leaves a whole ROM, from the top and from an image", () => {
  const { build } = builtRom({ board: `${ROM.board} makerule clean action "sleep 0.3; rm -f coreboot.rom" end` });
  succeeds(make(build));
  for (const [from, file] of [
    [".", "x.rom"],
    ["one", "coreboot.rom"],
  ]) {
    succeeds(make(path.join(build, from), "-j4", "clean", "all"));
    expect(read(build, from, file)).toHaveLength(4096);
    expect(read(build, "one/settings.h")).toContain("#define B 1");
  }
});

testWith("make", "busybox")("with BusyBox's tools, an unchanged tree is up to date and a changed one is not", () => {
  const { top, build, rom } = builtRom();
  const tools = scratch();
  succeeds(runProgram("busybox", ["--install", "-s", tools]));
  const run = (...args) =>
    runProgram("make", [`SHELL=${tools}/sh`, ...args], { cwd: build, env: { PATH: `${tools}:${process.env.PATH}` } });
  succeeds(run());
  expect(run("-q").status).toBe(0);
  edit(path.join(top, "board.config"), "romimage", "option A = 7 romimage");
  succeeds(run());
  expect(rom(build)).toBe("7");
});

const CBFS = {
  definitions: define("PREFIX", '"host-"') + define("HOSTCC", '"$(PREFIX)cc -fpermissive"'),
  options: "uses PREFIX HOSTCC",
  image: "payload ../payload",
  files: {
    payload: "first\n",
    "util/cbfstool/tool": '#!/bin/sh\ncase $2 in create) echo "HOST" > $1 ;; add-payload) cat $3 >> $1 ;; esac\n',
    "util/cbfstool/Makefile":
      "HOSTCC = gcc\nall:\n\tsed 's/HOST/$(HOSTCC)/' tool > $(obj)/cbfstool; chmod +x $(obj)/cbfstool\n",
  },
};

test("cbfstool is built with the image's HOSTCC, and follows it", () => {
  const { top, build, rom } = builtRom(CBFS);
  const compilerUsed = (...args) => succeeds(make(build, ...args)) && rom(build);
  expect(compilerUsed()).toBe("host-cc -fpermissive");
  expect(compilerUsed("HOSTCC=mine")).toBe("mine");
  fs.appendFileSync(path.join(top, "src/config/Config.lb"), "makedefine HOSTCC += -O1\n");
  expect(compilerUsed()).toBe("host-cc -fpermissive -O1");
});

test("a payload that is replaced by an older file goes into the ROM", () => {
  const { top, build } = builtRom(CBFS);
  succeeds(make(build));
  expect(make(build, "-q").status).toBe(0);
  fs.utimesSync(path.join(put(top, { payload: "older\n" }), "payload"), 1e9, 1e9);
  succeeds(make(build));
  expect(read(build, "x.rom")).toContain("older");
});

testWith("make", "root")("a second user of a group-writable build directory can regenerate and build", () => {
  const { top, build, rom } = builtRom();
  const as = (user, command) =>
    succeeds(
      runProgram(
        "setpriv",
        [`--reuid=${user}`, "--regid=60000", "--clear-groups", "sh", "-c", `umask 002; ${command}`],
        { cwd: top },
      ),
    );
  // The checkout and Node may lie where only root can go.
  const tools = install(ROOT, scratch());
  fs.chmodSync(tools, 0o755);
  fs.rmSync(build, { recursive: true });
  succeeds(runProgram("sh", ["-c", "chgrp -R 60000 .. && chmod -R g+rwX .."], { cwd: top }));
  as(60001, `${nodeForAnyone(tools)} ${tools}/bin/newconfig.js . && make -C build`);
  edit(path.join(top, "board.config"), "romimage", "option A = 7 romimage");
  as(60002, "make -C build");
  expect(rom(build)).toBe("7");
});

/** A Node with shared libraries runs only in its place, so it is copied only if others cannot reach it. */
function nodeForAnyone(directory) {
  const asOther = ["--reuid=60001", "--regid=60000", "--clear-groups", "test", "-x", process.execPath];
  if (runProgram("setpriv", asOther).status === 0) return process.execPath;
  fs.copyFileSync(process.execPath, path.join(directory, "node"));
  return path.join(directory, "node");
}
