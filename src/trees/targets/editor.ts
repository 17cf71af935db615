import path from "node:path";
import { documentOf } from "../../languages/config-lb/editor/document.ts";
import { OWN_FILES } from "../../languages/config-lb/editor/navigation.ts";
import { definitionsFile } from "../../languages/config-lb/evaluate/tree-layout.ts";
import type { LbConfiguration } from "../../languages/config-lb/model/configuration.ts";
import { NO_CHOICES } from "../../model/configuration.ts";
import { type EditedFiles, type EditedTree, type Editor, reads } from "../tree.ts";
import { targetTrees } from "./kind.ts";

function open(files: EditedFiles, top: string): EditedTree<LbConfiguration> {
  const { watched, unwatched } = files;
  return {
    ...targetTrees.open(watched, top, NO_CHOICES),
    // A target reads so little that nothing is worth keeping.
    after: () => open(files, top),
    targetNamed: (setting, root) =>
      [root, top, `${top}/targets`].map((base) => path.resolve(base, setting)).find((place) => watched.kind(place)),
    targetReading(file) {
      const tree = targetTrees.open(unwatched, top, NO_CHOICES);
      return tree.targets().value?.find((one) => reads(tree.configure(one, undefined), file))?.file;
    },
    document(file) {
      const dialect = watched.kind(definitionsFile(top)) === undefined ? "classic" : "chip";
      return documentOf(file, dialect, { top, files: unwatched });
    },
  };
}

export const targetEditor: Editor<LbConfiguration> = { ownFiles: OWN_FILES, open };
