import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { fixture, newconfig, put, read, scratch } from "../support/disk.ts";
import { make, runProgram, succeeds, testWith } from "../support/tools.ts";
import { classicFiles, define, treeFiles } from "../support/tree.ts";

const test = testWith("make", "gcc");

function configured(files, ...flags) {
  const top = scratch(files);
  succeeds(newconfig(top, ".", ...flags));
  return { top, build: path.join(top, "build"), image: path.join(top, "build/one") };
}

// As written between the quotes of a string, and as make must then have it.
const VALUES = [
  ["\\\"quoted\\\" and 'single'", "\"quoted\" and 'single'"],
  ["a#b \\#c", "a#b #c"],
  ["$$HOME $$(x)", "$HOME $(x)"],
  ["a,b,(c", "a,b,(c"],
  ["back\\slash \\\\ \\n", "back\\slash \\\\ \\n"],
  ["$(shell echo '#' one) $(B)", "# one 1"],
  ["`date` %s ; é", "`date` %s ; é"],
];
const withValues = {
  definitions: VALUES.map(([text], n) => define(`V${n}`, `"${text}"`)).join(""),
  options: `uses ${VALUES.map((_, n) => `V${n}`).join(" ")}`,
};

test("settings.h has each value as it is", () => {
  const { image } = configured(treeFiles(withValues));
  const echoed = succeeds(make(image, "echo", "C=from make"));
  const header = read(image, "settings.h");
  for (const [n, [, value]] of VALUES.entries()) {
    expect(header).toContain(`\n#define V${n} ${value}\n`);
    expect(echoed).toContain(`\nV${n}=${value}\n`);
  }
  expect(header).toContain("\n#define C from make\n#define S text\n#define NONE\n");
});

test("a backslash at the end of a value swallows nothing", () => {
  const { image } = configured(treeFiles(), "-D", "A=ends in \\");
  expect(succeeds(make(image, "echo"))).toContain("A=ends in \\\nB=1\n");
  expect(succeeds(runProgram("gcc", ["-E", "-dM", "settings.h"], { cwd: image }))).toContain("#define B 1\n");
});

test("the older editions pass each value as a -D flag", () => {
  const board = "makerule flags action \"@printf '%s\\n' $(CPUFLAGS)\" end";
  const flags = succeeds(
    make(configured(treeFiles({ ...withValues, board }), "--edition", "2008").image, "flags"),
  ).split("\n");
  expect(flags).toEqual(expect.arrayContaining(["-DNONE", ...VALUES.map(([, value], n) => `-DV${n}=${value}`)]));
});

test("the number of processes does not grow with the options", () => {
  const shellCalls = (count) => {
    const definitions = Array.from(
      { length: count },
      (_, n) => `define X${n} default 1 export always comment "" end\n`,
    ).join("");
    const { top, image } = configured(treeFiles({ definitions }));
    fs.writeFileSync(path.join(top, "shell"), `#!/bin/sh\necho call >> ${top}/calls\nexec /bin/sh "$@"\n`, {
      mode: 0o755,
    });
    succeeds(make(image, `SHELL=${top}/shell`, "echo"));
    return read(top, "calls").split("\n").length;
  };
  expect(shellCalls(200)).toBe(shellCalls(1));
});

test("an older make gets a clear message", () => {
  const { build, image } = configured(treeFiles());
  for (const directory of [build, image])
    expect(make(directory, "MAKE_VERSION=3.81").stderr).toContain("needs GNU Make 4.0 or later, but this is 3.81");
});

test("the compiler is asked which flags it takes, before the makedefines, unless the user sets them", () => {
  const board = "makedefine SEEN := $(DISTRO_CFLAGS)|$(DISTRO_LFLAGS)\nmakerule show action \"@echo '$(SEEN)'\" end";
  const { top, image } = configured(treeFiles({ board }));
  fs.writeFileSync(path.join(top, "old-cc"), '#!/bin/sh\ncase "$*" in *pie*|*common*|*tables*) exit 1;; esac\n', {
    mode: 0o755,
  });
  const show = (...args) => succeeds(make(image, "show", ...args)).trim();
  expect(show(`CC=${top}/old-cc`)).toBe("-fno-stack-protector -fgnu89-inline|-Wl,--build-id=none");
  expect(show(`CC=${top}/old-cc`, "DISTRO_CFLAGS=-mine")).toBe("-mine|-Wl,--build-id=none");
  expect(show("CC=no-such-compiler")).toBe("|");
  expect(show("CC=gcc")).toContain(
    "-fno-stack-protector -fno-pie -fno-asynchronous-unwind-tables -fno-jump-tables -fgnu89-inline",
  );
});

test("the stamp stays out of a rule's $^, and a generated header is made before the objects", () => {
  const board = `makedefine CFLAGS := -I.
    object user.o  object ./table.o
    makerule table.h table.c action "sleep 0.2; echo 'extern int t;' > table.h; echo 'int t;' > table.c" end
    makerule coreboot.rom depends "table.o src/mainboard/acme/falcon/user.o" action "echo $^ > $@" end`;
  const { image } = configured(
    treeFiles({ board, files: { "src/mainboard/acme/falcon/user.c": "#include <table.h>\n" } }),
  );
  succeeds(make(image, "-j8", "CC=gcc"));
  expect(read(image, "coreboot.rom")).toBe("table.o src/mainboard/acme/falcon/user.o\n");
});

