import fs from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { NEWCONFIG, newconfig, ROOT, read, scratch } from "../support/disk.ts";
import { runProgram, succeeds, testWith } from "../support/tools.ts";

const MODERN = path.join(ROOT, "fixtures/modern");
const ENDLESS = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n";

function saved() {
  const cwd = scratch();
  succeeds(newconfig(cwd, "query", "--save", "tree.db", MODERN));
  return cwd;
}

test("the three formats", () => {
  const ask = (format) =>
    succeeds(
      newconfig(MODERN, "query", "SELECT board, NULL AS none, 1 << 62 AS big FROM targets LIMIT 1", "--format", format),
    );
  expect(ask("text")).toBe("board  none  big\nWren         4611686018427387904\n");
  expect(JSON.parse(ask("json"))).toEqual([{ board: "Wren", none: null, big: "4611686018427387904" }]);
  expect(ask("csv")).toBe("board,none,big\r\nWren,,'4611686018427387904\r\n");
});

test("text stays text in CSV", () => {
  const marked = ["=1", "+1", "-a", "@a", "007", "1E5", "18.0", "1/2", "true"];
  const values = [...marked, "0x10", "-5", 'a"b', "a\nb", ""].map((text) => `('${text}')`);
  const fields = ["column1", ...marked.map((text) => `'${text}`), "0x10", "-5", '"a""b"', '"a\nb"', '""', "1.5"];
  expect(succeeds(newconfig(MODERN, "query", `VALUES ${values}, (1.5)`, "--format", "csv"))).toBe(
    `${fields.join("\r\n")}\r\n`,
  );
});

test("a long answer is whole, and ends when its reader goes", () => {
  const json = succeeds(newconfig(MODERN, "query", `${ENDLESS} LIMIT 20000`, "--format", "json"));
  expect(JSON.parse(json)).toHaveLength(20_000);
  const piped = runProgram("sh", ["-c", '"$@" | head -2', "sh", process.execPath, NEWCONFIG, "query", ENDLESS, MODERN]);
  expect(piped).toMatchObject({ stdout: "i\n1\n", stderr: "" });
});

test("a saved database answers with no change to it or its directory", () => {
  const cwd = saved();
  const state = () => [fs.readdirSync(cwd), fs.statSync(cwd).mtimeMs, read(cwd, "tree.db")];
  const before = state();
  expect(before[0]).toEqual(["tree.db"]);
  const ask = (sql) => newconfig(cwd, "query", sql, "--database", "tree.db");
  expect(ask("SELECT count(*) AS n FROM search('finch')")).toMatchObject({ status: 0, stdout: "n\n2\n" });
  expect(ask("DROP TABLE targets")).toMatchObject({ status: 2, stderr: expect.stringContaining("read-only") });
  expect(state()).toEqual(before);
});

// Saved from fixtures/modern by the first release with that version. It is never made again.
test("a database of version 1 still answers", () => {
  const cwd = scratch();
  fs.writeFileSync(`${cwd}/old.db`, gunzipSync(fs.readFileSync(`${ROOT}/test/survey/saved/version-1.db.gz`)));
  const sql = `SELECT t.board, o.value, d.path, r.name, s.prompt, e.prompt AS same, a.tree,
      (SELECT count(*) FROM findings) AS findings
    FROM targets t JOIN options o ON o.target = t.name JOIN search('log level') s ON s.name = o.name
    JOIN definitions e ON e.name = o.name JOIN about a JOIN devices d ON d.target = t.name
    JOIN registers r ON (r.target, r.image, r.block) = (d.target, d.image, d.block)
    WHERE t.name = 'config.wren_debug' AND alias = 'com1'`;
  const [row, ...others] = JSON.parse(
    succeeds(newconfig(cwd, "query", sql, "--database", "old.db", "--format", "json")),
  );
  expect([Object.values(row), others]).toEqual([
    ["Wren", "8", "domain 0 > pci 1f.0 > pnp 2e.1", "fifo_depth", "Log level", "Log level", "/tree", 0],
    [],
  ]);
});

testWith("sqlite3")("SQLite's own client reads a saved database", () => {
  const sql = `PRAGMA integrity_check; PRAGMA user_version;
    SELECT value FROM options JOIN search('log level') USING (name) WHERE target = 'config.wren_debug'`;
  expect(succeeds(runProgram("sqlite3", ["tree.db", sql], { cwd: saved() }))).toBe("ok\n1\n8\n");
});

test("--save replaces its own file, and another only by force", () => {
  const cwd = saved();
  fs.writeFileSync(`${cwd}/notes`, "mine");
  expect(newconfig(cwd, "query", "SELECT 7", MODERN, "--save", "tree.db")).toMatchObject({
    status: 0,
    stdout: "7\n7\n",
  });
  const refused = newconfig(cwd, "query", "--save", "notes", MODERN);
  expect([refused.status, refused.stderr, read(cwd, "notes")]).toEqual([2, expect.stringContaining("--force"), "mine"]);
  succeeds(newconfig(cwd, "query", "--save", "notes", "--force", MODERN));
  expect(read(cwd, "notes")).toMatch(/^SQLite format 3/);
});

test("a missing, newer, foreign or damaged file is named as such", () => {
  const cwd = saved();
  const bytes = fs.readFileSync(`${cwd}/tree.db`);
  const files = {
    "does not exist": undefined,
    "is no SQLite database": "text",
    "its schema has version 2": bytes.with(63, 2),
    "newconfig did not save": bytes.with(68, 0),
    "is damaged": bytes.subarray(0, 5000),
  };
  for (const [message, content] of Object.entries(files)) {
    if (content) fs.writeFileSync(`${cwd}/other.db`, content);
    const { status, stderr } = newconfig(cwd, "query", "SELECT 1", "--database", "other.db");
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  }
});
