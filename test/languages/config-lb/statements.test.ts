import { expect, test } from "vitest";
import { firstImage, places, run, sound } from "../../support/tree.ts";

const objectsOf = (pieces, options) => firstImage(pieces, options).objects.map(({ name }) => name.split("/").at(-1));
const BOARD = "/tree/src/mainboard/acme/falcon";

test("conditions nest, and else flips the nearest", () => {
  const board = "if B if A object a.o else object b.o end object c.o else if B object d.o end end";
  expect(objectsOf({ board })).toEqual(["b.o", "c.o"]);
});

test("a condition is evaluated once, on reaching its if", () => {
  expect(objectsOf({ board: "if B default B = 0 object a.o else object b.o end" })).toEqual(["a.o"]);
});

test("better: if takes any expression", () => {
  expect(objectsOf({ board: "if (C >= 2) && !A object a.o end if C - 2 object b.o end" })).toEqual(["a.o"]);
});

test("better: dead code never acts, and never fails for want of a value", () => {
  const board = `if A
    include live.lb  include missing.lb  dir missing  chip no/such end  print "dead"
    default B = NONE / 0  if NONE object x.o end  uses UNKNOWN
  end`;
  const result = run({ board, files: { "src/mainboard/acme/falcon/live.lb": "object a.o" } });
  expect(result).toMatchObject({ diagnostics: [], messages: [], configuration: { images: [{ objects: [] }] } });
  expect(result.configuration.inputs).not.toContain(`${BOARD}/live.lb`);
});

test("dir changes the current directory, and include keeps it", () => {
  const files = {
    "src/lib/Config.lb": "object a.o dir sub",
    "src/lib/sub/Config.lb": "object b.o",
    "src/lib/more.lb": "object c.o",
  };
  const { objects } = firstImage({ board: "dir /lib include /lib/more.lb chip chips/plain object d.o end", files });
  expect(objects.map(({ source }) => source)).toEqual([
    "/tree/src/lib/a.c",
    "/tree/src/lib/sub/b.c",
    `${BOARD}/c.c`,
    "/tree/src/chips/plain/d.c",
  ]);
});

test("an object's source is in the current directory, under the top, or in the build directory", () => {
  const board = "object a.S driver /util/b.c initobject ./c.o smmobject /../d.o";
  expect(firstImage({ board }).objects).toMatchObject([
    { list: "object", name: "src/mainboard/acme/falcon/a.o", source: `${BOARD}/a.S` },
    { list: "driver", name: "util/b.o", source: "/tree/util/b.c" },
    { list: "initobject", name: "c.o", source: "c.c" },
    { list: "smmobject", name: "outside/d.o", source: "/d.c" },
  ]);
});

test("better: lists keep the order of declaration, and naming an object again replaces it in place", () => {
  const { objects } = firstImage({ board: "object z.o object a.o object m.o object z.S" });
  expect(objects.map(({ source }) => source.slice(BOARD.length + 1))).toEqual(["z.S", "a.c", "m.c"]);
});

test("a rule is replaced with a warning only if it differs", () => {
  const rule = (action) => `makerule ./x depends "y" action "${action}" end\n`;
  expect(run({ board: rule("a") + rule("a") }).diagnostics).toEqual([]);
  const result = run({ board: `${rule("a") + rule("b")}addaction x "c"` });
  expect(places(result.diagnostics)).toEqual(["rule-redefined falcon/Config.lb:2:1"]);
  expect(sound(result).images[0].rules).toMatchObject([{ targets: ["x"], actions: ["b", "c"] }]);
});

test("the common Config.lb runs before the image's statements, and the board after", () => {
  expect(
    objectsOf({ common: "if A object early.o end", image: "option A = 1", board: "if A object late.o end" }),
  ).toEqual(["late.o"]);
});

test("a resource's operands are read in the part around the device", () => {
  const [device] = firstImage({ board: "device pnp 2e.1 on io (C + 1) = CONFIG_ROM_SIZE end" }).root.children;
  expect(device.resources).toMatchObject([{ kind: "io", index: 3n, base: 0x1000n }]);
});

test.each([
  ['device pci 0.0 on register "a" = "1" end', "misplaced-statement", 19],
  ['addaction x "a"', "unknown-rule", 11],
  ["object a.cpp", "bad-object", 8],
  ["device pci 20.0 on end", "bad-address", 12],
  ["device pci 1.8 on end", "bad-address", 14],
  ["device pci 1 on end", "bad-address", 12],
  ["device i2c 80 on end", "bad-address", 12],
  ['initinclude "M" a.inc', "missing-init", 17],
  ['init Config.lb initinclude "M" a.inc', "unknown-marker", 32],
])("%s is an error", (board, code, column) => {
  expect(places(run({ board }).diagnostics)).toEqual([`${code} falcon/Config.lb:1:${column}`]);
});

test.each([
  [{ after: 'romimage "one" end' }, "duplicate-image"],
  [{ after: 'buildrom a 0x1000 "one" buildrom ./a 0x1000 "one"' }, "duplicate-rom"],
  [{ after: 'buildrom Makefile 0x1000 "one"' }, "bad-rom-name"],
  [{ after: "pci_rom a vendor_id=0x10000 device_id=1" }, "bad-pci-id"],
  [{ common: "device pci 0.0 on end" }, "misplaced-statement"],
  [{ files: { "board.config": "target b mainboard acme/falcon" } }, "no-image"],
  [{ files: { "src/mainboard/acme/falcon/Options.lb": undefined } }, "missing-file"],
])("%j is refused as %s", (pieces, code) => {
  expect(run(pieces)).toMatchObject({ configuration: undefined, diagnostics: [{ code }] });
});
