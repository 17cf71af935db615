import type { Database } from "node-sqlite3-wasm";
import { getOrSet } from "../../source/maps.ts";
import { displayPath, lineNumberAt, type Span } from "../../source/source-file.ts";

export type Cell = string | number | bigint | null;
export type SqlRow = readonly Cell[];

/** A statement costs more to run than a row to bind. */
const ROWS_PER_STATEMENT = 100;

export function insertRows(database: Database, table: string, rows: readonly SqlRow[]): void {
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

/** Numbers the files that rows point into. File 0 stands for no place. */
export class Places {
  private readonly ids = new Map<string, number>();

  /** The `file` and `line` of a stored row. */
  cellsOf(at: Span | undefined): SqlRow {
    if (!at) return [0, null];
    const id = getOrSet(this.ids, at.file.path, () => this.ids.size + 1);
    return [id, lineNumberAt(at.file, at.start)];
  }

  fileRows(top: string): SqlRow[] {
    return [[0, null], ...Array.from(this.ids, ([file, id]) => [id, displayPath(file, top)])];
  }
}

/** Stores each distinct row of a table once, under a number. */
export class SharedRows {
  private readonly table: string;
  private readonly ids = new Map<string, number>();
  private unwritten: SqlRow[] = [];

  constructor(table: string) {
    this.table = table;
  }

  idOf(row: SqlRow): number {
    const key = row.map((cell) => cell ?? "\x01").join("\0");
    const known = this.ids.get(key);
    if (known !== undefined) return known;
    const id = this.ids.size;
    this.ids.set(key, id);
    this.unwritten.push([id, ...row]);
    return id;
  }

  flush(database: Database): void {
    insertRows(database, this.table, this.unwritten);
    this.unwritten = [];
  }
}
