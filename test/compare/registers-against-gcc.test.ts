// The C compiler judges `impact`: where the structs of two static.c files differ, a change must be reported.
import fc from "fast-check";
import { expect } from "vitest";
import { configure, render } from "../../src/index.ts";
import { fixture, scratch } from "../support/disk.ts";
import { changesIn, impactOf, inMemory } from "../support/impact.ts";
import { settings } from "../support/mutations.ts";
import { runProgram, succeeds, testWith } from "../support/tools.ts";
import { TOP } from "../support/tree.ts";

const HEADER = `
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
enum pin { P0, P1, P2, FIRST = 0, SECOND, LAST = P2 };
enum { SHIFTED = 1 << 0, AFTER_SHIFTED };
#define NTH(n) ((n) - 1)
#define PORT(pin) { .on = true, .oc = (pin) }
#define NO_PORT { 0, P2 }
#define SAME_PORT NO_PORT
#define TWO_VALUES 6, 7
#define SET_OC(n) .oc = n
#define SET_LAST [LAST] = 9
#define AB "ab"
#define SAME(x) (x)
#define GLUE(x) V_##x
#define LENGTH(x) sizeof(#x)
enum { V_1 = 11, V_0x1, V_true, V_0, V_false, V_0x0 };
struct port { uint8_t on; int oc; };
struct drivers_test_config {
	int zz_index;
	int a;
	int64_t wide;
	struct port port;
	struct port ports[3];
	int row[3];
	int grid[3][3];
	uint8_t text[5];
	union { struct { int lo; int hi; }; int raw[3]; struct port as_port; } u;
	union { int left; int right; };
	struct { struct port inner; int pair[3]; } nest;
	int spare[16];
};
`;

const INT = "int";
const PORT = { on: INT, oc: INT };
const UNION = { lo: INT, hi: INT, raw: [INT], as_port: PORT };
const TEXT = [INT];
/** Each set of members is tried by itself, so that their registers often meet. */
const MEMBERS = [
  { a: INT, wide: INT, port: PORT },
  { ports: [PORT] },
  { row: [INT], grid: [[INT]] },
  { row: [INT] },
  { grid: [[INT]] },
  { text: TEXT },
  { u: UNION },
  { left: INT, right: INT },
  { nest: { inner: PORT, pair: [INT] } },
];

/** The spellings within a group look alike, and most are. */
const INDEXES = [
  ["0", "P0", "FIRST", "NTH(1)", "0x0", "0 ... 0"],
  ["1", "P1", "SECOND", "NTH(2)", "SHIFTED", "P0 + 1", "1U"],
  ["2", "P2", "LAST", "AFTER_SHIFTED", "2 * P1"],
  ["0 ... 1", "P0 ... P1", "1 ... 2", "FIRST ... LAST"],
];
const ZEROS = ["0", "0x0", "false", "0U", "P0"];
const NUMBERS = [
  ZEROS,
  ZEROS,
  ["1", "true", "01", "1ULL", "P1"],
  ["5", "0x5", "0b101", "(5)"],
  ["~0U", "~0ULL", "~0", "~0u", "~0L", "~false"],
  ["1 << 31", "1U << 31", "1L << 31", "true << 31", "0x1 << 0x1f"],
  ["-0x80000000", "-2147483648", "-020000000000", "-0x80000000L", "-2147483648U"],
  ["-1", "-1U", "-0x1", "SAME(-1)", "SAME(-1U)"],
  ["GLUE(1)", "GLUE(0x1)", "GLUE(true)", "GLUE(0)", "GLUE(false)"],
  ["LENGTH(1+1)", "LENGTH(1 + 1)", "LENGTH(0x1+1)"],
  ["sizeof(NULL)", "sizeof(0)", "sizeof(0L)"],
];
const PORTS = ["PORT(P1)", "PORT(0)", "NO_PORT", "SAME_PORT"];

/** `shape` draws what both sides of a pair share, and `spelling` what they now and then do not. */
function registersOf(members, shape, spelling) {
  const pick = (items, draw = shape) => items[draw(items.length)];
  const spelt = (groups) => pick(pick(groups), spelling);
  const typesIn = (type) => (Array.isArray(type) ? [type[0], type[0], type[0]] : Object.values(type));

  function designator(type, position = shape(typesIn(type).length)) {
    const step = Array.isArray(type)
      ? `[${pick(INDEXES[shape(8) === 0 ? 3 : position], spelling)}]`
      : `.${Object.keys(type)[position]}`;
    const inner = typesIn(type)[position];
    if (inner === INT || shape(3) > 0) return { path: step, type: inner };
    const rest = designator(inner);
    return { path: step + rest.path, type: rest.type };
  }

  function element(type, position) {
    if (shape(25) === 0) return type === PORT ? "SET_OC(4)" : Array.isArray(type) ? "SET_LAST" : "TWO_VALUES";
    const isInOrder = shape(3) > 0;
    const { path, type: inner } = isInOrder ? designator(type, position) : designator(type);
    const text = valueFor(inner);
    const mayGoWithout = isInOrder && inner === typesIn(type)[position] && type !== UNION;
    return spelling(2) === 0 && mayGoWithout ? text : `${path} = ${text}`;
  }

  /** Now and then drops an item, or swaps two. */
  function rearranged(items) {
    const at = shape(Math.max(1, items.length - 1));
    const way = spelling(6);
    if (way === 0) return items.toSpliced(at, 1);
    if (way === 1) return items.slice(0, -1);
    return way < 4 ? items.toSpliced(at, 2, ...items.slice(at, at + 2).reverse()) : items;
  }

  function valueFor(type) {
    if (shape(40) === 0) return "TWO_VALUES";
    if (type === INT) return spelt(NUMBERS);
    if (type === PORT && shape(3) === 0) return pick(PORTS);
    if (type === TEXT && shape(2) === 0) return pick(['"ab"', '"a b"', '"a  b"', "AB", "{ AB }"], spelling);
    // With its braces left out.
    if (shape(6) === 0) return pick([spelt(NUMBERS), "{}", "{0}"], spelling);
    const elements = Array.from({ length: 1 + shape(typesIn(type).length) }, (_, index) => element(type, index));
    return `{ ${rearranged(elements).join(", ")} }`;
  }

  const registers = Array.from({ length: 1 + shape(4) }, () => {
    const { path, type } = designator(members);
    return [path.slice(1), valueFor(type)];
  });
  return [...new Map(rearranged(registers))];
}

