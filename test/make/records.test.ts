import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { edit, newconfig, put, read, scratch } from "../support/disk.ts";
import { make, makeHas, runProgram, succeeds, testWith } from "../support/tools.ts";
import { define, treeFiles } from "../support/tree.ts";

const test = testWith("make", "gcc");

const script = (top, name, text) => fs.writeFileSync(path.join(top, name), `#!/bin/sh\n${text}\n`, { mode: 0o755 });

/** `made()` makes the file of that name by the board's rule, and says what it holds and whether a recipe ran. */
function boardMaking(board, files = {}, pieces = {}) {
  const top = scratch(treeFiles({ board, files, ...pieces }));
  succeeds(newconfig(top, "."));
  const image = path.join(top, "build/one");
  const made = (args = [], env = {}) => {
    const output = succeeds(runProgram("make", ["--no-print-directory", "made", ...args], { cwd: image, env }));
    return [read(image, "made").trim(), !output.includes("is up to date")];
  };
  return { top, image, made };
}

const twice = (made, ...call) => [...made(...call), made(...call)[1]];

const READERS = {
  "a system directory": "$(CC) -E -P -isystem $(TOP)/src/deep $(TOP)/src/rom.c -o $@",
  "a script": "sh $(TOP)/compile $(TOP)/src > $@",
  "flags for dependencies of its own": "$(CC) -E -P -MMD -MF own.d -I $(TOP)/src/deep $(TOP)/src/rom.c > $@",
  "a file that only the command names": "cat <$(TOP)/src/deep/ram.h >$@",
  "ACPI source": "sh $(TOP)/follow $(TOP)/src/dsdt.asl > $@",
  "a linker script": "sh $(TOP)/follow $(TOP)/src/rom.ld > $@",
  "an assembler's include": "sh $(TOP)/follow $(TOP)/src/rom.s > $@",
  "a file of arguments": "echo @$(TOP)/src/deep/ram.h | cut -c2- | xargs cat > $@",
  "another directory": "cd $(TOP)/src && $(CC) -E -P -Ideep rom.c -o $(CURDIR)/$@",
  "another directory, with a compiler that does not report":
    "(cd $(TOP)/src; $(CC) -E -P -MMD -MF /dev/null -Ideep rom.c) > $@",
  "a flag that turns an include on": "$(CC) -E -P -MMD -MF own.d -O2 -xc $(TOP)/src/fast.txt > $@",
  "a shell call": "echo $(shell cat $(TOP)/src/deep/ram.h) > $@",
};

for (const [way, action] of Object.entries(READERS)) {
  test(`a rule follows what it reads through ${way}`, () => {
    const { top, made } = boardMaking(`makerule made action "${action}" end`, {
      "src/rom.c": "#include <ram.h>",
      "src/dsdt.asl": '  Include ("deep/bus.asl")',
      "src/deep/bus.asl": 'Include("ram.h")',
      "src/deep/ram.h": "old",
      compile: "gcc -E -P -I$1/deep $1/rom.c",
      "src/rom.ld": "INCLUDE deep/ram.h\n",
      "src/rom.s": '\t.include "deep/ram.h"\n',
      "src/fast.txt": '#ifdef __OPTIMIZE__\n#include "deep/ram.h"\n#endif',
      follow: 'cat "$(dirname "$1")/deep/ram.h"',
    });
    expect(twice(made)).toEqual(["old", true, false]);
    put(top, { "src/deep/ram.h": "new" });
    expect(twice(made)).toEqual(["new", true, false]);
  });
}

test("a header whose name make cannot hold remakes its reader every time", () => {
  const { top, made } = boardMaking('makerule made action "$(CC) -E -P $(TOP)/rom.c -o $@" end', {
    "rom.c": '#include "a b:$c#.h"',
    "a b:$c#.h": "old",
  });
  expect(made()).toEqual(["old", true]);
  put(top, { "a b:$c#.h": "new" });
  expect(made()).toEqual(["new", true]);
});

