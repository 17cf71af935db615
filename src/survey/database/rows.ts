import type { Database } from "node-sqlite3-wasm";

export type Cell = string | number | bigint | null;
export type Row = readonly Cell[];

/** A statement costs more to run than a row to bind. */
const ROWS_PER_STATEMENT = 100;

export function insertRows(database: Database, table: string, rows: readonly Row[]): void {
  const tuple = `(${rows[0]?.map(() => "?").join()})`;
  const sqlFor = (count: number): string => `INSERT INTO ${table} VALUES ${Array(count).fill(tuple).join()}`;
  const rest = rows.length % ROWS_PER_STATEMENT;
  if (rest > 0) database.run(sqlFor(rest), rows.slice(0, rest).flat());
  if (rest === rows.length) return;
  const statement = database.prepare(sqlFor(ROWS_PER_STATEMENT));
  try {
    for (let from = rest; from < rows.length; from += ROWS_PER_STATEMENT)
      statement.run(([] as Cell[]).concat(...rows.slice(from, from + ROWS_PER_STATEMENT)));
  } finally {
    statement.finalize();
  }
}

/** SQLite's integers are signed and have 64 bits. A wider one stays exact as decimal text. */
export function numberCell(value: bigint): Cell {
  return BigInt.asIntN(64, value) === value ? value : String(value);
}
