import path from "node:path";
import { type Location, Range } from "vscode-languageserver";
import { deadStatements } from "../languages/config-lb/evaluate/dead-code.ts";
import { destinationOf } from "../languages/config-lb/evaluate/tree-layout.ts";
import { EDITIONS } from "../languages/config-lb/model/edition.ts";
import type { Statement } from "../languages/config-lb/syntax/statements.ts";
import { headOf, statementsIn } from "../languages/config-lb/syntax/walk.ts";
import type { Span, Word } from "../source/source-file.ts";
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

export const locationOf = (workspace: Workspace, span: Span): Location => ({
  uri: workspace.uriOf(span.file.path),
  range: rangeOf(span),
});

export function definition(workspace: Workspace, view: View, offset: number): Location | null {
  const named = fileAt(workspace, view, offset);
  if (named) return { uri: workspace.uriOf(named.file), range: Range.create(0, 0, 0, 0) };
  const definedAt = optionAt(view, offset)?.definedAt;
  return definedAt?.file.path.startsWith("/") ? locationOf(workspace, definedAt) : null;
}
