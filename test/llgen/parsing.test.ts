import { expect, test } from "vitest";
import { generate, ParseError } from "../../src/llgen/index.ts";
import { errorOf, exampleGrammar, grammarOf, parserFor } from "../support/grammars.ts";

const parser = (declarations, options) => parserFor(grammarOf(declarations), options);
const KEYWORD_OR_WORD = `token WORD: "[a-z]+"
  rule a: "if" WORD {{ return ["if", WORD] }} | WORD {{ return [WORD] }}`;

test("the longest match wins, a keyword wins a tie, and only what can come next is tried", () => {
  const { parse } = parser(KEYWORD_OR_WORD);
  expect([parse("a", "iffy"), parse("a", "if x"), parse("a", "if if")]).toEqual([["iffy"], ["if", "x"], ["if", "if"]]);
});

test("a context-insensitive scanner tries everything everywhere", () => {
  expect(() => parser(`option: "context-insensitive-scanner" ${KEYWORD_OR_WORD}`).parse("a", "if if")).toThrow(
    'expected WORD, found "if"',
  );
});

test("with whole-words, a keyword does not match the start of a word", () => {
  const rule = 'rule a: "on" "[a-z]+" {{ return true }}';
  expect(parser(rule).parse("a", "once")).toBe(true);
  expect(() => parser(`option: "whole-words" ${rule}`).parse("a", "once")).toThrow('expected "on"');
});

test("an action may hold braces, strings, comments and regular expressions", () => {
  const { parse } = parser(`rule a: "x" {{
    // it's }
    const text = "}}".replace(/["}]/g, '{') + \`\${{ n: 1 }.n}
  #\`;
    return { a: { text }}}}`);
  expect(parse("a", "x")).toEqual({ a: { text: "{{1\n  #" } });
});

test("patterns may use Unicode", () => {
  expect(parser('token W: r"\\p{L}+" rule a: "→" "😀" W {{ return W }}').parse("a", "→ 😀 éa日")).toBe("éa日");
});

test("code before and after %% lines is copied", () => {
  const grammar = `const before: number = 1;\n%%\n${grammarOf('rule a: "x" {{ return before + after() }}')}\n%%\nfunction after() { return 2; }`;
  expect(parserFor(grammar).parse("a", "x")).toBe(3);
});

test("an error has the line, a caret, exactly the expected tokens and the open rules", () => {
  const error = errorOf(() => parserFor(exampleGrammar("calculator")).parse("goal", "1 +\n\t(2 ?"));
  expect(error).toBeInstanceOf(ParseError);
  expect(error.message).toBe(`2:5: expected "+", "-", "*", "/" or ")", found "?"
  \t(2 ?
  \t   ^
  in goal > expression > sum > product > factor`);
  expect(error).toMatchObject({ kind: "unexpected", offset: 8, line: 2, column: 5 });
});

test("input that is left over is an error", () => {
  expect(() => parser('rule a: "x" "y"?').parse("a", "x z")).toThrow('expected "y" or the end of the input, found "z"');
});

test.each(["", 'option: "backtrack" rule b: "x" | "x"'])("deep nesting is refused, whatever the limit (%s)", (more) => {
  const { parse } = parser(`rule a: "[(]" a "[)]" | "1" ${more}`);
  const nested = (depth) => `${"(".repeat(depth)}1${")".repeat(depth)}`;
  expect(parse("a", nested(900)).rule).toBe("a");
  for (const maxDepth of [undefined, 1e9])
    expect(errorOf(() => parse("a", nested(100_000), { maxDepth })).kind).toBe("too-deep");
});

test("actions can be supplied as functions", () => {
  const { parse } = parser(
    'token N: "[0-9]+" rule sum: N {{ let total = number(N) }} ( "[+]" N {{ total = add(total, number(N)) }} )* {{ return total }}',
    {
      actions: { number: BigInt, add: (a, b) => a + b },
    },
  );
  expect(parse("sum", "1 + 2 + 3")).toBe(6n);
});

test("without actions the result is a parse tree, or what a builder makes", () => {
  const { parse } = parser('token N: "[0-9]+" rule pair: item "," item rule item: N');
  expect(parse("pair", "1, 22").children.slice(1)).toEqual([
    { token: ",", value: ",", start: 1, end: 2 },
    { rule: "item", children: [{ token: "N", value: "22", start: 3, end: 5 }] },
  ]);
  const builder = { token: ({ value }) => value, rule: (name, children) => `${name}(${children.join("")})` };
  expect(parse("pair", "1, 22", { builder })).toBe("pair(item(1),item(22))");
});

