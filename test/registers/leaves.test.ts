import { expect, test } from "vitest";
import { RegisterReader } from "../../src/registers/leaves.ts";
import { textOf } from "../../src/source/source-file.ts";

function apply(...pairs) {
  const registers = pairs.map(([field, text]) => {
    const file = { path: "/tree/board.cb", text: `register "${field}" = "${text}"` };
    return { field, text, at: { file, start: 0, end: file.text.length } };
  });
  return new RegisterReader().apply(registers);
}

const meanings = (...pairs) =>
  Object.fromEntries(Array.from(apply(...pairs).leaves, ([path, { meaning }]) => [path, meaning]));

test.each([
  ["a", "{[0] = X}", { "a[0]": "X" }],
  ["a[0x0]", "X", { "a[0]": "X" }],
  ["a", "{ 1, 0x10, 010, }", { "a[0]": "1", "a[1]": "16", "a[2]": "8" }],
  ["a", "{ [4] = A, B, [1] = C, D }", { "a[4]": "A", "a[5]": "B", "a[1]": "C", "a[2]": "D" }],
  ["a", "{ [PORT( 2 )] = A, B }", { "a[PORT(2)]": "A", "a[PORT(2) + 1]": "B" }],
  [
    "a",
    "{ .x = { .y[1] = true }, .z.w = F(1,2) | -3, Q }",
    { "a.x.y[1]": "1", "a.z.w": "F(1, 2) | -3", "a.z.w+1": "Q" },
  ],
  ["a", "{ [0 ... 2] = X, Y }", { "a[0]": "X", "a[1]": "X", "a[2]": "X", "a[3]": "Y" }],
  ["a", "{ /* first, } */ A, // second {\n B \\\n }", { "a[0]": "A", "a[1]": "B" }],
  ["a", `{ "x, }", ',' }`, { "a[0]": '"x, }"', "a[1]": "','" }],
  ["a", "&(struct pin){ .n = 1 }", { a: "&(struct pin) {.n = 1 }" }],
  ["a", "{}", {}],
  ["a", "{ A,\n#if B\n C }", { a: "{ A, #if B C }" }],
  ["a", "{ .x = 1 .y = 2 }", { a: "{ .x = 1 .y = 2 }" }],
])("%s = %j", (key, text, expected) => {
  expect(meanings([key, text])).toEqual(expected);
});

test("an element replaces only itself, and a whole value all that came before", () => {
  expect(meanings(["a", "{A, B}"], ["a[1]", "C"])).toEqual({ "a[0]": "A", "a[1]": "C" });
  expect(meanings(["a", "{{1, 2}}"], ["a[0]", "{3}"])).toEqual({ "a[0][0]": "3" });
  expect(meanings(["a[1].x", "1"], ["a", "ALL"], ["ab", "2"])).toEqual({ a: "ALL", ab: "2" });
  expect(meanings(["a", "MACRO(1)"], ["a.x", "1"])).toEqual({ a: "MACRO(1)", "a.x": "1" });
});

test("a leaf that is overwritten is known by its own place", () => {
  const { overwritten } = apply(["a", "{ [1] = A, [1] = B }"]);
  expect(overwritten.map(({ lost, by }) => [textOf(lost.at), textOf(by.at)])).toEqual([["[1] = A", "[1] = B"]]);
});

test("ranges that multiply, and deep braces, stay text", () => {
  const ranges = `${"{ [0 ... 200] = ".repeat(6)}1${"}".repeat(6)}`;
  const braces = `${"{".repeat(5000)}${"}".repeat(5000)}`;
  expect(meanings(["a", ranges], ["b", braces])).toEqual({ a: ranges, b: braces });
});
