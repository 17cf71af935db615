import { beforeAll, expect, test } from "vitest";
import { memoryFiles } from "../../../src/index.ts";
import { ChipStructs } from "../../../src/languages/c/chip-structs.ts";
import { structAt, unknownFields } from "../../../src/languages/devicetree/struct-fields.ts";
import { LazyLibraries } from "../../../src/lsp/server.ts";
import { textOf } from "../../../src/source/source-file.ts";
import { Sources } from "../../../src/source/sources.ts";
import { parse } from "../../support/device-trees.ts";

const libraries = new LazyLibraries(expect.unreachable);
beforeAll(() => libraries.whenLoaded(() => libraries.cParser()));

function structsOf(members, before = "", headers = {}) {
  const all = { "soc/acme/one/chip.h": `${before}\nstruct soc_acme_one_config {\n${members}\n};\n`, ...headers };
  const files = memoryFiles(Object.fromEntries(Object.entries(all).map(([name, text]) => [`/t/src/${name}`, text])));
  return new ChipStructs(new Sources(files, 0), "/t", () => libraries.cParser());
}

/** The names that get a warning. */
function unknownIn(structs, registers) {
  const lines = Object.entries(registers).map(([key, value]) => `register "${key}" = "${value}"`);
  const text = `# é😀\nchip soc/acme/one\n${lines.join("\n")}\ndevice pci 0.0 on end\nend\n`;
  return unknownFields(structs, parse({ path: "/t/a.cb", text })).map(({ at }) => textOf(at));
}

test("nested structs, arrays, typedefs and anonymous unions are followed", () => {
  const structs = structsOf(
    `int a, *b, c[2][2]; unsigned d:1, :3, e:1; void (*hook)(int); DEVTREE_CONST struct device *link;
     union { int x; struct { int y; }; }; row grid[2]; struct __packed inner { int z; } in;`,
    "struct cell { int v; } __packed; typedef struct cell cell_t; typedef cell_t row[4];",
  );
  const good = "a b c[0][1] d e hook link x y grid[0][1].v in.z".split(" ");
  expect(unknownIn(structs, Object.fromEntries(good.map((key) => [key, 1])))).toEqual([]);
  expect(
    unknownIn(structs, {
      no1: 1,
      "grid[0][1].no2": 1,
      "grid[1]": "{ { .no3 = 1 }, [2].no4 = 1, [3] = { .v = F({ .other = 1 }), .no5 = a.b } }",
      in: "{ /* .x */ .z = 1, .no6 = 2 }",
    }),
  ).toEqual(["no1", "no2", "no3", "no4", "no5", "no6"]);
});

test("headers are found beside the chip, in src/include and in the vendor's common code", () => {
  const names = ['"near.h"', "<far.h>", "<soc/own.h>", "<blocks/shared.h>", "<nowhere.h>"];
  const structs = structsOf(
    "struct a a; struct b b; struct c c; struct d d;",
    names.map((name) => `#include ${name}`).join("\n"),
    {
      "soc/acme/one/near.h": '#include "chip.h"\nstruct a { int v; };',
      "include/far.h": "#include <farther.h>",
      "include/farther.h": "struct b { int v; };",
      "soc/acme/one/include/soc/own.h": "struct c { int v; };",
      "soc/acme/two/include/soc/own.h": "struct c { int w; };",
      "soc/acme/common/block/include/blocks/shared.h": "struct d { int v; };",
    },
  );
  expect(unknownIn(structs, { "a.w": 1, "b.w": 1, "c.w": 1, "d.w": 1, "c.v": 1 })).toEqual(["w", "w", "w", "w"]);
});

test.each([
  ["a macro with arguments", "int a; MORE(b);"],
  ["a macro with no semicolon", "int a;\nMORE\nint b;"],
  ["a macro alone", "int a; MORE;"],
  ["a macro at the end", "int a;\nMORE"],
  ["a macro before a typedef's name", "int a;\nMORE\nu8 b;"],
  ["a macro that makes a name", "int a; int NAME(b);"],
  ["a macro in an #if", "int a;\n#if CONFIG(X)\nMORE(b);\n#endif"],
  ["an #include in an #else", 'int a;\n#if CONFIG(X)\nint b;\n#else\n#include "more.h"\n#endif'],
  ["an #if that splits a member", "int a;\n#if CONFIG(X)\nint\n#else\nlong\n#endif\nb;"],
  ["an #include", 'int a;\n#include "more.h"'],
  ["an anonymous member of another type", "int a; struct other;"],
  ["a syntax error", "int a int b;"],
  ["a macro of the register's name", "int a;\n#define missing a"],
  ["a second definition", "int a; };\nstruct soc_acme_one_config { int b;"],
])("with %s in the struct, no field is called unknown", (_, members) => {
  expect(unknownIn(structsOf(members), { missing: 1 })).toEqual([]);
});

test.each([
  "int a;\n#if CONFIG(X)\nint b;\n#elif CONFIG(Y)\nint c;\n#else\nint d;\n#endif",
  "union { int a, c;\n#ifdef X\nint b, d;\n#endif\n};",
])("a field is unknown if no branch has it, in %j", (members) => {
  expect(unknownIn(structsOf(members), { a: 1, b: 1, c: 1, d: 1, missing: 1 })).toEqual(["missing"]);
});

test("a member of an unknown type hides only its own fields", () => {
  const structs = structsOf("struct far a; loop b;", "typedef pool loop; typedef loop pool;");
  expect(unknownIn(structs, { "a.x": 1, "b.y": 1, c: 1 })).toEqual(["c"]);
});

test("a member has the comments above and beside it", () => {
  const members = `/* Apart. */

    /*
     * Two é😀
     * lines.
     * 0: off
     */
    int a; // Beside a.
    int b;
    // One
    // more.
    int c;`;
  const struct = structAt(structsOf(members).typesOf("soc/acme/one", "soc/acme/one"), []);
  expect([...struct.members.values()].map(({ name, comment }) => [textOf(name), ...comment])).toEqual([
    ["a", "Two é😀 lines.", "0: off", "Beside a."],
    ["b"],
    ["c", "One more."],
  ]);
});
