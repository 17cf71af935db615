import fs from "node:fs";
import path from "node:path";
import { configureAll } from "../src/index.ts";
import { treeToMeasure } from "./generated-tree.ts";
import { medianTimes, millisecondsOf, NEWCONFIG } from "./measure.ts";
import { Processes } from "./processes.ts";

/** The table for a tree of Config.lb files. `peer` is called as `PEER TARGET TREE` from the targets directory. */
export function againstPython(
  given: string | undefined,
  peer: string | undefined,
  release: string | undefined,
): string[][] {
  const { tree, target } = treeToMeasure(given);
  const processes = new Processes(path.join(tree, "targets"));
  const commands = [NEWCONFIG, ...(release ? [path.resolve(release, "bin/newconfig.js")] : [])];
  const rows = [["job", "time", "peak memory", "ratio"]];
  const jobs = [
    { name: target, rounds: 301, args: () => [target, tree, "--out", processes.freshDirectory()] },
    { name: "lint --all", rounds: 21, args: () => ["lint", "--all", tree] },
    { name: "--all", rounds: 21, args: () => ["--all", tree, "--out", processes.freshDirectory()] },
  ];
  const [single = 0, , whole = 0] = jobs.map(({ name, rounds, args }) => {
    const [time = 0, released] = medianTimes(
      rounds,
      commands.map((command) => () => processes.node([command, ...args()])),
    );
    const ratio = released ? `${(time / released).toFixed(2)} × the release's ${released.toFixed(0)} ms` : "";
    rows.push([name, `${time.toFixed(0)} ms`, processes.peakMegabytes([NEWCONFIG, ...args()]), ratio]);
    return time;
  });
  if (peer === undefined) return rows;

  const copy = path.join(processes.scratch, "tree");
  fs.cpSync(tree, copy, { recursive: true });
  const runPeer = (file: string): void =>
    processes.run("sh", ["-c", `${peer} "$@"`, "sh", file, copy], { cwd: path.join(copy, "targets") });
  const files = Array.from(configureAll({ tree: copy }), ({ target: name }) => name);
  const [one = 0] = medianTimes(9, [() => runPeer(target)]);
  const all = millisecondsOf(() => files.map(runPeer));
  return [
    ...rows,
    [`peer: ${target}`, `${one.toFixed(0)} ms`, "", `${(one / single).toFixed(1)} × ours`],
    ["peer: every target", `${all.toFixed(0)} ms`, "", `${(all / whole).toFixed(1)} × ours`],
  ];
}
