import type { Database, SQLiteValue } from "node-sqlite3-wasm";
import { Fault } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../source/source-file.ts";
import type { Cell, Row } from "./rows.ts";
import { compileError, sqlProblem } from "./sql-errors.ts";
import { notAQuery, statementOf } from "./sql-text.ts";

export interface Answer {
  /** No two are the same. */
  readonly columns: readonly string[];
  /** They are worked out as they are read, once. That may throw a Fault. */
  readonly rows: Iterable<Row>;
}

const VIEW = "temp.newconfig_answer";

/** What JSON cannot hold becomes text. */
function cellOf(value: SQLiteValue): Cell {
  if (value instanceof Uint8Array) return Buffer.from(value).toString("hex");
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

/**
 * The query becomes a temporary view. SQLite lets only a SELECT be one, and it names the columns even of no rows.
 * Throws a Fault.
 */
export function answer(database: Database, sql: SourceFile): Answer {
  const tokens = statementOf(sql);
  const query = sql.text.slice(0, tokens.at(-1)?.end);
  const fault = (said: string): Fault => new Fault(sqlProblem(database, tokens, said));
  const makeView = `CREATE VIEW ${VIEW} AS ${query}`;

  database.exec(`PRAGMA query_only = OFF; DROP VIEW IF EXISTS ${VIEW}`);
  const noView = compileError(database, makeView);
  const write = tokens.find(
    ({ text }) => /^(insert|update|delete|replace)$/i.test(text) && noView?.includes(`"${text}"`),
  );
  if (write && /^with$/i.test(tokens[0].text)) throw notAQuery(write);
  const said = compileError(database, query) ?? noView?.replace(" in views", "");
  if (said !== undefined) throw fault(said);
  database.run(makeView);
  database.exec("PRAGMA query_only = ON");

  const columns = database.all(`PRAGMA temp.table_info(newconfig_answer)`).map(({ name }) => String(name));
  // The library gives rows as objects, whose keys would not keep every name, nor their order.
  const numbered = `WITH answer(${columns.map((_, index) => `c${index}`).join()}) AS (SELECT * FROM ${VIEW})`;
  function* rows(): Iterable<Row> {
    const statement = database.prepare(`${numbered} SELECT * FROM answer`);
    function finish(): void {
      try {
        statement.finalize();
      } catch (error) {
        // It repeats the error that ended the rows.
        throw fault((error as Error).message);
      }
    }
    try {
      for (const row of statement.iterate()) yield Object.values(row as Record<string, SQLiteValue>).map(cellOf);
    } finally {
      finish();
    }
  }
  return { columns, rows: rows() };
}
