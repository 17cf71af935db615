import { Fault } from "../../diagnostics/diagnostic.ts";
import { fromTop, OBJ_DIRECTORY, STATE_DIRECTORY } from "../../make/layout.ts";
import { startOfFile } from "../../source/source-file.ts";
import type { BoardConfiguration } from "./board.ts";

const ELSEWHERE = "choose another with --out";

/** The build directory as the tree's make spells it, which is from the top if it lies in the tree. */
export function objOf({ tree, buildDirectory }: BoardConfiguration): string {
  return fromTop(tree, buildDirectory);
}

/** Throws a Fault if generating or building there would harm an input. `outputs` are relative to the directory. */
export function checkBuildDirectory(
  { tree, settingsFiles, buildDirectory, sources }: BoardConfiguration,
  outputs: readonly string[],
): void {
  const refusal = (file: string, message: string, help: string): Fault =>
    new Fault({ code: "input-is-output", message, at: startOfFile(file), help });
  if (buildDirectory === tree || `${buildDirectory}/`.startsWith(`${tree}/src/`))
    throw refusal(buildDirectory, "the build directory cannot be the tree's top, or lie among its sources", ELSEWHERE);
  const places = settingsFiles.flatMap(({ path }) => [path, sources.files.realPath(path)]);
  const swept = [OBJ_DIRECTORY, STATE_DIRECTORY].map((name) => `${buildDirectory}/${name}/`);
  const doomed = [tree, ...places].find((place) => swept.some((directory) => `${place}/`.startsWith(directory)));
  if (doomed !== undefined)
    throw refusal(doomed, "make would delete this, as it lies in a directory that is make's own", "move it elsewhere");

  if (places.includes(buildDirectory))
    throw refusal(
      buildDirectory,
      "these settings are where their build directory would be",
      `move them, or ${ELSEWHERE}`,
    );
  const overwritten = places.find((place) => outputs.some((output) => place === `${buildDirectory}/${output}`));
  if (overwritten !== undefined) {
    const message = "this build directory's own file would be written over these settings";
    throw refusal(overwritten, message, "copy them to a file outside it, and configure from that");
  }
}