test("a CBFS is put together with the tree's cbfstool", () => {
  const image = (name, payload) => `romimage "${name}" payload ${payload} end\n`;
  const { build } = configured(
    treeFiles({
      definitions: define("CONFIG_COMPRESS", "1") + define("CONFIG_COMPRESSED_PAYLOAD_LZMA", "0"),
      board: 'makerule coreboot.rom action "touch $@ $(if $(filter %/one,$(CURDIR)),coreboot_apc)" end',
      image: "payload ../a.elf",
      after: `${image("two", "/dev/null")}${image("failover", "b.elf")}pci_rom v.bin vendor_id=0x1013 device_id=0xb8
        buildrom x.rom 1 "one" "two" "failover"`,
      files: {
        "util/cbfstool/Makefile":
          "all:\n\tprintf '#!/bin/sh\\necho \"$$*\"\\n' > $(obj)/cbfstool; chmod +x $(obj)/cbfstool\n",
      },
    }),
  );
  expect(succeeds(make(build, "-s")).trim().split("\n")).toEqual([
    "x.rom create 4096 x.rom.bootblock",
    "x.rom add v.bin pci1013,00b8.rom optionrom",
    "x.rom add-payload ../a.elf one/payload",
    "x.rom add-stage one/coreboot_ram one/coreboot_ram l",
    "x.rom add-stage one/coreboot_apc one/coreboot_apc",
    "x.rom add-stage two/coreboot_ram two/coreboot_ram l",
    "x.rom print",
  ]);
  expect(succeeds(make(build, "-s", "PAYLOAD=mine", "CONFIG_COMPRESSED_PAYLOAD_LZMA=1"))).toContain(
    "add-payload mine one/payload l\n",
  );
});

test("the classic example builds, and follows its configuration", () => {
  const { top, build } = configured(fixture("classic"));
  expect(succeeds(make(build))).toContain("-DBAUD='0x2580'");
  put(top, { "board.config": read(top, "board.config").replace("9600", "300") });
  expect(succeeds(make(build))).toContain("-DBAUD='0x12c'");
});

test("better: chip.c compiles, whatever text is attached", () => {
  const board = 'superio acme/io register "*/ } /* ??/\n*\\\n/" init "x" end';
  const { build } = configured(classicFiles({ board }));
  expect(runProgram("gcc", ["-std=c99", "-Wall", "-Werror", "-fsyntax-only", "chip.c"], { cwd: build })).toMatchObject({
    status: 0,
    stderr: "",
  });
});

test("the probe asks the compiler that a makedefine names, even after the flags were used", () => {
  const board = `makedefine SEEN := <$(DISTRO_CFLAGS)>\nmakedefine CC := $(TOP)/old-cc\nmakerule show action "@echo '$(SEEN)'" end`;
  const { top, image } = configured(treeFiles({ board }));
  fs.writeFileSync(path.join(top, "old-cc"), '#!/bin/sh\ncase "$*" in *pie*|*common*|*tables*) exit 1;; esac\n', {
    mode: 0o755,
  });
  for (const CC of ["gcc", "no-such-compiler"]) {
    const { stdout } = runProgram("make", ["-s", "show"], { cwd: image, env: { CC } });
    expect(stdout).toBe("<-fno-stack-protector -fgnu89-inline>\n");
  }
});

test("a warning about something else does not cost the probe its flags", () => {
  const { image } = configured(treeFiles({ board: "makerule show action \"@echo '$(DISTRO_CFLAGS)'\" end" }));
  const show = (compiler) => succeeds(make(image, "show", `CC=${compiler}`));
  expect(show("gcc")).toContain("-fno-pie");
  for (const flags of ["-Wpedantic", "-Wpedantic -Werror", "-Wno-such-warning -fno-rtti"])
    expect(show(`gcc ${flags}`)).toBe(show("gcc"));
});

function linkedSymbols(cwd) {
  const link = ["-nostdlib", "-static", "-Wl,-e0", "-T", "ldoptions", "-xc", "/dev/null", "-o", "linked"];
  succeeds(runProgram("gcc", link, { cwd }));
  return succeeds(runProgram("nm", ["linked"], { cwd }));
}

test("the linker gets each number, whatever its format", () => {
  const formats = ["%dUL", "%x", "%04d", "(%d)", '\\"%d\\"', "%#x", "%+d", "%8d", "0x%08xULL", "%dK"];
  const definitions = formats.map((format, n) => define(`N${n}`, "26", `format "${format}"`)).join("");
  const options = `uses DIGITS ${formats.map((_, n) => `N${n}`).join(" ")}`;
  const { image } = configured(
    treeFiles({ definitions: definitions + define("DIGITS", '"026"', 'format "\\"%s\\""'), options }),
  );
  const symbols = linkedSymbols(image);
  expect(symbols.match(/^0+1a A N\d$/gm)).toHaveLength(formats.length);
  expect(symbols).toMatch(/^0+16 A DIGITS$/m);
});

test("the linker gets an option that is named like one of its keywords", () => {
  const names = ["ALIGN", "ENTRY", "VERSION", "len"];
  const definitions = names.map((name) => define(name, "26")).join("");
  const { image } = configured(treeFiles({ definitions, options: `uses ${names.join(" ")}` }));
  expect(linkedSymbols(image).match(/(?<=^0+1a A )\w+$/gm)).toEqual(names);
});
