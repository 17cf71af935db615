import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { edit, newconfig, put, read } from "../support/disk.ts";
import { built, configured, reruns, SETTINGS } from "../support/modern-build.ts";
import { make, succeeds, testWith } from "../support/tools.ts";

const test = testWith("make", "gcc");

const WREN = "CONFIG_BOARD_ACME_WREN=y\n";
const OLD = { "site-local/Kconfig": 'config OLD\n\tbool "Old"\nconfig OLDER\n\tbool "Older"\n' };

test("make olddefconfig takes unknown options out of the settings and fragments, and nothing else", () => {
  const mine = `# Mine\r\n${WREN}CONFIG_OLD=y # why\r\nCONFIG_MAX_CPUS=9\r\n# CONFIG_OLDER is not set\r\n`;
  const files = { ...OLD, [SETTINGS]: mine, more: "CONFIG_OLD=y\nCONFIG_LOG_LEVEL=2\n" };
  const { top, at, build, again, printed } = configured({ files, flags: ["--with", "more"] });
  put(top, { "site-local/Kconfig": "" });
  expect(make(build).stderr).toContain("make olddefconfig");
  succeeds(make(build, "-n", "olddefconfig"));
  expect(read(at(SETTINGS))).toBe(mine);
  expect(again("olddefconfig", "all")).toContain("- CONFIG_OLD=y # why\n+ # why\n- # CONFIG_OLDER is not set\n");
  expect([read(at(SETTINGS)), read(at("more"))]).toEqual([
    `# Mine\r\n${WREN}# why\r\nCONFIG_MAX_CPUS=9\r\n`,
    "CONFIG_LOG_LEVEL=2\n",
  ]);
  expect(printed()).toContain("log level 2");
});

test("it also does so where they are only a warning, and nothing has changed", () => {
  const { at, again } = configured({ files: { [SETTINGS]: `${WREN}# CONFIG_OLD is not set\n` } });
  again("syncconfig");
  expect(read(at(SETTINGS))).toContain("OLD");
  again("olddefconfig");
  expect(read(at(SETTINGS))).toBe(WREN);
});

test("it changes nothing where the board has gone, or a file does not parse", () => {
  for (const [settings, kconfig] of [
    ["CONFIG_BOARD_ACME_DODO=y\nCONFIG_GONE=y\n", ""],
    ["CONFIG_BOARD_ACME_DODO=y\nCONFIG_GONE=y\njunk\n", ""],
    [`${WREN}CONFIG_OLD=y\n`, 'confg OLD\n\tbool "Old"\n'],
  ]) {
    const { top, at, build } = configured();
    put(top, { [SETTINGS]: settings, "site-local/Kconfig": kconfig });
    expect([make(build, "olddefconfig").status, read(at(SETTINGS))]).toEqual([2, settings]);
  }
});

test("make watches fragments, also after the tree has moved", () => {
  const { top, at, again, printed } = built({ files: { "a b#c": "CONFIG_LOG_LEVEL=2\n" }, flags: ["--with", "a b#c"] });
  expect(reruns(again())).toBe(0);
  edit(at("a b#c"), "2", "3");
  again();
  expect(printed()).toContain("log level 3");
  fs.renameSync(top, `${top}2`);
  edit(`${top}2/a b#c`, "3", "4");
  succeeds(make(`${top}2/build/wren`, "syncconfig"));
  expect(read(`${top}2/build/wren/.config`)).toContain("LOG_LEVEL=4");
  fs.rmSync(`${top}2/a b#c`);
  expect(make(`${top}2/build/wren`).stderr).toContain("does not exist");
});

test("the bytes of a setting and of a default reach the ROM as they are, and the directory counts as current", () => {
  const latin1 = (text) => Buffer.from(text, "latin1");
  const files = {
    [SETTINGS]: latin1(`${WREN}CONFIG_LOCALVERSION="caf\xe9"\nCONFIG_MAINBOARD_PART_NUMBER="a\xc2\xa0b"\n`),
    "site-local/Kconfig": latin1('config PLACE\n\tstring\n\tdefault "\x80\xff"\n'),
  };
  const { top, build, again } = built({ files });
  const bytesOf = (name) => fs.readFileSync(path.join(build, name), "latin1");
  for (const text of ['"caf\xe9"', '"a\xc2\xa0b"', '"\x80\xff"']) expect(bytesOf("config.h")).toContain(text);
  expect(bytesOf("coreboot.rom")).toContain("caf\xe9");
  expect(reruns(again())).toBe(0);
  succeeds(newconfig(top, SETTINGS, "--out", build, "--check"));
});
