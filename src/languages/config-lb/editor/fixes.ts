import type { Fix } from "../../../diagnostics/diagnostic.ts";
import { lineAround, textOf } from "../../../source/source-file.ts";
import { contains, wordAround } from "../../editing.ts";
import type { ParsedFile } from "../syntax/parse-file.ts";
import { statementsIn } from "../syntax/walk.ts";
import { NAME_CHARACTER } from "./navigation.ts";

/** Right before the statement is always in the part that needs it. For a resource, that statement is its device. */
export function addUses({ file, statements }: ParsedFile, offset: number): Fix | undefined {
  const statement = statementsIn(statements).findLast(({ at }) => contains(at, offset));
  if (!statement) return undefined;
  const { start } = statement.at;
  const before = textOf({ ...lineAround(file, start), end: start });
  const uses = `uses ${wordAround(file, offset, NAME_CHARACTER).text}`;
  const text = before.trim() === "" ? `${uses}\n${before}` : `${uses} `;
  return { title: `Add \`${uses}\``, edits: [{ start, end: start, text }] };
}
