import path from "node:path";
import { Fault, type Problem } from "../../diagnostics/diagnostic.ts";
import { holdsBuildDirectory, withBuildDirectory } from "../../languages/kconfig/registry/literals.ts";
import { TOP_FILE } from "../../languages/kconfig/registry/read-files.ts";
import { optionName } from "../../languages/kconfig/registry/symbols.ts";
import { defaultText, valuesFrom } from "../../languages/kconfig/solve/evaluate.ts";
import type { Values } from "../../languages/kconfig/solve/values.ts";
import { fromTop, OBJ_DIRECTORY, STATE_DIRECTORY } from "../../make/layout.ts";
import { shellPattern } from "../../render/quoting.ts";
import { sha1 } from "../../source/checksum.ts";
import { isUnder } from "../../source/file-system.ts";
import { type SourceFile, startOfFile } from "../../source/source-file.ts";
import type { Sources } from "../../source/sources.ts";
import type { BoardConfiguration, KconfigInputs, KconfigWatch } from "./board.ts";
import { DEFAULT_OUT } from "./targets.ts";

const ELSEWHERE = "choose another with --out";
const MOVE_THEM = `move them, or ${ELSEWHERE}`;

/** The build directory as the tree's make spells it, which is from the top if it lies in the tree. */
export function objOf({ tree, buildDirectory }: BoardConfiguration): string {
  return fromTop(tree, buildDirectory);
}

/** Throws a Fault if generating or building there would harm an input. `outputs` are relative to the directory. */
export function checkBuildDirectory(configuration: BoardConfiguration, outputs: readonly string[]): void {
  const { tree, settingsFiles, buildDirectory, sources } = configuration;
  const refusal = (file: string, message: string, help: string): Fault =>
    new Fault({ code: "input-is-output", message, at: startOfFile(file), help });
  if (buildDirectory === tree || isUnder(buildDirectory, `${tree}/src`))
    throw refusal(buildDirectory, "the build directory cannot be the tree's top, or lie among its sources", ELSEWHERE);
  const places = settingsFiles.flatMap(({ path }) => [path, sources.files.realPath(path)]);
  const swept = [OBJ_DIRECTORY, STATE_DIRECTORY].map((name) => `${buildDirectory}/${name}`);
  const doomed = [tree, ...places].find((place) => swept.some((directory) => isUnder(place, directory)));
  if (doomed !== undefined)
    throw refusal(doomed, "make would delete this, as it lies in a directory that is make's own", "move it elsewhere");

  if (places.includes(buildDirectory))
    throw refusal(buildDirectory, "these settings are where their build directory would be", MOVE_THEM);
  const overwritten = places.find((place) => outputs.some((output) => place === `${buildDirectory}/${output}`));
  if (overwritten !== undefined) {
    const message = "this build directory's own file would be written over these settings";
    throw refusal(overwritten, message, "copy them to a file outside it, and configure from that");
  }
}

/**
 * The options with `$(obj)` as the tree's make spells it, if that differs. Its rules know a product only by that name,
 * and the ROM's copy of the options must not depend on where the tree lies. The option for edk2's payload is one such.
 */
export function valuesForMake(values: Values, obj: string): Values | undefined {
  const { buildDirectory, texts, requestedValues } = values;
  if (obj === buildDirectory || !texts.some((text) => text.includes(buildDirectory))) return undefined;
  // A copy of our .config repeats the defaults, with the other spelling.
  const lines = [...requestedValues.lines].filter(
    ([symbol, { text }]) => symbol.type !== "string" || text !== defaultText(values, symbol),
  );
  return valuesFrom(values, { ...requestedValues, lines: new Map(lines) }, obj);
}

/** A whole .config keeps the `$(obj)` of the build that wrote it. The ROM would get that build's file, however old. */
export function foreignProducts(sources: Sources, tree: string, values: Values): Problem[] {
  const isOtherBuild = (directory: string): boolean =>
    directory !== values.buildDirectory &&
    (isUnder(directory, `${tree}/${DEFAULT_OUT}`) || sources.kind(`${directory}/auto.conf`) === "file");
  return [...values.requestedValues.lines].flatMap(([symbol, { text, valueAt }]) => {
    const usual = symbol.type === "string" && values.isVisible(symbol) && values.firstActive(symbol.defaults)?.term;
    if (typeof usual !== "string" || !holdsBuildDirectory(usual)) return [];
    const obj = text.slice(0, text.length - withBuildDirectory(usual, "").length);
    if (withBuildDirectory(usual, obj) !== text || !isOtherBuild(path.resolve(tree, obj))) return [];
    return {
      code: "foreign-product",
      message: `${optionName(symbol)} names a file of another build directory, which this build does not make or update`,
      at: valueAt,
      help: `delete the line to get ${values.text(usual)}`,
    };
  });
}

/** The SHA-1 of what `tail -n +1 /dev/null FILES` prints: each file under its name. */
function hashOf(files: readonly SourceFile[], nameOf: (file: string) => string): string {
  const contents = new Map(files.map((file) => [nameOf(file.path), file.stored ?? file.text]));
  const parts = [...contents.keys()].sort().flatMap((name) => [`\n==> ./${name} <==\n`, contents.get(name) ?? ""]);
  return sha1(["==> /dev/null <==\n", ...parts]);
}

export function kconfigWatch(inputs: KconfigInputs, tree: string): KconfigWatch {
  const nameOf = (file: string): string =>
    file.startsWith(`${tree}/`) ? file.slice(tree.length + 1) : path.relative(tree, file);
  inputs.watch ??= {
    patterns: [...new Set([TOP_FILE, ...inputs.patterns])]
      .map((pattern) => shellPattern(nameOf(path.resolve(tree, pattern))))
      .join(" "),
    hash: hashOf(inputs.files, nameOf),
  };
  return inputs.watch;
}
