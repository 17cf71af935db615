// What the Makefile of a Kconfig tree's build directory runs, through newconfig.sh, in that directory:
//
//   node make.cjs TREE DOTCONFIG 'GENERATED...' ACTION [ARGUMENT...]
//
// `make clean` does not regenerate, so a later release gets this call from the scripts of an earlier one.

import fs from "node:fs";
import { reasonOf } from "../source/disk.ts";
import { Build } from "./build.ts";
import { entriesOf, remove, statOf } from "./files.ts";
import { groupGoals, saveDefconfig } from "./goals.ts";
import { type BuildDirectory, fromTop, MENU_DIRECTORY, OBJ_DIRECTORY, STATE_DIRECTORY, Stop } from "./layout.ts";
import { ObjDirectory } from "./obj-directory.ts";
import { COMPILE_COMMANDS, Products, writeCompileCommands } from "./products.ts";
import { TreeMake } from "./tree-make.ts";
import { Turn } from "./turns.ts";

async function inTurn(
  build: BuildDirectory,
  work: (make: TreeMake, payloads: Turn) => Promise<number>,
): Promise<number> {
  const turns = [new Turn(build.path, false), new Turn(`${build.tree}/payloads`, true)] as const;
  turns[0].take();
  try {
    const make = new TreeMake((pid) => {
      for (const turn of turns) turn.shareWith(pid);
    });
    return await work(make, turns[1]);
  } finally {
    for (const turn of turns) turn.leave();
  }
}

async function buildGoals(directory: BuildDirectory, given: string[], make: TreeMake, payloads: Turn): Promise<number> {
  const goals = [...new Set(given.map((goal) => (goal === COMPILE_COMMANDS ? "all" : goal)))];
  const obj = new ObjDirectory(directory);
  const products = new Products(directory.path);
  const updatesRom = obj.namedProducts.includes("coreboot.rom") ? ["coreboot.rom"] : [];
  products.takeOverFormat3([...directory.generated, ...updatesRom]);
  const isUsers = (name: string): boolean => !directory.generated.includes(name) && !products.isOurs(name);
  const borrowed = obj.namedProducts.filter(
    (name) => statOf(`${directory.path}/${name}`)?.isFile() && (isUsers(name) || updatesRom.includes(name)),
  );
  const wantsCommands = given.includes(COMPILE_COMMANDS) || products.isOurs(COMPILE_COMMANDS);

  const build = new Build(obj, make);
  try {
    const status = await build.run(goals, borrowed, payloads);
    writeCompileCommands(directory, wantsCommands ? build.records : undefined);
    const unmade = goals.find((goal) => statOf(goal)?.isFile() && !build.records.has(goal) && !obj.isPermanent(goal));
    if (status === 0 && unmade !== undefined)
      throw new Stop(`this build has no recipe for ${unmade}, so that file may be out of date. Try plain \`make\``);
    return status;
  } finally {
    obj.tidy();
    // Another goal leaves the last ROM, as any make would.
    const stays = (name: string): boolean => borrowed.includes(name) || !goals.includes("all");
    products.show((name) => !obj.isGenerated(name), stays);
  }
}

/** It takes no lock, so `make help` does not wait for a build. */
async function runApart(directory: BuildDirectory, goals: readonly string[]): Promise<number> {
  const state = `${directory.path}/${STATE_DIRECTORY}`;
  fs.mkdirSync(state, { recursive: true });
  const place = fs.mkdtempSync(`${state}/apart-`);
  try {
    const obj = new ObjDirectory(directory);
    return await new TreeMake().run({ args: [...obj.makeArguments(undefined, obj.scratch(place)), ...goals] });
  } finally {
    remove(place);
  }
}

/** `make -q`. */
async function isUpToDate(directory: BuildDirectory, goals: readonly string[]): Promise<boolean> {
  const [obj, make, products] = [new ObjDirectory(directory), new TreeMake(), new Products(directory.path)];
  const isShown = entriesOf(obj.name).every(
    (one) => !one.isFile() || obj.isGenerated(one.name) || products.isOurs(one.name),
  );
  if (!isShown || statOf(Turn.lockIn(directory.path))) return false;
  if (!new Build(obj, make).isCurrent()) return false;
  return (await make.run({ args: [...obj.makeArguments(), ...goals] })) === 0;
}

async function runGoals(directory: BuildDirectory, given: readonly string[], dryFlags: string): Promise<number> {
  const groups = groupGoals(directory, given);
  const all = groups.flatMap(({ goals }) => goals);
  if (dryFlags.includes("q")) return (await isUpToDate(directory, all)) ? 0 : 1;
  // coreboot's make writes files under -n, and under -t it would pass stale products off as current.
  if (dryFlags !== "") return 0;
  for (const { isApart, goals } of groups) {
    const status = await (isApart
      ? runApart(directory, goals)
      : inTurn(directory, (make, payloads) => buildGoals(directory, goals, make, payloads)));
    if (status !== 0) return status;
  }
  return 0;
}

async function clean({ path, generated }: BuildDirectory): Promise<number> {
  const products = new Products(path);
  products.takeOverFormat3(generated);
  remove(`${path}/${OBJ_DIRECTORY}`);
  products.show(() => false);
  remove(`${path}/${STATE_DIRECTORY}`);
  return 0;
}

/** The menu is built and run apart, where it cannot write over our files. */
function runMenu({ path }: BuildDirectory, goals: readonly string[], make: TreeMake): Promise<number> {
  const menu = `${path}/${MENU_DIRECTORY}`;
  fs.mkdirSync(menu, { recursive: true });
  for (const name of [".config", "before.config"]) fs.copyFileSync(`${path}/.config`, `${menu}/${name}`);
  return make.run({ args: [`obj=${menu}`, `objutil=${menu}/util`, `DOTCONFIG=${menu}/.config`, ...goals] });
}

async function main([tree = "", dotConfig = "", generated = "", action, ...rest]: string[]): Promise<number> {
  const path = process.cwd();
  const obj = fromTop(tree, `${path}/${OBJ_DIRECTORY}`);
  const directory: BuildDirectory = { path, tree, obj, generated: generated.split(" "), dotConfig };
  const dryFlags = process.env.NEWCONFIG_DRY ?? "";
  if (action === "clean") return inTurn(directory, () => clean(directory));
  if (action === "savedefconfig") {
    saveDefconfig(directory, rest[0] ?? "");
    return 0;
  }
  process.chdir(tree);
  process.env.PWD = tree;
  if (action !== "menu") return runGoals(directory, rest, dryFlags);
  return dryFlags === "" ? inTurn(directory, (make) => runMenu(directory, rest, make)) : 0;
}

function reportStop(error: NodeJS.ErrnoException): number {
  if (!(error instanceof Stop) && error.syscall === undefined) throw error;
  const message = error instanceof Stop ? error.message : `${error.path ?? error.syscall}: ${reasonOf(error)}`;
  console.error(`newconfig: ${message}`);
  return 2;
}

// No process.exit, for the reason in bin/newconfig.js.
void main(process.argv.slice(2))
  .catch(reportStop)
  .then((status) => {
    process.exitCode = status;
  });
