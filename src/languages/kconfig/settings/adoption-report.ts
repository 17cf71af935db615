// What `adopt` says of each line, and of each value that moves.
import type { Diagnostic, Problem } from "../../../diagnostics/diagnostic.ts";
import { diagnoseWarnings } from "../../../diagnostics/filter.ts";
import { lineSpan, type SourceFile, textOf } from "../../../source/source-file.ts";
import { countOf, someOf } from "../../../source/wording.ts";
import { symbolReason } from "../explain/reasons.ts";
import { type Board, hardwareOf } from "../registry/boards.ts";
import { findSymbol } from "../registry/registry.ts";
import { type KconfigSymbol, optionName } from "../registry/symbols.ts";
import { ambiguousValues } from "../rules/ambiguous-value.ts";
import { type Solution, unknownLines } from "../solve/solver.ts";
import type { Values } from "../solve/values.ts";
import { defaultBoard } from "./chosen-board.ts";
import { ignoredSettings, isFollowed, valueInWords } from "./ignored-settings.ts";
import { settingLine, valuesWithout } from "./least-settings.ts";
import type { Setting } from "./setting.ts";

/** A file with the Kconfig files that it was saved with. */
export interface SavedSettings {
  readonly solution: Solution;
  /** The lines that were left out beforehand, each with why. */
  readonly skipped: ReadonlyMap<Setting, string>;
}

/** What comes over from an earlier revision. */
export interface CarriedSettings {
  readonly revision: string;
  readonly settings: readonly Setting[];
  /** The lines that differed from that revision's defaults. */
  readonly chosen: ReadonlySet<Setting>;
  readonly unknown: readonly Setting[];
  readonly renamed: readonly [from: Board, to: Board] | undefined;
}

interface Adopted {
  readonly file: SourceFile;
  readonly saved: SavedSettings;
  readonly carried: CarriedSettings | undefined;
  readonly now: Solution;
  readonly kept: readonly KconfigSymbol[];
}

type Row = readonly string[];

export interface ReportList {
  readonly title: string;
  readonly rows: readonly Row[];
}

const lineOf = ({ at }: Setting): string => textOf(at);

function keptRow(values: Values, symbol: KconfigSymbol): Row {
  const usual = valuesWithout(values, symbol);
  const member = symbol.choice && (usual.chosen(symbol.choice)?.name ?? "none");
  return [settingLine(values, symbol), `default: ${member ?? valueInWords(usual, symbol)}`];
}

function ignoredRows(solution: Solution, prefix = ""): Row[] {
  return ignoredSettings(solution).map(({ setting, message }) => [
    lineOf(setting),
    prefix + message.replace(optionName(setting), "it"),
  ]);
}

/** The lines that only repeat what the tree gives. Of a whole .config, that is nearly all, and they go unsaid. */
function idleRows({ saved, carried, now, kept }: Adopted): Row[] {
  const { settings, rejected } = now;
  const isTyped = (line: Setting): boolean => carried?.chosen.has(line) || !saved.solution.wholeFiles.has(line.at.file);
  const isIdle = (solution: Solution, line: Setting): boolean => {
    const symbol = findSymbol(solution.registry, line.name);
    if (!symbol || line.form === "mistyped" || kept.some(({ name }) => name === line.name)) return false;
    return isTyped(line) && isFollowed(solution.values, symbol, line);
  };
  const atRevision = carried ? saved.solution.settings.filter((line) => !settings.includes(line)) : [];
  return [
    ...atRevision
      .filter((line) => isIdle(saved.solution, line) && !carried?.unknown.includes(line))
      .map((line) => [lineOf(line), `at ${carried?.revision}, it has this value without the line`]),
    ...settings
      .filter((line) => !rejected.includes(line) && isIdle(now, line))
      .map((line) => [lineOf(line), "it has this value without the line"]),
  ];
}

