import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { Settings } from "../../../generated/settings-parser.ts";
import { verbatimOf } from "../../../source/decode.ts";
import { type SourceFile, type Span, textOf } from "../../../source/source-file.ts";
import { mistypedUnset, strayAfterValue, strayLine } from "./near-misses.ts";
import type { Setting } from "./setting.ts";

const MOST_PROBLEMS = 100;

export interface ParsedSettings {
  /** In order. */
  readonly settings: readonly Setting[];
  /** The errors that show without a registry. */
  readonly problems: readonly Problem[];
}

function assignment(nameAt: Span, valueAt: Span): Setting {
  const written = verbatimOf(valueAt);
  const isQuoted = written.startsWith('"');
  return {
    name: textOf(nameAt).slice("CONFIG_".length),
    form: isQuoted ? "quoted" : "bare",
    text: isQuoted ? written.slice(1, -1).replace(/\\([^\n])/g, "$1") : written,
    at: { ...nameAt, end: valueAt.end },
    nameAt,
    valueAt,
  };
}

function unset(at: Span): Setting {
  const nameAt = { file: at.file, start: at.start + "# ".length, end: at.end - " is not set".length };
  return { name: textOf(nameAt).slice("CONFIG_".length), form: "unset", text: "n", at, nameAt, valueAt: at };
}

/** Reads a defconfig or a .config. A line with an error is left out. */
export function parseSettings(file: SourceFile): ParsedSettings {
  const settings: Setting[] = [];
  const problems: Problem[] = [];
  for (const line of Settings.lines(file.text.endsWith("\n") ? file.text : `${file.text}\n`, file)) {
    if (line.kind === "assignment" && !line.stray) settings.push(assignment(line.name, line.value));
    else if (line.kind === "unset") settings.push(unset(line.at));
    else if (line.kind === "comment") settings.push(...mistypedUnset(line.at));
    else if (problems.length >= MOST_PROBLEMS) continue;
    else if (line.kind === "stray") problems.push(strayLine(line.at));
    else if (line.kind === "assignment" && line.stray) problems.push(strayAfterValue(line.value, line.stray));
  }
  return { settings, problems };
}
