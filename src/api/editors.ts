// Chooses a language's answers to an editor. Only the server imports this, so the command's bundle stays small.
import { configLbEditor, looseLbDocument } from "../languages/config-lb/editor/editor.ts";
import { configLb } from "../languages/config-lb/language.ts";
import { boardEditor, looseDocument } from "../languages/edition-2024/editor/editor.ts";
import { edition2024 } from "../languages/edition-2024/language.ts";
import type { Document, Editor } from "../languages/editor.ts";
import type { Language } from "../languages/language.ts";
import type { FileSystem } from "../source/file-system.ts";
import type { SourceFile } from "../source/source-file.ts";
import { languageOfTree } from "./languages.ts";

const EDITORS: ReadonlyMap<Language, Editor> = new Map<Language, Editor>([
  [configLb, configLbEditor],
  [edition2024, boardEditor],
]);

export const allEditors = (): Editor[] => [...EDITORS.values()];

/** No tree says which language it is in, and both have .cb files. */
export function documentOutsideTrees(file: SourceFile): Document {
  const [older, newer] = [looseLbDocument(file), looseDocument(file)];
  return newer && (!file.path.endsWith(".cb") || older.syntaxErrors.length > 0) ? newer : older;
}

/** Undefined if the tree's language has none. A setting can name a `top` that is of no language. */
export function editorOfTree(files: FileSystem, top: string): Editor | undefined {
  return EDITORS.get(languageOfTree(files, top) ?? configLb);
}
