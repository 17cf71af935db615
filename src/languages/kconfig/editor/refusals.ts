import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { lineSpan, type SourceFile } from "../../../source/source-file.ts";
import { editFor } from "../explain/cures.ts";
import { unmetDependencies } from "../explain/unmet-dependencies.ts";
import type { Solution } from "../solve/solver.ts";

/** An unmet dependency is an error at a `select`, but the settings are what is open, and where it is cured. */
export function refusalsOf({ values, settings }: Solution, file: SourceFile): Problem[] {
  const board = settings.findLast(({ name, text }) => name.startsWith("BOARD_") && text === "y")?.at;
  return unmetDependencies(values).map(({ code, message, at, related = [], help, settingChange }) => ({
    code,
    message: `these settings are refused: ${message}`,
    at: related.find((side) => side.at.file.path === file.path)?.at ?? board ?? lineSpan(file, 1),
    related: [{ at, message: "it is selected here" }],
    help,
    fix: settingChange && editFor(values, settingChange, file),
  }));
}
