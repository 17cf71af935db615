import type { Database } from "node-sqlite3-wasm";
import { insertRows, type Row } from "./rows.ts";

/** Stores each distinct row of a table once, under a number. */
export class SharedRows {
  private readonly table: string;
  private readonly ids = new Map<string, number>();
  private unwritten: Row[] = [];

  constructor(table: string) {
    this.table = table;
  }

  idOf(row: Row): number {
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
