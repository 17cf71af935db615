import { expect, test } from "vitest";
import { define, generated, places, run, sound } from "../support/tree.ts";

const filesOf = (pieces, options) => generated(run(pieces, options));
const withoutNotice = (text) => text.slice(text.indexOf("\n") + 1);
const OLD = (version) => define("ARCH", "none") + define(version, "none");

test("each image gets its files, and the build directory its own", () => {
  const image = ["Makefile", "Makefile.settings", "crt0_includes.h", "ldoptions", "static.c", "static.dot"];
  expect(Object.keys(filesOf({}))).toEqual([
    "Makefile",
    "Makefile.settings",
    ...image.map((name) => `one/${name}`),
    "newconfig.sh",
    "newconfig.stamp",
  ]);
});

test.each([
  [
    "2004",
    OLD("LINUXBIOS_VERSION"),
    ["all: linuxbios.rom", "\na.o: ", "-D$1", "$(CPU_OPT)", ".u={ .pci", "mainboard_acme_falcon_ops"],
  ],
  [
    "2008",
    OLD("COREBOOT_VERSION"),
    ["all: coreboot.rom", "\na.o: ", "-D$1", "$(CPU_OPT)", ".u={ .pci", "mainboard_acme_falcon_ops"],
  ],
  [
    "2010",
    "",
    [
      "all: coreboot.rom",
      "\nsrc/mainboard/acme/falcon/a.o: ",
      "settings.h",
      "$(CONFIG_CPU_OPT)",
      "PCI, { .pci",
      "&mainboard_ops",
    ],
  ],
])("a tree of the %s edition is detected and gets its traits", (edition, definitions, traits) => {
  const result = run({ definitions, board: "object a.S config chip.h device pci 0.0 on end" });
  const files = generated(result);
  expect(result.configuration.edition).toBe(edition);
  for (const trait of traits) expect(files["one/Makefile"] + files["one/static.c"]).toContain(trait);
});

test("the edition can be forced", () => {
  expect(sound(run({}, { edition: "2004" })).edition).toBe("2004");
});

test("ldoptions has the integers and the strings of digits", () => {
  expect(
    withoutNotice(filesOf({ global: 'option A = "12" option B = "0x12" option C = 0 - 1' })["one/ldoptions"]),
  ).toBe("A = 12;\nC = -1;\nCONFIG_ROM_SIZE = 0x1000;\nCONFIG_ROM_IMAGE_SIZE = 0x100;\n");
});

test("crt0 includes keep their order and their repeats", () => {
  const files = filesOf({ board: "mainboardinit b.inc mainboardinit ./a.inc mainboardinit b.inc" });
  expect(withoutNotice(files["one/crt0_includes.h"])).toBe("#include <b.inc>\n#include <./a.inc>\n#include <b.inc>\n");
  expect(files["one/Makefile"]).toContain(
    "CRT0_INCLUDES := \\\n\t$(TOP)/src/b.inc \\\n\ta.inc \\\n\t$(TOP)/src/b.inc\n",
  );
});

test("with initinclude, crt0.S is the template with its markers replaced", () => {
  const files = filesOf({
    board: 'init /crt0.lb initinclude "CPU" a.inc initinclude "CPU" b.inc',
    files: { "src/crt0.lb": "start:\n%%CPU%%\n%%UNUSED%%\n\tnop\n" },
  });
  expect(withoutNotice(files["one/crt0.S"])).toBe('start:\n#include "a.inc"\n#include "b.inc"\n\tnop\n');
  expect(files["one/crt0_includes.h"]).toBeUndefined();
});

test.each([
  ["pci 1f.7", "DEVICE_PATH_PCI,{.pci={.devfn=PCI_DEVFN(0x1f,7)}}"],
  ["pnp 2e.a", "DEVICE_PATH_PNP,{.pnp={.port=0x2e,.device=0xa}}"],
  ["i2c 50", "DEVICE_PATH_I2C,{.i2c={.device=0x50}}"],
  ["apic ff", "DEVICE_PATH_APIC,{.apic={.apic_id=0xff}}"],
  ["apic_cluster 0", "DEVICE_PATH_APIC_CLUSTER,{.apic_cluster={.cluster=0x0}}"],
  ["pci_domain 0", "DEVICE_PATH_PCI_DOMAIN,{.pci_domain={.domain=0x0}}"],
  ["cpu 1", "DEVICE_PATH_CPU,{.cpu={.id=0x1}}"],
  ["cpu_bus 2", "DEVICE_PATH_CPU_BUS,{.cpu_bus={.id=0x2}}"],
])("device %s has its path in C", (address, path) => {
  expect(filesOf({ board: `device ${address} on end` })["one/static.c"].replaceAll(" ", "")).toContain(
    `.path={.type=${path}}`,
  );
});

test("a chip's struct has the last value of each register, and every header that the chip names", () => {
  const board = 'config own.h dir /chips/bridge register "a" = "1" register "b[0]" = "{2}" register "a" = "3"';
  const source = filesOf({ board })["one/static.c"];
  expect(source).toContain("struct mainboard_config mainboard_info_0 = {\n\t.a = 3,\n\t.b[0] = {2},\n};");
  expect(source).toContain(
    '#include "/tree/src/mainboard/acme/falcon/own.h"\n#include "/tree/src/chips/bridge/chip.h"',
  );
});

test("a makerule's recipe wins over an object's, and the prerequisites add up", () => {
  const makefile = filesOf({ board: 'object ./a.o makerule ./a.o depends "b" action "own" end' })["one/Makefile"];
  expect(makefile).toMatch(/^a\.o: a\.c\n[^\t]/m);
  expect(makefile).toContain("a.o: b\n\town\n");
});

test("a line break in a value adds no line to Makefile.settings", () => {
  const settings = filesOf({ global: 'option S = "a\nevil: ; touch x\\\nb"' })["one/Makefile.settings"];
  expect(settings).toContain("\nexport S:=a evil: ; touch x b\nexport NONE:=\n");
});

test("<% %> in a configuration is plain text", () => {
  const files = filesOf({ global: 'option S = "<%= 1 + 1 %>&"', board: "makedefine X = <% throw 1 %>" });
  expect(files["one/Makefile.settings"]).toContain("export S:=<%= 1 + 1 %>&\n");
  expect(files["one/Makefile"]).toContain("\nX = <% throw 1 %>\n");
});

test("a label stays inside its DOT string", () => {
  expect(filesOf({ board: 'chip chips/plain "a\\"]; b\\\\\n" end' })["one/static.dot"]).toContain(
    '[label="chips/plain\\na\\"]; b\\\\\\\\␊", shape=box];',
  );
});

test.each(["../up", "/abs", "a/b", ".", "..", "", "a b", "a:b", "$(x)", "a#", "a%", "-x", "a\nb", "all", "Makefile"])(
  "an image cannot be called %j",
  (name) =>
    expect(places(run({ after: `romimage "${name}" end` }).diagnostics)).toEqual([
      "bad-image-name tree/board.config:7:10",
    ]),
);
