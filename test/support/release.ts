import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { ROOT } from "./disk.ts";
import { runProgram, succeeds } from "./tools.ts";

/** Builds a release from the repository's history, in a new directory. */
export function buildRelease(commit) {
  const directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "newconfig-release-")));
  const archive = path.join(directory, "release.tar");
  succeeds(runProgram("git", ["archive", "-o", archive, commit], { cwd: ROOT }));
  succeeds(runProgram("tar", ["-xf", archive], { cwd: directory }));
  fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(directory, "node_modules"));
  succeeds(runProgram("npm", ["run", "build"], { cwd: directory }));
  return directory;
}
