import path from "node:path";
import { type Span, startOfFile, type Word } from "../../../source/source-file.ts";
import { contains, wordAround } from "../../editing.ts";
import { deadStatements } from "../evaluate/dead-code.ts";
import { destinationOf } from "../evaluate/tree-layout.ts";
import type { LbConfiguration } from "../model/configuration.ts";
import { EDITIONS } from "../model/edition.ts";
import type { Statement } from "../syntax/statements.ts";
import { headOf, statementsIn } from "../syntax/walk.ts";
import { NAME_CHARACTER, type OpenFile } from "./open-file.ts";

/** The option under the cursor, and where it is defined. */
export function optionAt(
  { parsed }: OpenFile,
  offset: number,
  configuration: LbConfiguration | undefined,
): { name: Word; definedAt: Span } | undefined {
  const name = wordAround(parsed.file, offset, NAME_CHARACTER);
  const definition = configuration?.history.definitions.get(name.text);
  return definition && { name, definedAt: definition.at };
}

/** The current directory of a statement depends on how its file was reached. */
function directoryOf({ at }: Statement, configuration: LbConfiguration | undefined): string {
  const visits = configuration ? [...configuration.history.acted, ...deadStatements(configuration)] : [];
  const visit = visits.find(
    ({ statement }) => statement.at.start === at.start && statement.at.file.path === at.file.path,
  );
  return visit?.directory ?? path.dirname(at.file.path);
}

/** The existing file that the statement under the cursor leads to. */
export function fileAt(
  { tree, parsed }: OpenFile,
  offset: number,
  configuration: LbConfiguration | undefined,
): { file: string; at: Span } | undefined {
  const statement = statementsIn(parsed.statements).find((one) => "path" in one && contains(headOf(one), offset));
  if (!statement || !("path" in statement) || !tree) return undefined;
  const edition = configuration?.traits ?? EDITIONS[2010];
  const { file } = destinationOf(tree.top, edition, directoryOf(statement, configuration), statement);
  return file.startsWith("/") && tree.files.kind(file) === "file" ? { file, at: headOf(statement) } : undefined;
}

export function definitions(opened: OpenFile, offset: number, configuration: LbConfiguration | undefined): Span[] {
  const named = fileAt(opened, offset, configuration);
  if (named) return [startOfFile(named.file)];
  const definedAt = optionAt(opened, offset, configuration)?.definedAt;
  return definedAt?.file.path.startsWith("/") ? [definedAt] : [];
}
