// Holds impact against the plain way, which skips no target, and against the generated files.
import fc from "fast-check";
import { expect, test } from "vitest";
import { configureAll, render } from "../../src/index.ts";
import { fixture } from "../support/disk.ts";
import { impactOf, inMemory, namesIn } from "../support/impact.ts";
import { TOP } from "../support/tree.ts";

const RUNS = Number(process.env.FUZZ_RUNS ?? 80);
const SEED = Number(process.env.FUZZ_SEED ?? 1);

const onLine = (change) => (text, at) => {
  const lines = text.split("\n");
  const index = at % lines.length;
  return lines.toSpliced(index, 2, ...change(lines[index], lines[index + 1] ?? "")).join("\n");
};
const onMatch = (pattern, change) => (text, at) => {
  let left = at % (text.match(pattern)?.length ?? 1);
  return text.replace(pattern, (found) => (left-- === 0 ? change(found) : found));
};
const EDITS = [
  onLine((_, next) => [next]),
  onLine((line, next) => [next, line]),
  onLine((line, next) => [line, line, next]),
  onLine((line, next) => [line, "", next]),
  onMatch(/\b(on|off)\b/g, (state) => (state === "on" ? "off" : "on")),
  onMatch(/\d\b/g, (digit) => String((Number(digit) % 7) + 1)),
  onMatch(/^\s*(select|register|default|option) .*$/gm, () => ""),
  () => undefined,
];

const sorted = (lines) => lines.split("\n").sort().join("\n");

/** What reaches the firmware, less what only differs in spelling: zeros, and the order of defines and of fields. */
function essence(name, text) {
  if (/(^|\/)(config|static_fw_config)\.h$|Makefile\.settings$/.test(name)) {
    const lines = text
      .split("\n")
      .filter((line) => /^(#define|export) /.test(line) && !/[ =](0|0x0|""|)$|VARIABLES/.test(line));
    return lines.sort().join("\n");
  }
  if (/(^|\/)Makefile$/.test(name))
    return text
      .split("\n")
      .filter((line) => /^\t|OBJECTS|:=/.test(line))
      .sort()
      .join("\n");
  return /static\.c$|static_devices\.h$|crt0/.test(name) ? text.replace(/(^\s*\.\w+ = [^{\n]*,\n)+/gm, sorted) : "";
}

function firmwareOf(files) {
  const entries = Array.from(
    configureAll({ tree: TOP, files: inMemory(files), out: "/out" }),
    ({ target, configuration }) => {
      const output = configuration && render(configuration).output;
      return [target, output && [...output.files].map(([name, text]) => essence(name, text)).join("")];
    },
  );
  return new Map(entries.filter(([, text]) => text !== undefined));
}

test.each(["modern", "example"])("no target of fixtures/%s changes unseen", (name) => {
  const entries = Object.entries(fixture(name)).map(([file, text]) => [file, text.replace(/(clk_\w+ = )0/g, "$11")]);
  const old = Object.fromEntries(entries);
  const names = Object.keys(old).filter((file) => /Kconfig|\.(cb|lb|config)$|chip\.h$|^configs/.test(file));
  const before = firmwareOf(old);
  const edit = fc.tuple(fc.constantFrom(...names), fc.constantFrom(...EDITS), fc.nat(999));
  let changed = 0;
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), fc.boolean(), (edits, backwards) => {
    const now = { ...old };
    for (const [file, change, at] of edits) now[file] = now[file] && change(now[file], at);
    fc.pre(["src/Kconfig", "src/config/Config.lb"].every((file) => file in old === (now[file] !== undefined)));
    const sides = backwards ? [now, old] : [old, now];
    const result = impactOf(...sides);
    expect(result).toEqual(impactOf(...sides, { everyTarget: true }));
    const after = firmwareOf(now);
    const differing = [...before.keys()].filter((target) => before.get(target) !== after.get(target));
    expect(namesIn(result)).toEqual(expect.arrayContaining(differing));
    changed += Math.sign(differing.length);
  });
  fc.assert(property, { numRuns: RUNS, seed: SEED });
  expect(changed).toBeGreaterThan(RUNS / 4);
});
