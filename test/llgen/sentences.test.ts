import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, ParseError } from "../../src/llgen/index.ts";
import { grammarOf } from "../support/grammars.ts";

const LETTERS = [..."abcde"];
const RULES = [0, 1, 2];

const { clause } = fc.letrec((tie) => ({
  clause: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...LETTERS, ...LETTERS, ...RULES),
    fc.record({
      join: fc.constantFrom(" ", " ", " | "),
      parts: fc.array(tie("clause"), { minLength: 2, maxLength: 3 }),
    }),
    fc.record({ suffix: fc.constantFrom("?", "*", "+"), body: tie("clause") }),
  ),
}));

function written(node) {
  if (typeof node !== "object") return typeof node === "string" ? `"${node}"` : `r${node}`;
  return node.parts ? `(${node.parts.map(written).join(node.join)})` : `(${written(node.body)})${node.suffix}`;
}

/** A random sentence of a clause, or undefined if it grows too deep. */
function sentence(rules, node, pick, depth = 0) {
  if (depth > 12) return undefined;
  if (typeof node === "string") return node;
  const counts = { "?": [0, 1], "*": [0, 1, 2], "+": [1, 2] };
  const parts =
    typeof node === "number"
      ? [rules[node]]
      : node.suffix
        ? Array(pick(counts[node.suffix])).fill(node.body)
        : node.join === " "
          ? node.parts
          : [pick(node.parts)];
  const texts = parts.map((part) => sentence(rules, part, pick, depth + 1));
  return texts.includes(undefined) ? undefined : texts.join("");
}

/** Every place where a clause can end, by brute force. */
function ends(rules, node, text, at) {
  if (typeof node === "string") return text[at] === node ? [at + 1] : [];
  if (typeof node === "number") return ends(rules, rules[node], text, at);
  const after = (places, part) => [...new Set(places.flatMap((place) => ends(rules, part, text, place)))];
  if (node.parts)
    return node.join === " " ? node.parts.reduce(after, [at]) : node.parts.flatMap((part) => after([at], part));
  const found = new Set(after([at], node.body));
  for (const place of node.suffix === "?" ? [] : found) for (const next of after([place], node.body)) found.add(next);
  return node.suffix === "+" ? [...found] : [at, ...found];
}

const builder = { token: ({ value }) => value, rule: (_, children) => children.join("") };

test.each([
  ["LL(1)", ""],
  ["backtracking", 'option: "backtrack"'],
])("a random %s grammar parses its own sentences back, and nothing else", (_, option) => {
  let sentences = 0;
  const property = fc.property(fc.tuple(clause, clause, clause), fc.infiniteStream(fc.nat()), (rules, randoms) => {
    const { parser } = compile(grammarOf(option + rules.map((body, n) => ` rule r${n}: ${written(body)}`).join("")));
    fc.pre(parser !== undefined);
    const pick = (items) => items[randoms.next().value % items.length];
    for (let round = 0; round < 10; round++) {
      const text = sentence(rules, 0, pick);
      if (text === undefined || text.length > 12) continue;
      sentences++;
      expect(parser.parse("r0", text, { builder })).toBe(text);
      const cut = pick([...Array(text.length + 1).keys()]);
      const mutant = text.slice(0, cut) + pick(["", ...LETTERS]) + text.slice(cut + pick([0, 1]));
      if (ends(rules, 0, mutant, 0).includes(mutant.length))
        expect(parser.parse("r0", mutant, { builder })).toBe(mutant);
      else expect(() => parser.parse("r0", mutant)).toThrow(ParseError);
    }
  });
  fc.assert(property, { seed: 1997, numRuns: 150, maxSkipsPerRun: 1000 });
  expect(sentences).toBeGreaterThan(1000);
});
