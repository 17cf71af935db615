// npm run bench:editor -- [TREE]: the time from an edit to its diagnostics, through the real server process.
import fs from "node:fs";
import path from "node:path";
import { configure } from "../src/index.ts";
import { startEditor } from "../test/support/editor.ts";
import { treeToMeasure } from "./generated-tree.ts";
import { printTable, quantile } from "./measure.ts";

const EDITS = 40;

const { tree, target } = treeToMeasure(process.argv[2]);
const mainboard = configure({ config: path.join(tree, "targets", target) }).configuration?.mainboard;
const editor = await startEditor(tree);
const rows = [["edited file", "opening", "median edit", "slowest edit"]];

async function timed(work: () => Promise<void>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

// The board comes first, so that its opening includes the search for a target.
for (const name of [`src/mainboard/${mainboard}/Config.lb`, `targets/${target}`, "src/config/Options.lb"]) {
  const text = fs.readFileSync(path.join(tree, name), "utf8");
  const opening = await timed(() => editor.open(name, text));
  const times: number[] = [];
  // Every other edit leaves a half-typed line, which has to be explained and parsed around.
  for (let edit = EDITS; edit > 0; edit--)
    times.push(await timed(() => editor.type(name, `${text}\n${edit % 2 ? "# fine" : "defau"}`)));
  rows.push([name, ...[opening, quantile(times, 0.5), quantile(times, 1)].map((time) => `${time.toFixed(0)} ms`)]);
}
editor.server.kill();
printTable(rows);
