// A menu holds every value of .config as if the user had set it. Only what changed in it belongs in the settings.

import { verbatimOf } from "../../../source/decode.ts";
import type { LineEdits } from "../../../source/rewrite-lines.ts";
import { lineAround, lineNumberAt } from "../../../source/source-file.ts";
import { findSymbol } from "../registry/registry.ts";
import type { KconfigSymbol } from "../registry/symbols.ts";
import type { Values } from "../solve/values.ts";
import { chosenBoard } from "./chosen-board.ts";
import { leastSettings, settingLine } from "./least-settings.ts";
import { parseSettings } from "./parse-settings.ts";
import { boolLine, type Setting } from "./setting.ts";

/** The options as the menu opened, and as it saved them. */
interface MenuSession {
  readonly before: Values;
  readonly after: Values;
  readonly settingsBefore: readonly Setting[];
  readonly settingsAfter: readonly Setting[];
  solve(settings: readonly Setting[]): Values;
}

/** Whether its line in .config has changed, come or gone. */
function hasChanged({ before, after }: MenuSession, symbol: KconfigSymbol): boolean {
  return before.text(symbol) !== after.text(symbol) || before.isWritten(symbol) !== after.isWritten(symbol);
}

/** Whether the menu has changed what a setting sets. For a member that is set to y, that is its choice. */
export function isOutdated(session: MenuSession, { name, text, form }: Setting): boolean {
  const { before, after } = session;
  const symbol = after.registry.words.get(name);
  if (!symbol?.type || form === "mistyped") return false;
  if (after.isWritten(symbol) && after.text(symbol) === text) return false;
  const { choice } = symbol;
  return hasChanged(session, symbol) || (text === "y" && !!choice && before.chosen(choice) !== after.chosen(choice));
}

/** A comment after the setting stays. */
export function rewritten({ at, name }: Setting, line: string | undefined): string | undefined {
  const rest = verbatimOf({ ...lineAround(at.file, at.start), start: at.end });
  if (rest.trim() === "") return line;
  // What follows `is not set` needs no `#`.
  const comment = /^\s*#/.test(rest) ? rest : ` # ${rest.trimStart()}`;
  if (line === undefined) return comment.trimStart();
  return (line === boolLine(name, false) ? `CONFIG_${name}=n` : line) + comment;
}

/** Whether the user set it, as opposed to a default, a select or a range: its old line would give another value. */
function wasTouched(session: MenuSession, symbol: KconfigSymbol): boolean {
  const { before, after, solve } = session;
  if (!after.isVisible(symbol) || !hasChanged(session, symbol) || (symbol.choice && !after.isOn(symbol.id)))
    return false;
  const names = new Set((symbol.choice?.members ?? [symbol]).map(({ name }) => name));
  const others = session.settingsAfter.filter(({ name }) => !names.has(name));
  const differsWith = (own: readonly Setting[]): boolean =>
    solve([...others, ...own]).text(symbol) !== after.text(symbol);
  // The menu forgets the line of a hidden option, which then appears with its default.
  if (!before.isVisible(symbol) && !differsWith([])) return false;
  return differsWith(session.settingsBefore.filter(({ name }) => names.has(name)));
}

export const lineNumberOf = ({ at }: Setting): number => lineNumberAt(at.file, at.start);

/** The board, if the menu has changed it. */
export function newBoard({ before, after }: MenuSession): KconfigSymbol | undefined {
  const board = chosenBoard(after)?.symbol;
  return board && !before.isOn(board.id) ? board : undefined;
}

/** What to do to the lines that the user chose. A new board is named even where it is its vendor's first. */
function editsOfChoices(session: MenuSession, own: readonly Setting[]): LineEdits {
  const { after } = session;
  const named = new Set(own.filter(({ form }) => form !== "mistyped").map(({ name }) => name));
  const replaced = new Map<number, string | undefined>();
  for (const setting of own.filter((one) => isOutdated(session, one))) {
    const symbol = after.registry.words.get(setting.name) as KconfigSymbol;
    const chosen = symbol.choice && setting.text === "y" ? after.chosen(symbol.choice) : undefined;
    const replacement = chosen && !named.has(chosen.name) ? chosen : symbol;
    named.add(replacement.name);
    const line = after.isVisible(replacement) ? settingLine(after, replacement) : undefined;
    replaced.set(lineNumberOf(setting), rewritten(setting, line));
  }
  const board = newBoard(session);
  const added = after.registry.symbols.filter(
    (symbol) => !named.has(symbol.name) && (symbol === board || wasTouched(session, symbol)),
  );
  return { replaced, appended: added.map((symbol) => settingLine(after, symbol)) };
}

/** In a whole .config, the lines that held the old board's defaults get the new board's defaults. */
function editsForNewBoard(session: MenuSession, own: readonly Setting[]): LineEdits {
  const { registry } = session.after;
  const least = new Set(leastSettings(session.solve(own)).values());
  const chosen = own.filter((line) => least.has(line));
  const edits = editsOfChoices(session, chosen);
  const stay = chosen.filter((line) => !edits.replaced.has(lineNumberOf(line)));
  const text = [...edits.replaced.values(), ...edits.appended].join("\n");
  const values = session.solve([...stay, ...parseSettings({ path: "", text }, registry.traits).settings]);

  const replaced = new Map<number, string | undefined>();
  const named = new Set<KconfigSymbol>();
  for (const line of own) {
    const symbol = findSymbol(registry, line.name);
    if (!symbol || line.form === "mistyped") continue;
    named.add(symbol);
    const now = values.isWritten(symbol) ? settingLine(values, symbol) : undefined;
    if (now === undefined || values.text(symbol) !== line.text) replaced.set(lineNumberOf(line), rewritten(line, now));
  }
  const added = registry.symbols.filter((symbol) => values.isWritten(symbol) && !named.has(symbol));
  return { replaced, appended: added.map((symbol) => settingLine(values, symbol)) };
}

/** What to do to a file's own settings. */
export function menuEdits(session: MenuSession, own: readonly Setting[], isWhole: boolean): LineEdits {
  return isWhole && newBoard(session) ? editsForNewBoard(session, own) : editsOfChoices(session, own);
}
