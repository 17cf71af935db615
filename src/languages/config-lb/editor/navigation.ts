import path from "node:path";
import { type FileSystem, findFiles } from "../../../source/file-system.ts";
import { type SourceFile, type Span, startOfFile, type Word } from "../../../source/source-file.ts";
import { readSource } from "../../../source/sources.ts";
import { contains, wordAround } from "../../editing.ts";
import { deadStatements } from "../evaluate/dead-code.ts";
import { destinationOf } from "../evaluate/tree-layout.ts";
import type { LbConfiguration } from "../model/configuration.ts";
import { EDITIONS } from "../model/edition.ts";
import { type ParsedFile, parseFile } from "../syntax/parse.ts";
import { type FileKind, headOf, optionNamesOf, type Statement, statementsIn } from "../syntax/statements.ts";

export const OWN_FILES = { glob: "**/*.{lb,cb,config}", pattern: /\.(lb|cb|config)$/ };

export const NAME_CHARACTER = /[\w.]/;

/** A place in an open file, and all that is known around it. */
export interface LbCursor {
  readonly parsed: ParsedFile;
  readonly offset: number;
  /** Undefined for a file that is in none. */
  readonly tree: { readonly top: string; readonly files: FileSystem } | undefined;
  readonly configuration: LbConfiguration | undefined;
}

/** A guess, since no statement has led to a file that the user opens. */
export function fileKindOf(file: string, text: string, top: string | undefined): FileKind {
  if (path.basename(file) === "Options.lb") return file.endsWith("/config/Options.lb") ? "definitions" : "boardOptions";
  if (/^[ \t]*target\s/m.test(text)) return "target";
  return top !== undefined && !file.startsWith(`${top}/src/`) ? "target" : "config";
}

/** The option under the cursor, and where it is defined. */
export function optionAt({ parsed, offset, configuration }: LbCursor): { name: Word; definedAt: Span } | undefined {
  const name = wordAround(parsed.file, offset, NAME_CHARACTER);
  const definition = configuration?.history.definitions.get(name.text);
  return definition && { name, definedAt: definition.at };
}

/** The current directory of a statement depends on how its file was reached. */
function directoryOf({ at }: Statement, configuration: LbConfiguration | undefined): string {
  const visits = configuration ? [...configuration.history.acted, ...deadStatements(configuration)] : [];
  const visit = visits.find(({ statement: one }) => one.at.start === at.start && one.at.file.path === at.file.path);
  return visit?.directory ?? path.dirname(at.file.path);
}

/** The existing file that the statement under the cursor leads to. */
export function fileAt({ tree, parsed, offset, configuration }: LbCursor): { file: string; at: Span } | undefined {
  const statement = statementsIn(parsed.statements).find((one) => "path" in one && contains(headOf(one), offset));
  if (!statement || !("path" in statement) || !tree) return undefined;
  const edition = configuration?.traits ?? EDITIONS[2010];
  const { file } = destinationOf(tree.top, edition, directoryOf(statement, configuration), statement);
  return file.startsWith("/") && tree.files.kind(file) === "file" ? { file, at: headOf(statement) } : undefined;
}

export function definitions(cursor: LbCursor): Span[] {
  const named = fileAt(cursor);
  if (named) return [startOfFile(named.file)];
  const definedAt = optionAt(cursor)?.definedAt;
  return definedAt?.file.path.startsWith("/") ? [definedAt] : [];
}

/** `$(NAME)` in a rule, a makedefine or a string. */
function mentionsInMakeText(file: SourceFile, statement: Statement, name: string): Span[] {
  if ("body" in statement) return [];
  const { start, end } = statement.at;
  return [...file.text.slice(start, end).matchAll(/\$\(([\w.]+)\)/g)]
    .filter((match) => match[1] === name)
    .map(({ index }) => ({ file, start: start + index + 2, end: start + index + 2 + name.length }));
}

/** The tree's configuration files that have a name in their text, whether or not a target reads them. */
function filesMentioning({ tree, parsed: { dialect } }: LbCursor, name: string): ParsedFile[] {
  if (!tree) return [];
  return findFiles(tree.files, tree.top, (file) => OWN_FILES.pattern.test(file)).flatMap((path) => {
    const file = readSource(tree.files, path).value;
    if (!file?.text.includes(name)) return [];
    return [parseFile(file, { dialect, kind: fileKindOf(path, file.text, tree.top) })];
  });
}

/** Every mention, dead branches too: first in the files that the target reads, then in the rest of the tree. */
export function references(cursor: LbCursor, withDefinition: boolean): Span[] {
  const name = optionAt(cursor)?.name.text;
  if (name === undefined) return [];
  const found = [...(cursor.configuration?.history.files ?? []), ...filesMentioning(cursor, name), cursor.parsed];
  const files = new Map(found.map((parsed) => [parsed.file.path, parsed]));
  return [...files.values()].flatMap(({ file, statements }) =>
    statementsIn(statements).flatMap((statement) => {
      const names = optionNamesOf(statement).slice(statement.kind === "define" && !withDefinition ? 1 : 0);
      return [...names.filter(({ text }) => text === name), ...mentionsInMakeText(file, statement, name)];
    }),
  );
}
