// npm run bench:scaling: the cost of a board with 1, 10 and 100 times a real one's options, objects and devices.
import { GCProfiler } from "node:v8";
import { configure, type FileSystem, lint, memoryFiles, render } from "../src/index.ts";
import { generatedTree } from "./generated-tree.ts";
import { medianTimes, printTable, quantile } from "./measure.ts";

const SCALES = [1, 10, 100];

/** Returns the size of the output. */
function compileAndLint(files: FileSystem): number {
  const result = configure({ config: "/tree/targets/vendor/board0", files });
  const output = result.configuration && render(result.configuration).output;
  if (!output || lint(result).length > 0)
    throw new Error(`the generated tree is not clean: ${lint(result)[0]?.message}`);
  return [...output.files.values()].reduce((bytes, text) => bytes + Buffer.byteLength(text), 0);
}

const trees = SCALES.map((scale) =>
  memoryFiles(
    Object.fromEntries(Object.entries(generatedTree(1, scale)).map(([name, text]) => [`/tree/${name}`, text])),
  ),
);
const sizes = trees.map(compileAndLint);
const pauses = trees.map((): number[] => []);
const times = medianTimes(
  11,
  trees.map((files, index) => () => {
    const profiler = new GCProfiler();
    profiler.start();
    compileAndLint(files);
    pauses[index]?.push(profiler.stop().statistics.reduce((total, { cost }) => total + cost / 1000, 0));
  }),
);
// A small board's data dies before it is ever collected, and a large one's does not.
const netTimes = times.map((time, index) => time - quantile(pauses[index] ?? [], 0.5));
const relative = (values: readonly number[], index: number): string =>
  `${((values[index] ?? 0) / (values[0] ?? 1)).toFixed(1)} ×`;
printTable([
  ["size", "configure, render and lint", "time", "time without GC pauses", "output"],
  ...SCALES.map((scale, index) => [
    `${scale} ×`,
    `${times[index]?.toFixed(1)} ms`,
    ...[times, netTimes, sizes].map((values) => relative(values, index)),
  ]),
]);
