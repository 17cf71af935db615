import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openSurvey } from "../../src/api/inspect.ts";
import { lint } from "../../src/api/lint.ts";
import { argumentText } from "../../src/cli/arguments.ts";
import { diagnose } from "../../src/diagnostics/diagnostic.ts";
import { locate } from "../../src/source/source-file.ts";
import { answer } from "../../src/survey/database/query.ts";
import { databaseOf } from "../../src/survey/database/tree-writer.ts";
import { edit, fixture, ROOT, read, scratch } from "../support/disk.ts";

const MANUAL = read(ROOT, "docs/all-trees/surveys.md");
const MODERN = path.join(ROOT, "fixtures/modern");

function open(tree) {
  const subject = openSurvey({ tree }).value;
  const database = databaseOf(subject, subject.examine(subject.targets), lint);
  onTestFinished(() => database.close());
  const ask = (sql) => answer(database, argumentText(sql).file);
  return { subject, database, ask, rows: (sql) => [...ask(sql).rows] };
}

test("the manual's five queries", () => {
  const { rows } = open(MODERN);
  const answers = Array.from(MANUAL.matchAll(/```sql\n(.*?)```/gs), ([, sql]) => rows(sql));
  expect(answers.map((answer) => answer[0])).toEqual([
    ["config.wren_debug", "8", "setting", "configs/config.wren_debug", 4],
    ["drivers/i2c/codec", 3],
    ["6", "src/mainboard/zenith/pebble/devicetree.cb", 2, 1],
    ["CONFIG_CONSOLE_BAUD", "115200", "9600"],
    ["CONFIG_FALCON_DEBUG", "Open the debug port"],
  ]);
});

// Saved files must keep opening, so these may only grow.
const VERSION_1 = {
  targets: "name vendor board directory file edition refused error",
  options: "target image name value number exported set_by file line",
  devices: "target image path parent bus address alias chip block enabled active fields file line",
  registers: "target image chip block name value number file line",
  findings: "id target rule severity message help file line",
  definitions: "name prompt help",
  search: "kind name prompt help",
  about: "tree newconfig defines",
};

test("the schema is that of version 1, and of the manual", () => {
  const { ask, rows } = open(MODERN);
  expect(rows("SELECT * FROM pragma_application_id, pragma_user_version")).toEqual([[0x4e434647, 1]]);
  for (const [table, columns] of Object.entries(VERSION_1)) {
    expect(ask(`SELECT * FROM ${table}`).columns.join(" ")).toBe(columns);
    expect(MANUAL).toMatch(new RegExp(`\\| \`${table}\` .*\\| \`${columns.replaceAll(" ", "`, `")}\` +\\|`));
  }
});

/** More targets than one group of images holds, which come to the same values in different ways. */
function manySettings() {
  const lines = [
    "BOARD_ACME_FINCH=y",
    "LOG_LEVEL=4",
    "FALCON_DEBUG=y",
    "CONSOLE_SERIAL=n",
    "CONSOLE_BAUD_9600=y",
    "VENDOR_ZENITH=y",
  ];
  const chosen = (bits) => lines.filter((_, bit) => bits & (1 << bit)).map((line) => `CONFIG_${line}\n`);
  const files = Array.from({ length: 64 }, (_, bits) => [`configs/config.${bits}`, chosen(bits).join("")]);
  const possible = files.filter(([, text]) => !/FINCH.*ZENITH/s.test(text));
  return { ...fixture("modern"), ...Object.fromEntries(possible) };
}

test.each([
  ["modern", manySettings],
  ["example", () => fixture("example")],
  ["classic", () => fixture("classic")],
])("options has every option of every image of the %s tree", (_, files) => {
  const { subject, rows } = open(scratch(files()));
  const stored = rows("SELECT target, image, name, value, set_by, line FROM options");
  const passedOver = new Set(
    stored.filter((row) => row[3] === "n" && row[4] === "choice").map((row) => `${row.slice(0, 3)}`),
  );
  const spell = (row) => String(passedOver.has(`${row.slice(0, 3)}`) ? row.slice(0, 4) : row);
  const expected = [...subject.examine(subject.targets)].flatMap(({ target, partial }) =>
    partial.images.flatMap(({ name: image, options }) =>
      Array.from(options.values(), ({ name, text, assignment }) => [
        target,
        image,
        name,
        text,
        assignment?.kind,
        assignment && locate(assignment.at).line,
      ]),
    ),
  );
  expect(stored.map(spell).sort()).toEqual(expected.map(spell).sort());
});

