// The symbols that say which machine the firmware is for.
import path from "node:path";
import type { Origin } from "../../../source/source-file.ts";
import { closestSpelling } from "../../../source/wording.ts";
import type { Registry } from "./registry.ts";
import type { KconfigDefinition, KconfigSymbol } from "./symbols.ts";

/** Its `at` is its name in its Kconfig.name. */
export interface Board extends Origin {
  readonly symbol: KconfigSymbol;
  readonly prompt: string;
  /** The `VENDOR_` symbol of the directory above. */
  readonly vendor: KconfigSymbol | undefined;
  /** Under src/mainboard, such as "acme/falcon". */
  readonly directory: string;
}

export type Hardware = "board" | "vendor";

/** A menu indents a family's boards with an arrow. */
const MENU_INDENT = /^\s*(->)?\s*/;

/** A guess from the name, for a symbol that the tree may lack. BOARD_ROMSIZE_KB_512 and the like match too. */
export function hardwareByName(name: string): Hardware | undefined {
  return name.startsWith("BOARD_") ? "board" : name.startsWith("VENDOR_") ? "vendor" : undefined;
}

/** Whether a condition on this name picks boards: a board, a family of them, or a vendor. */
export function picksBoards(name: string): boolean {
  return hardwareByName(name) !== undefined && !name.startsWith("BOARD_ROMSIZE_");
}

/** The symbol's entry in a Kconfig.name: one level under src/mainboard for a vendor, and two for a board. */
function namingOf({ tree }: Registry, symbol: KconfigSymbol): [KconfigDefinition, directory: string] | undefined {
  const kind = hardwareByName(symbol.name);
  if (!kind) return undefined;
  const [mainboards, suffix] = [path.join(tree, "src/mainboard/"), "/Kconfig.name"];
  for (const definition of symbol.definitions) {
    const file = definition.at.file.path;
    if (!file.endsWith(suffix) || !file.startsWith(mainboards)) continue;
    const directory = file.slice(mainboards.length, -suffix.length);
    if (directory.split("/").length === (kind === "board" ? 2 : 1)) return [definition, directory];
  }
  return undefined;
}

export function hardwareOf(registry: Registry, symbol: KconfigSymbol | undefined): Hardware | undefined {
  return symbol?.type && namingOf(registry, symbol) && hardwareByName(symbol.name);
}

/** In reading order. */
export function boardsOf(registry: Registry): Board[] {
  const vendors = new Map<string, KconfigSymbol>();
  const found: Omit<Board, "vendor">[] = [];
  for (const symbol of registry.symbols) {
    const naming = namingOf(registry, symbol);
    if (!naming) continue;
    const [definition, directory] = naming;
    if (hardwareByName(symbol.name) === "board") {
      const prompt = symbol.prompts.find((one) => one.definition === definition) ?? symbol.prompts[0];
      const { at, via } = definition;
      found.push({ at, via, symbol, prompt: prompt?.text.replace(MENU_INDENT, "") ?? "", directory });
    } else if (!vendors.has(directory)) vendors.set(directory, symbol);
  }
  return found.map((board) => ({ ...board, vendor: vendors.get(path.dirname(board.directory)) }));
}

/** As the menu has them, such as "Acme Wren". */
export function titleOf({ vendor, prompt, symbol }: Board): string {
  return [vendor?.prompts[0]?.text, prompt || symbol.name].filter(Boolean).join(" ");
}

/** Whether its first word is BOARD, or a typo of it. */
export function startsLikeBoard(name: string): boolean {
  const [first = "", ...rest] = name.split("_");
  return rest.length > 0 && (first === "BOARD" || closestSpelling(first, ["BOARD"]) !== undefined);
}

/** Drops punctuation but for a plus, since X and X+ are different models. */
const lettersOf = (text: string): string => text.toUpperCase().replace(/[^A-Z\d]/g, (c) => (c === "+" ? "PLUS" : ""));

/** `name` is without `BOARD_`. The model must be spelt out, as the symbol or the prompt has it. */
function isNameOf({ symbol, prompt }: Board, name: string): boolean {
  const [, vendor = "", ...model] = symbol.name.split("_");
  const [first = "", ...rest] = name.split(/[^A-Za-z\d+]+/);
  const models = [model.join(""), prompt].map(lettersOf).filter((one) => one !== "");
  if (models.some((one) => [one, vendor + one].includes(lettersOf(name)))) return true;
  return models.includes(lettersOf(rest.join(""))) && closestSpelling(first, [vendor]) !== undefined;
}

/**
 * The board that a name surely means, if there is just one. A name that is only close gets none: one letter tells
 * machines apart, and another's firmware may keep this one from ever starting.
 */
export function boardMeant(boards: readonly Board[], name: string): Board | undefined {
  const whole = name.replace(/^(CONFIG_)+/i, "");
  const bare = startsLikeBoard(whole) ? whole.replace(/^[^_]*_/, "") : whole;
  const matches = boards.filter((board) => isNameOf(board, bare));
  if (matches.length === 1) return matches[0];
  return matches.find(({ symbol }) => symbol.name === `BOARD_${bare.toUpperCase()}`);
}

/** The help for a name that `boardMeant` cannot match. */
export const BOARD_IS_GONE =
  "the board is gone from this tree, or was never in it; `newconfig boards` lists its boards";

/** What a board was renamed to: the only new board with the same vendor and prompt. */
export function successorOf(board: Board, old: readonly Board[], now: readonly Board[]): Board | undefined {
  const isIn = (boards: readonly Board[], { symbol }: Board): boolean =>
    boards.some((one) => one.symbol.name === symbol.name);
  const isAlike = ({ vendor, prompt }: Board): boolean =>
    vendor?.name === board.vendor?.name && prompt !== "" && lettersOf(prompt) === lettersOf(board.prompt);
  const [successor, ...others] = now.filter(isAlike);
  const isSure = !isIn(now, board) && others.length === 0 && old.filter(isAlike).length === 1;
  return isSure && successor && !isIn(old, successor) ? successor : undefined;
}
