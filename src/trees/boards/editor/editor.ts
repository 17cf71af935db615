import path from "node:path";
import { type DeviceTreeWorkspace, deviceTreeDocument } from "../../../languages/devicetree/editor/document.ts";
import { parseDeviceTree } from "../../../languages/devicetree/syntax/parse.ts";
import type { ParsedDeviceTree } from "../../../languages/devicetree/syntax/statements.ts";
import { wordAround } from "../../../languages/editing.ts";
import { silentDocument } from "../../../languages/editor.ts";
import { kconfigDocument, settingsDocument } from "../../../languages/kconfig/editor/documents.ts";
import { symbolAnswers } from "../../../languages/kconfig/editor/symbols.ts";
import { parseKconfig } from "../../../languages/kconfig/syntax/parse.ts";
import type { SourceFile } from "../../../source/source-file.ts";
import type { EditedFiles, EditedTree, Editor } from "../../tree.ts";
import type { BoardConfiguration } from "../board.ts";
import type { BoardTarget } from "../targets.ts";
import { deviceTreeFix, kconfigFix } from "./fixes.ts";
import { targetNamed, targetReading } from "./targets.ts";
import { type BoardDocument, TreeState } from "./tree-state.ts";

const OWN_FILES = {
  glob: "**/{*.cb,Kconfig,Kconfig.*,config.*}",
  pattern: /\.cb$|\/(Kconfig(\.[^/]*)?|config\.[^/]*)$/,
};
const SETTINGS_NAME = /^config\.(?!(h|mk)$)|(\.|def)config$|^\.config\./;
const STARTS_WITH_SETTING = /^(?:[ \t]*(?:#.*)?\n){0,100}?(CONFIG_[-\w]+=|# CONFIG_[-\w]+ is not set)/;

function searchDeviceTrees(state: TreeState, text: string, beside: string | undefined): ParsedDeviceTree[] {
  const boards = (): (readonly string[])[] => state.boards.allTargets().map((one) => state.deviceTreeFilesOf(one));
  const paths =
    beside === undefined
      ? state.find("src", (name) => name.endsWith(".cb"))
      : boards().flatMap((files) => (files.includes(beside) ? files : []));
  return state.holding(text, new Set(paths)).map((file) => state.searchedParse(file));
}

/** A register's text may name an option, and then Kconfig answers. */
function deviceTreeWithOptions(file: SourceFile, state: TreeState | undefined): BoardDocument {
  const known = state?.boards.deviceTrees.parseOf(file.path);
  const parsed = known?.file.text === file.text ? known : parseDeviceTree(file);
  const workspace: DeviceTreeWorkspace | undefined = state && {
    top: state.top,
    structs: state.structs,
    chips: () => state.chips(),
    search: (text, beside) => searchDeviceTrees(state, text, beside),
  };
  const [document, symbols] = [deviceTreeDocument(parsed, workspace), symbolAnswers(state, file)];
  const answersAt = (offset: number): Pick<BoardDocument, "hover" | "definitions" | "references"> => {
    const { start, text } = wordAround(file, offset, /\w/);
    return text.startsWith("CONFIG_") || file.text.endsWith("CONFIG(", start) ? symbols : document;
  };
  return {
    ...document,
    file,
    fix: (finding, offset) => deviceTreeFix(parsed, finding, offset),
    hover: (offset, board) => answersAt(offset).hover(offset, board),
    definitions: (offset, board) => answersAt(offset).definitions(offset, board),
    references: (offset, board, withDefinitions) => answersAt(offset).references(offset, board, withDefinitions),
  };
}

/** A settings file may have any name. Outside a tree, Config.lb's target files end in .config too. */
function documentOf(file: SourceFile, state: TreeState | undefined): BoardDocument | undefined {
  const name = path.basename(file.path);
  if (name.endsWith(".cb")) return deviceTreeWithOptions(file, state);
  if (/^Kconfig($|[._-])/.test(name) || state?.boards.registry.files.has(file.path))
    return {
      ...kconfigDocument(file, state),
      fix: (finding, offset) => kconfigFix(parseKconfig(file), finding, offset),
    };
  const isSettings = (state && SETTINGS_NAME.test(name)) || STARTS_WITH_SETTING.test(file.text);
  return isSettings ? settingsDocument(file, state) : undefined;
}

/** Undefined for a file that is plainly of another language. */
export const looseDocument = (file: SourceFile): BoardDocument | undefined => documentOf(file, undefined);

function editedTree(state: TreeState, files: EditedFiles): EditedTree<BoardConfiguration> {
  return {
    targets: () => state.boards.targets(),
    locate: (given) => state.boards.locate(given),
    configure: (target: BoardTarget, out) => state.boards.configure(target, out),
    after: (changed) => editedTree(state.after(changed), files),
    targetNamed: (setting, root) => targetNamed(state, files.watched, setting, root),
    targetReading: (file, inUse) => targetReading(state, file, inUse),
    document: (file) => documentOf(file, state) ?? silentDocument(file),
  };
}

export const boardEditor: Editor<BoardConfiguration> = {
  ownFiles: OWN_FILES,
  open: (files, top, libraries) => editedTree(new TreeState(files, top, libraries), files),
};