const numbers = fc.noBias(fc.array(fc.nat(), { minLength: 200, maxLength: 200 }));
const drawing = (all) => {
  let count = 0;
  return (limit) => all[count++ % all.length] % limit;
};

/** Two lists that differ in a few spellings at most. */
const pairs = fc
  .tuple(fc.noBias(fc.constantFrom(...MEMBERS)), numbers, numbers, numbers)
  .map(([members, shape, first, other]) => {
    const second = first.map((number, index) => (other[index] % 7 === 0 ? Math.floor(other[index] / 7) : number));
    return [first, second].map((spelling) => registersOf(members, drawing(shape), drawing(spelling)));
  });

const BOARD = "src/mainboard/zenith/pebble/devicetree.cb";
const linesOf = (registers) => registers.map(([key, text]) => `register "${key}" = "${text}"`).join("\n");

/** A tree whose board has a chip for each list of registers. */
function treeWith(lists) {
  const chips = lists.map(
    (registers, index) =>
      `chip drivers/test\n${linesOf([...registers, ["zz_index", String(index)]])}\ndevice generic ${index.toString(16)} alias n${index} on end\nend`,
  );
  const board = `chip soc/acme/falcon\ndevice domain 0 on\n${chips.join("\n")}\nend\nend\n`;
  return { ...fixture("modern"), "src/drivers/test/chip.h": HEADER, [BOARD]: board };
}

/** What static.c gives each of those chips, on one line. */
function initialisersIn(tree) {
  const { configuration } = configure({ config: "ZENITH_PEBBLE", tree: TOP, files: inMemory(tree) });
  const [, content] = [...render(configuration).output.files].find(([name]) => name.endsWith("static.c"));
  const structs = content.matchAll(/struct drivers_test_config \w+ = (\{.*?\.zz_index = (\d+),\n\});/gs);
  return [...structs].sort((a, b) => a[2] - b[2]).map(([, text]) => text.replaceAll("\n", " "));
}

/** For each pair that gcc accepts, whether its two structs differ. */
function compiled(olds, news) {
  const lines = new Map(olds.map((old, index) => [index, `{ ${index}, { ${old}, ${news[index]} } },`]));
  for (;;) {
    const program = `#include <stdio.h>\n#include <string.h>\n${HEADER}
      static const struct { int index; struct drivers_test_config sides[2]; } pairs[] = {
      ${Array.from(lines, ([index, line]) => `\n#line ${index + 1} "pair"\n${line}`).join("")}
      };
      int main(void) {
        for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++)
          printf("%d %d\\n", pairs[i].index, memcmp(pairs[i].sides, pairs[i].sides + 1, sizeof *pairs[i].sides) != 0);
      }`;
    const cwd = scratch({ "pairs.c": program });
    const flags = ["-std=gnu11", "-w", "-ftrack-macro-expansion=0", "-fno-diagnostics-show-caret"];
    const result = runProgram("gcc", [...flags, "-o", "pairs", "pairs.c"], { cwd });
    const refused = [...result.stderr.matchAll(/^pair:(\d+):\d+: error/gm)].filter(([, line]) =>
      lines.delete(line - 1),
    );
    if (refused.length > 0) continue;
    succeeds(result);
    const verdicts = succeeds(runProgram("./pairs", [], { cwd })).matchAll(/(\d+) (\d)/g);
    return Array.from(verdicts, ([, index, differs]) => ({ index: Number(index), differs: differs === "1" }));
  }
}

testWith("gcc")("registers that compile to another struct are reported", () => {
  const all = fc.sample(pairs, { seed: settings.seed, numRuns: 5 * settings.numRuns });
  const lists = all.filter(([old, now]) => old.length > 0 && now.length > 0 && linesOf(old) !== linesOf(now));
  const [old, now] = [0, 1].map((side) => treeWith(lists.map((pair) => pair[side])));
  const owners = new Set(changesIn(impactOf(old, now)).map(({ owner }) => owner?.split(" ")[0]));
  const verdicts = compiled(initialisersIn(old), initialisersIn(now));
  const [different, same] = [true, false].map((wanted) => verdicts.filter(({ differs }) => differs === wanted));
  const isQuiet = ({ index }) => !owners.has(`n${index}`);

  const missed = different.filter(isQuiet).map(({ index }) => lists[index].map(linesOf).join("\n-- against --\n"));
  expect(missed.sort((a, b) => a.length - b.length).slice(0, 5)).toEqual([]);
  // Neither a generator that gcc mostly refuses nor an `impact` that reports everything may pass.
  expect(different.length).toBeGreaterThan(lists.length / 5);
  expect(same.filter(isQuiet).length).toBeGreaterThan(same.length / 4);
});
