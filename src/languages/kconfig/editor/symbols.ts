// Hover, definitions and references for a symbol, in a Kconfig file, a settings file or a device tree.

import type { ChainStep, Quote, Remedy } from "../../../inspect/explanation.ts";
import { displayPath, type SourceFile, type Span, type Word } from "../../../source/source-file.ts";
import { bold, code, codePlace, shortList, wordAround } from "../../editing.ts";
import type { Document, Line, Paragraph, Phrase } from "../../editor.ts";
import { helpFor, promptFor } from "../explain/definitions.ts";
import { explainOption } from "../explain/explain-option.ts";
import { symbolReason } from "../explain/reasons.ts";
import type { SolvedTarget } from "../options.ts";
import { findSymbol, helpOf, type Registry } from "../registry/registry.ts";
import { type KconfigDefinition, type KconfigSymbol, optionName } from "../registry/symbols.ts";
import { parseSettings } from "../settings/parse-settings.ts";
import type { Values } from "../solve/values.ts";
import { type ParsedKconfig, usesIn } from "../syntax/parse.ts";

/** What an open file needs of its tree. */
export interface KconfigTree {
  readonly top: string;
  readonly registry: Registry;
  /** The paths of the settings files that the tree keeps. */
  settingsFiles(): readonly string[];
  /** Those of the files that hold a text. */
  holding(text: string, paths: Iterable<string>): SourceFile[];
}

export const NAME_CHARACTER = /[-\w]/;

/** With or without `CONFIG_`, so also in a settings file, in a string and in a register's text. */
function symbolAt(registry: Registry, file: SourceFile, offset: number): [Word, KconfigSymbol] | undefined {
  for (const character of [NAME_CHARACTER, /\w/]) {
    const at = wordAround(file, offset, character);
    const symbol = findSymbol(registry, at.text);
    if (symbol) return [at, symbol];
  }
  return undefined;
}

/** Hundreds of boards may define one symbol, so those that act for this board are enough. One with a prompt is first. */
function definitionsOf({ definitions, prompts }: KconfigSymbol, values: Values | undefined): Span[] {
  const acting = definitions.filter(({ guard }) => values?.isOn(guard));
  const hasPrompt = (one: KconfigDefinition): number => Number(prompts.some(({ definition }) => definition === one));
  return (acting.length > 0 ? acting : definitions).toSorted((a, b) => hasPrompt(b) - hasPrompt(a)).map(({ at }) => at);
}

function mentionsIn(parsed: ParsedKconfig, name: string, withDefinitions: boolean): Span[] {
  if (!parsed.file.text.includes(name)) return [];
  const defined = parsed.statements.flatMap((one) => (one.kind === "config" && withDefinitions ? one.at : []));
  return [...defined, ...usesIn(parsed)].filter(({ text }) => text === name).sort((a, b) => a.start - b.start);
}

const GOALS: Readonly<Record<Remedy["goal"], string>> = {
  "turn-on": "To turn it on, set ",
  "turn-off": "To turn it off, set ",
  "make-settable": "To make it settable, set ",
};

const placeOf = ({ file, line }: Quote, top: string): Phrase => code(`${displayPath(file, top)}:${line}`);

function valueParagraphs({ images: [image], tree }: SolvedTarget, name: string): Paragraph[] {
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

function paragraphsOf(symbol: KconfigSymbol, configuration: SolvedTarget | undefined): Paragraph[] {
  const values = configuration?.images[0].solution.values;
  // An earlier configuration has symbols of its own.
  const solved = values?.registry.words.get(symbol.name);
  const [prompt, help] =
    values && solved?.type
      ? [promptFor(values, solved), helpFor(values, solved)]
      : [symbol.prompts[0]?.text, helpOf(symbol)];
  return [
    [bold(symbol.name), ` (${symbol.type})`, prompt ? `: ${prompt}` : ""],
    ...(configuration ? valueParagraphs(configuration, symbol.name) : []),
    ...(help?.split(/\n\s*\n/) ?? []).map((text) => [text.trim()]),
  ];
}

/** In the settings files that the tree keeps, and in the one at hand. */
function settingsOf(state: KconfigTree, symbol: KconfigSymbol, own: string | undefined): Span[] {
  return state
    .holding(optionName(symbol), new Set([...(own ? [own] : []), ...state.settingsFiles()]))
    .flatMap((file) => parseSettings(file, state.registry.traits).settings)
    .flatMap(({ name, nameAt }) => (name === symbol.name ? nameAt : []));
}

type SymbolAnswers = Pick<Document<SolvedTarget>, "hover" | "definitions" | "references">;

export function symbolAnswers(state: KconfigTree | undefined, file: SourceFile): SymbolAnswers {
  const find = (offset: number) => (state && symbolAt(state.registry, file, offset)) ?? [];
  return {
    hover(offset, configuration) {
      const [at, symbol] = find(offset);
      return at && symbol && { at, paragraphs: paragraphsOf(symbol, configuration) };
    },
    definitions(offset, configuration) {
      const [, symbol] = find(offset);
      const solution = configuration?.images[0].solution;
      // An earlier configuration has other nodes.
      const isCurrent = solution?.registry === state?.registry;
      return symbol ? definitionsOf(symbol, isCurrent ? solution?.values : undefined) : [];
    },
    references(offset, configuration, withDefinitions) {
      const [, symbol] = find(offset);
      if (!state || !symbol) return [];
      const mentions = [...state.registry.files.values()].flatMap((one) =>
        mentionsIn(one, symbol.name, withDefinitions),
      );
      return [...mentions, ...settingsOf(state, symbol, configuration?.targetText?.path)];
    },
  };
}
