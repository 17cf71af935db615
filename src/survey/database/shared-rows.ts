import type { Database } from "node-sqlite3-wasm";
import { insertRows, type Row } from "./rows.ts";
import type { SharedTable } from "./schema.ts";

/** So many bits are a small integer to JavaScript. */
export const IMAGES_PER_GROUP = 30;

/** Stores each distinct row once, and notes which images of the group at hand hold it. */
export class SharedRows {
  private readonly table: SharedTable;
  private readonly ids = new Map<string, number>();
  private readonly masks: number[] = [];
  private unwritten: Row[] = [];
  private held: number[] = [];

  constructor(table: SharedTable) {
    this.table = table;
  }

  idOf(row: Row): number {
    const key = row.map((cell) => cell ?? "\x01").join("\0");
    const known = this.ids.get(key);
    if (known !== undefined) return known;
    const id = this.masks.push(0) - 1;
    this.ids.set(key, id);
    this.unwritten.push([id, ...row]);
    return id;
  }

  hold(id: number, bits: number): void {
    const mask = this.masks[id] as number;
    if (mask === 0) this.held.push(id);
    this.masks[id] = mask | bits;
  }

  endGroup(database: Database, group: number): void {
    const { table, masks, held } = this;
    insertRows(database, `stored_${table}`, this.unwritten);
    insertRows(
      database,
      `stored_${table}_masks`,
      held.sort((a, b) => a - b).map((id) => [group, id, masks[id] as number]),
    );
    for (const id of held) masks[id] = 0;
    [this.unwritten, this.held] = [[], []];
  }
}
