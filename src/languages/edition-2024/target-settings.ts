// A target's settings: those of its file or its board's symbol, and then the -D flags.
import { type Diagnostic, diagnose, pathError } from "../../source/diagnostic.ts";
import { COMMAND_LINE, type SourceFile } from "../../source/source-file.ts";
import type { Sources } from "../../source/sources.ts";
import type { Board } from "../kconfig/registry/boards.ts";
import { findSymbol, type Registry } from "../kconfig/registry/registry.ts";
import { parseSettings } from "../kconfig/settings/parse-settings.ts";
import { quote, type Setting } from "../kconfig/settings/setting.ts";
import type { BoardTarget } from "./targets.ts";

export interface TargetSettings {
  /** Undefined for a board's symbol. */
  readonly file: SourceFile | undefined;
  readonly settings: readonly Setting[];
  readonly errors: readonly Diagnostic[];
}

/** They point at the symbols' definitions, as no line holds them. */
function boardSettings({ symbol, vendor, at: boardAt }: Board): Setting[] {
  const turnOn = (name: string, at: Setting["at"]): Setting => ({
    name,
    form: "bare",
    text: "y",
    at,
    nameAt: at,
    valueAt: at,
  });
  return [
    ...(vendor ? [turnOn(vendor.name, vendor.definitions[0]?.at ?? vendor.at)] : []),
    turnOn(symbol.name, boardAt),
  ];
}

/** The shell has taken the quotes off a string, so they are put back. */
function flagText(registry: Registry, name: string, value: string): SourceFile {
  const isBareString = findSymbol(registry, name)?.type === "string" && !/^".*"$/s.test(value);
  return { path: COMMAND_LINE, text: `${name}=${isBareString ? quote(value) : value}` };
}

export function readTargetSettings(
  sources: Sources,
  registry: Registry,
  { board, file: path }: BoardTarget,
  defines: ReadonlyMap<string, string>,
): TargetSettings | Diagnostic {
  const file = board ? undefined : sources.read(path);
  if (file && "code" in file) return pathError(file.code, path, `the settings file ${file.reason}`);
  const flags = Array.from(defines, ([name, value]) => flagText(registry, name, value));
  const broken = flags.find(({ text }) => /[\n\r]/.test(text));
  if (broken) {
    const at = { file: broken, start: 0, end: broken.text.indexOf("=") };
    return diagnose({
      code: "bad-define",
      message: "a -D flag is one line of the settings, so it cannot hold a line break",
      at,
    });
  }
  const parsed = [...(file ? [file] : []), ...flags].map(parseSettings);
  return {
    file,
    settings: [...(board ? boardSettings(board) : []), ...parsed.flatMap(({ settings }) => settings)],
    errors: parsed.flatMap(({ problems }) => problems.map((problem) => diagnose(problem))),
  };
}
