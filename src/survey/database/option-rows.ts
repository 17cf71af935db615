import type { Database } from "node-sqlite3-wasm";
import type { Image } from "../../model/configuration.ts";
import type { Option } from "../../model/option.ts";
import type { Span } from "../../source/source-file.ts";
import type { Catalogue, Target } from "../../trees/tree.ts";
import { insertRows, numberCell, type Places, SharedRows, type SqlRow } from "./rows.ts";

interface Known {
  readonly id: number;
  prompt: string;
  /** The row that each statement last gave the option. Mostly it gives the same again, which saves a lookup. */
  readonly byStatement: Map<Span | undefined, { readonly option: Option; readonly row: number }>;
  /** The row that every image has held, from the one with the bit `since` on. */
  row: number | undefined;
  since: number;
}

const isSame = (a: Option, b: Option): boolean =>
  a.text === b.text && a.value === b.value && a.exported === b.exported && a.assignment?.kind === b.assignment?.kind;

/** Turns every option of each image into a shared row. An option costs nothing while it stays as it is. */
export class OptionRows {
  private readonly known = new Map<string, Known>();
  private readonly rows = new SharedRows("stored_options");
  /** For each row, the images of the group at hand that hold it. */
  private readonly masks = new Map<number, number>();
  private readonly places: Places;
  private readonly catalogue: Catalogue<Target>;
  private earlier: Image | undefined;

  constructor(places: Places, catalogue: Catalogue<Target>) {
    this.places = places;
    this.catalogue = catalogue;
  }

  add(image: Image, bit: number): void {
    const changed = this.catalogue.optionsSince?.(image, this.earlier);
    this.earlier = image;
    if (!changed) for (const known of this.known.values()) this.change(known, undefined, bit);
    for (const option of changed ?? image.options.values()) {
      const known = this.known.get(option.name) ?? this.learn(option.name, bit);
      known.prompt ||= option.comment;
      this.change(known, this.rowOf(known, option), bit);
    }
  }

  /** `nextBit` is the one after that of the group's last image. */
  endGroup(database: Database, group: number, nextBit: number): void {
    for (const known of this.known.values()) {
      this.change(known, known.row, nextBit);
      known.since = 1;
    }
    this.rows.flush(database);
    const masks = Array.from(this.masks, ([row, mask]) => [group, row, mask] as const);
    masks.sort((a, b) => a[1] - b[1]);
    insertRows(database, "stored_options_masks", masks);
    this.masks.clear();
  }

  definitionRows(): SqlRow[] {
    return Array.from(this.known, ([name, { id, prompt }]) => [id, name, prompt, this.catalogue.helpOf(name)]);
  }

  private change(known: Known, row: number | undefined, bit: number): void {
    // The difference of two bits is the mask of those from the lower one up to the higher.
    if (known.row !== undefined && bit > known.since)
      this.masks.set(known.row, (this.masks.get(known.row) ?? 0) | (bit - known.since));
    known.row = row;
    known.since = bit;
  }

  private learn(name: string, since: number): Known {
    const known: Known = { id: this.known.size, prompt: "", byStatement: new Map(), row: undefined, since };
    this.known.set(name, known);
    return known;
  }

  private rowOf({ id, byStatement }: Known, option: Option): number {
    const { value, text, exported, assignment } = option;
    const latest = byStatement.get(assignment?.at);
    if (latest && isSame(latest.option, option)) return latest.row;
    const row = this.rows.idOf([
      id,
      value === undefined ? null : text,
      typeof value === "bigint" ? numberCell(value) : null,
      Number(exported),
      assignment?.kind ?? null,
      ...this.places.cellsOf(assignment?.at),
    ]);
    byStatement.set(assignment?.at, { option, row });
    return row;
  }
}
