import type { Location } from "vscode-languageserver";
import { type ParsedFile, parseFile } from "../languages/config-lb/syntax/parse-file.ts";
import type { Statement } from "../languages/config-lb/syntax/statements.ts";
import { optionNamesOf, statementsIn } from "../languages/config-lb/syntax/walk.ts";
import { findFiles } from "../source/file-system.ts";
import { readSource } from "../source/read-source.ts";
import type { SourceFile, Span } from "../source/source-file.ts";
import { locationOf, optionAt } from "./navigation.ts";
import { kindOf, type View, type Workspace } from "./workspace.ts";

/** `$(NAME)` in a rule, a makedefine or a string. */
function mentionsInMakeText(file: SourceFile, statement: Statement, name: string): Span[] {
  if ("body" in statement) return [];
  const { start, end } = statement.at;
  return [...file.text.slice(start, end).matchAll(/\$\(([\w.]+)\)/g)]
    .filter((match) => match[1] === name)
    .map(({ index }) => ({ file, start: start + index + 2, end: start + index + 2 + name.length }));
}

/** The tree's configuration files that have a name in their text, whether or not a target reads them. */
function filesMentioning({ files }: Workspace, { tree, parsed: { dialect } }: View, name: string): ParsedFile[] {
  if (tree === undefined) return [];
  return findFiles(files, tree, (file) => /\.(lb|cb|config)$/.test(file)).flatMap((path) => {
    const file = readSource(files, path);
    if ("code" in file || !file.text.includes(name)) return [];
    return [parseFile(file, { dialect, kind: kindOf(path, file.text, tree) })];
  });
}

/** Every mention, dead branches too: first in the files that the target reads, then in the rest of the tree. */
export function references(workspace: Workspace, view: View, offset: number, withDefinition: boolean): Location[] {
  const name = optionAt(view, offset)?.name.text;
  if (name === undefined) return [];
  const found = [...(view.configuration?.history.files ?? []), ...filesMentioning(workspace, view, name), view.parsed];
  const files = new Map(found.map((parsed) => [parsed.file.path, parsed]));
  const mentions = [...files.values()].flatMap(({ file, statements }) =>
    statementsIn(statements).flatMap((statement) => {
      const names = optionNamesOf(statement).slice(statement.kind === "define" && !withDefinition ? 1 : 0);
      return [...names.filter(({ text }) => text === name), ...mentionsInMakeText(file, statement, name)];
    }),
  );
  return mentions.map((span) => locationOf(workspace, span));
}
