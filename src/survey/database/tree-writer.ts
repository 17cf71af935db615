import type { Database } from "node-sqlite3-wasm";
import { VERSION } from "../../generated/version.ts";
import type { Finding } from "../../lint/findings.ts";
import type { Image } from "../../model/configuration.ts";
import { RegisterReader } from "../../registers/struct-values.ts";
import { displayPath } from "../../source/source-file.ts";
import { type Examined, refusalOf, type Subject } from "../subject.ts";
import { OptionRows } from "./option-rows.ts";
import { partRows } from "./part-rows.ts";
import { Places } from "./places.ts";
import { insertRows, type Row } from "./rows.ts";
import { emptyDatabase } from "./saved-database.ts";
import { INDEXES_SQL, PART_TABLES, type PartTable } from "./schema.ts";
import { SharedRows } from "./shared-rows.ts";

/** So many bits are a small integer to JavaScript. */
const IMAGES_PER_GROUP = 30;

/** Fills the empty tables from a tree's targets, of which it keeps none in memory. */
export class TreeWriter {
  private readonly database: Database;
  private readonly subject: Subject;
  private readonly shared = {
    blocks: new SharedRows("stored_blocks"),
    devices: new SharedRows("stored_devices"),
    registers: new SharedRows("stored_registers"),
  };
  private readonly uses: Record<PartTable, Row[]> = { devices: [], registers: [] };
  private readonly places = new Places();
  private readonly options: OptionRows;
  private readonly reader = new RegisterReader();
  private readonly targets: Row[] = [];
  private readonly images: Row[] = [];
  private readonly searchable: Row[] = [];
  /** Of the next image. */
  private group = 0;
  private bit = 1;

  constructor(database: Database, subject: Subject) {
    this.database = database;
    this.subject = subject;
    this.options = new OptionRows(this.places, subject.catalogue);
    database.exec("BEGIN");
  }

  add(examined: Examined): void {
    const { subject: target, partial } = examined;
    const { vendor, board, directory, help } = this.subject.catalogue.describe(target);
    const error = refusalOf(examined)?.message ?? null;
    const file = displayPath(target.file, this.subject.top);
    const edition = partial?.edition ?? null;
    this.targets.push([target.name, vendor, board, directory, file, edition, Number(error !== null), error]);
    this.searchable.push(["target", target.name, `${vendor} ${board}`.trim(), help]);
    for (const image of partial?.images ?? []) this.addImage(target.name, image);
  }

  finish(findings: readonly Finding[]): void {
    const { database } = this;
    const { top } = this.subject;
    this.endGroup();
    const definitions = this.options.definitionRows();
    const tables: Record<string, readonly Row[]> = {
      targets: this.targets,
      stored_images: this.images,
      stored_files: this.places.fileRows(top),
      stored_definitions: definitions,
      search: [...this.searchable, ...definitions.map((row) => row.with(0, "option"))],
      stored_findings: findings.map(({ code, severity, message, help = null, file, line }, index) => [
        index + 1,
        code,
        severity,
        message,
        help,
        displayPath(file, top),
        line || null,
      ]),
      stored_finding_targets: findings.flatMap(({ targets }, index) =>
        (targets.length > 0 ? targets : [null]).map((target) => [index + 1, target]),
      ),
    };
    for (const [table, rows] of Object.entries(tables)) insertRows(database, table, rows);
    database.exec(`${INDEXES_SQL} COMMIT`);
  }

  private addImage(target: string, image: Image): void {
    const { bit } = this;
    const id = this.images.length;
    this.images.push([id, target, image.name, this.group, bit]);
    this.options.add(image, bit);
    const parts = partRows(image.root, this.reader, this.places);
    for (const table of PART_TABLES) {
      for (const { block, cells } of parts[table])
        this.uses[table].push([id, this.shared.blocks.idOf([block]), this.shared[table].idOf(cells)]);
    }
    this.bit <<= 1;
    if (this.bit === 1 << IMAGES_PER_GROUP) this.endGroup();
  }

  private endGroup(): void {
    this.options.endGroup(this.database, this.group, this.bit);
    for (const rows of Object.values(this.shared)) rows.flush(this.database);
    for (const table of PART_TABLES) insertRows(this.database, `stored_${table}_uses`, this.uses[table].splice(0));
    this.group++;
    this.bit = 1;
  }
}

/** Each target is configured once, for its rows and for `lint`. */
export function databaseOf<Target extends Examined>(
  subject: Subject,
  targets: Iterable<Target>,
  lint: (targets: Iterable<Target>) => readonly Finding[],
  overrides: object = {},
): Database {
  const database = emptyDatabase();
  const writer = new TreeWriter(database, subject);
  function* written(): Iterable<Target> {
    for (const target of targets) {
      writer.add(target);
      yield target;
    }
  }
  insertRows(database, "about", [[subject.top, VERSION, JSON.stringify(overrides)]]);
  writer.finish(lint(written()));
  return database;
}
