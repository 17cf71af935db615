// npm run bench:editor -- [TREE [BOARD]]: the time from an edit to its diagnostics, through the real server process.
import fs from "node:fs";
import path from "node:path";
import { configure } from "../src/index.ts";
import { startEditor } from "../test/support/editor.ts";
import { treeToMeasure } from "./generated-tree.ts";
import { printTable, quantile } from "./measure.ts";

const EDITS = 40;

/** The board comes first, so that its opening includes the search for a target. */
function filesOf2010(given: string | undefined): { tree: string; names: string[] } {
  const { tree, target } = treeToMeasure(given);
  const mainboard = configure({ config: path.join(tree, "targets", target) }).configuration?.mainboard;
  return { tree, names: [`src/mainboard/${mainboard}/Config.lb`, `targets/${target}`, "src/config/Options.lb"] };
}

function filesOfBoard(given: string, board: string): { tree: string; names: string[] } {
  const tree = fs.realpathSync(given);
  const { configuration, diagnostics } = configure({ config: board, tree });
  if (!configuration) throw new Error(diagnostics[0]?.message);
  const deviceTrees = configuration.inputs.filter((file) => file.endsWith(".cb")).reverse();
  const kconfigs = [`src/mainboard/${configuration.mainboard}/Kconfig`, "src/Kconfig"];
  return { tree, names: [...deviceTrees.map((file) => path.relative(tree, file)), ...kconfigs] };
}

const [given, board] = process.argv.slice(2);
const { tree, names } = given && board ? filesOfBoard(given, board) : filesOf2010(given);
const editor = await startEditor(tree);
const rows = [["edited file", "opening", "median edit", "slowest edit"]];

async function timed(work: () => Promise<void>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

for (const name of names) {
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
