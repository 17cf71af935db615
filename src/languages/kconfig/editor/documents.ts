// An open Kconfig file or settings file.
import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { displayPath, lineSpan, type SourceFile, startOfFile, type Word } from "../../../source/source-file.ts";
import { closestSpelling, didYouMean } from "../../../source/wording.ts";
import { code, contains, shortList } from "../../editing.ts";
import { type Document, silentDocument } from "../../editor.ts";
import { editFor } from "../explain/settings-search.ts";
import type { SolvedTarget } from "../options.ts";
import type { Registry } from "../registry/registry.ts";
import { parseSettings } from "../settings/parse-settings.ts";
import { type Solution, unmetDependencies } from "../solve/solver.ts";
import { type ParsedKconfig, parseKconfig, usesIn } from "../syntax/parse.ts";
import { LATEST_KCONFIG } from "../traits.ts";
import { inactiveConditions, kconfigOutline, settingsOutline } from "./structure.ts";
import { type KconfigTree, symbolAnswers } from "./symbols.ts";
import { kconfigCompletions, kconfigTokens, settingsCompletions, settingsTokens } from "./tokens.ts";

/** An unmet dependency is an error at a `select`, but it is shown in the open settings file, where it can be fixed. */
function refusalsOf({ values, settings }: Solution, file: SourceFile): Problem[] {
  const board = settings.findLast(({ name, text }) => name.startsWith("BOARD_") && text === "y")?.at;
  return unmetDependencies(values).map(({ code, message, at, related = [], help, settingChange }) => ({
    code,
    message: `these settings are refused: ${message}`,
    at: related.find((side) => side.at.file.path === file.path)?.at ?? board ?? lineSpan(file, 1),
    related: [{ at, message: "it is selected here" }],
    help,
    fix: settingChange && editFor(values, settingChange, file),
  }));
}

/** Each needs a search among thousands of names. */
const MOST_SEARCHES = 20;

/** A word with no definition is legal, and forks use that. But one that is nearly a symbol's name is a typo. */
function misspeltSymbols({ words, symbols, errors, warnings }: Registry, parsed: ParsedKconfig): Problem[] {
  // An error may have hidden the definition.
  if (errors.length > 0) return [];
  const isUndefined = (text: string): boolean =>
    words.get(text)?.definitions.length === 0 && !/^(y|n|-?\d+|(0x)?[\da-f]+|CONFIG_.*)$/i.test(text);
  // The registry warns of a word's first mention.
  const isFirst = (use: Word): boolean => warnings.some(({ at }) => at.file === use.file && at.start === use.start);
  const suspects = usesIn(parsed).filter((use) => isUndefined(use.text) && !isFirst(use));
  const names = suspects.length > 0 ? symbols.map(({ name }) => name) : [];
  return suspects.slice(0, MOST_SEARCHES).flatMap((at) => {
    const meant = closestSpelling(at.text, names);
    const message = `${at.text} is not defined, so it is off and stands for its own text`;
    return meant === undefined ? [] : { code: "undefined-symbol", message, at, ...didYouMean(meant) };
  });
}

export function settingsDocument(file: SourceFile, state: KconfigTree | undefined): Document<SolvedTarget> {
  const parsed = parseSettings(file, state?.registry.traits ?? LATEST_KCONFIG);
  return {
    ...silentDocument(file),
    ...symbolAnswers(state, file),
    isTarget: true,
    syntaxErrors: parsed.problems,
    warnings: (board) => (board ? refusalsOf(board.images[0].solution, file) : []),
    outline: () => settingsOutline(parsed),
    tokens: () => settingsTokens(file, parsed),
    completions: (offset) => settingsCompletions(file, offset, state?.registry),
  };
}

export function kconfigDocument(file: SourceFile, state: KconfigTree | undefined): Document<SolvedTarget> {
  const registry = state?.registry;
  const known = registry?.files.get(file.path);
  const parsed = known?.file.text === file.text ? known : parseKconfig(file);
  const symbols = symbolAnswers(state, file);
  const sourcingsAt = (offset: number) =>
    registry?.sourcings.filter(({ at }) => at.file.path === file.path && contains(at, offset)) ?? [];
  return {
    ...silentDocument(file),
    ...symbols,
    syntaxErrors: parsed.problems,
    warnings: () => (registry && known ? misspeltSymbols(registry, parsed) : []),
    outline: () => kconfigOutline(parsed),
    tokens: () => kconfigTokens(parsed),
    inactiveSpans: ({ images: [{ solution }] }, target) => inactiveConditions(solution.values, parsed, target),
    completions: (offset) => kconfigCompletions(parsed, offset, registry),
    hover(offset, configuration) {
      const [sourcing] = sourcingsAt(offset);
      if (!sourcing) return symbols.hover(offset, configuration);
      const lines = sourcing.matches.map((match) => [code(displayPath(match, state?.top))]);
      return { at: sourcing.at, paragraphs: [lines.length > 0 ? shortList(lines) : ["No file matches"]] };
    },
    definitions: (offset, configuration) =>
      sourcingsAt(offset)[0]?.matches.map(startOfFile) ?? symbols.definitions(offset, configuration),
  };
}
