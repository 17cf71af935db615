// Saved files must keep opening. So a column may be added, but any other change needs a new version and a reader for the old.

/** "NCFG", in the file's header. */
export const APPLICATION_ID = 0x4e434647;
export const SCHEMA_VERSION = 1;

/** What the manual describes. The tables that start with `stored_` are behind them. */
export const DOCUMENTED_TABLES: readonly string[] = [
  "targets",
  "options",
  "devices",
  "registers",
  "findings",
  "definitions",
  "search",
  "about",
];

/** The columns of the rows that images share, after `id` and before `file` and `line`. A `number` may be text. */
const SHARED_COLUMNS = {
  options: "definition INTEGER, value TEXT, number, exported INTEGER, set_by TEXT",
  devices:
    "path TEXT, parent TEXT, bus TEXT, address TEXT, alias TEXT, chip TEXT, enabled INTEGER, active INTEGER, fields TEXT",
  registers: "chip TEXT, name TEXT, value TEXT, number",
} as const;

export const PART_TABLES = ["devices", "registers"] as const;
export type PartTable = (typeof PART_TABLES)[number];

const shared = (table: keyof typeof SHARED_COLUMNS): string =>
  `CREATE TABLE stored_${table} (id INTEGER PRIMARY KEY, ${SHARED_COLUMNS[table]}, file INTEGER, line INTEGER);`;

/** Images hold millions of options, so they are taken in groups. For each, a row has a mask of the images that hold it. */
const OPTIONS_SQL = `${shared("options")}
CREATE TABLE stored_options_masks (image_group INTEGER, item INTEGER, mask INTEGER, PRIMARY KEY (image_group, item))
  WITHOUT ROWID;
CREATE VIEW options AS
  SELECT i.target, i.name AS image, d.name, s.value, s.number, s.exported, s.set_by, f.path AS file, s.line
  FROM stored_options s
  JOIN stored_definitions d ON d.id = s.definition
  JOIN stored_options_masks m ON m.item = s.id
  JOIN stored_images i ON i.image_group = m.image_group AND i.bit & m.mask
  JOIN stored_files f ON f.id = s.file;`;

/** The uses are keyed by image and block, as devices and registers are joined by those. */
const partsSql = (table: PartTable, columns: string): string => `${shared(table)}
CREATE TABLE stored_${table}_uses (image INTEGER, block INTEGER, item INTEGER, PRIMARY KEY (image, block, item))
  WITHOUT ROWID;
CREATE VIEW ${table} AS SELECT i.target, i.name AS image, ${columns}, f.path AS file, s.line
  FROM stored_${table} s
  JOIN stored_${table}_uses u ON u.item = s.id
  JOIN stored_images i ON i.id = u.image
  JOIN stored_blocks b ON b.id = u.block
  JOIN stored_files f ON f.id = s.file;`;

export function tablesSql(): string {
  return `
PRAGMA journal_mode = OFF;
PRAGMA application_id = ${APPLICATION_ID};
PRAGMA user_version = ${SCHEMA_VERSION};
CREATE TABLE about (tree TEXT, newconfig TEXT, defines TEXT);
CREATE TABLE targets (
  name TEXT PRIMARY KEY, vendor TEXT, board TEXT, directory TEXT, file TEXT, edition TEXT, refused INTEGER, error TEXT);
CREATE TABLE stored_images (id INTEGER PRIMARY KEY, target TEXT, name TEXT, image_group INTEGER, bit INTEGER);
CREATE TABLE stored_files (id INTEGER PRIMARY KEY, path TEXT);
CREATE TABLE stored_blocks (id INTEGER PRIMARY KEY, name TEXT UNIQUE);
CREATE TABLE stored_definitions (id INTEGER PRIMARY KEY, name TEXT UNIQUE, prompt TEXT, help TEXT);
CREATE VIEW definitions AS SELECT name, prompt, help FROM stored_definitions;
${OPTIONS_SQL}
${partsSql("devices", "s.path, s.parent, s.bus, s.address, s.alias, s.chip, b.name AS block, s.enabled, s.active, s.fields")}
${partsSql("registers", "s.chip, b.name AS block, s.name, s.value, s.number")}
CREATE TABLE stored_findings (
  id INTEGER PRIMARY KEY, rule TEXT, severity TEXT, message TEXT, help TEXT, file TEXT, line INTEGER);
CREATE TABLE stored_finding_targets (finding INTEGER, target TEXT);
CREATE VIEW findings AS SELECT s.id, t.target, s.rule, s.severity, s.message, s.help, s.file, s.line
  FROM stored_findings s JOIN stored_finding_targets t ON t.finding = s.id;
CREATE VIRTUAL TABLE search USING fts5(kind UNINDEXED, name, prompt, help, tokenize = 'unicode61 remove_diacritics 2');`;
}

/** They are quicker to make once the rows are there. */
export const INDEXES_SQL = `
CREATE INDEX images_by_target ON stored_images (target, name);
CREATE INDEX images_by_group ON stored_images (image_group, bit, target, name);
CREATE INDEX options_by_definition ON stored_options (definition);
CREATE INDEX option_masks_by_item ON stored_options_masks (item, image_group, mask);
CREATE INDEX device_uses_by_item ON stored_devices_uses (item);
CREATE INDEX register_uses_by_item ON stored_registers_uses (item);
CREATE INDEX findings_by_target ON stored_finding_targets (target);
PRAGMA analysis_limit = 2000;
ANALYZE;`;
