import path from "node:path";
import { type Diagnostic, diagnoseErrors, pathError } from "../../diagnostics/diagnostic.ts";
import { hardwareOf } from "../../languages/kconfig/registry/boards.ts";
import { type KconfigSymbol, optionName } from "../../languages/kconfig/registry/symbols.ts";
import { leastSettings, settingLine, valuesWithout } from "../../languages/kconfig/settings/least-settings.ts";
import {
  isOutdated,
  lineNumberOf,
  menuEdits,
  newBoard,
  rewritten,
} from "../../languages/kconfig/settings/menu-edits.ts";
import { parseSettings } from "../../languages/kconfig/settings/parse-settings.ts";
import { rejectionsOf } from "../../languages/kconfig/settings/rejected-lines.ts";
import {
  isOnLine,
  readRequestedValues,
  type Setting,
  setsEmptyNumber,
} from "../../languages/kconfig/settings/setting.ts";
import { createSolver, unknownLines } from "../../languages/kconfig/solve/solver.ts";
import type { Values } from "../../languages/kconfig/solve/values.ts";
import { MENU_DIRECTORY } from "../../make/layout.ts";
import { decodeText, verbatimOf } from "../../source/decode.ts";
import { type LineEdits, rewriteLines } from "../../source/rewrite-lines.ts";
import type { SourceFile } from "../../source/source-file.ts";
import { listOf } from "../../source/wording.ts";
import type { MenuOutcome, SettingsEdit } from "../tree.ts";
import type { BoardConfiguration } from "./board.ts";
import { objOf } from "./build-directory.ts";

// What `make menuconfig` and `make olddefconfig` do to the settings files.

const warning = (...parts: Parameters<typeof pathError>): Diagnostic => ({
  ...pathError(...parts),
  severity: "warning",
});

function editOf(file: SourceFile, edits: LineEdits): SettingsEdit {
  const { replaced, appended } = edits;
  const lines = file.text.split("\n");
  const added = (line: string | undefined): string[] => (line === undefined ? [] : [`+ ${line}`]);
  const changes = [
    ...[...replaced].flatMap(([number, line]) => [`- ${lines[number - 1]}`, ...added(line)]),
    ...appended.flatMap(added),
  ];
  return { file: file.path, changes, content: changes.length > 0 ? rewriteLines(file, edits) : undefined };
}

function overriddenWarnings(file: SourceFile, overriding: readonly Setting[]): Diagnostic[] {
  const sourceOf = (line: Setting): string => (isOnLine(line) ? path.basename(line.at.file.path) : "-D");
  return [...new Set(overriding.map(sourceOf))].map((source) => {
    const names = overriding.filter((line) => sourceOf(line) === source).map(optionName);
    const message = `the menu's change is saved, but ${source} still sets ${listOf(names, "and")}`;
    const help = source === "-D" ? "run newconfig again without that -D" : "change it there too";
    return warning("overridden-setting", file.path, message, help);
  });
}

/** For a member of a choice, the line of the member that is on. */
const standingLine = (values: Values, symbol: KconfigSymbol): string =>
  settingLine(values, (symbol.choice && values.chosen(symbol.choice)) || symbol);

/** The menu went on showing these values, though their defaults had changed. */
function driftWarnings(file: SourceFile, shown: Values, result: Values): Diagnostic[] {
  const wasShown = (symbol: KconfigSymbol): boolean =>
    shown.isVisible(symbol) && (!symbol.choice || shown.isOn(symbol.id));
  const drifted = shown.registry.symbols.filter((one) => wasShown(one) && shown.text(one) !== result.text(one));
  return drifted.map((symbol) => {
    const message = `the menu showed \`${settingLine(shown, symbol)}\`, but the new defaults give \`${standingLine(result, symbol)}\``;
    return warning("new-default", file.path, message);
  });
}

