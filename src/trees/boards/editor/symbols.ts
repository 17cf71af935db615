// What an editor asks about a symbol, in a file of any of the three kinds.
import type { ChainStep, Quote, Remedy } from "../../../inspect/explanation.ts";
import { bold, code, codePlace, shortList } from "../../../languages/editing.ts";
import type { Document, Line, Paragraph, Phrase } from "../../../languages/editor.ts";
import { definitionsOf, mentionsIn, symbolAt } from "../../../languages/kconfig/editor/mentions.ts";
import { symbolReason } from "../../../languages/kconfig/explain/sentences.ts";
import { helpOf } from "../../../languages/kconfig/registry/registry.ts";
import { type KconfigSymbol, optionName } from "../../../languages/kconfig/registry/symbols.ts";
import { parseSettings } from "../../../languages/kconfig/settings/parse-settings.ts";
import { displayPath, type SourceFile, type Span } from "../../../source/source-file.ts";
import type { BoardConfiguration } from "../board.ts";
import { explainOption } from "../explain/explain-option.ts";
import type { TreeState } from "./tree-state.ts";

const GOALS: Readonly<Record<Remedy["goal"], string>> = {
  "turn-on": "To turn it on, set ",
  "turn-off": "To turn it off, set ",
  "make-settable": "To make it settable, set ",
};

const placeOf = ({ file, line }: Quote, top: string): Phrase => code(`${displayPath(file, top)}:${line}`);

function valueParagraphs({ images: [image], tree }: BoardConfiguration, name: string): Paragraph[] {
  const { registry, values } = image.solution;
  const symbol = registry.words.get(name);
  const explanation = symbol && explainOption(image, symbol);
  const causes = explanation?.kind === "option" ? explanation.images[0]?.causes : undefined;
  if (!symbol || !causes) return [];
  const { written, chain, obstacles, remedy } = causes;
  const { text, at } = symbolReason(values, symbol);
  const stepLine = (step: ChainStep): Line => [`${step.note}, at `, placeOf(step, tree)];
  const steps = [chain, obstacles].flatMap((list) => (list.length > 1 ? list : []));
  const settings = remedy?.settings.flatMap((line, index) => [index === 0 ? GOALS[remedy.goal] : " and ", code(line)]);
  return [
    ["Value: ", code(written)],
    [text.replace(/\.$/, ""), ...(at ? [": ", codePlace(at, tree)] : [])],
    shortList(steps.map(stepLine)),
    settings ?? [],
  ];
}

function paragraphsOf(symbol: KconfigSymbol, configuration: BoardConfiguration | undefined): Paragraph[] {
  const prompt = symbol.prompts[0]?.text;
  return [
    [bold(symbol.name), ` (${symbol.type})`, prompt ? `: ${prompt}` : ""],
    ...(configuration ? valueParagraphs(configuration, symbol.name) : []),
    ...(helpOf(symbol)?.split(/\n\s*\n/) ?? []).map((text) => [text.trim()]),
  ];
}

/** In every Kconfig file, in the settings files that the tree keeps, and in the one at hand. */
function referencesTo(
  state: TreeState,
  symbol: KconfigSymbol,
  own: string | undefined,
  withDefinitions: boolean,
): Span[] {
  const { boards } = state;
  const kept = boards.allTargets().flatMap(({ board, file }) => (board ? [] : file));
  const settingsFiles = state.holding(optionName(symbol), new Set([...(own ? [own] : []), ...kept]));
  return [
    ...[...boards.registry.files.values()].flatMap((parsed) => mentionsIn(parsed, symbol.name, withDefinitions)),
    ...settingsFiles
      .flatMap((file) => parseSettings(file).settings)
      .flatMap(({ name, nameAt }) => (name === symbol.name ? nameAt : [])),
  ];
}

export type SymbolAnswers = Pick<Document<BoardConfiguration>, "hover" | "definitions" | "references">;

export function symbolAnswers(state: TreeState | undefined, file: SourceFile): SymbolAnswers {
  const find = (offset: number) => state && symbolAt(state.boards.registry, file, offset);
  return {
    hover(offset, configuration) {
      const found = find(offset);
      return found && { at: found.at, paragraphs: paragraphsOf(found.symbol, configuration) };
    },
    definitions(offset, configuration) {
      const symbol = find(offset)?.symbol;
      const solution = configuration?.images[0].solution;
      // An earlier configuration has other nodes.
      const isCurrent = solution?.registry === state?.boards.registry;
      return symbol ? definitionsOf(symbol, isCurrent ? solution?.values : undefined) : [];
    },
    references(offset, configuration, withDefinitions) {
      const symbol = find(offset)?.symbol;
      return state && symbol ? referencesTo(state, symbol, configuration?.targetText?.path, withDefinitions) : [];
    },
  };
}
