import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { configureAll } from "../../src/index.ts";
import { contentsOf, datesOf, edit, fixture, NEWCONFIG, newconfig, put, ROOT, read, scratch } from "../support/disk.ts";
import { runProgram, succeeds, testWith } from "../support/tools.ts";
import { treeFiles } from "../support/tree.ts";

test("success prints the images and the next command, and no warning", () => {
  expect(newconfig(scratch(fixture("example")), "board.config")).toMatchObject({
    status: 0,
    stderr: "",
    stdout: `Configured qemu/i440fx (2010 edition)
  image normal    build/normal        5 objects, 7 devices
  image fallback  build/fallback      5 objects, 7 devices
  ROM             build/firmware.rom
Next: make -C build
`,
  });
});

test("-q prints nothing, and -v the files", () => {
  const cwd = scratch(treeFiles({ global: 'print "hello"' }));
  expect(newconfig(cwd, ".", "-q").output).toBe("");
  expect(newconfig(cwd, ".", "-v").stdout).toMatch(
    /^hello\nread src\/config\/Options.lb\n.*kept build\/one\/static.c\n/s,
  );
});

test("--help has examples, and --version the package's", () => {
  expect(succeeds(newconfig(ROOT, "--help"))).toContain("Examples:");
  expect(succeeds(newconfig(ROOT, "--version"))).toBe(`${JSON.parse(read(ROOT, "package.json")).version}\n`);
});

test("a fault exits with 1, goes to standard error and writes nothing", () => {
  const cwd = scratch(treeFiles({ after: "option Q = 1" }));
  expect(newconfig(cwd, ".")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("board.config:7:8"),
  });
  expect(fs.existsSync(`${cwd}/build`)).toBe(false);
});

test.each([
  [["--all"], "name the top of a tree"],
  [["bord.config"], "did you mean board.config?"],
  [["src"], "neither Config.lb nor board.config"],
  [[".", "src"], "not the top of a tree"],
  [[".", "nowhere"], "does not exist"],
  [[".", "--nonsense"], "unknown option"],
  [[".", "-D", "A"], "NAME=VALUE"],
  [[".", "--edition", "1999"], "2003, 2004, 2008, 2010"],
  [[".", "--templates", "none"], "not a directory"],
  [["--all", "."], "needs --out"],
  [["lint", ".", "--allow", "stale-raed"], "did you mean stale-read?"],
  [["options", ".", "--image", "two"], "the target has one"],
  [["explain", "CONFIG_ROM_SIZ", "."], "did you mean CONFIG_ROM_SIZE?"],
])("newconfig %j is a wrong call", (args, words) => {
  expect(newconfig(scratch(treeFiles()), ...args)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(words),
  });
});

test("the output is the same however the tree is reached", () => {
  const outer = scratch();
  const top = put(path.join(outer, "arbre-é"), treeFiles({ board: "chip chips/bridge device pci 0.0 on end end" }));
  fs.symlinkSync(top, path.join(outer, "a link"));
  const calls = [
    [top, "board.config"],
    [outer, "a link/board.config", "a link/"],
    [`${top}/src`, "..", "../src/.."],
    ["/", top],
  ];
  const [first, ...others] = calls.map((call) => {
    fs.rmSync(`${top}/build`, { recursive: true, force: true });
    succeeds(newconfig(...call));
    return contentsOf(`${top}/build`);
  });
  for (const other of others) expect(other).toEqual(first);
});

test.each([..." #$%:'\"\\;=*("])("a tree or build path with %j is refused with the reason", (character) => {
  const top = put(path.join(scratch(), `a${character}b`), treeFiles());
  const safe = scratch(treeFiles());
  for (const { status, stderr } of [newconfig(top, "."), newconfig(safe, ".", "-o", `a${character}b`)]) {
    expect([status, stderr]).toEqual([1, expect.stringMatching(/unsafe-path.*make/)]);
  }
  expect([...fs.readdirSync(top), ...fs.readdirSync(safe)]).toEqual(["board.config", "src", "board.config", "src"]);
});

