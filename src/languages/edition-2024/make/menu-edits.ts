// A menu holds every value of .config as if the user had set it. Only what changed in it belongs in the settings.
import type { LineEdits } from "../../../source/rewrite-lines.ts";
import { lineAround, lineNumberAt, type SourceFile } from "../../../source/source-file.ts";
import type { KconfigSymbol } from "../../kconfig/registry/symbols.ts";
import { boolLine, quote, type Setting } from "../../kconfig/settings/setting.ts";
import type { Values } from "../../kconfig/solve/values.ts";

/** The options as the menu opened, and as it saved them. */
export interface Visit {
  readonly before: Values;
  readonly after: Values;
}

export function settingLine(values: Values, symbol: KconfigSymbol): string {
  if (symbol.type === "bool") return boolLine(symbol.name, values.isOn(symbol.id));
  const text = values.text(symbol);
  return `CONFIG_${symbol.name}=${symbol.type === "string" ? quote(text) : text}`;
}

/** Whether its line in .config has changed, come or gone. */
export function hasChanged({ before, after }: Visit, symbol: KconfigSymbol): boolean {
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

function replacedLines(visit: Visit, own: readonly Setting[]): LineEdits["replaced"] {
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
  return replaced;
}

export function editedText({ text }: SourceFile, { replaced, appended }: LineEdits): string {
  const kept = text
    .split("\n")
    .map((line, index) => (replaced.has(index + 1) ? (replaced.get(index + 1) ?? "") : line));
  return [...kept, ...appended].join("\n");
}

/** The least edits of a file's own settings that give what changed in the menu. `solve` tries some out. */
export function menuEdits(visit: Visit, own: readonly Setting[], solve: (edits: LineEdits) => Values): LineEdits {
  const { after } = visit;
  const replaced = replacedLines(visit, own);
  const wanted = after.registry.symbols.filter(
    (symbol) => after.isVisible(symbol) && hasChanged(visit, symbol) && (!symbol.choice || after.isOn(symbol.id)),
  );
  const editsWith = (symbols: readonly KconfigSymbol[]): LineEdits => ({
    replaced,
    appended: wanted.filter((symbol) => symbols.includes(symbol)).map((symbol) => settingLine(after, symbol)),
  });
  function missedWith(symbols: readonly KconfigSymbol[]): KconfigSymbol[] {
    const values = solve(editsWith(symbols));
    return wanted.filter((symbol) => values.text(symbol) !== after.text(symbol));
  }

  // Most changes follow from a few, through defaults and selects.
  let added = wanted;
  const unreachable = missedWith(added);
  for (const symbol of wanted.toReversed()) {
    const fewer = added.filter((other) => other !== symbol);
    if (!unreachable.includes(symbol) && missedWith(fewer).some((one) => !unreachable.includes(one))) continue;
    added = fewer;
  }
  return editsWith(added);
}
