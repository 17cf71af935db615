import path from "node:path";
import { silentDocument } from "../../../languages/editor.ts";
import type { SourceFile } from "../../../source/source-file.ts";
import type { EditedFiles, EditedTree, Editor } from "../../editor.ts";
import type { BoardConfiguration } from "../board.ts";
import type { BoardTarget } from "../targets.ts";
import { deviceTreeDocument } from "./device-tree-document.ts";
import { type BoardDocument, kconfigDocument, settingsDocument } from "./documents.ts";
import { targetNamed, targetReading } from "./targets.ts";
import { TreeState } from "./tree-state.ts";

const OWN_FILES = {
  glob: "**/{*.cb,Kconfig,Kconfig.*,config.*}",
  pattern: /\.cb$|\/(Kconfig(\.[^/]*)?|config\.[^/]*)$/,
};
const SETTINGS_NAME = /^config\.(?!(h|mk)$)|(\.|def)config$|^\.config\./;
const STARTS_WITH_SETTING = /^(?:[ \t]*(?:#.*)?\n){0,100}?(CONFIG_[-\w]+=|# CONFIG_[-\w]+ is not set)/;

/** A settings file may have any name. Outside a tree, Config.lb's target files end in .config too. */
function documentOf(file: SourceFile, state: TreeState | undefined): BoardDocument | undefined {
  const name = path.basename(file.path);
  if (name.endsWith(".cb")) return deviceTreeDocument(file, state);
  if (/^Kconfig($|[._-])/.test(name) || state?.boards.registry.files.has(file.path))
    return kconfigDocument(file, state);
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
