// Times make after each change of an option, in a build directory and with each peer's command.
//
//   npm run bench:rebuild -- BUILD SETTINGS LINE... --peer 'NAME=COMMAND'... [--jobs N] [--rounds N] [--clean]
//
// SETTINGS is the file that BUILD was configured from. Each LINE is added to it and taken out again, and the file
// ends as it began. A peer's COMMAND is run by the shell, with that file's path in $SETTINGS, and must build the ROM
// for it. $CHANGED is empty if the settings are as in its last call, and $CLEAN is set if it must start from nothing.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { medianTimes, millisecondsOf, printTable, quantile } from "./measure.ts";
import { plainEnvironment } from "./processes.ts";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    peer: { type: "string", multiple: true, default: [] },
    jobs: { type: "string", default: "2" },
    rounds: { type: "string", default: "3" },
    clean: { type: "boolean", default: false },
  },
});
const [build, settingsGiven, ...lines] = positionals;
if (build === undefined || settingsGiven === undefined) throw new Error("name a build directory and its settings file");
const settings = path.resolve(settingsGiven);
const rounds = Number(flags.rounds);

const ours = `test -z "$CLEAN" || make -C "$BUILD" clean; make -C "$BUILD" -j${Number(flags.jobs)}`;
const builders = [`newconfig=${ours}`, ...flags.peer].map((peer) => ({
  name: peer.slice(0, peer.indexOf("=")),
  command: peer.slice(peer.indexOf("=") + 1),
}));

function jobsFor(env: NodeJS.ProcessEnv): (() => void)[] {
  return builders.map(({ name, command }) => () => {
    const all = plainEnvironment({ BUILD: build, SETTINGS: settings, CHANGED: "", CLEAN: "", ...env });
    const { status, stderr } = spawnSync("sh", ["-c", command], { env: all, stdio: ["ignore", "ignore", "pipe"] });
    if (status !== 0) throw new Error(`${name} failed:\n${stderr}`);
  });
}

function row(name: string, [own = 0, ...peers]: readonly number[]): string[] {
  const seconds = (time: number): string => `${(time / 1000).toFixed(2)} s`;
  return [name, seconds(own), ...peers.flatMap((time) => [seconds(time), `${(time / own).toFixed(2)} ×`])];
}

const medians = (samples: readonly number[][]): number[] =>
  builders.map((_, index) =>
    quantile(
      samples.map((times) => times[index] ?? Number.NaN),
      0.5,
    ),
  );

const original = fs.readFileSync(settings);
function timesWith(line: string): number[] {
  fs.writeFileSync(settings, Buffer.concat([original, Buffer.from(line && `\n${line}\n`)]));
  return jobsFor({ CHANGED: "yes" }).map(millisecondsOf);
}

try {
  timesWith("");
  const changes = lines.map((line) =>
    medians(
      Array.from({ length: rounds }, () => {
        const times = timesWith(line);
        timesWith("");
        return times;
      }),
    ),
  );
  printTable([
    ["change", "newconfig", ...builders.slice(1).flatMap(({ name }) => [name, "÷ ours"])],
    ...lines.map((line, index) => row(line, changes[index] ?? [])),
    ...(lines.length > 0 ? [row("median", medians(changes))] : []),
    row("nothing", medianTimes(21, jobsFor({}))),
    ...(flags.clean ? [row("clean build", medianTimes(rounds, jobsFor({ CLEAN: "yes", CHANGED: "yes" })))] : []),
  ]);
} finally {
  fs.writeFileSync(settings, original);
}
