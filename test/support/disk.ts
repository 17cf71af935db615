import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { runProgram } from "./tools.ts";

export const ROOT = path.resolve(import.meta.dirname, "../..");
export const NEWCONFIG = path.join(ROOT, "bin/newconfig.js");

export const newconfig = (cwd, ...args) => runProgram(process.execPath, [NEWCONFIG, ...args], { cwd });

export function put(directory, files) {
  for (const [name, content] of Object.entries(files)) {
    if (content === undefined) continue;
    fs.mkdirSync(path.dirname(path.join(directory, name)), { recursive: true });
    fs.writeFileSync(path.join(directory, name), content);
  }
  return directory;
}

/** A directory with these files, which goes when the test ends. */
export function scratch(files = {}) {
  const directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "newconfig-test-")));
  onTestFinished(() => fs.rmSync(directory, { recursive: true, force: true }));
  return put(directory, files);
}

/** Every file under a directory, by its relative path. */
export function contentsOf(directory, read = (file) => fs.readFileSync(file, "utf8")) {
  const names = fs.readdirSync(directory, { recursive: true }).sort();
  const files = names.filter((name) => fs.statSync(path.join(directory, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, read(path.join(directory, name))]));
}

export const datesOf = (directory) => contentsOf(directory, (file) => fs.statSync(file).mtimeMs);

/** A fixture's files, without anything that was built in it. */
export function fixture(name) {
  const entries = Object.entries(contentsOf(path.join(ROOT, "fixtures", name)));
  return Object.fromEntries(entries.filter(([file]) => !file.startsWith("build")));
}

export const read = (...parts) => fs.readFileSync(path.join(...parts), "utf8");

export function edit(file, from, to) {
  const text = read(file);
  if (text.replace(from, to) === text) throw new Error(`${file} has no ${from}`);
  fs.writeFileSync(file, text.replace(from, to));
}

/** Copies the built command from a checkout, in place of any that is there. */
export function install(from, place) {
  for (const name of ["bin", "dist"]) {
    fs.rmSync(path.join(place, name), { recursive: true, force: true });
    fs.cpSync(path.join(from, name), path.join(place, name), { recursive: true });
  }
  return place;
}
