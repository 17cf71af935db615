// What the templates of .config, defconfig, auto.conf and config.h are given.
import { isExported } from "./options.ts";
import type { Heading, KconfigSymbol } from "./registry/symbols.ts";
import { quote } from "./settings/setting.ts";
import { defaultMember, defaultText, emptyText, isOnByDefault } from "./solve/rules.ts";
import type { Solution } from "./solve/solver.ts";
import { IS_SELECTED, type Values } from "./solve/values.ts";
import type { SymbolType } from "./syntax/statements.ts";

export interface SymbolData {
  /** Without `CONFIG_`. */
  readonly name: string;
  readonly type: SymbolType;
  /** As make gets it: y or n for a bool, and a string without quotes. */
  readonly text: string;
  /** As a settings file has it: a string is quoted. */
  readonly setting: string;
  /** As C gets it: 1 or 0 for a bool, a hex with its 0x, and a string quoted. */
  readonly c: string;
}

/** A run of symbols. The first has no title, and nor has one that follows the end of a menu. */
export interface SectionData {
  /** Of the menu or the comment that starts it. */
  readonly title: string | undefined;
  readonly symbols: SymbolData[];
  /** The titles of the menus that end with it, innermost first. */
  readonly ends: string[];
}

export interface SettingsData {
  /** For auto.conf and config.h. */
  readonly symbols: readonly SymbolData[];
  /** For .config: the written symbols, under the menus that are visible. */
  readonly sections: readonly SectionData[];
  /** For defconfig: the least settings that give this result. */
  readonly leastSettings: readonly SymbolData[];
}

function boolData(name: string, isOn: boolean): SymbolData {
  const text = isOn ? "y" : "n";
  return { name, type: "bool", text, setting: text, c: isOn ? "1" : "0" };
}

function symbolData(values: Values, symbol: KconfigSymbol): SymbolData {
  const { name, type = "bool" } = symbol;
  if (type === "bool") return boolData(name, values.isOn(symbol.id));
  const text = values.text(symbol);
  const setting = type === "string" ? quote(text) : text;
  const lacksPrefix = type === "hex" && !text.startsWith("0x") && !text.startsWith("0X");
  return { name, type, text, setting, c: lacksPrefix ? `0x${text}` : setting };
}

/** Whether a visible symbol needs a line to get its value. */
function isNeeded(values: Values, symbol: KconfigSymbol): boolean {
  if (values.has(symbol, IS_SELECTED)) return false;
  if (symbol.type !== "bool") return values.text(symbol) !== (defaultText(values, symbol) ?? emptyText(symbol));
  const { choice } = symbol;
  const isOn = values.isOn(symbol.id);
  const isImplied = !choice && values.firstActive(symbol.impliedBy) !== undefined;
  if (isOn === (isImplied || isOnByDefault(values, symbol))) return false;
  return !(choice && isOn && !choice.optional && defaultMember(values, choice) === symbol);
}

function sectionsOf(values: Values): SectionData[] {
  let section: SectionData = { title: undefined, symbols: [], ends: [] };
  const sections = [section];
  let open: Heading | undefined;
  function start(title: string | undefined): void {
    section = { title, symbols: [], ends: [] };
    sections.push(section);
  }
  function closeUpTo(menu: Heading | undefined): void {
    for (; open && open !== menu; open = open.menu) if (values.isOn(open.when)) section.ends.push(open.title);
  }
  values.registry.items.forEach(({ entry, menu }) => {
    if (menu !== open) closeUpTo(menu);
    if (entry.kind !== "symbol") {
      if (values.isOn(entry.when)) start(entry.title);
      if (entry.kind === "menu") open = entry;
    } else if (values.isWritten(entry)) {
      if (section.ends.length > 0) start(undefined);
      section.symbols.push(symbolData(values, entry));
    }
  });
  closeUpTo(undefined);
  return sections.filter(({ title, symbols }) => title !== undefined || symbols.length > 0);
}

export function settingsData({ registry, values }: Solution): SettingsData {
  const symbols: SymbolData[] = [];
  const leastSettings: SymbolData[] = [];
  registry.symbols.forEach((symbol) => {
    if (!isExported(values, symbol)) return;
    const data = symbolData(values, symbol);
    symbols.push(data);
    if (values.isVisible(symbol) && isNeeded(values, symbol)) leastSettings.push(data);
  });
  for (const [name, { id }] of registry.namedChoices) symbols.push(boolData(name, values.isOn(id)));
  return { symbols, sections: sectionsOf(values), leastSettings };
}
