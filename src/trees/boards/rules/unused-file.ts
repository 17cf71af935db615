import path from "node:path";
import { findFiles } from "../../../source/file-system.ts";
import { lineSpan, startOfFile } from "../../../source/source-file.ts";
import type { BoardRule } from "../board.ts";
import { canReach } from "./reachable-files.ts";

export const unusedFile: BoardRule = {
  name: "unused-file",
  judgesTree: true,
  *check({ tree, sources, family }) {
    const targets = family.allTargets();
    const named = new Set(targets.flatMap((target) => family.deviceTreeFilesOf(target)));
    const used = new Set(Array.from(named, (file) => sources.files.realPath(file)));
    for (const file of findFiles(sources.files, `${tree}/src/mainboard`, (name) => name.endsWith(".cb"))) {
      if (named.has(file) || used.has(sources.files.realPath(file))) continue;
      const neighbours = targets.filter((target) => file.startsWith(`${path.dirname(target.file)}/`));
      if (neighbours.some((target) => canReach(family, target, file))) continue;
      const text = sources.read(file);
      const directory = neighbours[0] && path.dirname(neighbours[0].file);
      const option = path.basename(file).startsWith("override") ? "OVERRIDE_DEVICETREE" : "DEVICETREE";
      const sides = neighbours.slice(0, 1).flatMap(({ board }) => (board ? [board.at] : []));
      yield {
        message: "no board reads this file",
        at: text.ok ? lineSpan(text.value, 1) : startOfFile(file),
        related: sides.map((at) => ({ at, message: "a board of this directory" })),
        help: directory
          ? `make "${path.relative(directory, file)}" a board's default for ${option}, or delete the file`
          : "add its board to a Kconfig.name, or delete the file",
      };
    }
  },
};
