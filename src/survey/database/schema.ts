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
export const SHARED_COLUMNS = {
  options: ["definition INTEGER", "value TEXT", "number", "exported INTEGER", "set_by TEXT"],
  devices: [
    "path TEXT",
    "parent TEXT",
    "bus TEXT",
    "address TEXT",
    "alias TEXT",
    "chip TEXT",
    "block TEXT",
    "enabled INTEGER",
    "active INTEGER",
    "fields TEXT",
  ],
  registers: ["chip TEXT", "block TEXT", "name TEXT", "value TEXT", "number"],
} as const;

export type SharedTable = keyof typeof SHARED_COLUMNS;

/** Images are numbered, and taken in groups. For each group, a row has a mask with a bit for each image that holds it. */
function shared(table: SharedTable, columns: string, join = ""): string {
  return `
CREATE TABLE stored_${table} (id INTEGER PRIMARY KEY, ${SHARED_COLUMNS[table].join(", ")}, file INTEGER, line INTEGER);
CREATE TABLE stored_${table}_masks (image_group INTEGER, item INTEGER, mask INTEGER, PRIMARY KEY (image_group, item))
  WITHOUT ROWID;
CREATE VIEW ${table} AS SELECT i.target, i.name AS image, ${columns}, f.path AS file, s.line
  FROM stored_${table} s ${join}
  JOIN stored_${table}_masks m ON m.item = s.id
  JOIN stored_images i ON i.image_group = m.image_group AND i.bit & m.mask
  JOIN stored_files f ON f.id = s.file;`;
}

export function tablesSql(): string {
  const own = (table: SharedTable): string =>
    SHARED_COLUMNS[table].map((column) => `s.${column.split(" ")[0]}`).join(", ");
  const optionColumns = "d.name, s.value, s.number, s.exported, s.set_by";
  return `
PRAGMA journal_mode = OFF;
PRAGMA application_id = ${APPLICATION_ID};
PRAGMA user_version = ${SCHEMA_VERSION};
CREATE TABLE about (tree TEXT, newconfig TEXT, defines TEXT);
CREATE TABLE targets (
  name TEXT PRIMARY KEY, vendor TEXT, board TEXT, directory TEXT, file TEXT, edition TEXT, refused INTEGER, error TEXT);
CREATE TABLE stored_images (target TEXT, name TEXT, image_group INTEGER, bit INTEGER);
CREATE TABLE stored_files (id INTEGER PRIMARY KEY, path TEXT);
CREATE TABLE stored_definitions (id INTEGER PRIMARY KEY, name TEXT UNIQUE, prompt TEXT, help TEXT);
CREATE VIEW definitions AS SELECT name, prompt, help FROM stored_definitions;
${shared("options", optionColumns, "JOIN stored_definitions d ON d.id = s.definition")}
${shared("devices", own("devices"))}
${shared("registers", own("registers"))}
CREATE TABLE stored_findings (
  id INTEGER PRIMARY KEY, rule TEXT, severity TEXT, message TEXT, help TEXT, file TEXT, line INTEGER);
CREATE TABLE stored_finding_targets (finding INTEGER, target TEXT);
CREATE VIEW findings AS SELECT s.id, t.target, s.rule, s.severity, s.message, s.help, s.file, s.line
  FROM stored_findings s JOIN stored_finding_targets t ON t.finding = s.id;
CREATE VIRTUAL TABLE search USING fts5(kind UNINDEXED, name, prompt, help, tokenize = 'unicode61 remove_diacritics 2');`;
}

/** They are quicker to make once the rows are there. */
export const INDEXES_SQL = `
CREATE INDEX images_by_target ON stored_images (target);
CREATE INDEX images_by_group ON stored_images (image_group, bit, target, name);
CREATE INDEX options_by_definition ON stored_options (definition);
CREATE INDEX devices_by_block ON stored_devices (block);
CREATE INDEX devices_by_path ON stored_devices (path);
CREATE INDEX registers_by_block ON stored_registers (block);
CREATE INDEX option_masks_by_item ON stored_options_masks (item, image_group, mask);
CREATE INDEX device_masks_by_item ON stored_devices_masks (item, image_group, mask);
CREATE INDEX register_masks_by_item ON stored_registers_masks (item, image_group, mask);
CREATE INDEX findings_by_target ON stored_finding_targets (target);
PRAGMA analysis_limit = 2000;
ANALYZE;`;
