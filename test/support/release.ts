import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { ROOT } from "./disk.ts";
import { FORMAT_1_COMMIT } from "./report-missing-tools.ts";
import { runProgram, succeeds } from "./tools.ts";

/** Builds the release that wrote build directory format 1, from the repository's history, in a new directory. */
export function buildFirstRelease() {
  const directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "newconfig-release-")));
  const archive = path.join(directory, "release.tar");
  succeeds(runProgram("git", ["archive", "-o", archive, FORMAT_1_COMMIT], { cwd: ROOT }));
  succeeds(runProgram("tar", ["-xf", archive], { cwd: directory }));
  fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(directory, "node_modules"));
  succeeds(runProgram("npm", ["run", "build"], { cwd: directory }));
  return directory;
}
