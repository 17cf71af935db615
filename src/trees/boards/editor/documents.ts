import { code, contains, shortList } from "../../../languages/editing.ts";
import { type Document, silentDocument } from "../../../languages/editor.ts";
import { kconfigCompletions, settingsCompletions } from "../../../languages/kconfig/editor/completion.ts";
import { inactiveConditions } from "../../../languages/kconfig/editor/inactive-conditions.ts";
import { misspeltSymbols } from "../../../languages/kconfig/editor/misspelt-symbols.ts";
import { kconfigOutline, settingsOutline } from "../../../languages/kconfig/editor/outline.ts";
import { refusalsOf } from "../../../languages/kconfig/editor/refusals.ts";
import { kconfigTokens, settingsTokens } from "../../../languages/kconfig/editor/tokens.ts";
import { parseSettings } from "../../../languages/kconfig/settings/parse-settings.ts";
import { parseKconfig } from "../../../languages/kconfig/syntax/parse-kconfig.ts";
import { displayPath, type SourceFile, startOfFile } from "../../../source/source-file.ts";
import type { BoardConfiguration } from "../board.ts";
import { kconfigFix } from "./fixes.ts";
import { symbolAnswers } from "./symbols.ts";
import type { TreeState } from "./tree-state.ts";

export type BoardDocument = Document<BoardConfiguration>;

export function settingsDocument(file: SourceFile, state: TreeState | undefined): BoardDocument {
  const parsed = parseSettings(file);
  return {
    ...silentDocument(file),
    ...symbolAnswers(state, file),
    isTarget: true,
    syntaxErrors: parsed.problems,
    warnings: (board) => (board ? refusalsOf(board.images[0].solution, file) : []),
    outline: () => settingsOutline(parsed),
    tokens: () => settingsTokens(file, parsed),
    completions: (offset) => settingsCompletions(file, offset, state?.boards.registry),
  };
}

export function kconfigDocument(file: SourceFile, state: TreeState | undefined): BoardDocument {
  const registry = state?.boards.registry;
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
    fix: (finding, offset) => kconfigFix(parsed, finding, offset),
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
