import { findFiles } from "../../../source/file-system.ts";
import { readSource } from "../../../source/read-source.ts";
import type { SourceFile, Span } from "../../../source/source-file.ts";
import type { LbConfiguration } from "../model/configuration.ts";
import { type ParsedFile, parseFile } from "../syntax/parse-file.ts";
import type { Statement } from "../syntax/statements.ts";
import { optionNamesOf, statementsIn } from "../syntax/walk.ts";
import { optionAt } from "./navigation.ts";
import { kindOf, type OpenFile, OWN_FILES } from "./open-file.ts";

/** `$(NAME)` in a rule, a makedefine or a string. */
function mentionsInMakeText(file: SourceFile, statement: Statement, name: string): Span[] {
  if ("body" in statement) return [];
  const { start, end } = statement.at;
  return [...file.text.slice(start, end).matchAll(/\$\(([\w.]+)\)/g)]
    .filter((match) => match[1] === name)
    .map(({ index }) => ({ file, start: start + index + 2, end: start + index + 2 + name.length }));
}

/** The tree's configuration files that have a name in their text, whether or not a target reads them. */
function filesMentioning({ tree, parsed: { dialect } }: OpenFile, name: string): ParsedFile[] {
  if (!tree) return [];
  return findFiles(tree.files, tree.top, (file) => OWN_FILES.pattern.test(file)).flatMap((path) => {
    const file = readSource(tree.files, path).value;
    if (!file?.text.includes(name)) return [];
    return [parseFile(file, { dialect, kind: kindOf(path, file.text, tree.top) })];
  });
}

/** Every mention, dead branches too: first in the files that the target reads, then in the rest of the tree. */
export function references(
  opened: OpenFile,
  offset: number,
  configuration: LbConfiguration | undefined,
  withDefinition: boolean,
): Span[] {
  const name = optionAt(opened, offset, configuration)?.name.text;
  if (name === undefined) return [];
  const found = [...(configuration?.history.files ?? []), ...filesMentioning(opened, name), opened.parsed];
  const files = new Map(found.map((parsed) => [parsed.file.path, parsed]));
  return [...files.values()].flatMap(({ file, statements }) =>
    statementsIn(statements).flatMap((statement) => {
      const names = optionNamesOf(statement).slice(statement.kind === "define" && !withDefinition ? 1 : 0);
      return [...names.filter(({ text }) => text === name), ...mentionsInMakeText(file, statement, name)];
    }),
  );
}