/** An option that is off, and was not there or is not there now, has not moved. */
function movedLists(old: Values, now: Values, revision: string): ReportList[] {
  function valueIn(values: Values, name: string): string | undefined {
    const symbol = findSymbol(values.registry, name);
    const hasOne = symbol && (symbol.type === "bool" ? values.isOn(symbol.id) : values.isWritten(symbol));
    return hasOne ? valueInWords(values, symbol) : undefined;
  }
  function rowOf(symbol: KconfigSymbol): Row {
    const { name, type } = symbol;
    const none = type === "bool" ? "off" : "none";
    const before = valueIn(old, name) ?? (findSymbol(old.registry, name) ? none : "new");
    return [optionName(symbol), `${before} -> ${valueIn(now, name) ?? none}`, symbolReason(now, symbol).text];
  }
  const optionsOf = ({ registry }: Values): KconfigSymbol[] =>
    registry.symbols.filter((one) => !hardwareOf(registry, one));
  const moved = optionsOf(now).filter(({ name }) => valueIn(old, name) !== valueIn(now, name));
  const gone = optionsOf(old).filter(({ name }) => !findSymbol(now.registry, name) && valueIn(old, name));
  const rowsOf = (isSettable: boolean): Row[] => moved.filter((one) => now.isVisible(one) === isSettable).map(rowOf);
  return [
    { title: `Moved since ${revision}, and yours to set`, rows: rowsOf(true) },
    { title: `Moved since ${revision}, where the tree decides`, rows: rowsOf(false) },
    { title: `Gone since ${revision}`, rows: gone.map((one) => [optionName(one), `was ${valueIn(old, one.name)}`]) },
  ];
}

export function listsOf(adopted: Adopted): ReportList[] {
  const { saved, carried, now, kept } = adopted;
  const unknown = [...(carried?.unknown ?? []), ...unknownLines(now)];
  const [from, to] = carried?.renamed?.map(({ symbol }) => optionName(symbol)) ?? [];
  const withoutEffect = [
    ...Array.from(saved.skipped, ([line, reason]) => [lineOf(line), reason]),
    ...(carried ? ignoredRows({ ...saved.solution, outdated: new Set() }, `at ${carried.revision}, `) : []),
    ...ignoredRows(now),
    ...idleRows(adopted),
  ];
  return [
    { title: "Renamed", rows: from ? [[`${from} is now ${to}, which has the same name in the menu`]] : [] },
    { title: "Kept", rows: kept.map((symbol) => keptRow(now.values, symbol)) },
    { title: "Dropped, as unknown to this tree", rows: unknown.map((line) => [lineOf(line)]) },
    { title: "Dropped, as they have no effect", rows: withoutEffect },
    ...(carried ? movedLists(saved.solution.values, now.values, carried.revision) : []),
  ].filter(({ rows }) => rows.length > 0);
}

/** With the wrong revision, defaults pass for choices, and choices for defaults. */
function otherRevision(solution: Solution, file: SourceFile, revision: string): Problem | undefined {
  const { registry, values, settings, wholeFiles, rejected } = solution;
  if (!wholeFiles.has(file)) return undefined;
  const named = new Set(settings.map(({ name }) => name));
  const missing = registry.symbols.filter(
    (symbol) => values.isWritten(symbol) && !named.has(symbol.name) && !values.isEmptyNumber(symbol),
  );
  const ignored = ignoredSettings(solution).map(({ setting }) => setting);
  const names = [...new Set([...rejected, ...ignored, ...missing].map(optionName))];
  if (names.length === 0) return undefined;
  return {
    code: "other-revision",
    message: `this file differs from what ${revision} would save, in ${countOf(names.length, "option")}: ${someOf(names)}`,
    at: lineSpan(file, 1),
    help: "patches to the tree explain a few; if there are many, check the revision, or its defaults pass for your choices",
  };
}

export function warningsOf({ file, saved, carried, now }: Adopted): Diagnostic[] {
  const byDefault = defaultBoard(saved.solution, file);
  const problems: (Problem | Problem[])[] = [
    (carried && otherRevision(saved.solution, file, carried.revision)) ?? [],
    byDefault ? { ...byDefault, code: "default-board", help: "the result names that board" } : [],
    ambiguousValues(now).map((ambiguity) => ({ ...ambiguity, code: "ambiguous-value" })),
  ];
  return diagnoseWarnings(problems.flat());
}
