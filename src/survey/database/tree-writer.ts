import type { Database } from "node-sqlite3-wasm";
import { VERSION } from "../../generated/version.ts";
import type { Finding } from "../../lint/findings.ts";
import type { Image } from "../../model/configuration.ts";
import { hex } from "../../model/option.ts";
import { addressOf, type ChipPart, type DevicePart, fieldNamed, type Part } from "../../model/part.ts";
import { RegisterReader } from "../../registers/leaves.ts";
import { keyCounter } from "../../source/maps.ts";
import { displayPath } from "../../source/source-file.ts";
import { type Examined, refusalOf, type SurveyedTree } from "../surveyed-tree.ts";
import { OptionRows } from "./option-rows.ts";
import { insertRows, numberCell, Places, SharedRows, type SqlRow } from "./rows.ts";
import { emptyDatabase } from "./saved-database.ts";
import { INDEXES_SQL, PART_TABLES, type PartTable } from "./schema.ts";

interface PartRow {
  readonly block: string;
  readonly cells: SqlRow;
}

/** What stands around a part. */
interface Around {
  /** The path of the nearest device. */
  readonly parent: string | null;
  readonly chip: ChipPart;
  readonly block: string;
  readonly isActive: boolean;
}

function fieldsJson({ fields, resources }: DevicePart): string {
  return JSON.stringify(
    Object.fromEntries([
      ...fields.map(({ name, text }) => [name, text]),
      ...resources.map(({ kind, index, base }) => [`${kind} ${hex(index)}`, hex(base)]),
    ]),
  );
}

/** The rows of an image's devices, and of its registers' leaves. */
function partRows(root: ChipPart, reader: RegisterReader, places: Places): Record<PartTable, PartRow[]> {
  const devices: PartRow[] = [];
  const registers: PartRow[] = [];
  // Siblings may share an address or a chip, and their rows must still be told apart.
  const unique = keyCounter();
  const pathUnder = (parent: string | null, step: string): string =>
    unique(parent === null ? step : `${parent} > ${step}`);

  function addChip(chip: ChipPart, parent: string | null, isActive: boolean): void {
    const block = pathUnder(parent, chip.path);
    for (const { path, text, meaning, at } of reader.valuesOf(chip).leaves.values()) {
      const number = /^-?\d+$/.test(meaning) ? numberCell(BigInt(meaning)) : null;
      registers.push({ block, cells: [chip.path, path, text, number, ...places.cellsOf(at)] });
    }
    addAll(chip.children, { parent, chip, block, isActive });
  }

  function addDevice(device: DevicePart, around: Around): void {
    const { parent, chip, block } = around;
    const { bus, alias = null, enabled, origin } = device;
    const path = pathUnder(parent, addressOf(device));
    const address = addressOf(device).slice(bus.length + 1);
    const isActive = around.isActive && enabled;
    const place = places.cellsOf((fieldNamed(device, "state") ?? origin).at);
    const state = [Number(enabled), Number(isActive), fieldsJson(device)];
    devices.push({ block, cells: [path, parent, bus, address, alias, chip.path, ...state, ...place] });
    addAll(device.children, { parent: path, chip, block, isActive });
  }

  function addAll(parts: readonly Part[], around: Around): void {
    for (const part of parts) {
      if (part.kind === "device") addDevice(part, around);
      else addChip(part, around.parent, around.isActive);
    }
  }

  addChip(root, null, true);
  return { devices, registers };
}

/** So many bits are a small integer to JavaScript. */
const IMAGES_PER_GROUP = 30;

/** Fills the empty tables from a tree's targets, of which it keeps none in memory. */
class TreeWriter {
  private readonly database: Database;
  private readonly subject: SurveyedTree;
  private readonly shared = {
    blocks: new SharedRows("stored_blocks"),
    devices: new SharedRows("stored_devices"),
    registers: new SharedRows("stored_registers"),
  };
  private readonly uses: Record<PartTable, SqlRow[]> = { devices: [], registers: [] };
  private readonly places = new Places();
  private readonly options: OptionRows;
  private readonly reader = new RegisterReader();
  private readonly targets: SqlRow[] = [];
  private readonly images: SqlRow[] = [];
  private readonly searchable: SqlRow[] = [];
  /** Of the next image. */
  private group = 0;
  private bit = 1;

  constructor(database: Database, subject: SurveyedTree) {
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
    const tables: Record<string, readonly SqlRow[]> = {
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
  subject: SurveyedTree,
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
