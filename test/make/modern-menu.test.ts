import fs from "node:fs";
import { expect } from "vitest";
import { read } from "../support/disk.ts";
import { configured, SETTINGS } from "../support/modern-build.ts";
import { runProgram, succeeds, testWith } from "../support/tools.ts";

const test = testWith("make", "gcc");

const menu = (build, typed, ...goals) =>
  runProgram("make", ["-s", "-j4", "menuconfig", ...goals], { cwd: build, input: `${typed}\n` });

function visited(settings, typed, { files = {}, flags = [] } = {}) {
  const { build, at } = configured({ files: { ...files, [SETTINGS]: settings }, flags });
  const output = succeeds(menu(build, typed));
  return { output, saved: fs.readFileSync(at(SETTINGS)), build };
}

const FEATURE = `config FEATURE\n\tbool "Feature"\n\tselect FALCON_DEBUG
config EXTRA\n\tbool "Extra"\n\tdepends on FEATURE\n\tdefault y
config PLACE\n\tstring "Place"\n\tdepends on FEATURE\n\tdefault "$(obj)/file"\n`;

const CASES = {
  "no change": ["# Mine\nCONFIG_LOG_LEVEL=4", "", "# Mine\nCONFIG_LOG_LEVEL=4"],
  "a value changes in place": [
    "CONFIG_LOG_LEVEL=2  # low\n\n# End\n",
    "CONFIG_LOG_LEVEL=3",
    "CONFIG_LOG_LEVEL=3  # low\n\n# End\n",
  ],
  "a new line comes last": ["# Mine", 'CONFIG_LOCALVERSION="a \\"b\\""', '# Mine\nCONFIG_LOCALVERSION="a \\"b\\""\n'],
  "a bool goes off": [
    "CONFIG_FALCON_DEBUG=y # for now\n",
    "CONFIG_FALCON_DEBUG=n\nCONFIG_GENERATE_SMBIOS_TABLES=n",
    "CONFIG_FALCON_DEBUG=n # for now\n# CONFIG_GENERATE_SMBIOS_TABLES is not set\n",
  ],
  "a member takes the place of another": [
    "CONFIG_BOARD_ACME_FINCH=y\n# End\n",
    "CONFIG_BOARD_ACME_WREN=y",
    "CONFIG_BOARD_ACME_WREN=y\n# End\n",
  ],
  "a member wins though its line is the earlier": [
    "CONFIG_CONSOLE_BAUD_115200=y\nCONFIG_CONSOLE_BAUD_9600=y\n",
    "CONFIG_CONSOLE_BAUD_115200=y",
    "CONFIG_CONSOLE_BAUD_115200=y\n# CONFIG_CONSOLE_BAUD_9600 is not set\n",
  ],
  "a line that is now hidden goes": [
    "CONFIG_CONSOLE_BAUD_9600=y # slow\n",
    "CONFIG_CONSOLE_SERIAL=n",
    "# slow\n# CONFIG_CONSOLE_SERIAL is not set\n",
  ],
  "what follows from a change is left out": ["", "CONFIG_FEATURE=y", "CONFIG_FEATURE=y\n"],
  "so is a default with the menu's own $(obj)": [
    "",
    'CONFIG_FEATURE=y\nCONFIG_PLACE="build/wren/newconfig.state/menu/file"',
    "CONFIG_FEATURE=y\n",
  ],
  "an option that appears and is turned off": [
    "",
    "CONFIG_FEATURE=y\nCONFIG_EXTRA=n",
    "CONFIG_FEATURE=y\n# CONFIG_EXTRA is not set\n",
  ],
};
for (const [name, [settings, typed, saved]] of Object.entries(CASES)) {
  test(name, () => {
    expect(String(visited(settings, typed, { files: { "site-local/Kconfig": FEATURE } }).saved)).toBe(saved);
  });
}

