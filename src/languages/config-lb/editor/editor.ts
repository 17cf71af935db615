import type { SourceFile } from "../../../source/source-file.ts";
import type { Document, EditedFiles, EditedTree, Editor } from "../../editor.ts";
import { definitionsFile } from "../evaluate/tree-layout.ts";
import { configLb } from "../language.ts";
import type { LbConfiguration } from "../model/configuration.ts";
import { parseFile } from "../syntax/parse-file.ts";
import type { Dialect } from "../syntax/statements.ts";
import { completions } from "./completion.ts";
import { addUses } from "./fixes.ts";
import { hover } from "./hover.ts";
import { inactiveBranches } from "./inactive-branches.ts";
import { definitions } from "./navigation.ts";
import { kindOf, type OpenFile, OWN_FILES } from "./open-file.ts";
import { outline } from "./outline.ts";
import { references } from "./references.ts";
import { firstTargetReading, targetNamed } from "./targets.ts";
import { tokens } from "./tokens.ts";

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
    ...configLb.open(watched, top, choices),
    // A target reads so little that nothing is worth keeping.
    after: () => open(files, top),
    targetNamed: (setting, root) => targetNamed(watched, top, setting, root),
    targetReading: (file) => firstTargetReading(configLb.open(unwatched, top, choices), file),
    document(file) {
      const dialect = watched.kind(definitionsFile(top)) === undefined ? "classic" : "chip";
      return documentOf(file, dialect, { top, files: unwatched });
    },
  };
}

export const configLbEditor: Editor<LbConfiguration> = { ownFiles: OWN_FILES, open };
