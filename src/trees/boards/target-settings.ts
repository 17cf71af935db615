// A target's settings: those of its file or its board's symbol, then the fragments, and then the -D flags.

import { type Diagnostic, diagnose, failure, pathFailure, type Result, success } from "../../diagnostics/diagnostic.ts";
import type { Board } from "../../languages/kconfig/registry/boards.ts";
import { findSymbol, type Registry } from "../../languages/kconfig/registry/registry.ts";
import { parseSettings } from "../../languages/kconfig/settings/parse-settings.ts";
import { quote, type Setting, settingOf } from "../../languages/kconfig/settings/setting.ts";
import type { Choices } from "../../model/configuration.ts";
import { COMMAND_LINE, type SourceFile } from "../../source/source-file.ts";
import type { Sources } from "../../source/sources.ts";
import type { BoardTarget } from "./targets.ts";

export interface TargetSettings {
  /** Undefined for a board's symbol. */
  readonly file: SourceFile | undefined;
  /** That one and the fragments. */
  readonly files: readonly SourceFile[];
  readonly settings: readonly Setting[];
  readonly errors: readonly Diagnostic[];
}

/** They point at the symbols' definitions, as no line holds them. */
export function boardSettings({ symbol, vendor, at }: Board): Setting[] {
  return [...(vendor ? [settingOf(vendor, "y", vendor.definitions[0]?.at)] : []), settingOf(symbol, "y", at)];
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
