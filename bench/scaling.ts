// npm run bench:scaling: the cost of a board with 1, 10 and 100 times a real one's options, objects and devices.
import { configure, type FileSystem, lint, memoryFiles, render } from "../src/index.ts";
import { generatedTree } from "./generated-tree.ts";
import { medianTimes, printTable } from "./measure.ts";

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
const times = medianTimes(
  11,
  trees.map((files) => () => compileAndLint(files)),
);
printTable([
  ["size", "configure, render and lint", "× the first", "output × the first"],
  ...times.map((time, index) => [
    `${SCALES[index]} ×`,
    `${time.toFixed(1)} ms`,
    (time / (times[0] ?? 1)).toFixed(1),
    ((sizes[index] ?? 0) / (sizes[0] ?? 1)).toFixed(1),
  ]),
]);
