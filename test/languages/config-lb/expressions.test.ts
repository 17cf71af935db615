import fc from "fast-check";
import { expect, test } from "vitest";
import { places, run, valueIn } from "../../support/tree.ts";

const evaluated = (expression) => valueIn({ global: `option A = ${expression}` }, "A");

test.each([
  ["1 << 2 + 3", 7n],
  ["2 + 3 * 4", 14n],
  ["10 - 3 - 2", 5n],
  ["1 || 0 && 0", 0n],
  ["!0 && 0", 1n],
  ["1 + !0 + 5", 1n],
  ["(0 - 7) / 2", -4n],
  ["7 / (0 - 2)", -4n],
  ["3 && 5", 5n],
  ["0 || S", "text"],
  ["!S", 0n],
  ["0xffffffffffffffff + 1", 1n << 64n],
  ["0 && NONE", 0n],
])("%s is %s", (expression, value) => expect(evaluated(expression)).toBe(value));

test("better: >= means at least", () => {
  expect(["1 >= 2", "2 >= 2", "3 >= 2"].map(evaluated)).toEqual([0n, 1n, 1n]);
});

test.each([
  ["4 / (1 - 1)", "division-by-zero tree/board.config:3:16"],
  ["1 + S", "not-a-number tree/board.config:3:16"],
  ["S >= 1", "not-a-number tree/board.config:3:12"],
  ["1 << (0 - 1)", "negative-shift tree/board.config:3:17"],
])("better: %s is a located error", (expression, place) => {
  expect(places(run({ global: `option A = ${expression}` }).diagnostics)).toEqual([place]);
});

const LEVELS = [
  ["&&", "||"],
  ["+", "-"],
  ["*", "/", "<<", ">="],
];
const floorDivide = (a, b) => (a - (((a % b) + b) % b)) / b;

/** Splits a chain at its last loosest operator. All from the first `!` on is one operand. */
function model(chain) {
  const bang = chain.indexOf("!");
  if (bang === 0) return model(chain.slice(1)) === 0n ? 1n : 0n;
  if (bang > 0) return model([...chain.slice(0, bang), chain.slice(bang)]);
  if (chain.length === 1) return Array.isArray(chain[0]) ? model(chain[0]) : chain[0];
  const at = LEVELS.map((level) => chain.findLastIndex((link) => level.includes(link))).find((index) => index >= 0);
  const left = model(chain.slice(0, at));
  if (chain[at] === "&&") return left && model(chain.slice(at + 1));
  if (chain[at] === "||") return left || model(chain.slice(at + 1));
  const right = model(chain.slice(at + 1));
  if (chain[at] === "<<" && (right < 0n || right > 4096n)) throw new RangeError("bad shift");
  const results = {
    "+": () => left + right,
    "-": () => left - right,
    "*": () => left * right,
    "/": () => floorDivide(left, right),
    "<<": () => left * 2n ** right,
    ">=": () => BigInt(left >= right),
  };
  const result = results[chain[at]]();
  if (result >= 2n ** 4096n || result <= -(2n ** 4096n)) throw new RangeError("too large");
  return result;
}

const { chain } = fc.letrec((tie) => ({
  operand: fc.oneof({ maxDepth: 3 }, fc.bigInt(0n, 9n), fc.bigInt(0n, 9n), fc.bigInt(0n, 2n ** 70n), tie("chain")),
  term: fc
    .tuple(fc.constantFrom([], [], [], [], ["!"], ["!", "!"]), tie("operand"))
    .map(([signs, operand]) => [...signs, operand]),
  chain: fc
    .tuple(tie("term"), fc.array(fc.tuple(fc.constantFrom(...LEVELS.flat()), tie("term")), { maxLength: 4 }))
    .map(([first, rest]) => [...first, ...rest.flatMap(([operator, term]) => [operator, ...term])]),
}));
const written = (links) => links.map((link) => (Array.isArray(link) ? `(${written(link)})` : link)).join(" ");

test("any expression agrees with a simple model", () => {
  const agrees = (links) => {
    let expected = "an error";
    try {
      expected = model(links);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
    const { configuration } = run({ global: `option A = ${written(links)}` });
    expect(configuration?.images[0].options.get("A").value ?? "an error").toBe(expected);
  };
  fc.assert(fc.property(chain, agrees), { seed: 2003, numRuns: 600 });
});