/** What was chosen for the old board may not suit the new one, such as the size of its flash. */
function carriedWarnings(file: SourceFile, before: Values, result: Values): Diagnostic[] {
  const defaultIn = (values: Values, symbol: KconfigSymbol): string =>
    standingLine(valuesWithout(values, symbol), symbol);
  const carried = [...leastSettings(result).keys()].filter(
    (symbol) => before.text(symbol) === result.text(symbol) && !hardwareOf(result.registry, symbol),
  );
  return carried.flatMap((symbol) => {
    const [old, now] = [defaultIn(before, symbol), defaultIn(result, symbol)];
    const message = `\`${settingLine(result, symbol)}\` stays from the old board, but the new one's default is \`${now}\``;
    return old === now ? [] : warning("kept-setting", file.path, message, "delete the line to get that");
  });
}

/** Carries what changed in the tree's menu over to the settings file. */
export function saveMenu(configuration: BoardConfiguration): MenuOutcome | undefined {
  const { sources, targetText: file } = configuration;
  const [{ solution }] = configuration.images;
  if (!file) return undefined;
  const { registry, buildDirectory } = solution.values;
  const solver = createSolver(registry);
  const solve = (settings: readonly Setting[]): Values => solver.solve(settings, { buildDirectory }).values;
  const errors: Diagnostic[] = [];
  function settingsIn(name: string): readonly Setting[] {
    const place = `${buildDirectory}/${MENU_DIRECTORY}/${name}`;
    const saved = sources.read(place);
    if (!saved.ok) errors.push(pathError(saved.code, place, `the menu's file ${saved.reason}`));
    const whole = saved.ok ? verbatimOf({ file: saved.value, start: 0, end: saved.value.text.length }) : "";
    // The menu had a directory of its own for $(obj).
    const text = whole.split(`${objOf(configuration)}/${MENU_DIRECTORY}`).join(buildDirectory);
    const { settings, problems } = parseSettings({ path: place, text }, registry.traits);
    const rejections = rejectionsOf(
      registry,
      readRequestedValues(registry, settings).rejected.filter((line) => !setsEmptyNumber(registry, line)),
    );
    errors.push(...diagnoseErrors([...problems, ...rejections]));
    return settings;
  }
  const [settingsBefore, settingsAfter] = [settingsIn("before.config"), settingsIn(".config")];
  if (errors.length > 0) return { file: file.path, changes: [], content: undefined, diagnostics: errors };

  const session = { before: solve(settingsBefore), after: solve(settingsAfter), settingsBefore, settingsAfter, solve };
  const own = solution.settings.filter(({ at }) => at.file === file);
  const above = solution.settings.filter(({ at }) => at.file !== file);
  const overriding = above.filter((line) => isOutdated(session, line));
  const edit = editOf(file, menuEdits(session, own, solution.wholeFiles.has(file)));
  const stored = edit.content;
  const saved = stored
    ? parseSettings({ path: file.path, text: decodeText(stored) ?? "", stored }, registry.traits).settings
    : own;
  const result = solve([...saved, ...above.filter((line) => !overriding.includes(line))]);
  return {
    ...edit,
    diagnostics: [
      ...overriddenWarnings(file, overriding),
      ...driftWarnings(file, session.after, result),
      ...(newBoard(session) ? carriedWarnings(file, session.before, result) : []),
    ],
  };
}

/** It is never asked where the board is unknown, as the settings would then give another. */
export function dropUnknownLines({ settingsFiles, hasSyntaxErrors, images }: BoardConfiguration): SettingsEdit[] {
  // A line that could not be read may be the one that defines an option, or names the board.
  if (hasSyntaxErrors) return [];
  const unknown = unknownLines(images[0].solution);
  return settingsFiles.flatMap((file) => {
    const lines = unknown.filter(({ at }) => at.file === file);
    const replaced = new Map(lines.map((line) => [lineNumberOf(line), rewritten(line, undefined)]));
    return lines.length > 0 ? editOf(file, { replaced, appended: [] }) : [];
  });
}
