// npm run bench:scaling: the cost of a board with many times a real one's options, objects and devices, and
// that of `impact` with many times the devices and boards. `npm run bench:scaling -- impact` runs only the latter.
import { GCProfiler } from "node:v8";
import { impact } from "../src/api/impact.ts";
import { configure, type FileSystem, lint, memoryFiles, render } from "../src/index.ts";
import { generatedBoards, generatedKconfigTree, generatedSiblings } from "./generated-kconfig-tree.ts";
import { generatedTree } from "./generated-tree.ts";
import { medianTimes, printTable, quantile } from "./measure.ts";

type Files = Record<string, string>;

const inMemory = (files: Files): FileSystem =>
  memoryFiles(Object.fromEntries(Object.entries(files).map(([name, text]) => [`/tree/${name}`, text])));

/** Returns the size of the output. */
function compileAndLint(config: string, files: FileSystem): number {
  const result = configure({ config, tree: "/tree", files });
  const output = result.configuration && render(result.configuration).output;
  if (!output || lint(result).length > 0)
    throw new Error(`the generated tree is not clean: ${lint(result)[0]?.message}`);
  return [...output.files.values()].reduce((bytes, text) => bytes + Buffer.byteLength(text), 0);
}

function printScaling(
  config: string,
  scales: readonly number[],
  generate: (scale: number) => Record<string, string>,
): void {
  const trees = scales.map((scale) => inMemory(generate(scale)));
  const sizes = trees.map((files) => compileAndLint(config, files));
  const pauses = trees.map((): number[] => []);
  const times = medianTimes(
    11,
    trees.map((files, index) => () => {
      const profiler = new GCProfiler();
      profiler.start();
      compileAndLint(config, files);
      pauses[index]?.push(profiler.stop().statistics.reduce((total, { cost }) => total + cost / 1000, 0));
    }),
  );
  // A small board's data dies before it is ever collected, and a large one's does not.
  const netTimes = times.map((time, index) => time - quantile(pauses[index] ?? [], 0.5));
  const relative = (values: readonly number[], index: number): string =>
    `${((values[index] ?? 0) / (values[0] ?? 1)).toFixed(1)} ×`;
  printTable([
    [config, "configure, render and lint", "time", "time without GC pauses", "output"],
    ...scales.map((scale, index) => [
      `${scale} ×`,
      `${times[index]?.toFixed(1)} ms`,
      ...[times, netTimes, sizes].map((values) => relative(values, index)),
    ]),
  ]);
}

/** The two states of a tree with `count` of something. */
type Change = (count: number) => readonly [old: Files, now: Files];

const siblings =
  (old: (n: number) => string, now: (n: number) => string): Change =>
  (count) => [generatedSiblings(count, old), generatedSiblings(count, now)];

const device = (n: number, state = "on"): string => `device generic ${n.toString(16)} ${state} end`;
const inChip = (n: number, lines: string): string => `chip drivers/acme\nregister "irq" = "${n}"\n${lines}\nend`;

function everyBoard(pattern: RegExp, edit: (text: string) => string): Change {
  return (count) => {
    const old = generatedBoards(count);
    const edited = Object.entries(old).map(([name, text]) => [name, pattern.test(name) ? edit(text) : text]);
    return [old, Object.fromEntries(edited)];
  };
}

const CHANGES: Readonly<Record<string, Change>> = {
  "siblings are turned off": siblings(device, (n) => device(n, "off")),
  "siblings at one address get another value": siblings(
    (n) => inChip(n + 1, device(0)),
    (n) => inChip(-n - 1, device(0)),
  ),
  "siblings move to chip blocks of their own": siblings(device, (n) => inChip(n + 1, device(n))),
  "boards get a new option": everyBoard(/^src\/Kconfig$/, (text) => `${text}config NEW\n\tdef_bool y\n`),
  "boards lose a device": everyBoard(/\.cb$/, (text) => text.replace("1.0 on", "1.0 off")),
  "boards are added": (count) => [generatedBoards(5), generatedBoards(count)],
};

function printImpactScaling(counts: readonly [number, number]): void {
  const rows = Object.entries(CHANGES).map(([title, change]) => {
    const jobs = counts.map(change).map(([old, now]) => {
      const files = { old: inMemory(old), new: inMemory(now) };
      return (): void => {
        const { value } = impact({ top: "/tree", files, labels: { old: "old", new: "new" } });
        if (!value?.groups.length || value.groups.some(({ changes }) => changes[0]?.after?.startsWith("refused")))
          throw new Error(`${title}: the generated trees are refused, or alike`);
      };
    });
    const [few = 0, many = 0] = medianTimes(3, jobs);
    return [title, `${few.toFixed(0)} ms`, `${many.toFixed(0)} ms`, `${(many / few).toFixed(1)} ×`];
  });
  printTable([["impact, where so many", ...counts.map(String), "time"], ...rows]);
}

if (!process.argv.includes("impact")) {
  printScaling("/tree/targets/vendor/board0", [1, 10, 100], (scale) => generatedTree(1, scale));
  printScaling("BOARD_ACME_ONE", [1, 10], generatedKconfigTree);
}
printImpactScaling([1000, 10_000]);
