import path from "node:path";
import { type Location, Range } from "vscode-languageserver";
import { deadStatements } from "../evaluate/dead-code.ts";
import { destinationOf } from "../evaluate/tree-layout.ts";
import { EDITIONS } from "../model/edition.ts";
import type { SourceFile, Span } from "../source/source-file.ts";
import type { Statement, Word } from "../syntax/statements.ts";
import { headOf, optionNamesOf, statementsIn } from "../syntax/walk.ts";
import { contains, nameAt, rangeOf } from "./positions.ts";
import type { View, Workspace } from "./workspace.ts";

/** The option under the cursor, and where it is defined. */
export function optionAt({ parsed, configuration }: View, offset: number): { name: Word; definedAt: Span } | undefined {
  const name = nameAt(parsed.file, offset);
  const definition = configuration?.history.definitions.get(name.text);
  return definition && { name, definedAt: definition.at };
}

/** The current directory of a statement depends on how its file was reached. */
function directoryOf({ configuration }: View, { at }: Statement): string {
  const visits = configuration ? [...configuration.history.acted, ...deadStatements(configuration)] : [];
  const visit = visits.find(
    ({ statement }) => statement.at.start === at.start && statement.at.file.path === at.file.path,
  );
  return visit?.directory ?? path.dirname(at.file.path);
}

/** The existing file that the statement under the cursor leads to. */
export function fileAt(workspace: Workspace, view: View, offset: number): { file: string; at: Span } | undefined {
  const { tree, parsed, configuration } = view;
  const statement = statementsIn(parsed.statements).find((one) => "path" in one && contains(headOf(one), offset));
  if (!statement || !("path" in statement) || tree === undefined) return undefined;
  const { file } = destinationOf(
    tree,
    configuration?.traits ?? EDITIONS[2010],
    directoryOf(view, statement),
    statement,
  );
  return file.startsWith("/") && workspace.files.kind(file) === "file" ? { file, at: headOf(statement) } : undefined;
}

const locationOf = (workspace: Workspace, span: Span): Location => ({
  uri: workspace.uriOf(span.file.path),
  range: rangeOf(span),
});

export function definition(workspace: Workspace, view: View, offset: number): Location | null {
  const named = fileAt(workspace, view, offset);
  if (named) return { uri: workspace.uriOf(named.file), range: Range.create(0, 0, 0, 0) };
  const definedAt = optionAt(view, offset)?.definedAt;
  return definedAt?.file.path.startsWith("/") ? locationOf(workspace, definedAt) : null;
}

/** `$(NAME)` in a rule, a makedefine or a string. */
function mentionsInMakeText(file: SourceFile, statement: Statement, name: string): Span[] {
  if ("body" in statement) return [];
  const { start, end } = statement.at;
  return [...file.text.slice(start, end).matchAll(/\$\(([\w.]+)\)/g)]
    .filter((match) => match[1] === name)
    .map(({ index }) => ({ file, start: start + index + 2, end: start + index + 2 + name.length }));
}

/** Every mention in the files that the target reads, dead branches too. */
export function references(workspace: Workspace, view: View, offset: number, withDefinition: boolean): Location[] {
  const name = optionAt(view, offset)?.name.text;
  if (name === undefined) return [];
  const files = new Map(
    [...(view.configuration?.history.files ?? []), view.parsed].map((parsed) => [parsed.file.path, parsed]),
  );
  const mentions = [...files.values()].flatMap(({ file, statements }) =>
    statementsIn(statements).flatMap((statement) => {
      const names = optionNamesOf(statement).slice(statement.kind === "define" && !withDefinition ? 1 : 0);
      return [...names.filter(({ text }) => text === name), ...mentionsInMakeText(file, statement, name)];
    }),
  );
  return mentions.map((span) => locationOf(workspace, span));
}