test("a shared row is stored once, and no question by name or target reads them all", () => {
  const { database, rows } = open(scratch(manySettings()));
  expect(rows("SELECT count(*) FROM stored_registers WHERE name = 'power.turbo'")).toEqual([[1]]);
  for (const condition of ["name = 'CONFIG_LOG_LEVEL'", "target = 'ACME_WREN'"]) {
    const plan = database.all(`EXPLAIN QUERY PLAN SELECT * FROM options WHERE ${condition}`);
    expect(plan.filter(({ detail }) => /^SCAN [sm]\b/.test(detail))).toEqual([]);
  }
});

test("devices join their registers, by a key of both image and block", () => {
  const { database, rows } = open(scratch(manySettings()));
  const plan = database.all("EXPLAIN QUERY PLAN SELECT * FROM devices JOIN registers USING (target, image, block)");
  expect(plan.map(({ detail }) => detail)).toContainEqual(expect.stringContaining("(image=? AND block=?)"));
  expect(
    rows(`SELECT path, active, fields ->> 'io 0x60', d.line, name, number, r.line
      FROM devices d JOIN registers r USING (target, image, block) WHERE target = 'ACME_WREN' AND alias = 'com1'`),
  ).toEqual([["domain 0 > pci 1f.0 > pnp 2e.1", 1, "0x3f8", 9, "fifo_depth", 16, 8]]);
});

test("wide values stay exact, accents are folded, and a refused target has its rows and findings", () => {
  const tree = scratch({ ...fixture("modern"), "configs/config.bad": "CONFIG_NO_SUCH=y\nCONFIG_BOARD_ACME_WREN=y\n" });
  const wide =
    'config WIDE\n\thex "Crème"\n\tdefault 0x7fffffffffffffff\nconfig WIDER\n\thex\n\tdefault 0xffffffffffffffff\n';
  edit(`${tree}/src/console/Kconfig`, "endmenu", `${wide}endmenu`);
  const { rows } = open(tree);
  expect(rows("SELECT number FROM options WHERE target = 'config.bad' AND name LIKE '%WIDE%' ORDER BY name")).toEqual([
    [2n ** 63n - 1n],
    ["18446744073709551615"],
  ]);
  expect(rows("SELECT name FROM search('CREME')")).toEqual([["CONFIG_WIDE"]]);
  expect(rows("SELECT name, rule, f.file, line FROM targets JOIN findings f ON target = name WHERE refused")).toEqual([
    ["config.bad", "unknown-option", "configs/config.bad", 1],
  ]);
});

test("columns keep their order and all their values, also with no rows", () => {
  const { ask, rows } = open(MODERN);
  const sql = "SELECT 'a;' AS x, 2, 1, 'b' AS x, x'ff' AS __proto__; -- ; done";
  expect(ask(sql).columns).toEqual(["x", "2", "1", "x:1", "__proto__"]);
  expect(rows(sql)).toEqual([["a;", 2, 1, "b", "ff"]]);
  expect(ask("SELECT name FROM targets WHERE 0").columns).toEqual(["name"]);
});

test("bad SQL is pointed at, and nothing but a SELECT runs", () => {
  const { rows } = open(MODERN);
  const cases = {
    "SELECT * FROM option": "15 there is no table option; did you mean options?",
    "SELECT t.vendr FROM targets t": "10 there is no column t.vendr; did you mean vendor?",
    'SELECT 1 FROM targets WHERE name = "X"': "36 there is no column X; text takes single quotes",
    "SELECT cuont(*) FROM targets": "8 there is no function cuont; did you mean count?",
    "SELEKT 1": "1 `SELEKT` is no keyword of SQL; did you mean SELECT?",
    "SELECT * FROM targets WERE name": "23 `WERE` is no keyword of SQL; did you mean WHERE?",
    "SELECT 1, 2,, 3": "13 `,` cannot stand here",
    "SELECT 'a": "8 this quote is never closed",
    "SELECT 1 +": "11 the statement is not complete",
    "SELECT * FROM search('a OR')": "1 fts5: syntax error",
    "SELECT * FROM search('wi-fi')": "1 no such column: fi; put words with signs in double quotes",
    "SELECT 1; SELECT 2": "11 only one statement",
    " -- nothing": "1 a statement must come first",
    "/* x */ DELETE FROM targets": "9 the database is read-only",
    "WITH a AS (SELECT 1) DELETE FROM targets": "22 the database is read-only",
    "ATTACH ':memory:' AS other": "1 the database is read-only",
    "VACUUM INTO ':memory:'": "1 the database is read-only",
    "PRAGMA user_version = 5": "1 the database is read-only",
  };
  function errorOf(sql) {
    try {
      return rows(sql);
    } catch (error) {
      const { column, message, help } = diagnose(error.problem);
      return `${column} ${message}; ${help}`;
    }
  }
  for (const [sql, expected] of Object.entries(cases)) expect.soft(errorOf(sql), sql).toContain(expected);
  expect(rows("SELECT count(*), user_version FROM targets, pragma_user_version")).toEqual([[4, 1]]);
});
