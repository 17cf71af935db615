import path from "node:path";
import type { Database } from "node-sqlite3-wasm";
import { VERSION } from "../generated/version.ts";
import { insertRows } from "../survey/database/rows.ts";
import { emptyDatabase } from "../survey/database/saved-database.ts";
import { TreeWriter } from "../survey/database/tree-writer.ts";
import type { Examined, Subject } from "../survey/subject.ts";
import type { ConfigureResult, EvaluationOptions } from "./configure.ts";
import { lint } from "./lint.ts";

/** Each target is configured once, for its rows and for lint. */
export function databaseOf(
  subject: Subject,
  results: Iterable<ConfigureResult & Examined>,
  { defines, fragments }: EvaluationOptions = {},
): Database {
  const database = emptyDatabase();
  const writer = new TreeWriter(database, subject);
  function* written(): Iterable<ConfigureResult> {
    for (const result of results) {
      writer.add(result);
      yield result;
    }
  }
  insertRows(database, "about", [
    [subject.top, VERSION, JSON.stringify({ ...defines, "--with": fragments?.map((one) => path.resolve(one)) })],
  ]);
  writer.finish(lint(written()));
  return database;
}
