// A tree's database as a file. SQLite takes a lock by making a directory beside a file, so it never gets the real path.

import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Database } from "node-sqlite3-wasm";
import { type Diagnostic, failure, pathError, type Result, success } from "../../diagnostics/diagnostic.ts";
import { requireBundle } from "../../installation.ts";
import { diskFiles, reasonOf } from "../../source/disk.ts";
import { displayPath } from "../../source/source-file.ts";
import { APPLICATION_ID, SCHEMA_VERSION, tablesSql } from "./schema.ts";

/** From SQLite's file format. */
const HEADER = { magic: "SQLite format 3\0", userVersion: 60, applicationId: 68, length: 100 };

const badFile = (file: string, flaw: string, help?: string): Diagnostic =>
  pathError("bad-database", file, `${displayPath(file, process.cwd())} ${flaw}`, help);

function headerOf(file: string): Buffer {
  const header = Buffer.alloc(HEADER.length);
  const descriptor = fs.openSync(file, "r");
  try {
    fs.readSync(descriptor, header);
  } finally {
    fs.closeSync(descriptor);
  }
  return header;
}

/** Why a regular file is not one that this release could have saved. */
function foreignness(file: string): string | undefined {
  const header = headerOf(file);
  if (header.toString("latin1", 0, HEADER.magic.length) !== HEADER.magic) return "is no SQLite database";
  const version = header.readUInt32BE(HEADER.userVersion);
  if (header.readUInt32BE(HEADER.applicationId) !== APPLICATION_ID || version === 0)
    return "is an SQLite database that newconfig did not save";
  if (version <= SCHEMA_VERSION) return undefined;
  return `is from a newer newconfig: its schema has version ${version}, and this release reads up to ${SCHEMA_VERSION}`;
}

/** We would not see those changes, and SQLite would apply them to a new file of that name. */
function pendingChanges(file: string): Diagnostic | undefined {
  const log = [`${file}-wal`, `${file}-journal`].find((one) => fs.statSync(one, { throwIfNoEntry: false })?.size);
  if (log === undefined) return undefined;
  return badFile(file, `has unfinished changes in ${path.basename(log)}`, "close the SQLite client that makes them");
}

function withDirectory<Result>(parent: string, work: (directory: string) => Result): Result {
  const directory = fs.mkdtempSync(path.join(parent, ".newconfig-"));
  try {
    return work(directory);
  } finally {
    fs.rmSync(directory, { recursive: true, force: true });
  }
}

/** It writes nothing beside the file, so many can read it at once, and in a read-only place. */
export function openSaved(given: string): Result<Database> {
  const file = diskFiles.realPath(path.resolve(given));
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  const flaw = !stats ? "does not exist" : stats.isFile() ? foreignness(file) : "is no regular file";
  const remedy = "make one with `newconfig query --save FILE`";
  const refusal = flaw ? badFile(file, flaw, remedy) : pendingChanges(file);
  if (refusal) return failure(refusal);
  return withDirectory(tmpdir(), (directory) => {
    const link = path.join(directory, "database");
    fs.symlinkSync(file, link);
    const database = connect(link);
    try {
      // Once it holds the lock for good, it has no more use for the path.
      database.exec("PRAGMA locking_mode = EXCLUSIVE; SELECT * FROM about");
      return success(database);
    } catch (error) {
      database.close();
      return failure(badFile(file, `is damaged: ${reasonOf(error)}`, remedy));
    }
  });
}

/** `file` is a real path. */
export function obstacleToSaving(file: string, force: boolean): Diagnostic | undefined {
  if (diskFiles.kind(path.dirname(file)) !== "directory") return badFile(file, "is in a directory that does not exist");
  fs.accessSync(path.dirname(file), fs.constants.W_OK);
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (stats && !stats.isFile()) return badFile(file, "is no regular file");
  const flaw = stats?.size && !force ? foreignness(file) : undefined;
  return flaw ? badFile(file, flaw, "it is left as it is; --force overwrites it") : pendingChanges(file);
}

/** The file is replaced whole, or not at all. */
export function save(database: Database, file: string): Diagnostic | undefined {
  return withDirectory(path.dirname(file), (directory) => {
    const staged = path.join(directory, "database");
    // SQLite would make it readable by its owner alone.
    fs.writeFileSync(staged, "");
    try {
      database.run("VACUUM INTO ?", staged);
    } catch (error) {
      return pathError("cannot-write", file, `the database cannot be saved: ${reasonOf(error)}`);
    }
    fs.renameSync(staged, file);
    return undefined;
  });
}

/** In memory, or else a file that is only read. The caller closes it. */
function connect(file?: string): Database {
  const { Database } = requireBundle<typeof import("node-sqlite3-wasm")>("node-sqlite3-wasm");
  return file === undefined ? new Database(":memory:") : new Database(file, { readOnly: true });
}

/** It has the tables, so SQL can be checked before any tree is read. */
export function emptyDatabase(): Database {
  const database = connect();
  database.exec(tablesSql());
  return database;
}
