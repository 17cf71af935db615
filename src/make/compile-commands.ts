import fs from "node:fs";
import path from "node:path";
import { isHarmless } from "./commands.ts";
import { remove, textOf } from "./files.ts";
import type { BuildDirectory } from "./layout.ts";
import type { Records } from "./records.ts";

export const COMPILE_COMMANDS = "compile_commands.json";

/** The JSON compilation database of Clang's tools. They take a file's first entry, so the ramstage's come first. */
function compileCommands({ tree, obj }: BuildDirectory, records: Records): string {
  const entries = [...records].flatMap(([target, { source, commands }]) => {
    const command = commands.find((one) => !isHarmless(one));
    if (source === undefined || command === undefined || !/\.(c|cc|cpp|S)$/.test(source)) return [];
    return {
      directory: tree,
      file: path.resolve(tree, source),
      command: command.replace(/\s*\\\n\s*/g, " "),
      output: path.resolve(tree, target),
    };
  });
  const ramstage = `${path.resolve(tree, obj)}/ramstage/`;
  const keyOf = ({ output }: { output: string }): string => `${output.startsWith(ramstage) ? 0 : 1} ${output}`;
  entries.sort((one, other) => (keyOf(one) < keyOf(other) ? -1 : 1));
  return `${JSON.stringify(entries, undefined, 2)}\n`;
}

/** Without records it is removed. It keeps its date while it is the same, since clangd reads a new one again. */
export function writeCompileCommands(build: BuildDirectory, records: Records | undefined): void {
  const file = `${build.obj}/${COMPILE_COMMANDS}`;
  const text = records && compileCommands(build, records);
  if (text === undefined) remove(file);
  else if (textOf(file, "utf8") !== text) fs.writeFileSync(file, text);
}
