import fs from "node:fs";
import path from "node:path";
import { configure, configureAll, render } from "../src/index.ts";
import { changedCopy } from "./changed-copy.ts";
import { medianTimes, NEWCONFIG } from "./measure.ts";
import { Processes } from "./processes.ts";

const TYPICAL_BOARD = "GOOGLE_REDRIX";
/** A whole-tree job takes seconds, in which the machine's speed drifts. So conf runs this often beside each. */
const CONF_RUNS_PER_ROUND = 10;

/** Writes the settings of a board, which conf cannot take as a symbol. */
function writeSettings(tree: string, board: string, file: string): void {
  const { configuration } = configure({ config: board, tree });
  const text = configuration && render(configuration).output?.files.get("defconfig");
  if (text === undefined) throw new Error(`${board} cannot be configured`);
  fs.writeFileSync(file, text);
}

/** Calls conf as the tree's make does, with all that it writes in a new directory. */
function runConf(processes: Processes, conf: string, tree: string, settings: string): void {
  const obj = processes.freshDirectory();
  fs.mkdirSync(obj);
  const env = {
    top: tree,
    src: "src",
    obj,
    KCONFIG_NEGATIVES: "1",
    KCONFIG_CONFIG: `${obj}/.config`,
    KCONFIG_AUTOHEADER: `${obj}/config.h`,
    KCONFIG_AUTOCONFIG: `${obj}/auto.conf`,
    KCONFIG_DEPENDENCIES: `${obj}/auto.conf.cmd`,
    KCONFIG_SPLITCONFIG: `${obj}/config/`,
    KCONFIG_RUSTCCFG: `${obj}/rustcfg`,
  };
  processes.run(conf, [`--defconfig=${settings}`, "src/Kconfig"], { env });
  if (!fs.existsSync(env.KCONFIG_CONFIG)) throw new Error(`${conf} wrote no .config`);
}

/** Their peer is `lint --all`. */
function surveyRows(processes: Processes, tree: string, board: string): string[][] {
  const copy = changedCopy(processes, tree, board);
  const jobs = [
    { name: "impact, one .cb file", args: ["impact", copy, "--since", "HEAD"] },
    { name: "impact, every target", args: ["impact", copy, "--since", "HEAD~"] },
    { name: "query --save", args: ["query", "--save", path.join(processes.scratch, "tree.db"), copy] },
  ];
  const calls = [["lint", "--all", copy], ...jobs.map(({ args }) => args)];
  const [lint = 0, ...times] = medianTimes(
    5,
    calls.map((args) => () => processes.node([NEWCONFIG, ...args])),
  );
  return jobs.map(({ name, args }, index) => {
    const time = times[index] ?? 0;
    return [
      name,
      `${time.toFixed(0)} ms`,
      processes.peakMegabytes([NEWCONFIG, ...args]),
      "",
      `${(time / lint).toFixed(2)} × lint --all`,
    ];
  });
}

/** The table for a tree of Kconfig files. `conf` is the path of coreboot's own. */
export function againstConf(tree: string, conf: string | undefined): string[][] {
  const processes = new Processes(tree);
  const names = Array.from(configureAll({ tree }), ({ target }) => target);
  const board = names.includes(TYPICAL_BOARD) ? TYPICAL_BOARD : (names[0] ?? "");
  const settings = path.join(processes.scratch, "settings");
  writeSettings(tree, board, settings);

  const jobs = [
    { name: board, targets: 1, args: () => [settings, tree, "--out", processes.freshDirectory()] },
    { name: "lint --all", targets: names.length, args: () => ["lint", "--all", tree] },
    { name: "--all", targets: names.length, args: () => ["--all", tree, "--out", processes.freshDirectory()] },
  ];
  const rows = jobs.map(({ name, targets, args }) => {
    const [rounds, confRuns] = targets === 1 ? [51, 1] : [5, CONF_RUNS_PER_ROUND];
    const ours = (): void => processes.node([NEWCONFIG, ...args()]);
    const theirs = (program: string) => (): void => {
      for (let run = 0; run < confRuns; run++) runConf(processes, path.resolve(program), tree, settings);
    };
    const [time = 0, batch] = medianTimes(rounds, [ours, ...(conf ? [theirs(conf)] : [])]);
    const measured = [name, `${time.toFixed(0)} ms`, processes.peakMegabytes([NEWCONFIG, ...args()])];
    if (batch === undefined) return [...measured, "", ""];
    const each = batch / confRuns;
    const ratio =
      targets === 1
        ? `${(time / each).toFixed(2)} × the time of one`
        : `${((targets * each) / time).toFixed(1)} × as fast as ${targets}`;
    return [...measured, `${each.toFixed(0)} ms`, ratio];
  });
  return [["job", "time", "peak memory", "one conf", "ratio"], ...rows, ...surveyRows(processes, tree, board)];
}
