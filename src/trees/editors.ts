// Chooses a kind of tree's answers to an editor. Only the server imports this, so the command's bundle stays small.

import { looseLbDocument } from "../languages/config-lb/editor/document.ts";
import type { Document } from "../languages/editor.ts";
import type { FileSystem } from "../source/file-system.ts";
import type { SourceFile } from "../source/source-file.ts";
import { boardEditor, looseDocument } from "./boards/editor.ts";
import { boardTrees } from "./boards/kind.ts";
import { kindOfTree } from "./kinds.ts";
import { targetEditor } from "./targets/editor.ts";
import { targetTrees } from "./targets/kind.ts";
import type { Editor, TreeKind } from "./tree.ts";

const EDITORS: ReadonlyMap<TreeKind, Editor> = new Map<TreeKind, Editor>([
  [targetTrees, targetEditor],
  [boardTrees, boardEditor],
]);

export const allEditors = (): Editor[] => [...EDITORS.values()];

/** No tree says which language it is in, and both have .cb files. */
export function documentOutsideTrees(file: SourceFile): Document {
  const [older, newer] = [looseLbDocument(file), looseDocument(file)];
  return newer && (!file.path.endsWith(".cb") || older.syntaxErrors.length > 0) ? newer : older;
}

/** Undefined if the tree's language has none. A setting can name a `top` that is of no language. */
export function editorOfTree(files: FileSystem, top: string): Editor | undefined {
  return EDITORS.get(kindOfTree(files, top) ?? targetTrees);
}
