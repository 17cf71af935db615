import type { Problem } from "../../../source/diagnostic.ts";
import { abridge } from "../../../source/phrases.ts";
import { textOf } from "../../../source/source-file.ts";
import { closestName, didYouMean } from "../../../source/suggest.ts";
import { isNumberOfType, readNumber } from "../numbers.ts";
import type { Registry } from "../registry/registry.ts";
import { type Choice, type Definition, type KconfigSymbol, optionName } from "../registry/symbols.ts";
import { unquoted } from "./near-misses.ts";
import { quote, type Setting } from "./setting.ts";

const MOST_ERRORS = 100;
/** Each looks through all the names. */
const MOST_SUGGESTIONS = 20;

/** What a list of settings asks for. */
export interface Wishes {
  /** The last valid line for each symbol. */
  readonly lines: ReadonlyMap<KconfigSymbol, Setting>;
  /** The last member of each choice that a line sets to y. A later `is not set` does not take that back. */
  readonly picks: ReadonlyMap<Choice, { readonly member: KconfigSymbol; readonly setting: Setting }>;
}

const YES = /^(y|yes|true|on|1|m|enabled?)$/i;
const NO = /^(n|no|false|off|0|disabled?)$/i;

/** What a text was probably meant to be, as a value of the symbol's type. */
function meantValue({ type }: KconfigSymbol, setting: Setting): string | undefined {
  const text = unquoted(setting.text).replace(/^=|[;,]$/g, "");
  if (setting.form === "unset") return undefined;
  if (type === "string") return quote(unquoted(setting.text));
  if (type === "bool") return YES.test(text) ? "y" : NO.test(text) ? "n" : undefined;
  if (type && isNumberOfType(text, type)) return text;
  return type === "int" ? (readNumber(text, "int") ?? readNumber(text, undefined))?.toString() : undefined;
}

function fits({ type }: KconfigSymbol, { form, text }: Setting): boolean {
  if (type === "string") return form !== "bare";
  if (form === "quoted") return false;
  return type === "int" || type === "hex" ? isNumberOfType(text, type) : text === "y" || text === "n";
}

const VALUES = { bool: "y or n", int: "a decimal number", hex: "a hex number", string: "text in double quotes" };

function wrongType(symbol: KconfigSymbol, setting: Setting): Problem {
  const { at } = symbol.definitions[0] as Definition;
  const written = setting.form === "unset" ? "`is not set`" : `\`${abridge(textOf(setting.valueAt))}\``;
  const wanted = `${optionName(symbol)} takes ${VALUES[symbol.type ?? "bool"]}`;
  return {
    code: "wrong-type",
    message: written === "``" ? `${wanted}, and has no value here` : `${wanted}, not ${written}`,
    at: setting.valueAt,
    related: [{ at, message: `its type is ${symbol.type}` }],
    ...(setting.form === "unset" ? { help: "delete the line to get the default" } : {}),
    ...didYouMean(meantValue(symbol, setting)),
  };
}

function unknownOption({ symbols }: Registry, setting: Setting, suggests: boolean): Problem {
  const names = suggests ? symbols.map(({ name }) => name) : [];
  const doubled = setting.name.replace(/^CONFIG_/, "");
  const meant = names.includes(doubled) ? doubled : closestName(setting.name, names);
  const message = `${abridge(optionName(setting), 120)} is not an option of this tree`;
  return { code: "unknown-option", message, at: setting.nameAt, ...didYouMean(meant && optionName({ name: meant })) };
}

/** Settings of words that the Kconfig files only mention are no error, as with coreboot's tool. */
export function readWishes(registry: Registry, settings: readonly Setting[]): { wishes: Wishes; errors: Problem[] } {
  const lines = new Map<KconfigSymbol, Setting>();
  const picks = new Map<Choice, { member: KconfigSymbol; setting: Setting }>();
  const errors: Problem[] = [];
  for (const setting of settings) {
    const symbol = registry.words.get(setting.name);
    if (setting.form === "mistyped" || (symbol && !symbol.type)) continue;
    if (!symbol) {
      if (registry.namedChoices.has(setting.name) || errors.length >= MOST_ERRORS) continue;
      errors.push(unknownOption(registry, setting, errors.length < MOST_SUGGESTIONS));
    } else if (!fits(symbol, setting)) {
      if (errors.length < MOST_ERRORS) errors.push(wrongType(symbol, setting));
    } else if (symbol.type !== "string" || setting.form === "quoted") {
      lines.set(symbol, setting);
      if (symbol.choice && setting.text === "y") picks.set(symbol.choice, { member: symbol, setting });
    }
  }
  return { wishes: { lines, picks }, errors };
}
