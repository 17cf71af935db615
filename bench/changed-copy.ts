import fs from "node:fs";
import path from "node:path";
import { configure } from "../src/index.ts";
import type { Processes } from "./processes.ts";

/** A large commit would start a gc in the background, and ours would then find the repository locked. */
const GIT_FLAGS = ["-c", "gc.auto=0", "-c", "user.name=Bench", "-c", "user.email=bench@example.com"];

/** A copy of a tree in git. Since HEAD one of the board's .cb files differs, and since HEAD~ also every target's options. */
export function changedCopy(processes: Processes, tree: string, board: string): string {
  const copy = processes.freshDirectory();
  fs.cpSync(tree, copy, { recursive: true, filter: (file) => path.basename(file) !== ".git" });
  const git = (...args: string[]): void => processes.run("git", [...GIT_FLAGS, ...args], { cwd: copy });
  git("init");
  git("add", "--all", "--force");
  git("commit", "-m", "The tree");
  fs.appendFileSync(`${copy}/src/Kconfig`, "\nconfig EVERYWHERE\n\tdef_bool y\n");
  git("commit", "-am", "An option for every target");
  git("gc");
  const file = configure({ config: board, tree: copy }).configuration?.inputs.at(-1);
  if (file === undefined) throw new Error(`${board} cannot be configured`);
  fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace(/^(\s*device .*) on\b/m, "$1 hidden"));
  return copy;
}
