import { expect, test } from "vitest";
import { generateParser } from "../../scripts/generate-parser.ts";
import { compile, formatDiagnostic, generate } from "../../src/llgen/index.ts";
import { ROOT, read } from "../support/disk.ts";
import { grammarOf } from "../support/grammars.ts";

test.each([
  ['rule a: "s" b\nrule b: "x" "1" | "x" "2"', "first-first-conflict 3:9", 'gets here: "s" "x".'],
  ['rule a: "x"* "x"', "first-follow-conflict 2:9", 'gets here: "x".'],
  ['rule a: "x"+ "x"', "first-follow-conflict 2:9", 'gets here: "x" "x".'],
  ['rule a: b "y" | "long" "way" b "x"\nrule b: "x" |', "first-follow-conflict 3:9", 'gets here: "long" "way" "x".'],
  ['rule a: "if" a [ "else" a ] | "x"', "first-follow-conflict 2:18", 'gets here: "if" "if" "x" "else".'],
  ['rule a: ( "x"? | "y"? ) "z"', "first-first-conflict 2:11", "two ways to match nothing"],
  ['rule a: a "x" | "y"', "left-recursion 2:9", "a -> a"],
  ['rule a: b "x"\nrule b: "y"? c\nrule c: a | "z"', "left-recursion 2:9", "a -> b -> c -> a"],
  ['rule a: ( "x"? )*', "empty-loop 2:9", "can be empty"],
  ['rule a: "x*"+', "empty-loop 2:9", "can be empty"],
  ['rule a: "x" a', "endless-rule 2:6", "no input can finish"],
  ['rule a: numbr\nrule number: "1"', "undefined-name 2:9", "did you mean number?"],
  [
    'rule a: b<<f(1, 2)>>\nrule b<<x: Map<string, number>, y>>: "1"',
    "wrong-attribute-count 2:9",
    "takes 2 attributes, but is given 1",
  ],
  ['rule a: "x" "("', "bad-pattern 2:13", "Unterminated group"],
  ['rule a: "x"\nrule a: "y"', "duplicate-name 3:6", "defined twice"],
  ['option: "fast" rule a: "x"', "unknown-option 2:9", "backtrack"],
  ['rule a: "x" {{ return { }}', "syntax 2:13", "action is not closed"],
  ['rule a: "x', "syntax 2:9", "pattern is not closed"],
  ['rule a: "x"\nrlue b: "y"', "syntax 3:1", "did you mean rule?"],
  [`rule a: ${"(".repeat(100_000)}`, "limit-exceeded 2:258", "nested too deeply"],
  ['rule a: "x" {{ return 1 +* }}', "bad-action 2:13", "Unexpected token"],
  ['option: "backtrack"\nrule a: "x" {{ if (b) return }} ( "y" | "y" "z" )', "early-exit 3:13", "more to read"],
  ['option: "backtrack"\nrule a: ( "x" {{ break }} )* "x"', "early-exit 3:15", "more to read"],
  ['token A: "[a-z]+"\ntoken B: "[a-z]+"\nrule a: A "1" | B "2"', "shadowed-token 3:7", "same pattern as A"],
  ['rule a: "x"\nrule b: "y"', "unused-rule 3:6", "warning"],
  ['token T: "t"\nrule a: "x"', "unused-token 2:7", "warning"],
])("case %#: %.60s", (declarations, place, words) => {
  const { code, diagnostics } = generate(grammarOf(declarations));
  expect(diagnostics.map((one) => `${one.code} ${one.line}:${one.column}`)).toEqual([place]);
  expect(formatDiagnostic(diagnostics[0])).toContain(words);
  expect(code === undefined).toBe(diagnostics[0].severity === "error");
});

test("a conflict shows both alternatives", () => {
  const [conflict] = generate(grammarOf('rule a: "x" "1" | "y" | "x" "2"')).diagnostics;
  expect([conflict, ...conflict.related]).toMatchObject([
    { column: 9, endColumn: 16 },
    { column: 25, endColumn: 32 },
  ]);
});

test("an action that is no TypeScript is located", () => {
  const { diagnostics } = compile(grammarOf('rule a: "x" {{ const n = 1 }}\n "y" {{ return n + }}'));
  expect(diagnostics).toMatchObject([{ code: "bad-action", line: 3, column: 6 }]);
});

test("llgen regenerates its own parser", () => {
  expect(generateParser(`${ROOT}/grammar/notation.g`, "./runtime/index.ts")).toBe(
    read(ROOT, "src/llgen/notation-parser.ts"),
  );
});
