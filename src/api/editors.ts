// Chooses a language's answers to an editor. Only the server imports this, so the command's bundle stays small.
import { configLbEditor } from "../languages/config-lb/editor/editor.ts";
import { configLb } from "../languages/config-lb/language.ts";
import type { Editor } from "../languages/editor.ts";
import type { Language } from "../languages/language.ts";
import type { FileSystem } from "../source/file-system.ts";
import { languageOfTree } from "./languages.ts";

export { documentOutsideTrees } from "../languages/config-lb/editor/editor.ts";

const EDITORS: ReadonlyMap<Language, Editor> = new Map([[configLb, configLbEditor]]);

export const allEditors = (): Editor[] => [...EDITORS.values()];

/** Undefined if the tree's language has none. A setting can name a `top` that is of no language. */
export function editorOfTree(files: FileSystem, top: string): Editor | undefined {
  return EDITORS.get(languageOfTree(files, top) ?? configLb);
}
