// npm run bench:scaling: the cost of a board with many times a real one's options, objects and devices.
import { GCProfiler } from "node:v8";
import { configure, type FileSystem, lint, memoryFiles, render } from "../src/index.ts";
import { generatedKconfigTree } from "./generated-kconfig-tree.ts";
import { generatedTree } from "./generated-tree.ts";
import { medianTimes, printTable, quantile } from "./measure.ts";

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
  const trees = scales.map((scale) =>
    memoryFiles(Object.fromEntries(Object.entries(generate(scale)).map(([name, text]) => [`/tree/${name}`, text]))),
  );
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

printScaling("/tree/targets/vendor/board0", [1, 10, 100], (scale) => generatedTree(1, scale));
printScaling("BOARD_ACME_ONE", [1, 10], generatedKconfigTree);
