// A menu holds every value of .config as if the user had set it. Only what changed in it belongs in the settings.
import type { LineEdits } from "../../../source/rewrite-lines.ts";
import { lineAround, lineNumberAt } from "../../../source/source-file.ts";
import type { KconfigSymbol } from "../../kconfig/registry/symbols.ts";
import { boolLine, quote, type Setting } from "../../kconfig/settings/setting.ts";
import type { Values } from "../../kconfig/solve/values.ts";

/** The options as the menu opened, and as it saved them. */
export interface Visit {
  readonly before: Values;
  readonly after: Values;
  readonly settingsBefore: readonly Setting[];
  readonly settingsAfter: readonly Setting[];
  solve(settings: readonly Setting[]): Values;
}

export function settingLine(values: Values, symbol: KconfigSymbol): string {
  if (symbol.type === "bool") return boolLine(symbol.name, values.isOn(symbol.id));
  const text = values.text(symbol);
  return `CONFIG_${symbol.name}=${symbol.type === "string" ? quote(text) : text}`;
}

/** Whether its line in .config has changed, come or gone. */
function hasChanged({ before, after }: Visit, symbol: KconfigSymbol): boolean {
  return before.text(symbol) !== after.text(symbol) || before.isWritten(symbol) !== after.isWritten(symbol);
}

/** Whether the menu has left a setting behind. A member that is on holds its whole choice. */
export function isOutdated(visit: Visit, { name, text, form }: Setting): boolean {
  const { before, after } = visit;
  const symbol = after.registry.words.get(name);
  if (!symbol?.type || form === "mistyped") return false;
  if (after.isWritten(symbol) && after.text(symbol) === text) return false;
  const { choice } = symbol;
  return hasChanged(visit, symbol) || (text === "y" && !!choice && before.chosen(choice) !== after.chosen(choice));
}

/** A comment after the setting stays. */
function rewritten({ at, name }: Setting, line: string | undefined): string | undefined {
  const comment = at.file.text.slice(at.end, lineAround(at.file, at.start).end);
  if (comment.trim() === "") return line;
  if (line === undefined) return comment.trimStart();
  return (line === boolLine(name, false) ? `CONFIG_${name}=n` : line) + comment;
}

/** Whether the user set it, as opposed to a default, a select or a range: its old line would give another value. */
function wasTouched(visit: Visit, symbol: KconfigSymbol): boolean {
  const { before, after, solve } = visit;
  if (!after.isVisible(symbol) || !hasChanged(visit, symbol) || (symbol.choice && !after.isOn(symbol.id))) return false;
  const family = new Set((symbol.choice?.members ?? [symbol]).map(({ name }) => name));
  const others = visit.settingsAfter.filter(({ name }) => !family.has(name));
  const differsWith = (own: readonly Setting[]): boolean =>
    solve([...others, ...own]).text(symbol) !== after.text(symbol);
  // The menu forgets the line of a hidden option, which then appears with its default.
  if (!before.isVisible(symbol) && !differsWith([])) return false;
  return differsWith(visit.settingsBefore.filter(({ name }) => family.has(name)));
}

/** What to do to a file's own settings. */
export function menuEdits(visit: Visit, own: readonly Setting[]): LineEdits {
  const { after } = visit;
  const named = new Set(own.filter(({ form }) => form !== "mistyped").map(({ name }) => name));
  const replaced = new Map<number, string | undefined>();
  for (const setting of own.filter((one) => isOutdated(visit, one))) {
    const symbol = after.registry.words.get(setting.name) as KconfigSymbol;
    const chosen = symbol.choice && setting.text === "y" ? after.chosen(symbol.choice) : undefined;
    const heir = chosen && !named.has(chosen.name) ? chosen : symbol;
    named.add(heir.name);
    const line = after.isVisible(heir) ? settingLine(after, heir) : undefined;
    replaced.set(lineNumberAt(setting.at.file, setting.at.start), rewritten(setting, line));
  }
  const added = after.registry.symbols.filter((symbol) => !named.has(symbol.name) && wasTouched(visit, symbol));
  return { replaced, appended: added.map((symbol) => settingLine(after, symbol)) };
}
