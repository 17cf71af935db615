// Reduces a settings file to the few lines that its user chose. adoption-report.ts says what became of the others.

import path from "node:path";
import {
  type Diagnostic,
  diagnoseErrors,
  failure,
  type Problem,
  type Result,
  success,
} from "../../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../../source/source-file.ts";
import { countOf } from "../../../source/wording.ts";
import { boardsOf, hardwareOf, successorOf, titleOf } from "../registry/boards.ts";
import type { Registry } from "../registry/registry.ts";
import type { KconfigSymbol } from "../registry/symbols.ts";
import { linesUnreadByConf } from "../rules/ambiguous-value.ts";
import { createSolver, type Solution, unmetDependencies } from "../solve/solver.ts";
import type { Values } from "../solve/values.ts";
import { type CarriedSettings, listsOf, type ReportList, type SavedSettings, warningsOf } from "./adoption-report.ts";
import { chosenBoard, unchosenBoard } from "./chosen-board.ts";
import { isFollowed } from "./ignored-settings.ts";
import { actingSettings, leastSettings, settingLine } from "./least-settings.ts";
import { mayBeOutdated, rejectionsOf } from "./rejected-lines.ts";
import { boardSettings, type Setting, setsEmptyNumber } from "./setting.ts";

/** The settings go to no build directory yet, so a default shows this as Kconfig has it. */
const BUILD_DIRECTORY = "$(obj)";

/** Finds the settings that name a file of another build directory. */
type ProductFinder = (values: Values) => readonly Problem[];

interface AdoptedSettings {
  readonly text: string;
  readonly summary: string;
  readonly lists: readonly ReportList[];
  readonly warnings: readonly Diagnostic[];
}

/** Here a line that may be from another release is never an error, even outside a whole .config. */
function solve(registry: Registry, settings: readonly Setting[]): Solution {
  const solution = createSolver(registry).solve(settings, { buildDirectory: BUILD_DIRECTORY });
  return { ...solution, outdated: new Set(solution.rejected.filter((line) => mayBeOutdated(registry, line))) };
}

function errorsOf(solution: Solution): Problem[] {
  const { registry, rejected, outdated } = solution;
  const unchosen = unchosenBoard(solution);
  const faulty = rejected.filter((line) => !outdated.has(line));
  return unchosen ? [unchosen] : rejectionsOf(registry, faulty);
}

/** The lines as conf reads them, less those that name a product of the build that wrote them. */
function readAsSaved(foreignProducts: ProductFinder, registry: Registry, settings: readonly Setting[]): SavedSettings {
  const first = solve(registry, settings);
  const products = foreignProducts(first.values);
  const skipped = new Map<Setting, string>();
  for (const line of linesUnreadByConf(first)) skipped.set(line, "conf ignores it, as something follows the number");
  for (const line of settings)
    if (products.some(({ at }) => at === line.valueAt))
      skipped.set(line, "it names a product of another build directory, and now follows the default");
  const saysNothing = (line: Setting): boolean => first.outdated.has(line) && setsEmptyNumber(registry, line);
  const read = settings.filter((line) => !skipped.has(line) && !saysNothing(line));
  return { solution: solve(registry, read), skipped };
}

/** What was chosen at a revision, as settings for the present tree. */
function carryOver(saved: Solution, registry: Registry, revision: string): CarriedSettings {
  const { registry: old, values, settings, rejected } = saved;
  const board = chosenBoard(values);
  const successor = board && successorOf(board, boardsOf(old), boardsOf(registry));
  const inFile = (own: Setting): Setting => settings.find(({ name, text }) => name === own.name && text === "y") ?? own;
  const hardware = [successor ?? board ?? []].flat().flatMap(boardSettings).map(inFile);
  const chosen = [...leastSettings(values)].flatMap(([symbol, line]) => (hardwareOf(old, symbol) ? [] : line));
  // What the revision did not know may have come with a patch, which the tree has taken since.
  const others = [...chosen, ...rejected].filter(({ name }) => !hardwareOf(registry, registry.words.get(name)));
  const isKnown = ({ name }: Setting): boolean => registry.words.has(name);
  return {
    revision,
    settings: [...hardware, ...others.filter(isKnown)],
    chosen: new Set(chosen),
    unknown: others.filter((line) => !isKnown(line)),
    renamed: board && successor ? [board, successor] : undefined,
  };
}

/** The vendor and the board come first. A value that the user chose is kept even if it has become the default. */
function keptSymbols(values: Values, chosen: ReadonlySet<Setting> | undefined): KconfigSymbol[] {
  const [board, least, acting] = [chosenBoard(values), leastSettings(values), actingSettings(values)];
  const others = values.registry.symbols.filter((symbol) => {
    const line = acting.get(symbol);
    return least.has(symbol) || (line && chosen?.has(line) && isFollowed(values, symbol, line));
  });
  return [...new Set([board?.vendor ?? [], board?.symbol ?? [], others].flat())];
}

/** `settings` are those of `file`, and then those of flags. `savedAt` has the Kconfig files that `file` was saved with. */
export function adopt(
  foreignProducts: ProductFinder,
  registry: Registry,
  { file, settings }: { readonly file: SourceFile; readonly settings: readonly Setting[] },
  savedAt?: { readonly revision: string; readonly registry: Registry },
): Result<AdoptedSettings> {
  const own = savedAt ? settings.filter(({ at }) => at.file === file) : settings;
  const saved = readAsSaved(foreignProducts, savedAt?.registry ?? registry, own);
  const faults = diagnoseErrors(errorsOf(saved.solution));
  if (faults.length > 0) return failure(...faults.map((one) => (savedAt ? atRevision(one, savedAt.revision) : one)));

  const carried = savedAt && carryOver(saved.solution, registry, savedAt.revision);
  const now = carried ? solve(registry, [...carried.settings, ...settings.slice(own.length)]) : saved.solution;
  const errors = errorsOf(now);
  if (errors.length === 0) errors.push(...unmetDependencies(now.values));
  if (errors.length > 0) return failure(...diagnoseErrors(errors));

  const kept = keptSymbols(now.values, carried?.chosen);
  const board = chosenBoard(now.values);
  const heading = `# What was chosen in ${path.basename(file.path).replace(/[\n\r]/g, " ")}`;
  return success({
    text: [heading, ...kept.map((symbol) => settingLine(now.values, symbol)), ""].join("\n"),
    summary: countOf(kept.length, "setting") + (board ? ` for ${titleOf(board)}` : ""),
    lists: listsOf({ file, saved, carried, now, kept }),
    warnings: warningsOf({ file, saved, carried, now, kept }),
  });
}

function atRevision(fault: Diagnostic, revision: string): Diagnostic {
  const help =
    "give --saved-at the revision that the file was saved with, or leave it out if that had patches for this";
  return { ...fault, message: `at ${revision}, ${fault.message.replace(/ of this tree$/, "")}`, related: [], help };
}