test("an option that was hidden is saved only if it differs from its new default", () => {
  const file = 'config FILE\n\tstring\n\tprompt "File" if FEATURE\n\tdefault "new" if FEATURE\n\tdefault "old"\n';
  const saved = (text) =>
    String(
      visited("", `CONFIG_FEATURE=y\nCONFIG_FILE="${text}"`, { files: { "site-local/Kconfig": FEATURE + file } }).saved,
    );
  expect(["new", "mine"].map(saved)).toEqual(["CONFIG_FEATURE=y\n", 'CONFIG_FEATURE=y\nCONFIG_FILE="mine"\n']);
});

test("nothing that the menu derives from the old board's values is saved", () => {
  const derived = `config PRODUCT\n\tstring "Product"\n\tdepends on VENDOR_ZENITH\n\tdefault MAINBOARD_PART_NUMBER
config LANES\n\tint "Lanes"\n\trange 1 4 if VENDOR_ZENITH\n\tdefault 2 if VENDOR_ZENITH\n\tdefault 8\n`;
  const { saved, build } = visited("", "CONFIG_VENDOR_ZENITH=y", { files: { "site-local/Kconfig": derived } });
  expect(String(saved)).toBe("CONFIG_VENDOR_ZENITH=y\nCONFIG_BOARD_ZENITH_PEBBLE=y\n");
  expect(read(build, ".config")).toContain('CONFIG_PRODUCT="Pebble"\nCONFIG_LANES=2\n');
});

test("a new board is built in the same call, with its own defaults", () => {
  const { build, at, printed } = configured();
  const output = succeeds(menu(build, "CONFIG_VENDOR_ZENITH=y", "all"));
  expect(read(at(SETTINGS))).toBe(
    "# Wren, with everything on the console.\nCONFIG_VENDOR_ZENITH=y\nCONFIG_LOG_LEVEL=8\nCONFIG_CONSOLE_BAUD_9600=y\nCONFIG_BOARD_ZENITH_PEBBLE=y\n",
  );
  expect(output).toContain("showed `CONFIG_CBFS_SIZE=0x200000`, but the new defaults give `CONFIG_CBFS_SIZE=0x100000`");
  expect(printed()).toMatch(/^Zenith Pebble\n4 CPUs, CBFS of 0x100000/);
});

const ENCODINGS = {
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "Windows-1252 from DOS": (text) => Buffer.from(`${text}\x1a`, "latin1"),
};
for (const [name, encode] of Object.entries(ENCODINGS)) {
  test(`a file in ${name} keeps its encoding and line ends`, () => {
    const { saved } = visited(
      encode("CONFIG_LOG_LEVEL=2 # café\r\n#\u00a0à\r\n"),
      'CONFIG_LOG_LEVEL=3\nCONFIG_LOCALVERSION="e"',
    );
    expect(saved).toEqual(encode('CONFIG_LOG_LEVEL=3 # café\r\n#\u00a0à\r\nCONFIG_LOCALVERSION="e"\r\n'));
  });
}

test("a string keeps the bytes that the menu saved, whatever the file's other lines are in", () => {
  const older = Buffer.from('CONFIG_LOCALVERSION="caf\xe9"\n', "latin1");
  const typed = 'CONFIG_MAINBOARD_PART_NUMBER="é\u00a0"';
  expect(visited(older, typed).saved).toEqual(Buffer.concat([older, Buffer.from(`${typed}\n`)]));
});

