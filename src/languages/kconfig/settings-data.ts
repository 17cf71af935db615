// What the templates of .config, defconfig, auto.conf and config.h are given.
import type { Registry } from "./registry/registry.ts";
import type { Heading, KconfigSymbol, NodeId } from "./registry/symbols.ts";
import { quote } from "./settings/setting.ts";
import { defaultMember, defaultText, emptyText, isOnByDefault } from "./solve/evaluate.ts";
import { IS_ON, IS_SELECTED, IS_VISIBLE, IS_WRITTEN, type Values } from "./solve/values.ts";
import type { SymbolType } from "./syntax/statements.ts";
import type { KconfigTraits } from "./traits.ts";

interface SymbolData {
  /** Without `CONFIG_`. */
  readonly name: string;
  readonly type: SymbolType;
  /** As make gets it: y or n for a bool, and a string without quotes. */
  readonly text: string;
  /** As a settings file has it: a string is quoted. */
  readonly setting: string;
  /** As C gets it: 1 or 0 for a bool, a hex with its 0x, 0 for an empty number, and a string quoted. */
  readonly c: string;
}

/** A run of symbols. The first has no title, and nor has one that follows the end of a menu. */
interface SectionData {
  /** Of the menu or the comment that starts it. */
  readonly title: string | undefined;
  readonly symbols: SymbolData[];
  /** The titles of the menus that end with it, innermost first. */
  readonly ends: string[];
}

interface SettingsData {
  /** For auto.conf and config.h. */
  readonly symbols: readonly SymbolData[];
  /** For .config: the written symbols, under the menus that are visible. */
  readonly sections: readonly SectionData[];
  /** For defconfig: the least settings that give this result. */
  readonly leastSettings: readonly SymbolData[];
}

/** A symbol, and its data in the latest target. It repeats two fields, so that most symbols need not be visited. */
interface Row {
  readonly kind: "row";
  readonly symbol: KconfigSymbol;
  readonly id: NodeId;
  readonly type: SymbolType | undefined;
  readonly menu: Heading | undefined;
  data: SymbolData | undefined;
}

/** What the targets of a tree share. */
export type SymbolRows = readonly (Heading | Row)[];

function symbolData(name: string, type: SymbolType, text: string, { hasEmptyNumbers }: KconfigTraits): SymbolData {
  const setting = type === "string" ? quote(text) : text;
  if (hasEmptyNumbers && setting === "") return { name, type, text, setting, c: "0" };
  const lacksPrefix = type === "hex" && !text.startsWith("0x") && !text.startsWith("0X");
  const c = type === "bool" ? (text === "y" ? "1" : "0") : lacksPrefix ? `0x${text}` : setting;
  return { name, type, text, setting, c };
}

/** Whether a visible symbol needs a line to get its value. */
function isNeeded(values: Values, symbol: KconfigSymbol): boolean {
  if (values.has(symbol, IS_SELECTED)) return false;
  if (symbol.type !== "bool") {
    const isZeroLeftOut = symbol.type !== "string" && values.registry.traits.savesNonZeroNumbers;
    return values.text(symbol) !== (isZeroLeftOut ? "0" : (defaultText(values, symbol) ?? emptyText(values, symbol)));
  }
  const { choice } = symbol;
  const isOn = values.isOn(symbol.id);
  const isImplied = !choice && values.firstActive(symbol.impliedBy) !== undefined;
  if (isOn === (isImplied || isOnByDefault(values, symbol))) return false;
  return !(choice && isOn && !choice.optional && defaultMember(values, choice) === symbol);
}

/** Puts the written symbols under the menus and comments that are visible. */
function sectionsOf(values: Values, written: readonly (Heading | Row)[]): SectionData[] {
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
  for (const entry of written) {
    closeUpTo(entry.menu);
    if (entry.kind === "row") {
      if (section.ends.length > 0) start(undefined);
      section.symbols.push(entry.data as SymbolData);
    } else if (values.isOn(entry.when)) start(entry.title);
    if (entry.kind === "menu") open = entry;
  }
  closeUpTo(undefined);
  return sections.filter(({ title, symbols }) => title !== undefined || symbols.length > 0);
}

export function rowsOf({ items }: Registry): SymbolRows {
  return items.map(({ entry, menu }) => {
    if (entry.kind !== "symbol") return entry;
    return { kind: "row", symbol: entry, id: entry.id, type: entry.type, menu, data: undefined };
  });
}

/** With the `rows` of earlier targets, a symbol's data is made again only where its value differs. */
export function settingsData(values: Values, rows: SymbolRows = rowsOf(values.registry)): SettingsData {
  const { registry, states } = values;
  const symbols: SymbolData[] = [];
  const leastSettings: SymbolData[] = [];
  const written: (Heading | Row)[] = [];
  rows.forEach((row) => {
    if (row.kind !== "row") {
      written.push(row);
      return;
    }
    const { type, symbol } = row;
    const state = states[row.id] as number;
    if (type === undefined || (type === "string" && !(state & IS_WRITTEN))) return;
    const text = type !== "bool" ? values.text(symbol) : state & IS_ON ? "y" : "n";
    if (row.data?.text !== text) row.data = symbolData(symbol.name, type, text, registry.traits);
    symbols.push(row.data);
    if (state & IS_WRITTEN) written.push(row);
    if (state & IS_VISIBLE && isNeeded(values, symbol)) leastSettings.push(row.data);
  });
  for (const [name, { id }] of registry.namedChoices) {
    const data = symbolData(name, "bool", values.isOn(id) ? "y" : "n", registry.traits);
    symbols.push(data);
    if (!values.isOn(id) && registry.traits.repeatsIdleChoices) symbols.push(data);
  }
  return { symbols, sections: sectionsOf(values, written), leastSettings };
}
