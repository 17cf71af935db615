import { type Diagnostic, diagnose } from "../../source/diagnostic.ts";
import { ignoredSettings } from "../kconfig/explain/ignored-settings.ts";
import type { Board } from "../kconfig/registry/boards.ts";
import type { Solution } from "../kconfig/solve/solver.ts";

/** Kconfig falls back on another board, whose firmware would be built under this one's name. */
export function unchosenBoard({ symbol, at, via }: Board, solution: Solution): Diagnostic | undefined {
  if (solution.values.isOn(symbol.id)) return undefined;
  const why = ignoredSettings(solution).find(({ setting }) => setting.at === at);
  return diagnose({
    code: "board-not-chosen",
    message: why?.message ?? `CONFIG_${symbol.name} stays off`,
    at,
    via,
    related: why?.related,
    help: "another board would be built in its place; meet its conditions with -D, or name the board that you want",
  });
}
