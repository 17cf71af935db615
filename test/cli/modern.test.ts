import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { datesOf, edit, fixture, newconfig, put, read, scratch } from "../support/disk.ts";
import { SONGBIRD } from "../support/modern-tree.ts";
import { succeeds } from "../support/tools.ts";

test("a board is configured from anywhere in its tree, and --check follows an edit", () => {
  const top = scratch(fixture("modern"));
  expect(succeeds(newconfig(path.join(top, "src"), "BOARD_ACME_WREN"))).toContain(
    "Configured acme/songbird (coreboot 24.12 or later)",
  );
  succeeds(newconfig(top, "BOARD_ACME_WREN", "--check"));
  const before = datesOf(path.join(top, "build"));
  edit(path.join(top, SONGBIRD, "Kconfig"), "0x200000", "0x300000");
  expect(newconfig(top, "BOARD_ACME_WREN", "--check")).toMatchObject({
    status: 1,
    output: expect.stringContaining("out of date: build/ACME_WREN/config.h"),
  });
  expect(datesOf(path.join(top, "build"))).toEqual(before);
});

test("a command that only looks says that it ignores an unknown setting, where the release allows one", () => {
  const files = fixture("modern");
  const top = scratch({ ...files, Makefile: `KCONFIG_STRICT := 1\n${files.Makefile}` });
  expect(newconfig(top, "tree", "BOARD_ACME_WREN", "-D", "CONFIG_TYPO=y")).toMatchObject({
    status: 0,
    output: expect.stringContaining("warning[unknown-option]: CONFIG_TYPO is not an option"),
  });
});

test("outside its tree, a board's symbol is a wrong call with a hint", () => {
  expect(newconfig(scratch(), "BOARD_ACME_WREN")).toMatchObject({
    status: 2,
    output: expect.stringContaining("name the tree's top"),
  });
});

test("--all goes on after a refused target, and leaves it no directory", () => {
  const top = scratch({ ...fixture("modern"), "configs/config.bad": "CONFIG_GONE=y\n" });
  expect(newconfig(top, "--all", ".", "--out", "all")).toMatchObject({
    status: 1,
    output: expect.stringContaining("4 configured, 1 refused"),
  });
  expect(fs.readdirSync(path.join(top, "all")).sort()).toEqual([
    "ACME_FINCH",
    "ACME_WREN",
    "ZENITH_PEBBLE",
    "config.wren_debug",
  ]);
});

test("a setting with no effect is a warning", () => {
  const top = scratch({ ...fixture("modern"), mine: "CONFIG_MAX_CPUS=9\n" });
  expect(succeeds(newconfig(top, "mine"))).toContain("warning[ignored-setting]: CONFIG_MAX_CPUS stays 2");
});

test("--templates replaces a file's template, and knows this edition's names", () => {
  const top = scratch({
    ...fixture("modern"),
    "mine/config.h.ejs": "<%= build.mainboard %> <%= image.devices.length > 0 %>\n",
  });
  succeeds(newconfig(top, "ACME_WREN", "--templates", "mine"));
  expect(read(top, "build/ACME_WREN/config.h")).toContain("acme/songbird true");
  put(top, { "mine/ldoptions.ejs": "" });
  expect(newconfig(top, "ACME_WREN", "--templates", "mine")).toMatchObject({
    status: 1,
    output: expect.stringContaining("unknown-template"),
  });
});

test("a .config of the user's in the build directory is not overwritten", () => {
  const top = scratch({ ...fixture("modern"), "out/.config": "CONFIG_LOG_LEVEL=3\n" });
  expect(newconfig(top, "ACME_WREN", "-o", "out")).toMatchObject({
    status: 1,
    output: expect.stringContaining("not-generated"),
  });
  expect(read(top, "out/.config")).toBe("CONFIG_LOG_LEVEL=3\n");
});

test("lint --allow leaves out a warning that no rule gives", () => {
  const top = scratch(fixture("modern"));
  edit(path.join(top, SONGBIRD, "devicetree.cb"), '"irq" = "21"', '"irq"="21"');
  expect(newconfig(top, "lint", "ACME_WREN", "--deny-warnings").status).toBe(1);
  succeeds(newconfig(top, "lint", "ACME_WREN", "--deny-warnings", "--allow", "not-for-sconfig"));
});

test("settings outside the tree need no TREETOP from within it, or through a link in it", () => {
  const top = scratch(fixture("modern"));
  const outside = scratch({ mine: "CONFIG_BOARD_ACME_FINCH=y\n" });
  fs.symlinkSync(outside, path.join(top, "site-local"));
  succeeds(newconfig(path.join(top, "src"), path.join(outside, "mine")));
  expect(read(path.join(top, "build/mine/.config"))).toContain("CONFIG_BOARD_ACME_FINCH=y");
  expect(succeeds(newconfig(outside, path.join(top, "site-local/mine")))).toContain(`${top}/build/mine`);
  expect(newconfig(outside, "mine")).toMatchObject({ status: 2, output: expect.stringContaining("not-a-tree") });
});

test("--all without --out gives each target its usual directory", () => {
  const top = scratch(fixture("modern"));
  expect(succeeds(newconfig(top, "--all", "."))).toContain("4 configured, 0 refused (in build)");
  succeeds(newconfig(top, "BOARD_ACME_FINCH", "--check"));
});

test("no build directory goes over the tree's own files or the settings, even with --force", () => {
  const top = scratch({ ...fixture("modern"), "build/mine": "", "out/defconfig": "CONFIG_LOG_LEVEL=3 # quiet\n" });
  fs.symlinkSync("out/defconfig", path.join(top, "linked"));
  const before = datesOf(top);
  for (const args of [
    ["BOARD_ACME_WREN", "--out", "."],
    ["BOARD_ACME_WREN", "--out", "src"],
    ["BOARD_ACME_WREN", "--out", SONGBIRD],
    ["build/mine"],
    ["linked", "--out", "out"],
  ]) {
    expect(newconfig(top, ...args, "--force")).toMatchObject({
      status: 1,
      output: expect.stringContaining("error[input-is-output]"),
    });
  }
  expect(datesOf(top)).toEqual(before);
});

test("--all tells once of a fault that all targets share, and refuses each", () => {
  const { status, stdout, stderr } = newconfig(scratch(fixture("modern")), "--all", ".", "-D", "CONFIG_LOG_LEVEL=loud");
  expect(status).toBe(1);
  expect(stdout).toContain("0 configured, 4 refused");
  expect(stderr.match(/^error/gm)).toHaveLength(1);
  expect(stderr).toContain("left out 3 repeats");
});