test("in a whole .config a new board gets its own values, the user's stay, and the file stays whole", () => {
  const wholeOf = (...flags) => read(configured({ target: flags[0], flags: flags.slice(1) }).build, ".config");
  const linesOf = (text) =>
    String(text)
      .match(/^(# )?CONFIG_.*/gm)
      .sort();
  for (const [board, typed] of [
    ["ACME_FINCH", "CONFIG_BOARD_ACME_FINCH=y"],
    ["ZENITH_PEBBLE", "CONFIG_VENDOR_ZENITH=y"],
  ]) {
    const mine = `${wholeOf("ACME_WREN", "-D", "LOG_LEVEL=2")}# Mine\n`;
    const { saved, build } = visited(mine, `${typed}\nCONFIG_LOCALVERSION="new"`);
    const wanted = linesOf(wholeOf(board, "-D", "LOG_LEVEL=2", "-D", "LOCALVERSION=new"));
    expect([linesOf(saved), linesOf(read(build, ".config"))]).toEqual([wanted, wanted]);
    expect(String(saved)).toContain("# Mine\n");
  }
});

test("a size that was chosen for the old board stays, with a warning", () => {
  const { output } = visited("CONFIG_CBFS_SIZE=0x3f0000\nCONFIG_LOG_LEVEL=2\n", "CONFIG_VENDOR_ZENITH=y");
  expect(output.match(/kept-setting.*/g)).toEqual([expect.stringMatching(/0x3f0000` stays.*CBFS_SIZE=0x100000/)]);
});

test("a comment at the top of the settings silences a warning of the menu", () => {
  const { output } = visited("# newconfig: allow kept-setting\nCONFIG_CBFS_SIZE=0x3f0000\n", "CONFIG_VENDOR_ZENITH=y");
  expect(output).toContain("Saved to");
  expect(output.match(/warning\[.*?\]/g)).toEqual(["warning[new-default]"]);
});

test("a change that a fragment overrides is saved to the settings file, with a warning that names the fragment", () => {
  const options = { files: { debug: "CONFIG_LOG_LEVEL=1\nCONFIG_FALCON_DEBUG=y\n" }, flags: ["--with", "debug"] };
  const { output, saved } = visited("", "CONFIG_LOG_LEVEL=3", options);
  expect(String(saved)).toBe("CONFIG_LOG_LEVEL=3\n");
  expect(output).toContain("debug still sets CONFIG_LOG_LEVEL\n");
});

test("a link stays a link, and its file keeps its mode", () => {
  const { build, at } = configured();
  fs.renameSync(at(SETTINGS), at("real"));
  fs.symlinkSync(at("real"), at(SETTINGS));
  fs.chmodSync(at("real"), 0o640);
  succeeds(menu(build, "CONFIG_LOG_LEVEL=3"));
  expect(read(at("real"))).toContain("LOG_LEVEL=3");
  expect([fs.lstatSync(at(SETTINGS)).isSymbolicLink(), fs.statSync(at("real")).mode & 0o777]).toEqual([true, 0o640]);
});

test("a change that -D overrides is saved with a warning, and other -D flags stay out of the file", () => {
  const flags = ["-D", "CONFIG_LOG_LEVEL=1", "-D", "CONFIG_FALCON_DEBUG=y"];
  const { output, saved, build } = visited("", "CONFIG_LOG_LEVEL=3", { flags });
  expect(String(saved)).toBe("CONFIG_LOG_LEVEL=3\n");
  expect(output).toContain("-D still sets CONFIG_LOG_LEVEL\n");
  expect(read(build, ".config")).toContain("CONFIG_LOG_LEVEL=1");
});

test("a menu that fails, or saves what cannot be read, changes nothing", () => {
  for (const [files, typed] of [
    [{}, "CONFIG_LOG_LEVEL=high"],
    [{ "util/menu.sh": 'cat >>"$KCONFIG_CONFIG"; exit 1' }, "CONFIG_LOG_LEVEL=3"],
  ]) {
    const { build, at } = configured({ files });
    const before = read(at(SETTINGS));
    expect([menu(build, typed).status, read(at(SETTINGS))]).toEqual([2, before]);
  }
});

test("with a board's symbol, the menu does not open, and says how to get a settings file", () => {
  const { build } = configured({ target: "BOARD_ACME_FINCH" });
  const { status, stdout, stderr } = runProgram("make", ["-s", "menuconfig"], { cwd: build });
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/no file to save to.*savedefconfig.*newconfig board.config/s);
});
