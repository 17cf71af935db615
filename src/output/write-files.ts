import fs from "node:fs";
import path from "node:path";
import { STAMP_FILE } from "../render/notice.ts";
import { encodeText } from "../source/decode.ts";
import { withLock } from "./lock.ts";
import { type Plan, planChanges } from "./plan.ts";

/** A file's change time may lag the clock by a tick, and a touch just after a read must still count as later. */
const CLOCK_TICK_MS = 10;

/** One name will do under the lock, and the next run then removes what a killed one left. */
const TEMPORARY_FILE = ".newconfig.tmp";

function replaceFile(file: string, text: string, date?: Date): void {
  const temporary = `${path.dirname(file)}/${TEMPORARY_FILE}`;
  try {
    // A leftover may be another user's.
    if (fs.existsSync(temporary)) fs.unlinkSync(temporary);
    fs.writeFileSync(temporary, encodeText(text));
    if (date) fs.utimesSync(temporary, date, date);
    fs.renameSync(temporary, file);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw Object.assign(error as Error, { path: file });
  }
}

function removeFile(file: string): void {
  fs.unlinkSync(file);
  if (fs.readdirSync(path.dirname(file)).length === 0) fs.rmdirSync(path.dirname(file));
}

/** Make then runs newconfig again. The stamp is replaced, since only its owner could change its date. */
function markUnfinished(stamp: string): void {
  const mark = "\nNEWCONFIG_STALE += unfinished\n";
  const text = fs.existsSync(stamp) ? fs.readFileSync(stamp, "utf8") : undefined;
  if (text !== undefined && !text.endsWith(mark)) replaceFile(stamp, text + mark);
}

function makeFolders(directory: string, names: Iterable<string>): void {
  const folders = new Set(Array.from(names, (name) => name.slice(0, name.lastIndexOf("/") + 1)));
  for (const folder of folders) if (folder !== "") fs.mkdirSync(`${directory}/${folder}`, { recursive: true });
}

/** A new directory appears whole, in one rename. Returns false if another run got there first. */
function createDirectory(directory: string, files: ReadonlyMap<string, string>, date: Date): boolean {
  fs.mkdirSync(path.dirname(directory), { recursive: true });
  const staging = `${path.dirname(directory)}/.newconfig-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  try {
    fs.mkdirSync(staging);
    makeFolders(staging, files.keys());
    for (const [name, text] of files) fs.writeFileSync(`${staging}/${name}`, encodeText(text));
    if (files.has(STAMP_FILE)) fs.utimesSync(`${staging}/${STAMP_FILE}`, date, date);
    fs.renameSync(staging, directory);
    return true;
  } catch (error) {
    fs.rmSync(staging, { recursive: true, force: true });
    if (fs.existsSync(directory)) return false;
    throw Object.assign(error as Error, { path: directory });
  }
}

/**
 * Brings a directory up to date, unless that would overwrite a foreign file without `force`.
 * `readAt` is when the inputs were about to be read. Throws what the file system throws.
 */
export function writeFiles(
  directory: string,
  files: ReadonlyMap<string, string>,
  readAt: number,
  force: boolean,
): Plan {
  const date = new Date(readAt - CLOCK_TICK_MS);
  if (!fs.existsSync(directory) && createDirectory(directory, files, date)) {
    const missing = [...files.keys()].filter((name) => name !== STAMP_FILE);
    return { missing, changed: [], unchanged: [], obsolete: [], foreign: [] };
  }
  return withLock(directory, () => {
    const plan = planChanges(directory, files);
    if (plan.foreign.length > 0 && !force) return plan;

    const stamp = `${directory}/${STAMP_FILE}`;
    markUnfinished(stamp);
    for (const name of plan.obsolete) removeFile(`${directory}/${name}`);
    makeFolders(directory, plan.missing);
    // A new Makefile comes first, so that make can repair a first run that is cut short.
    // An old one goes last, as it vouches for the original tool's files beside it.
    for (const name of [...plan.missing, ...plan.changed.toReversed()])
      replaceFile(`${directory}/${name}`, files.get(name) ?? "");
    if (files.has(STAMP_FILE)) replaceFile(stamp, files.get(STAMP_FILE) ?? "", date);
    return plan;
  });
}
