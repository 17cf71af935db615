import { expect, test } from "vitest";
import { compile, generate } from "../../src/llgen/index.ts";
import { grammarOf, parserFor } from "../support/grammars.ts";

const PLACES = {
  inline: (pattern) => [`rule a: "1" "${pattern}" "2"`, 13],
  named: (pattern) => [`token T: "${pattern}" rule a: "1" T "2"`, 10],
  ignored: (pattern) => [`ignore: "${pattern}" rule a: "1"`, 9],
};

const diagnosticsOf = (declarations) => generate(grammarOf(declarations)).diagnostics;

test.each([
  ["|", "empty-token", 'write "\\|" for the text |'],
  ["||", "empty-token", 'write "\\|\\|" for the text ||'],
  ["|=", "empty-token", 'write "\\|=" for the text |='],
  ["|a", "empty-token", 'write "\\|" for a bar'],
  ["()", "empty-token", 'write "\\(\\)"'],
  ["(|)", "empty-token", 'write "\\(\\|\\)"'],
  ["^", "empty-token", 'write "\\^"'],
  ["$$", "empty-token", 'write "\\$\\$"'],
  ["$()", "empty-token", 'write "\\$\\(\\)"'],
  ["", "empty-token", "remove it"],
  ["a{0}", "empty-token", "remove it"],
  ["[a-z]*?", "empty-token", "lazy"],
  ["a|", "empty-alternative", "put ? after it"],
  ["&&|||", "empty-alternative", 'write "&&\\|\\|\\|"'],
  ["a||b", "empty-alternative", 'write "\\|" for a bar'],
  ["[]", "impossible-token", 'write "\\[\\]" for the text []'],
  ["$[a-z]+", "impossible-token", 'write "\\$" for a dollar'],
])("the pattern %j gets the warning %s, wherever it stands", (pattern, code, cure) => {
  for (const place of Object.values(PLACES)) {
    const [declarations, column] = place(pattern);
    expect(diagnosticsOf(declarations)).toMatchObject([
      { code, severity: "warning", line: 2, column, help: expect.stringContaining(cure) },
    ]);
  }
});

test.each(["|", "||", "|=", "<|", "()", "^", "$$", "[]", "${"])("the cure for %j matches that text", (text) => {
  const [{ help }] = diagnosticsOf(`rule a: "${text}"`);
  const grammar = grammarOf(`token T: ${/write (".*") for/.exec(help)[1]} rule a: T {{ return T }}`);
  expect(compile(grammar).diagnostics).toEqual([]);
  expect(parserFor(grammar).parse("a", text)).toBe(text);
});

test.each(["$", "^$", "(?:$)", "(?=x)", "(?![a-z])", "^|(?<=\\n)", "\\b"])(
  "%j tests its place, which a token may do and ignored text cannot",
  (pattern) => {
    expect(diagnosticsOf(PLACES.named(pattern)[0])).toEqual([]);
    expect(diagnosticsOf(PLACES.ignored(pattern)[0])).toMatchObject([{ code: "empty-token" }]);
  },
);

test.each(["[|]", "a|b", "a*", "a?", "x(a|)", "a*?b", ".*?$", "^#!.*", "\\n|$", "a$", "$\\n?", "[^]"])(
  "%j is sound",
  (pattern) => {
    for (const place of Object.values(PLACES)) expect(diagnosticsOf(place(pattern)[0])).toEqual([]);
  },
);

test("the warning explains the error that an empty token brings", () => {
  expect(diagnosticsOf('rule a: "|"+').map(({ code }) => code)).toEqual(["empty-loop", "empty-token"]);
});