test("bytes, characters and words are tokens too", () => {
  const { parse } = parser(
    'token HIGH token LOW token END: "$" rule a: {{ let n = 0 }} ( HIGH {{ n++ }} )* LOW END {{ return [n, LOW] }}',
  );
  expect(
    parse("a", Uint8Array.of(200, 130, 5), { match: { HIGH: (byte) => byte > 127, LOW: (byte) => byte <= 127 } }),
  ).toEqual([2, 5]);
  expect(parse("a", "😀😀x", { match: { HIGH: (one) => one.length > 1, LOW: () => true } })).toEqual([2, "x"]);
  expect(parser(KEYWORD_OR_WORD).parse("a", ["if", " ", "word"])).toEqual(["if", "word"]);
});

const backtracking = (declarations, options) => parser(`option: "backtrack" ${declarations}`, options);

test("backtracking takes the first alternative with which the whole input parses", () => {
  const { parse } = backtracking(
    'rule a: b "x" {{ return b }} rule b: "y" {{ return 1 }} | "y" "z" {{ return 2 }} | "y" "z"? {{ return 3 }}',
  );
  expect([parse("a", "y x"), parse("a", "y z x")]).toEqual([1, 2]);
  expect(
    backtracking('rule a: {{ let n = 0 }} ( "x" {{ n++ }} )* "x" "x" {{ return n }}').parse("a", "x".repeat(20_000)),
  ).toBe(19_998);
});

test("the actions of an abandoned alternative never run", () => {
  const log = [];
  const { parse } = backtracking(
    'rule a: w {{ note(1) }} "!" | w {{ note(2) }} "[?]" rule w: ( "w" {{ note("w") }} )+',
    {
      actions: { note: (entry) => log.push(entry) },
    },
  );
  parse("a", "w w ?");
  expect(log).toEqual(["w", "w", 2]);
});

test("nested choices do not go exponential", () => {
  let looks = 0;
  const { parse } = backtracking('rule a: "<" a ">" "1" | "<" a ">" "2" | "<" a ">" "3" | "x"');
  const isOpening = (token) => ++looks && token === "<";
  expect(parse("a", `${"<".repeat(100)}x${">3".repeat(100)}`, { match: { "<": isOpening } }).rule).toBe("a");
  expect(looks).toBeLessThan(1000);
});

test("a backtracking error names the furthest failure", () => {
  const error = errorOf(() =>
    backtracking('rule a: b | "x" "y" "1" | "x" rule b: "x" "y" "z" ( "2" | "3" )').parse("a", "x y z 4"),
  );
  expect(error.message).toBe('1:7: expected "2" or "3", found "4"\n  x y z 4\n        ^\n  in a > b');
});

test("an LL(1) grammar pays nothing for the backtrack option", () => {
  const grammar = exampleGrammar("json");
  expect(generate(grammar.replace("parser Json:", '$& option: "backtrack"')).code).toBe(generate(grammar).code);
  expect(generate(grammar).code).not.toContain("Planner");
});

test("under backtracking, an action may return at its rule's end, and within functions of its own", () => {
  const { parse } = parser(`option: "backtrack"
    rule a: "x" {{ const one = (): number => { return 1 } }} ( "y" {{ return one() }} | "y" "z" {{ return 2 }} )`);
  expect([parse("a", "xy"), parse("a", "xyz")]).toEqual([1, 2]);
});

test("the runtime's names are free for the grammar's own use", () => {
  const grammar = 'parser JSON: token A: "[a-z]" rule a: A "!"? {{ return decision(A) }}';
  expect(parserFor(grammar, { actions: { decision: (text) => `my ${text}` } }).parse("a", "y")).toBe("my y");
});

test("types, attributes and actions may hold colons, commas and braces", () => {
  const { parse } = parser(`token A -> string # a comment
    : "[a-z{]"
    rule a -> [open: boolean, { sizes: { of: number } }]: b<<new Map<string, number>()>> A
      {{ return [b(A), { sizes: { of: 0 } }] }}
    rule b<<seen>> -> (text: string) => boolean: {{ return (text) => /[{]/.test(text) && seen.size === 0 }}
    rule c: a "$" {{ return /[}]/.source }}`);
  expect([parse("a", "{")[0], parse("c", "x")]).toEqual([true, "[}]"]);
});

test("an action can extend the last token, to take text whose end no pattern finds", () => {
  const { parse } = parser(`token COUNT: "[0-9]:"
    rule a: {{ const ends = [] }} ( COUNT {{ $.extendTo($.end + Number(COUNT[0])); ends.push($.end) }} )* {{ return ends }}`);
  expect(parse("a", "3:1:x0:2:ab")).toEqual([5, 7, 11]);
});