test("a deleted header stops make, as it would a clean build", () => {
  const { top, image, made } = boardMaking('makerule made action "$(CC) -E -P $(TOP)/rom.c -o $@" end', {
    "rom.c": '#include "ram.h"',
    "ram.h": "old",
  });
  made();
  fs.rmSync(path.join(top, "ram.h"));
  expect(make(image, "made")).toMatchObject({ status: 2, stderr: expect.stringContaining("ram.h") });
});

test("a rule follows the environment: through make, through the shell, and to the letter", () => {
  const { made } = boardMaking(`makerule made action "echo \\"$(ONE) $$TWO\\" > $@" end`);
  expect(twice(made, [], { ONE: "a b", TWO: "c" })).toEqual(["a b c", true, false]);
  expect(twice(made, [], { ONE: "a  b", TWO: "c" })).toEqual(["a  b c", true, false]);
  expect(twice(made, [], { ONE: "a  b", TWO: "#d" })).toEqual(["a  b #d", true, false]);
});

test("another compiler of the same name remakes what it compiled", () => {
  const { top, made } = boardMaking('makerule made action "$(CC) > $@" end makedefine CC := my-cc');
  const env = { PATH: `${top}:${process.env.PATH}` };
  for (const version of ["one", "two"]) {
    script(top, "my-cc", `echo ${version}`);
    expect(twice(made, [], env)).toEqual([version, true, false]);
  }
});

test("a prerequisite that leaves the list remakes the target", () => {
  const { top, made } = boardMaking(
    'makerule made depends "$(sort $(wildcard $(TOP)/*.txt))" action "cat $^ > $@" end',
    {
      "a.txt": "a",
      "b.txt": "b",
    },
  );
  expect(made()).toEqual(["ab", true]);
  fs.rmSync(path.join(top, "b.txt"));
  expect(made()).toEqual(["a", true]);
});

test("an option from the shell remakes just what has its name", () => {
  const rule = (name) => `makerule ${name} action "$(CC) $(CPUFLAGS) -E -P $(TOP)/${name}.c -o $@" end`;
  for (const edition of ["2008", "2010"]) {
    const files = { "made.c": "VERSION", "other.c": "A", version: "1" };
    const definitions = define("VERSION", '"$(shell cat $(TOP)/version)"');
    const { top, image, made } = boardMaking(`${rule("made")} ${rule("other")}`, files, {
      definitions,
      options: "uses VERSION",
    });
    succeeds(newconfig(top, ".", "--edition", edition));
    expect(made(["other"])[0]).toBe("1");
    put(top, { version: "2" });
    expect(succeeds(make(image, "other"))).toContain("is up to date");
    expect(twice(made)).toEqual(["2", true, false]);
  }
});

test("comparing a command has none of its effects", () => {
  const { image } = boardMaking('makerule made action "$(info making)" action "touch $@" action "$(EMPTY)" end');
  expect(succeeds(make(image, "made"))).toBe("making\ntouch made\n");
  expect(succeeds(make(image, "made"))).toBe("make: 'made' is up to date.\n");
});

test("a recipe that is cut short between two lines runs again, and so does one whose error was ignored", () => {
  const { top, image, made } = boardMaking(
    'makerule made action "echo half > $@; sh $(TOP)/hitch" action "echo whole >> $@" end',
  );
  script(top, "hitch", 'case $HITCH in kill) kill -KILL "$(cat "$PID_FILE")" ;; fail) exit 1 ;; esac');
  const env = { PID_FILE: path.join(top, "pid") };
  for (const HITCH of ["kill", "fail"]) {
    fs.rmSync(path.join(image, "made"), { force: true });
    runProgram("sh", ["-c", 'echo $$ > "$PID_FILE"; exec make -i made'], { cwd: image, env: { ...env, HITCH } });
    expect(twice(made)).toEqual(["half\nwhole", true, false]);
  }
});

test("a target dated in the future is remade too", () => {
  const { top, image, made } = boardMaking('makerule made depends "$(TOP)/a" action "cp $< $@" end', { a: "old" });
  made();
  fs.utimesSync(path.join(image, "made"), new Date(), new Date(Date.now() + 1e8));
  put(top, { a: "new" });
  expect(made()[0]).toBe("new");
});