test("a target name that make would expand is refused at its place", () => {
  const cwd = scratch(treeFiles());
  edit(`${cwd}/board.config`, "build", "$(HOME)");
  expect(newconfig(cwd, ".").stderr).toMatch(/bad-target-name.*\n --> board.config:1:8/);
});

test("--check writes nothing, and names what is out of date", () => {
  const cwd = scratch(treeFiles());
  expect(newconfig(cwd, ".", "--check").status).toBe(1);
  expect(fs.existsSync(`${cwd}/build`)).toBe(false);
  succeeds(newconfig(cwd, "."));
  const dates = datesOf(`${cwd}/build`);
  fs.appendFileSync(`${cwd}/board.config`, "# a comment\n");
  expect(newconfig(cwd, ".", "--check").status).toBe(0);
  fs.appendFileSync(`${cwd}/board.config`, 'option S = "new"\n');
  expect(newconfig(cwd, ".", "--check")).toMatchObject({
    status: 1,
    stderr: "out of date: build/one/Makefile.settings\n",
  });
  expect(datesOf(`${cwd}/build`)).toEqual(dates);
});

function treeWithTargets() {
  const files = treeFiles();
  const target = files["board.config"];
  return scratch({
    ...files,
    "targets/a/Config.lb": target,
    "targets/a/Config-abuild.lb": "__COMPRESSION__",
    "targets/b/broken.lb": `${target} option Q = 1`,
    "targets/c.config": `${target} option A = 1`,
  });
}

test("--all goes on after a failure, and gives the files of single runs", () => {
  const cwd = treeWithTargets();
  expect(newconfig(cwd, "--all", ".", "--out", "out")).toMatchObject({
    status: 1,
    stdout: "refused: b/broken.lb\n3 configured, 1 refused (in out)\n",
  });
  const together = contentsOf(`${cwd}/out`);
  fs.rmSync(`${cwd}/out`, { recursive: true });
  succeeds(newconfig(cwd, ".", "-o", "out/board"));
  succeeds(newconfig(cwd, "targets/a", "-o", "out/a/Config"));
  succeeds(newconfig(cwd, "targets/c.config", "-o", "out/c"));
  expect(contentsOf(`${cwd}/out`)).toEqual(together);
});

test.each([
  [["mine.lb"], { "board.config": "board", "mine.lb": "mine" }],
  [["targets/board.config"], { "../board.config": "_board", "board.config": "board" }],
  [["targets/board/a.lb"], { "board.config": "_board", "board/a.lb": "board/a" }],
])("--all takes the targets at the top, which give way to those under targets/: %j", (more, directories) => {
  const files = treeFiles();
  const target = `# A target.\n\n${files["board.config"]}`;
  const others = { "kernel.config": "CONFIG_X=y\n", "included.lb": "# target\nobject a.o", ".hidden.lb": target };
  const tree = scratch({ ...files, ...others, ...Object.fromEntries(more.map((name) => [name, target])) });
  const results = [...configureAll({ tree, out: `${tree}/out` })];
  expect(results.map((one) => [one.target, path.relative(`${tree}/out`, one.configuration.buildDirectory)])).toEqual(
    Object.entries(directories),
  );
});

test("-q still says what is dropped, and an error from a rule writes nothing", () => {
  const cwd = scratch(treeFiles({ board: 'chip chips/plain register "a" = "1" end' }));
  expect(newconfig(cwd, ".", "-q")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^warning.dropped-register/),
  });
  const refused = scratch(treeFiles({ definitions: 'define TOP default 1 export always comment "" end' }));
  expect(newconfig(refused, ".", "-q")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error.reserved-option/),
  });
  expect(fs.existsSync(`${refused}/build`)).toBe(false);
});

