// A target's settings: those of its file or its board's symbol, then the fragments, and then the -D flags.

import path from "node:path";
import {
  type Diagnostic,
  diagnose,
  failure,
  type Problem,
  pathFailure,
  type Result,
  success,
} from "../../diagnostics/diagnostic.ts";
import { holdsBuildDirectory, withBuildDirectory } from "../../languages/kconfig/registry/literals.ts";
import { findSymbol, type Registry } from "../../languages/kconfig/registry/registry.ts";
import { optionName } from "../../languages/kconfig/registry/symbols.ts";
import { parseSettings } from "../../languages/kconfig/settings/parse-settings.ts";
import { boardSettings, quote, type Setting } from "../../languages/kconfig/settings/setting.ts";
import { defaultText, valuesFrom } from "../../languages/kconfig/solve/evaluate.ts";
import type { Values } from "../../languages/kconfig/solve/values.ts";
import type { Choices } from "../../model/configuration.ts";
import { COMMAND_LINE, type SourceFile } from "../../source/source-file.ts";
import type { Sources } from "../../source/sources.ts";
import type { BoardConfiguration } from "./board.ts";
import { type BoardTarget, DEFAULT_OUT } from "./targets.ts";

interface TargetSettings {
  /** Undefined for a board's symbol. */
  readonly file: SourceFile | undefined;
  /** That one and the fragments. */
  readonly files: readonly SourceFile[];
  readonly settings: readonly Setting[];
  readonly errors: readonly Diagnostic[];
}

/** The shell has taken the quotes off a string, so they are put back. */
function flagText(registry: Registry, name: string, value: string): SourceFile {
  const isBareString = findSymbol(registry, name)?.type === "string" && !/^".*"$/s.test(value);
  const text = `CONFIG_${name.replace(/^CONFIG_/, "")}=${isBareString ? quote(value) : value}`;
  return { path: COMMAND_LINE, text };
}

export function readTargetSettings(
  sources: Sources,
  registry: Registry,
  { board, file }: BoardTarget,
  { defines, fragments = [] }: Choices,
): Result<TargetSettings> {
  const files: SourceFile[] = [];
  for (const path of board ? fragments : [file, ...fragments]) {
    const source = sources.read(path);
    if (!source.ok) return pathFailure(source.code, path, `the settings file ${source.reason}`);
    files.push(source.value);
  }
  const flags = Array.from(defines, ([name, value]) => flagText(registry, name, value));
  const broken = flags.find(({ text }) => /[\n\r]/.test(text));
  if (broken) {
    const at = { file: broken, start: 0, end: broken.text.indexOf("=") };
    const message = "a -D flag is one line of the settings, so it cannot hold a line break";
    return failure(diagnose({ code: "bad-define", message, at }));
  }
  const parsed = [...files, ...flags].map(parseSettings);
  return success({
    file: board ? undefined : files[0],
    files: [...new Set(files)],
    settings: [...(board ? boardSettings(board) : []), ...parsed.flatMap(({ settings }) => settings)],
    errors: parsed.flatMap(({ problems }) => problems.map((problem) => diagnose(problem))),
  });
}

// Options that name a product of the build through `$(obj)`, as that of edk2's payload does.

/**
 * The options with `$(obj)` as the tree's make spells it, if that differs. Its rules know a product only by that name,
 * and the ROM's copy of the options must not depend on where the tree lies.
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
export function foreignProducts(
  { tree, buildDirectory, sources }: Pick<BoardConfiguration, "tree" | "buildDirectory" | "sources">,
  values: Values,
): Problem[] {
  const isOtherBuild = (directory: string): boolean =>
    directory !== buildDirectory &&
    (`${directory}/`.startsWith(`${tree}/${DEFAULT_OUT}/`) || sources.kind(`${directory}/auto.conf`) === "file");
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
