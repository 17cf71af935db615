// What to say of a line that names no symbol of the tree, or gives a value of another type.
import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { textOf } from "../../../source/source-file.ts";
import { abridge, closestName, didYouMean } from "../../../source/wording.ts";
import {
  BOARD_IS_GONE,
  boardMeant,
  boardsOf,
  type Hardware,
  hardwareByName,
  hardwareOf,
  startsLikeBoard,
} from "../registry/boards.ts";
import { isNumberOfType, readNumber } from "../registry/literals.ts";
import type { Registry } from "../registry/registry.ts";
import { type KconfigDefinition, type KconfigSymbol, optionName } from "../registry/symbols.ts";
import { unquoted } from "./parse-settings.ts";
import { isOnLine, quote, type Setting } from "./setting.ts";

const MOST_PROBLEMS = 100;
/** Each suggestion searches all the names. */
const MOST_SUGGESTIONS = 20;

export const UNKNOWN_LINES_HELP =
  "`newconfig adopt` writes the settings anew without such lines, and in an existing build directory `make olddefconfig` takes them out";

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

const VALUES = { bool: "y or n", int: "a decimal number", hex: "a hex number", string: "text in double quotes" };

function wrongType(symbol: KconfigSymbol, setting: Setting): Problem {
  const { at } = symbol.definitions[0] as KconfigDefinition;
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

/** A board or a vendor is never offered for being close in spelling. */
export function optionMeant(registry: Registry, name: string): string | undefined {
  const doubled = name.replace(/^CONFIG_/, "");
  if (doubled !== name && registry.words.get(doubled)?.type) return optionName({ name: doubled });
  const board = boardMeant(boardsOf(registry), name);
  if (board || hardwareByName(doubled) || startsLikeBoard(doubled)) return board && optionName(board.symbol);
  const others = registry.symbols.flatMap((symbol) => (hardwareByName(symbol.name) ? [] : symbol.name));
  const meant = closestName(name, others);
  return meant && optionName({ name: meant });
}

export function unknownOption(registry: Registry, setting: Setting, asksFor?: Hardware, suggests = true): Problem {
  const meant = suggests ? optionMeant(registry, setting.name) : undefined;
  const message = `${abridge(optionName(setting), 120)} is not ${asksFor ? `a ${asksFor}` : "an option"} of this tree`;
  const problem: Problem = { code: "unknown-option", message, at: setting.nameAt };
  if (asksFor) return { ...problem, help: BOARD_IS_GONE, ...didYouMean(meant) };
  if (!isOnLine(setting)) return { ...problem, ...didYouMean(meant) };
  const help = `${meant ? `did you mean ${meant}? If not,` : "delete the line;"} ${UNKNOWN_LINES_HELP}`;
  return { ...problem, help, replacement: meant };
}

export function rejectionsOf(registry: Registry, rejected: readonly Setting[]): Problem[] {
  return rejected.slice(0, MOST_PROBLEMS).map((setting, index) => {
    const symbol = registry.words.get(setting.name);
    const asksFor = setting.text === "y" ? hardwareByName(setting.name) : undefined;
    return symbol ? wrongType(symbol, setting) : unknownOption(registry, setting, asksFor, index < MOST_SUGGESTIONS);
  });
}

/** Whether coreboot's tool may have written a rejected line for another release, where its symbol had another type. */
export function mayBeOutdated(registry: Registry, { name, form, text }: Setting): boolean {
  const symbol = registry.words.get(name);
  if (hardwareOf(registry, symbol)) return false;
  return !symbol || form !== "bare" || /^(y|-?\d+|0x[\da-f]+|)$/i.test(text);
}
