import path from "node:path";
import { completions } from "../../languages/config-lb/editor/completion.ts";
import { addUses } from "../../languages/config-lb/editor/fixes.ts";
import { hover } from "../../languages/config-lb/editor/hover.ts";
import { inactiveBranches } from "../../languages/config-lb/editor/inactive-branches.ts";
import { definitions } from "../../languages/config-lb/editor/navigation.ts";
import { kindOf, type OpenFile, OWN_FILES } from "../../languages/config-lb/editor/open-file.ts";
import { outline } from "../../languages/config-lb/editor/outline.ts";
import { references } from "../../languages/config-lb/editor/references.ts";
import { tokens } from "../../languages/config-lb/editor/tokens.ts";
import { definitionsFile } from "../../languages/config-lb/evaluate/tree-layout.ts";
import type { LbConfiguration } from "../../languages/config-lb/model/configuration.ts";
import { parseFile } from "../../languages/config-lb/syntax/parse-file.ts";
import type { Dialect } from "../../languages/config-lb/syntax/statements.ts";
import type { Document } from "../../languages/editor.ts";
import type { FileSystem } from "../../source/file-system.ts";
import type { SourceFile } from "../../source/source-file.ts";
import type { EditedFiles, EditedTree, Editor } from "../editor.ts";
import { reads, type Tree } from "../tree.ts";
import { targetTrees } from "./kind.ts";

function documentOf(file: SourceFile, dialect: Dialect, tree: OpenFile["tree"]): Document<LbConfiguration> {
  const parsed = parseFile(file, { dialect, kind: kindOf(file.path, file.text, tree?.top) });
  const opened = { parsed, tree };
  return {
    file,
    isTarget: parsed.kind === "target",
    syntaxErrors: parsed.problems,
    warnings: () => [],
    concerns: () => true,
    outline: () => outline(parsed.statements),
    tokens: () => tokens(parsed),
    inactiveSpans: (configuration, target) => inactiveBranches(file, configuration, target),
    hover: (offset, configuration) => hover(opened, offset, configuration),
    definitions: (offset, configuration) => definitions(opened, offset, configuration),
    references: (offset, configuration, withDefinitions) => references(opened, offset, configuration, withDefinitions),
    completions: (offset, configuration) => completions(opened, offset, configuration),
    fix: ({ code }, offset) => (code === "missing-uses" ? addUses(parsed, offset) : undefined),
  };
}

export const looseLbDocument = (file: SourceFile): Document => documentOf(file, "chip", undefined);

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

export function targetNamed(files: FileSystem, top: string, setting: string, root: string): string | undefined {
  const places = [root, top, path.join(top, "targets")].map((base) => path.resolve(base, setting));
  return places.find((place) => files.kind(place));
}

export function firstTargetReading(tree: Tree, file: string): string | undefined {
  return tree.targets().value?.find((one) => reads(tree.configure(one, undefined), file))?.file;
}
