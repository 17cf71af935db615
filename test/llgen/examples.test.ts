import fc from "fast-check";
import { expect, test } from "vitest";
import { exampleGrammar, parserFor } from "../support/grammars.ts";

const example = (name) => parserFor(exampleGrammar(name));

test("the calculator passes let scopes down as attributes", () => {
  const calculator = example("calculator");
  expect(calculator.parse("goal", "1 + 2 * -3 - 8 / 4")).toBe(-7);
  expect(calculator.parse("goal", "let x = 2 in (let x = x * 10 in x + 1) + x")).toBe(23);
  expect(calculator.parse("goal", "let letter = 3 in letter")).toBe(3);
  expect(calculator.parse("sum", "x + 1", { attributes: [new Map([["x", 4]])] })).toBe(5);
  expect(() => calculator.parse("goal", "(let x = 1 in x) + x")).toThrow("x is not defined");
});

test("Lisp", () => {
  expect(example("lisp").parse("expression", '(define (1+ n) ; one more\n (+ n -1 \'(a "b c")))')).toEqual([
    "define",
    ["1+", "n"],
    ["+", "n", -1, ["quote", ["a", { string: "b c" }]]],
  ]);
});

test("XML keeps white space in text and ignores it in tags", () => {
  expect(example("xml").parse("element", "<a x = '1'  y=\"2\"> some text <!-- no --><b/></a >")).toEqual({
    tag: "a",
    attributes: { x: "1", y: "2" },
    children: [" some text ", { tag: "b", attributes: {}, children: [] }],
  });
});

test("JSON agrees with JSON.parse", () => {
  const json = example("json");
  const agrees = (text) => void expect(json.parse("value", text)).toEqual(JSON.parse(text));
  fc.assert(fc.property(fc.json({ stringUnit: "binary" }), agrees), {
    seed: 7,
    numRuns: 300,
    examples: [['{"__proto__": 1}']],
  });
  for (const bad of ["[1,]", "01", '"\n"', "{1:2}", "[] x"]) expect(() => json.parse("value", bad)).toThrow("expected");
});

test("a sentence of tagged words, from a lazy stream", () => {
  function* tagged(text) {
    for (const [word, tag] of text.split(" ").map((pair) => pair.split("/"))) yield { word, tag };
  }
  const has = (wanted) => (token) => token.tag === wanted;
  const match = { ARTICLE: has("art"), ADJECTIVE: has("adj"), NOUN: has("n"), VERB: has("v") };
  const parse = (text, options = { match }) => example("sentence").parse("sentence", tagged(text), options);
  expect(parse("the/art old/adj board/n boots/v Linux/n")).toEqual({
    subject: "old board",
    verb: "boots",
    object: "Linux",
  });
  expect(() => parse("the/art boots/v")).toThrow(
    'token 2: expected ADJECTIVE or NOUN, found {"word":"boots","tag":"v"}',
  );
  expect(() => parse("a/n", {})).toThrow("ARTICLE has no pattern, so it needs a match function");
});
