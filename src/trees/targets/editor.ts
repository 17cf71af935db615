import path from "node:path";
import { documentOf } from "../../languages/config-lb/editor/document.ts";
import { OWN_FILES } from "../../languages/config-lb/editor/navigation.ts";
import { definitionsFile } from "../../languages/config-lb/evaluate/tree-layout.ts";
import type { LbConfiguration } from "../../languages/config-lb/model/configuration.ts";
import type { FileSystem } from "../../source/file-system.ts";
import { type EditedFiles, type EditedTree, type Editor, reads, type Tree } from "../tree.ts";
import { targetTrees } from "./kind.ts";

function open(files: EditedFiles, top: string): EditedTree<LbConfiguration> {
  const { watched, unwatched } = files;
  const choices = { edition: undefined, defines: new Map() };
  return {
    ...targetTrees.open(watched, top, choices),
    // A target reads so little that nothing is worth keeping.
    after: () => open(files, top),
    targetNamed: (setting, root) => targetNamed(watched, top, setting, root),
    targetReading: (file) => firstTargetReading(targetTrees.open(unwatched, top, choices), file),
    document(file) {
      const dialect = watched.kind(definitionsFile(top)) === undefined ? "classic" : "chip";
      return documentOf(file, dialect, { top, files: unwatched });
    },
  };
}

export const targetEditor: Editor<LbConfiguration> = { ownFiles: OWN_FILES, open };

function targetNamed(files: FileSystem, top: string, setting: string, root: string): string | undefined {
  const places = [root, top, path.join(top, "targets")].map((base) => path.resolve(base, setting));
  return places.find((place) => files.kind(place));
}

function firstTargetReading(tree: Tree, file: string): string | undefined {
  return tree.targets().value?.find((one) => reads(tree.configure(one, undefined), file))?.file;
}
