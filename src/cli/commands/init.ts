import fs from "node:fs";
import path from "node:path";
import { pathError } from "../../diagnostics/diagnostic.ts";
import { diskFiles } from "../../index.ts";
import { PACKAGE_DIRECTORY } from "../../installation.ts";
import { findFiles } from "../../source/file-system.ts";
import { EXIT, type ExitStatus, type Terminal } from "../../terminal/terminal.ts";
import { report } from "../arguments.ts";

const EXAMPLE = path.join(PACKAGE_DIRECTORY, "fixtures/example");

export function init(terminal: Terminal, directory: string): ExitStatus {
  // In a checkout, the example may have been built in place.
  const names = findFiles(diskFiles, EXAMPLE, () => true)
    .map((file) => path.relative(EXAMPLE, file))
    .filter((name) => !name.startsWith("build"));
  const taken = names.map((name) => path.resolve(directory, name)).find((file) => fs.existsSync(file));
  if (taken)
    return report(terminal, [
      pathError("file-exists", taken, "this file is in the way, so nothing is written", "name a new directory"),
    ]);

  for (const name of names) {
    const copy = path.resolve(directory, name);
    fs.mkdirSync(path.dirname(copy), { recursive: true });
    fs.writeFileSync(copy, fs.readFileSync(path.join(EXAMPLE, name)), { flag: "wx" });
  }
  terminal.out.writeLines([
    `Wrote the example tree to ${directory}. Its README.md is the tour.`,
    `Next: newconfig ${path.join(directory, "board.config")}`,
  ]);
  return EXIT.success;
}
