// npm run bench -- [TREE [PEER]] [--release CHECKOUT]: whole processes, against their peers.
// PEER is a command that is called as `PEER TARGET TREE` from the targets directory of a copy of the tree.
// CHECKOUT is another version of newconfig, built.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { configureAll } from "../src/index.ts";
import { treeToMeasure } from "./generated-tree.ts";
import { medianTimes, millisecondsOf, NEWCONFIG, printTable, scratchDirectory } from "./measure.ts";

const { positionals, values } = parseArgs({ allowPositionals: true, options: { release: { type: "string" } } });
const [givenTree, peer] = positionals;
const commands = [NEWCONFIG, ...(values.release ? [path.resolve(values.release, "bin/newconfig.js")] : [])];
const { tree, target } = treeToMeasure(givenTree);
const scratch = scratchDirectory();
// Extra certificates slow the start of every Node process, which would flatter the ratios.
const { NODE_EXTRA_CA_CERTS: _certificates, NODE_OPTIONS: _options, ...env } = process.env;

function run(command: string, args: readonly string[], cwd: string): void {
  const { status, error } = spawnSync(command, args, { cwd, env, stdio: "ignore" });
  if (error || (status !== 0 && status !== 1))
    throw new Error(`${command} ${args.join(" ")} failed: ${error ?? status}`);
}
const node = (args: readonly string[]): void => run(process.execPath, args, path.join(tree, "targets"));

function peakMegabytes(args: readonly string[]): string {
  const [hook, report] = [path.join(scratch, "hook.cjs"), path.join(scratch, "peak")];
  fs.writeFileSync(
    hook,
    `process.on("exit", () => require("fs").writeFileSync(${JSON.stringify(report)}, String(process.resourceUsage().maxRSS)));`,
  );
  node(["--require", hook, ...args]);
  return `${Math.round(Number(fs.readFileSync(report, "utf8")) / 1024)} MB`;
}

// Each run writes to a new directory. Deleting between runs would slow the next one on some file systems.
let runs = 0;
const freshDirectory = (): string => path.join(scratch, `out${runs++}`);

const rows = [["job", "time", "peak memory", "ratio"]];
const jobs = [
  { name: target, rounds: 301, args: () => [target, tree, "--out", freshDirectory()] },
  { name: "lint --all", rounds: 21, args: () => ["lint", "--all", tree] },
  { name: "--all", rounds: 21, args: () => ["--all", tree, "--out", freshDirectory()] },
];
const [single = 0, , whole = 0] = jobs.map(({ name, rounds, args }) => {
  const [time = 0, released] = medianTimes(
    rounds,
    commands.map((command) => () => node([command, ...args()])),
  );
  const ratio = released ? `${(time / released).toFixed(2)} × the release's ${released.toFixed(0)} ms` : "";
  rows.push([name, `${time.toFixed(0)} ms`, peakMegabytes([NEWCONFIG, ...args()]), ratio]);
  return time;
});

if (peer !== undefined) {
  const copy = path.join(scratch, "tree");
  fs.cpSync(tree, copy, { recursive: true });
  const runPeer = (file: string): void =>
    run("sh", ["-c", `${peer} "$@"`, "sh", file, copy], path.join(copy, "targets"));
  const files = Array.from(configureAll({ tree: copy }), ({ target: name }) => name);
  const [one = 0] = medianTimes(9, [() => runPeer(target)]);
  const all = millisecondsOf(() => files.map(runPeer));
  rows.push([`peer: ${target}`, `${one.toFixed(0)} ms`, "", `${(one / single).toFixed(1)} × ours`]);
  rows.push(["peer: every target", `${all.toFixed(0)} ms`, "", `${(all / whole).toFixed(1)} × ours`]);
}
printTable(rows);