testWith("script")("a terminal gets progress, and colour unless NO_COLOR is set", () => {
  const cwd = treeWithTargets();
  const onTerminal = (env) =>
    runProgram("script", ["-qec", `'${process.execPath}' '${NEWCONFIG}' --all . -o out`, "/dev/null"], {
      cwd,
      env: { TERM: "xterm", ...env },
    }).stdout;
  expect(onTerminal({})).toContain("[2/4] a/Config.lb");
  expect(onTerminal({})).toContain("\x1b[1;31merror");
  expect(onTerminal({ NO_COLOR: "1" })).not.toContain("\x1b[1;31m");
});

test("a closed pipe ends quietly", () => {
  const cwd = scratch(treeFiles({ board: "device pci 0.0 on end\n".repeat(3000) }));
  const { stdout, stderr } = runProgram(
    "sh",
    ["-c", '{ "$@"; echo "status $?" >&2; } | head -1', "sh", process.execPath, NEWCONFIG, "dump", "."],
    { cwd },
  );
  expect([stdout, stderr]).toEqual(["{\n", "status 0\n"]);
});

test("--templates replaces a template by name, and a tree's own are never picked up", () => {
  const mine = '<%= build.mainboard %> <%= image.name %> <&>\n<%- include("crt0_includes.h") %>';
  const cwd = scratch({ ...treeFiles({ board: "mainboardinit a.inc" }), "templates/ldoptions.ejs": mine });
  succeeds(newconfig(cwd, "."));
  expect(read(cwd, "build/one/ldoptions")).toContain("A = 0;");
  succeeds(newconfig(cwd, ".", "--templates", "templates"));
  expect(read(cwd, "build/one/ldoptions")).toContain("\nacme/falcon one <&>\n#include <a.inc>\n");
});

test("the built-in templates give the same files when EJS runs them as replacements", () => {
  const cwd = scratch(fixture("example"));
  const [builtIn, replaced] = [[], ["--templates", `${ROOT}/templates`]].map((flags) => {
    succeeds(newconfig(cwd, ".", ...flags));
    const { "newconfig.stamp": _stamp, ...files } = contentsOf(`${cwd}/build`);
    return JSON.stringify(files).replace(/ --templates (\\"\$\$\(.*?\)\\"|\S+)/g, "");
  });
  expect(replaced).toBe(builtIn);
});

test("a template may include one of the user's own", () => {
  const templates = { "t/ldoptions.ejs": '<%= include("mine") %>!', "t/mine.ejs": "<%= image.name %>" };
  const top = scratch({ ...treeFiles(), ...templates });
  succeeds(newconfig(top, ".", "--templates", "t"));
  expect(read(top, "build/one/ldoptions")).toMatch(/\none!$/);
});

test.each([
  [{ "t/static.h.ejs": "" }, /unknown-template.*did you mean static.c.ejs/s],
  [{ "t/static.c.ejs": "\n<%= nothing.here %>" }, /template-error.*nothing is not defined\n --> t\/static.c.ejs:2:1/],
  [{ "t/static.c.ejs": "<% if ( %>" }, /template-error.*\n --> t\/static.c.ejs:1:1/],
])("a bad template is a located error", (files, message) => {
  expect(newconfig(scratch({ ...treeFiles(), ...files }), ".", "--templates", "t")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
});

test("init writes the example, and overwrites nothing", () => {
  const cwd = scratch();
  succeeds(newconfig(cwd, "init", "mine"));
  expect(contentsOf(`${cwd}/mine`)).toEqual(fixture("example"));
  expect(newconfig(cwd, "init", "mine")).toMatchObject({ status: 1, stderr: expect.stringContaining("in the way") });
});

test.each([
  ["bin/newconfig.js", ["missing.config"], 2],
  ["bin/newconfig.js", ["board.config"], 0],
  ["bin/llgen.js", ["--version"], 0],
])("%s %s ends without process.exit, which can hang on Node 24", (program, args, status) => {
  const cwd = scratch({ ...treeFiles(), "no-exit.cjs": "process.exit = process.abort;" });
  const call = ["--require", "./no-exit.cjs", path.join(ROOT, program), ...args];
  expect(runProgram(process.execPath, call, { cwd })).toMatchObject({ status });
});
