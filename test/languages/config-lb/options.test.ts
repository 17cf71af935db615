import { expect, test } from "vitest";
import { define, firstImage, places, run, sound, valueIn } from "../../support/tree.ts";

const valuesOf = (pieces, name) => sound(run(pieces)).images.map(({ options }) => options.get(name).value);
const errorsOf = (pieces, options) => places(run(pieces, options).diagnostics);

test("a default replaces a default, but not an option", () => {
  expect(valueIn({ options: "default A = 5", board: "default A = 6" }, "A")).toBe(6n);
  expect(valueIn({ global: "option A = 7", board: "default A = 6" }, "A")).toBe(7n);
});

test("an image writes its own copy", () => {
  expect(valuesOf({ global: "option A = 1", image: "option A = 2", after: 'romimage "two" end' }, "A")).toEqual([
    2n,
    1n,
  ]);
});

test("a later global option reaches only the images that have no copy", () => {
  const after = 'romimage "two" option B = 0 end option A = 9';
  expect(valuesOf({ board: "if B default A = 3 end", after }, "A")).toEqual([3n, 9n]);
});

test("a delayed expression takes the reader's values, and sees every option", () => {
  const definitions = define("HIDDEN", "100") + define("SUM", "{A + HIDDEN}");
  expect(
    valuesOf({ definitions, options: "uses SUM", image: "option A = 1", after: 'romimage "two" end' }, "SUM"),
  ).toEqual([101n, 100n]);
});

test("a second option wins, with a warning only if it differs in the same scope", () => {
  expect(valueIn({ global: "option A = 1 option A = 2" }, "A")).toBe(2n);
  expect(run({ global: "option A = 1 option A = 2" }).diagnostics).toMatchObject([
    { code: "option-conflict", severity: "warning" },
  ]);
  expect(errorsOf({ global: "option A = 1 option A = 1", image: "option A = 2" })).toEqual([]);
});

test("exported options come as defined, as used globally, and as used in the image's parts", () => {
  const { options } = firstImage({
    definitions: [
      define("IN_PART", "1"),
      define("LATE", "1"),
      define("UNUSED", "1"),
      'define ALWAYS default 1 export always comment "" write "x" "y" end',
      'define NEVER default 1 export never comment "" end',
    ].join("\n"),
    board: "uses IN_PART NEVER",
    after: "uses LATE",
  });
  const exported = [...options.values()].filter((option) => option.exported).map(({ name }) => name);
  expect(exported.join(" ")).toBe("ALWAYS A B C S NONE CONFIG_ROM_SIZE CONFIG_ROM_IMAGE_SIZE LATE IN_PART");
});

test.each([
  ["%s", "255", "255"],
  ["0x%x", "255", "0xff"],
  ["0x%08x", "255", "0x000000ff"],
  ["0x%x", "0 - 4096", "-0x1000"],
  ["%#x", "255", "0xff"],
  ["[%-5d]", "42", "[42   ]"],
  ["[%5s]", '"ab"', "[   ab]"],
  ["%+05d%%", "7", "+0007%"],
  ['\\"%s\\"', '"a\\"b\\n"', '"a"b\\n"'],
])("the format %s shows %s as %s", (format, value, text) => {
  expect(firstImage({ definitions: define("X", value, `format "${format}"`) }).options.get("X").text).toBe(text);
});

test("the board gives the built-in options their defaults", () => {
  const names = ["CONFIG_MAINBOARD", "CONFIG_MAINBOARD_VENDOR", "CONFIG_MAINBOARD_PART_NUMBER", "CONFIG_ARCH"];
  const { options } = firstImage({
    definitions: names.map((name) => define(name, "none")).join(""),
    board: "arch risc end",
    files: { "src/arch/risc/Config.lb": "" },
  });
  expect(names.map((name) => options.get(name).value)).toEqual([
    "/tree/src/mainboard/acme/falcon",
    "acme",
    "falcon",
    "risc",
  ]);
});

test.each([
  [
    "a chip does not see its parent's options",
    { board: "chip chips/plain if A end end" },
    "missing-uses falcon/Config.lb:1:21",
  ],
  ["nor does a device", { board: "device pci 0.0 on default A = 1 end" }, "missing-uses falcon/Config.lb:1:27"],
  [
    "a target needs uses too",
    { definitions: define("X", "1"), global: "option X = 2" },
    "missing-uses tree/board.config:3:8",
  ],
  ["an option without a value cannot be read", { board: "if NONE end" }, "no-value falcon/Config.lb:1:4"],
  ["option cannot stand in a part", { board: "option A = 1" }, "option-in-part falcon/Config.lb:1:1"],
  ["an option is defined once", { definitions: define("A", "1") }, "duplicate-definition config/Options.lb:8:8"],
  [
    "a definition has all its parts",
    { definitions: "define X default 1 end" },
    "incomplete-definition config/Options.lb:8:8",
  ],
  [
    "a format has one conversion",
    { definitions: define("X", "1", '\nformat "%d %d"') },
    "bad-format config/Options.lb:9:8",
  ],
  [
    "a format knows three conversions",
    { definitions: define("X", "1", '\nformat "%f"') },
    "bad-format config/Options.lb:9:8",
  ],
])("%s", (_, pieces, place) => expect(errorsOf(pieces)).toEqual([place]));

test("better: uses may stand anywhere", () => {
  const definitions = define("X", "1") + define("Y", "2");
  const pieces = {
    definitions,
    global: "option A = 1 uses X option X = 3",
    board: "object a.o if 1 uses Y end default Y = 4",
  };
  expect([valueIn(pieces, "X"), valueIn(pieces, "Y")]).toEqual([3n, 4n]);
});

test.each(["constructor", "__proto__", "toString"])("an option may be called %s", (name) => {
  const pieces = { definitions: define(name, "1"), options: `uses ${name}`, global: `option A = ${name} + 1` };
  expect(valueIn(pieces, "A")).toBe(2n);
  expect(valueIn(pieces, "A", { defines: { [name]: "6" } })).toBe(7n);
});

test.each([
  ["512 * 1024", 524288n],
  ["0x10", 16n],
  ['"12"', "12"],
  ["gcc -m32", "gcc -m32"],
  ["clang", "clang"],
  ["", ""],
  ["1 # not a comment", "1 # not a comment"],
  ["C + 1", 3n],
  ["{C * 2}", 4n],
])("-D A=%s beats the files", (given, value) => {
  expect(valueIn({ global: "option A = 1", image: "option A = 2" }, "A", { defines: { A: given } })).toBe(value);
});

test("-D decides conditions, exports an unused option, and must name an option", () => {
  const image = firstImage(
    { definitions: define("X", "1"), common: "if A object a.o end" },
    { defines: { A: "1", X: "2" } },
  );
  expect(image.objects).toHaveLength(1);
  expect(image.options.get("X")).toMatchObject({ value: 2n, exported: true });
  expect(errorsOf({}, { defines: { Q: "1" } })).toEqual(["unknown-option <command line>:1:4"]);
});

test("print formats its values", () => {
  expect(run({ global: 'print "%s is 0x%x, or %d", S, 255, {C}' }).messages).toEqual(["text is 0xff, or 2"]);
});
