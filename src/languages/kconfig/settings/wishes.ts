import { isNumberOfType } from "../numbers.ts";
import type { Registry } from "../registry/registry.ts";
import type { KconfigChoice, KconfigSymbol } from "../registry/symbols.ts";
import type { Setting } from "./setting.ts";

/** What a list of settings asks for. */
export interface RequestedValues {
  /** The last valid line for each symbol. */
  readonly lines: ReadonlyMap<KconfigSymbol, Setting>;
  /** The last member of each choice that a line sets to y. A later `is not set` does not take that back. */
  readonly picks: ReadonlyMap<KconfigChoice, { readonly member: KconfigSymbol; readonly setting: Setting }>;
}

function fits({ type }: KconfigSymbol, { form, text }: Setting): boolean {
  if (type === "string") return form !== "bare";
  if (form === "quoted") return false;
  return type === "int" || type === "hex" ? isNumberOfType(text, type) : text === "y" || text === "n";
}

/**
 * The rejected lines name no symbol of the tree, or give a value of another type. Settings of words that the Kconfig
 * files only mention are not among them, as with coreboot's tool.
 */
export function readRequestedValues(
  registry: Registry,
  settings: readonly Setting[],
): { requestedValues: RequestedValues; rejected: Setting[] } {
  const lines = new Map<KconfigSymbol, Setting>();
  const picks = new Map<KconfigChoice, { member: KconfigSymbol; setting: Setting }>();
  const rejected: Setting[] = [];
  for (const setting of settings) {
    const symbol = registry.words.get(setting.name);
    if (setting.form === "mistyped" || (symbol ? !symbol.type : registry.namedChoices.has(setting.name))) continue;
    if (!symbol || !fits(symbol, setting)) rejected.push(setting);
    else if (symbol.type !== "string" || setting.form === "quoted") {
      lines.set(symbol, setting);
      if (symbol.choice && setting.text === "y") picks.set(symbol.choice, { member: symbol, setting });
    }
  }
  return { requestedValues: { lines, picks }, rejected };
}
