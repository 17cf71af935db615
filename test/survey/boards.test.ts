import path from "node:path";
import { expect, test } from "vitest";
import { edit, fixture, newconfig, ROOT, read, scratch } from "../support/disk.ts";
import { succeeds } from "../support/tools.ts";
import { treeFiles } from "../support/tree.ts";

const MODERN = path.join(ROOT, "fixtures/modern");
const names = (cwd, ...flags) =>
  succeeds(newconfig(cwd, "boards", "--format", "names", ...flags))
    .split("\n")
    .slice(0, -1);

test("the manual's example prints what it shows", () => {
  const [, shown] = /--show CONSOLE_BAUD\n(.*?)```/s.exec(read(ROOT, "docs/all-trees/surveys.md"));
  const flags = ["--where", "VENDOR_ACME && LOG_LEVEL < 8", "--show", "CONSOLE_BAUD"];
  expect(succeeds(newconfig(ROOT, "boards", "fixtures/modern", ...flags))).toBe(shown);
});

test("it lists the tree around the working directory, under names that can be configured", () => {
  const all = names(path.join(MODERN, "src/soc"));
  expect(all).toEqual(["ACME_WREN", "ACME_FINCH", "ZENITH_PEBBLE", "config.wren_debug"]);
  expect(newconfig(MODERN, all[3], ".", "-o", scratch()).status).toBe(0);
  expect(newconfig(scratch(), "boards")).toMatchObject({ status: 2, stderr: expect.stringContaining("not-a-tree") });
});

test.each([
  [["--where", "!CONFIG_VENDOR_ACME"], ["ZENITH_PEBBLE"]],
  [["--where", 'MAINBOARD_VENDOR = "Acme"', "--where", "LOG_LEVEL >= 0x8"], ["config.wren_debug"]],
  [
    ["--chip", "src/superio/acme/sio1/", "--where", "VENDOR_ACME = y"],
    ["ACME_WREN", "config.wren_debug"],
  ],
  [
    ["--search", "FÍNCH acme"],
    ["ACME_FINCH", "ACME_WREN", "config.wren_debug"],
  ],
])("%j", (flags, expected) => {
  expect(names(MODERN, ...flags)).toEqual(expected);
});

test.each([
  ["--where", "y && !VENDOR_ACNE", /<command line>:1:7.*did you mean VENDOR_ACME\?/s],
  ["--where", "MAINBOARD_VENDOR = Qux", /Qux is not an option.*double quotes/s],
  ["--where", "MAINBOARD_VENDOR = VENDOR_ACNE", /VENDOR_ACNE is not an option.*double quotes/s],
  ["--where", "LOG_LEVEL", /is no bool.*LOG_LEVEL != 0/s],
  ["--where", "VENDOR_ACME = 1", /a bool is y or n/],
  ["--where", "VENDOR_ACME & y", /`&` cannot stand here.*:1:13/s],
  ["--where", "(VENDOR_ACME", /not complete/],
  ["--show", "LOG_LEVL", /did you mean LOG_LEVEL\?/],
  ["--chip", "i2c/codec", /did you mean drivers\/i2c\/codec\?/],
])("%s %s is an error", (flag, text, message) => {
  const { status, stdout, stderr } = newconfig(MODERN, "boards", flag, text);
  expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("a refused target is filtered too, and says why", () => {
  const cwd = scratch(fixture("modern"));
  edit(`${cwd}/configs/config.wren_debug`, "CONFIG_LOG_LEVEL", "CONFIG_NO_SUCH");
  const boards = (...flags) => newconfig(cwd, "boards", "--where", "CONSOLE_BAUD_9600", ...flags);
  expect(boards().stdout).toMatch(/config.wren_debug .* refused: CONFIG_NO_SUCH is not.*\n1 target, 1 refused\n/);
  expect(newconfig(cwd, "boards").stdout).toMatch(/wren_debug .* refused: .*\n4 targets, 1 refused\n/);
  expect(boards("--format", "names")).toMatchObject({
    stdout: "config.wren_debug\n",
    stderr: expect.stringContaining("refused"),
  });
});

test("a fault that hides a board is told, also where no target is checked", () => {
  const cwd = scratch(fixture("modern"));
  edit(`${cwd}/src/mainboard/zenith/pebble/Kconfig.name`, "config", "cnofig");
  expect(newconfig(cwd, "boards", "--format", "names")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("ACME_WREN"),
    stderr: expect.stringMatching(/pebble\/Kconfig.name:1.*no target can be built/s),
  });
});

test("a Config.lb target is kept if one image passes", () => {
  const files = treeFiles({});
  const target = files["board.config"].replace(
    /romimage.*/s,
    'romimage "a" option A = 1 end romimage "b" option A = 2 end',
  );
  const cwd = scratch({ ...files, "board.config": target, "targets/empty.lb": "" });
  const boards = (...flags) => newconfig(cwd, "boards", "--show", "A", ...flags);
  expect(boards().stdout).toContain("a: 1; b: 2");
  const { stdout, stderr } = boards("--where", "A >= 2", "--format", "json");
  expect(JSON.parse(stdout)).toMatchObject([{ target: "board.config", images: [{ name: "b", options: { A: "2" } }] }]);
  expect(stderr).toMatch(/left out.*empty.lb/);
  expect(boards("--where", "!A && B").stderr).toContain("this means !(A && B)");
  expect(boards("--where", "A >= 2*2").stderr).toContain("this means (A >= 2)*2");
  expect(boards("--where", "A || A && B").stderr).toContain("this means (A || A) && B");
  expect(boards("--where", "A >= (2*2) && B").stderr).not.toContain("this means");
  expect(boards("--where", "A == 1")).toMatchObject({ status: 2, stderr: expect.stringContaining("!(A - B)") });
});

test("a classic tree's parts count as chips", () => {
  expect(names(path.join(ROOT, "fixtures/classic"), "--chip", "superio/acme/serial")).toEqual(["board.config"]);
});

test("a board's name cannot be a formula", () => {
  const cwd = scratch(fixture("modern"));
  edit(`${cwd}/src/mainboard/zenith/pebble/Kconfig.name`, '"Pebble"', '"=SUM(1,2)"');
  expect(succeeds(newconfig(cwd, "boards", "--search", "pebble", "--show", "VENDOR_ACME", "--format", "csv"))).toBe(
    `target,vendor,board,directory,CONFIG_VENDOR_ACME,refused\r\nZENITH_PEBBLE,Zenith,"'=SUM(1,2)",src/mainboard/zenith/pebble,n,\r\n`,
  );
});
