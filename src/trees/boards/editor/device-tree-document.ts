import { completions } from "../../../languages/devicetree/editor/completion.ts";
import { unknownFields } from "../../../languages/devicetree/editor/fields.ts";
import { mentionAt } from "../../../languages/devicetree/editor/mentions.ts";
import { definitionsOf, referencesTo } from "../../../languages/devicetree/editor/navigation.ts";
import type { OpenDeviceTree } from "../../../languages/devicetree/editor/open-file.ts";
import { outline } from "../../../languages/devicetree/editor/outline.ts";
import { overriddenIn } from "../../../languages/devicetree/editor/overridden.ts";
import { tokens } from "../../../languages/devicetree/editor/tokens.ts";
import { parseDeviceTree } from "../../../languages/devicetree/syntax/parse.ts";
import type { ParsedDeviceTree } from "../../../languages/devicetree/syntax/statements.ts";
import { wordAround } from "../../../languages/editing.ts";
import { silentDocument } from "../../../languages/editor.ts";
import type { SourceFile } from "../../../source/source-file.ts";
import type { BoardConfiguration } from "../board.ts";
import { hover } from "./device-tree-hover.ts";
import type { BoardDocument } from "./documents.ts";
import { deviceTreeFix } from "./fixes.ts";
import { symbolAnswers } from "./symbols.ts";
import type { TreeState } from "./tree-state.ts";

function searchDeviceTrees(state: TreeState, text: string, beside: string | undefined): ParsedDeviceTree[] {
  const boards = (): (readonly string[])[] => state.boards.allTargets().map((one) => state.deviceTreeFilesOf(one));
  const paths =
    beside === undefined
      ? state.find("src", (name) => name.endsWith(".cb"))
      : boards().flatMap((files) => (files.includes(beside) ? files : []));
  return state.holding(text, new Set(paths)).map((file) => state.searchedParse(file));
}

export function deviceTreeDocument(file: SourceFile, state: TreeState | undefined): BoardDocument {
  const known = state?.boards.deviceTrees.parseOf(file.path);
  const parsed = known?.file.text === file.text ? known : parseDeviceTree(file);
  const { structs, top = "/" } = state ?? {};
  const opened = (board?: BoardConfiguration): OpenDeviceTree => ({
    parsed,
    structs,
    top,
    merged: board?.images[0].merged,
  });
  const symbols = symbolAnswers(state, file);
  const isOption = (offset: number): boolean => {
    const { start, text } = wordAround(file, offset, /\w/);
    return text.startsWith("CONFIG_") || file.text.endsWith("CONFIG(", start);
  };
  return {
    ...silentDocument(file),
    syntaxErrors: parsed.errors,
    warnings: () => (structs ? unknownFields(structs, parsed) : []),
    fix: (finding, offset) => deviceTreeFix(parsed, finding, offset),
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
