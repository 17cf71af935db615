import { MENU_DIRECTORY } from "../../../make/layout.ts";
import { decodeText } from "../../../source/decode.ts";
import { type Diagnostic, diagnose, pathError } from "../../../source/diagnostic.ts";
import { listOf } from "../../../source/phrases.ts";
import { type LineEdits, rewriteLines } from "../../../source/rewrite-lines.ts";
import type { SourceFile } from "../../../source/source-file.ts";
import { optionName } from "../../kconfig/registry/symbols.ts";
import { parseSettings } from "../../kconfig/settings/parse-settings.ts";
import type { Setting } from "../../kconfig/settings/setting.ts";
import { readWishes } from "../../kconfig/settings/wishes.ts";
import { createSolver } from "../../kconfig/solve/solver.ts";
import type { Values } from "../../kconfig/solve/values.ts";
import type { MenuOutcome } from "../../language.ts";
import type { BoardConfiguration } from "../board.ts";
import { objOf } from "../build-directory.ts";
import { isOutdated, menuEdits, settingLine } from "./menu-edits.ts";

const warning = (...parts: Parameters<typeof pathError>): Diagnostic => ({
  ...pathError(...parts),
  severity: "warning",
});

function changeLines(file: SourceFile, { replaced, appended }: LineEdits): string[] {
  const lines = file.text.split("\n");
  const added = (line: string | undefined): string[] => (line === undefined ? [] : [`+ ${line}`]);
  return [
    ...[...replaced].flatMap(([number, line]) => [`- ${lines[number - 1]}`, ...added(line)]),
    ...appended.flatMap(added),
  ];
}

function overriddenWarnings(file: SourceFile, defines: readonly Setting[]): Diagnostic[] {
  if (defines.length === 0) return [];
  const message = `the menu's change is saved, but -D still sets ${listOf(defines.map(optionName), "and")}`;
  return [warning("overridden-setting", file.path, message, "run newconfig again without that -D")];
}

/** The menu went on showing these values, though their defaults had changed. */
function driftWarnings(file: SourceFile, shown: Values, result: Values): Diagnostic[] {
  const drifted = shown.registry.symbols.filter(
    (symbol) =>
      shown.isVisible(symbol) &&
      shown.text(symbol) !== result.text(symbol) &&
      (!symbol.choice || shown.isOn(symbol.id)),
  );
  return drifted.map((symbol) => {
    const now = (symbol.choice && result.chosen(symbol.choice)) || symbol;
    const message = `the menu showed \`${settingLine(shown, symbol)}\`, but the new defaults give \`${settingLine(result, now)}\``;
    return warning("new-default", file.path, message);
  });
}

/** Carries what changed in the tree's menu over to the settings file. */
export function saveMenu(configuration: BoardConfiguration): MenuOutcome | undefined {
  const {
    sources,
    targetText: file,
    images: [{ solution }],
  } = configuration;
  if (!file) return undefined;
  const { registry, buildDirectory } = solution.values;
  const solver = createSolver(registry);
  const solve = (settings: readonly Setting[]): Values => solver.solve(settings, { buildDirectory }).values;
  const errors: Diagnostic[] = [];
  function settingsIn(name: string): readonly Setting[] {
    const path = `${buildDirectory}/${MENU_DIRECTORY}/${name}`;
    const saved = sources.read(path);
    if ("code" in saved) errors.push(pathError(saved.code, path, `the menu's file ${saved.reason}`));
    // The menu had a directory of its own for $(obj).
    const text =
      "text" in saved ? saved.text.split(`${objOf(configuration)}/${MENU_DIRECTORY}`).join(buildDirectory) : "";
    const { settings, problems } = parseSettings({ path, text });
    errors.push(...[...problems, ...readWishes(registry, settings).errors].map((problem) => diagnose(problem)));
    return settings;
  }
  const [settingsBefore, settingsAfter] = [settingsIn("before.config"), settingsIn(".config")];
  if (errors.length > 0) return { changes: [], content: undefined, diagnostics: errors };

  const visit = { before: solve(settingsBefore), after: solve(settingsAfter), settingsBefore, settingsAfter, solve };
  const own = solution.settings.filter(({ at }) => at.file === file);
  const defines = solution.settings.filter(({ at }) => at.file !== file);
  const overriding = defines.filter((define) => isOutdated(visit, define));
  const edits = menuEdits(visit, own);
  const changes = changeLines(file, edits);
  const content = changes.length > 0 ? rewriteLines(file, edits) : undefined;
  const saved = parseSettings({ path: file.path, text: decodeText(content ?? file.text) ?? "" }).settings;
  const result = solve([...saved, ...defines.filter((define) => !overriding.includes(define))]);
  return {
    changes,
    content,
    diagnostics: [...overriddenWarnings(file, overriding), ...driftWarnings(file, visit.after, result)],
  };
}