test("a command whose program is an empty variable is an error, and -R leaves none empty", () => {
  const { image, made } = boardMaking('makerule made action "$(CPP) -P $(TOP)/a.c -o $@" end', { "a.c": "text" });
  expect(made(["-R"])[0]).toBe("text");
  expect(make(image, "made", "CPP=")).toMatchObject({ status: 2, stderr: expect.stringContaining("lost its program") });
});

test("what a removed rule made does not stay to be read", () => {
  const rules = 'makerule made.h action "echo stale > $@" end\n';
  const { top, image, made } = boardMaking(`${rules}makerule made action "cat made.h > $@ || echo none > $@" end`);
  succeeds(make(image, "made.h"));
  expect(made()[0]).toBe("stale");
  put(image, { "notes.txt": "mine" });
  edit(path.join(top, "src/mainboard/acme/falcon/Config.lb"), rules, "");
  expect([made()[0], read(image, "notes.txt")]).toEqual(["none", "mine"]);
});

test("a file outside the build directory that is already there is left to its prerequisites", () => {
  const { made } = boardMaking(
    'makerule $(TOP)/blob action "false" end  makerule made depends "$(TOP)/blob" action "cp $< $@" end',
    { blob: "supplied" },
  );
  expect(twice(made)).toEqual(["supplied", true, false]);
});

test("a rule may make a makefile that is included", () => {
  const { top, made } = boardMaking(
    'makedefine -include more.mk\nmakerule more.mk action "echo MORE := $(A) > $@" end makerule made action "echo $(MORE) > $@" end',
  );
  expect(made()[0]).toBe("0");
  succeeds(newconfig(top, ".", "-D", "A=5"));
  expect([made()[0], made()[0], made()[1]]).toEqual(["5", "5", false]);
});

test("a rule with two targets runs once, unless it names its target, even through a variable", () => {
  const { image } = boardMaking(`makedefine TOUCH = touch $@
    makerule a b action "echo run >> runs; sleep 0.2; touch a b" end
    makerule c d action "$(TOUCH)" end`);
  expect(succeeds(make(image, "-j4", "a", "b", "c", "d"))).not.toContain("warning");
  if (makeHas("grouped-target")) expect(read(image, "runs")).toBe("run\n");
  expect(fs.readdirSync(image)).toEqual(expect.arrayContaining(["a", "b", "c", "d"]));
});

test("a dash after an empty variable still means to ignore errors, if a program follows it", () => {
  const { made } = boardMaking('makerule made action "$(Q) -rm missing" action "echo done > $@" end');
  expect(twice(made)).toEqual(["done", true, false]);
});

test("a file that its recipe did not write, or that was edited since, outlives a new setting and cleaning", () => {
  const rule = (name) => `makerule ${name} action "test -f $@ || echo default > $@" end`;
  const { top, image, made } = boardMaking(
    `${rule("own")} ${rule("edited")} ${rule("plain")} makerule made depends "own edited" action "cat $^ > $@" end`,
  );
  put(image, { own: "a" });
  made(["plain"]);
  put(image, { edited: "b" });
  succeeds(newconfig(top, ".", "-D", "A=5"));
  expect(made()[0]).toBe("ab");
  expect(fs.existsSync(path.join(image, "plain"))).toBe(false);
  succeeds(make(image, "clean"));
  expect(made()[0]).toBe("ab");
});

test("a rule that makes a link or a directory can run again", () => {
  const { top, made } = boardMaking(
    `makerule directory action "mkdir $@" action "echo $(A) > $@/value" end
    makerule link depends "$(TOP)/a" action "ln -s $< $@" end
    makerule made depends "directory link" action "cat directory/value link > $@" end`,
    { a: "old" },
  );
  expect(twice(made)).toEqual(["0\nold", true, false]);
  put(top, { a: "new" });
  expect(twice(made)).toEqual(["0\nnew", true, false]);
  succeeds(newconfig(top, ".", "-D", "A=5"));
  expect(twice(made)).toEqual(["5\nnew", true, false]);
});

test("a recipe sees the user's variables and wildcards, whatever the recorder uses", () => {
  const { made } = boardMaking('makerule made action "echo $$target $$line $$record $$command ldopt* > $@" end');
  expect(made([], { target: "a", line: "b", record: "c", command: "d" })[0]).toBe("a b c d ldoptions");
});
