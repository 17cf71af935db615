import { expect, test } from "vitest";
import { classicFiles, configureFiles, generated, places, sound } from "../../support/tree.ts";

const classic = (pieces, options) => configureFiles(classicFiles(pieces), options);
const textsOf = (pieces, options) =>
  [...sound(classic(pieces, options)).images[0].options.values()].map(({ name, text }) => `${name}=${text}`);

test("every option is exported in order of first mention, integers in hex", () => {
  const board =
    'default Z = 255\ndefault T = some text # a comment\noption A = Z + 1\noption MAINBOARD_VENDOR = "Acme"';
  expect(textsOf({ board })).toEqual([
    "MAINBOARD=/tree/src/mainboard/acme/falcon",
    "MAINBOARD_VENDOR=Acme",
    "MAINBOARD_PART_NUMBER=falcon",
    "Z=0xff",
    "T=some text",
    "A=0x100",
  ]);
});

test.each([
  ["option A = 1\noption A = 1", "option-already-set", 2],
  ["default A = 1\nif A end\noption A = 2", "option-already-read", 3],
])("%j is an error that shows both places", (board, code, line) => {
  expect(classic({ board }).diagnostics).toMatchObject([{ code, line, related: [{ line: line - 1 }] }]);
});

test("a default replaces a default with a warning, and is ignored once the option is set or read", () => {
  const board = "default A = 1\ndefault A = 2\nif A end\ndefault A = 3\noption B = 4\ndefault B = 5";
  expect(textsOf({ board }).slice(3)).toEqual(["A=0x2", "B=0x4"]);
  expect(places(classic({ board }).diagnostics)).toEqual(["default-conflict falcon/Config.lb:2:9"]);
});

test("-D beats an option without an error", () => {
  expect(textsOf({ board: "option A = 1" }, { defines: { A: "2" } })).toContain("A=0x2");
});

test("the end of the file may stand for the last end", () => {
  expect(textsOf({ files: { "board.config": "target b\nmainboard acme/falcon\noption A = 1" } })).toContain("A=0x1");
});

test("arch reads make.base.lb", () => {
  const files = { "src/arch/i386/config/make.base.lb": "object base.o", "src/arch/i386/Config.lb": "object own.o" };
  expect(sound(classic({ board: "arch i386 end", files })).images[0].objects).toMatchObject([{ name: "base.o" }]);
});

test("better: without make.base.lb, arch reads its Config.lb and then the common one", () => {
  const files = { "src/arch/i386/Config.lb": "object own.o", "src/config/Config.lb": "object common.o" };
  expect(sound(classic({ board: "arch i386 end", files })).images[0].objects).toMatchObject([
    { name: "own.o" },
    { name: "common.o" },
  ]);
});

test("the files go straight into the build directory, and assembly compiles in one step", () => {
  const files = generated(
    classic({ board: 'object a.S makerule x dep "y" act "z" superio acme/io end superio acme/io end' }),
  );
  expect(Object.keys(files)).toEqual([
    "Makefile",
    "Makefile.settings",
    "crt0_includes.h",
    "chip.c",
    "newconfig.sh",
    "newconfig.stamp",
  ]);
  expect(files.Makefile).toContain("OBJECTS-1 := \\\n\ta.o\n");
  expect(files.Makefile).toContain("a.o: $(TOP)/src/mainboard/acme/falcon/a.S\n\t$(CC) -c $(CFLAGS)");
  expect(files.Makefile).toContain("x: y\n\tz\n");
  expect(files["chip.c"]).toContain("struct cdev dev2 = {\n\t.devfn = 0,\n\t.children = &dev3,\n};");
  expect(files["chip.c"]).toContain("struct cdev dev3 = {\n\t.devfn = 0,\n\t.next = &dev4,\n};");
});
