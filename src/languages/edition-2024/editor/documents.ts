import { displayPath } from "../../../source/format-diagnostic.ts";
import { type SourceFile, startOfFile } from "../../../source/source-file.ts";
import { contains, wordAround } from "../../cursor.ts";
import { completions } from "../../devicetree/editor/completion.ts";
import { unknownFields } from "../../devicetree/editor/fields.ts";
import { hover } from "../../devicetree/editor/hover.ts";
import { mentionAt } from "../../devicetree/editor/mentions.ts";
import { definitionsOf, referencesTo } from "../../devicetree/editor/navigation.ts";
import type { OpenFile } from "../../devicetree/editor/open-file.ts";
import { outline } from "../../devicetree/editor/outline.ts";
import { overriddenIn } from "../../devicetree/editor/overridden.ts";
import { tokens } from "../../devicetree/editor/tokens.ts";
import { parseDeviceTree } from "../../devicetree/syntax/parse.ts";
import type { ParsedDeviceTree } from "../../devicetree/syntax/statements.ts";
import type { Document } from "../../editor.ts";
import { kconfigCompletions, settingsCompletions } from "../../kconfig/editor/completion.ts";
import { inactiveConditions } from "../../kconfig/editor/inactive-conditions.ts";
import { kconfigOutline, settingsOutline } from "../../kconfig/editor/outline.ts";
import { kconfigTokens, settingsTokens } from "../../kconfig/editor/tokens.ts";
import { parseSettings } from "../../kconfig/settings/parse-settings.ts";
import { parseKconfig } from "../../kconfig/syntax/parse-kconfig.ts";
import { code, shortList } from "../../phrasing.ts";
import type { BoardConfiguration } from "../board.ts";
import { symbolAnswers } from "./symbols.ts";
import type { TreeState } from "./tree-state.ts";

export type BoardDocument = Document<BoardConfiguration>;

/** For a file of another language, such as a chip.h. Its text still stands in for the disk's. */
export function silentDocument(file: SourceFile): BoardDocument {
  const none = (): never[] => [];
  return {
    file,
    isTarget: false,
    syntaxErrors: [],
    warnings: none,
    concerns: () => false,
    outline: none,
    tokens: none,
    inactiveSpans: none,
    hover: () => undefined,
    definitions: none,
    references: none,
    completions: none,
    fix: () => undefined,
  };
}

export function settingsDocument(file: SourceFile, state: TreeState | undefined): BoardDocument {
  const parsed = parseSettings(file);
  return {
    ...silentDocument(file),
    ...symbolAnswers(state, file),
    isTarget: true,
    syntaxErrors: parsed.problems,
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

function searchDeviceTrees(state: TreeState, text: string, beside: string | undefined): ParsedDeviceTree[] {
  const boards = (): (readonly string[])[] => state.boards.allTargets().map((one) => state.deviceTreeFilesOf(one));
  const paths =
    beside === undefined
      ? state.find("src", (name) => name.endsWith(".cb"))
      : boards().flatMap((files) => (files.includes(beside) ? files : []));
  return state.holding(text, new Set(paths)).map(parseDeviceTree);
}

export function deviceTreeDocument(file: SourceFile, state: TreeState | undefined): BoardDocument {
  const parsed = parseDeviceTree(file);
  const { structs, top = "/" } = state ?? {};
  const opened = (board?: BoardConfiguration): OpenFile => ({ parsed, structs, top, merged: board?.images[0].merged });
  const symbols = symbolAnswers(state, file);
  const isOption = (offset: number): boolean => {
    const { start, text } = wordAround(file, offset, /\w/);
    return text.startsWith("CONFIG_") || file.text.endsWith("CONFIG(", start);
  };
  return {
    ...silentDocument(file),
    syntaxErrors: parsed.errors,
    warnings: () => (structs ? unknownFields(structs, parsed) : []),
    concerns: (other) => other.endsWith(".cb"),
    outline: () => outline(parsed),
    tokens: () => tokens(parsed),
    inactiveSpans: ({ images: [{ merged }] }, target) => overriddenIn(merged, file.path, top, target),
    completions: (offset, board) => completions(opened(board), offset, () => state?.chips() ?? []),
    hover: (offset, board) => (isOption(offset) ? symbols.hover(offset, board) : hover(opened(board), offset)),
    definitions(offset, board) {
      if (isOption(offset)) return symbols.definitions(offset, board);
      const mention = mentionAt(parsed, offset);
      return mention ? definitionsOf(opened(board), mention) : [];
    },
    references(offset, board, withDefinitions) {
      if (isOption(offset)) return symbols.references(offset, board, withDefinitions);
      const mention = mentionAt(parsed, offset);
      const search = (text: string, beside?: string) => (state ? searchDeviceTrees(state, text, beside) : []);
      return mention ? referencesTo(opened(board), mention, search, withDefinitions) : [];
    },
  };
}
