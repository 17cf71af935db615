import path from "node:path";
import type { Origin } from "../../../source/source-file.ts";
import type { Registry } from "./registry.ts";
import type { KconfigSymbol } from "./symbols.ts";

/** Its `at` is its name in its Kconfig.name. */
export interface Board extends Origin {
  readonly symbol: KconfigSymbol;
  readonly prompt: string;
  /** The `VENDOR_` symbol of the directory above. */
  readonly vendor: KconfigSymbol | undefined;
  /** Under src/mainboard, such as "acme/falcon". */
  readonly directory: string;
}

/** The `BOARD_` symbols of the Kconfig.name files two levels under src/mainboard, in reading order. */
export function boardsOf({ tree, symbols }: Registry): Board[] {
  const mainboards = path.join(tree, "src/mainboard/");
  const suffix = "/Kconfig.name";
  const vendors = new Map<string, KconfigSymbol>();
  const found: Omit<Board, "vendor">[] = [];
  for (const symbol of symbols) {
    const isBoard = symbol.name.startsWith("BOARD_");
    if (!isBoard && !symbol.name.startsWith("VENDOR_")) continue;
    for (const definition of symbol.definitions) {
      const { at, via } = definition;
      if (!at.file.path.endsWith(suffix) || !at.file.path.startsWith(mainboards)) continue;
      const directory = at.file.path.slice(mainboards.length, -suffix.length);
      const depth = directory.split("/").length;
      if (!isBoard && depth === 1 && !vendors.has(directory)) vendors.set(directory, symbol);
      if (!isBoard || depth !== 2) continue;
      const prompt = symbol.prompts.find((one) => one.definition === definition) ?? symbol.prompts[0];
      found.push({ at, via, symbol, prompt: prompt?.text ?? "", directory });
      break;
    }
  }
  return found.map((board) => ({ ...board, vendor: vendors.get(path.dirname(board.directory)) }));
}
