// Shows what is in `$(obj)` in the build directory, under the same names. The files at the top are copies, so that a
// ROM can be moved or changed like any file, and the others are links. Only such a copy or link is ever removed.

import fs from "node:fs";
import path from "node:path";
import { replaceTogether } from "../output/replace.ts";
import { append } from "../source/maps.ts";
import { countOf } from "../source/wording.ts";
import { isHarmless } from "./commands.ts";
import { entriesOf, linkStatOf, readJson, remove, statOf, textOf } from "./files.ts";
import { type BuildDirectory, OBJ_DIRECTORY, SAVED_DIRECTORY, STATE_DIRECTORY, Stop } from "./layout.ts";
import type { Records } from "./records.ts";

interface Shown {
  /** Each with its size and date, which `cp -a` keeps and an edit does not. */
  readonly copies: Record<string, string>;
  readonly directories: readonly string[];
}

const markOf = (stats: fs.Stats | undefined): string | undefined =>
  stats?.isFile() ? `${stats.size} ${Math.round(stats.mtimeMs)}` : undefined;

export class Products {
  private readonly directory: string;
  private readonly file: string;
  private shown: Shown;
  private readonly setAside: string[] = [];
  private savedIn = 0;

  constructor(directory: string) {
    this.directory = directory;
    this.file = `${directory}/${STATE_DIRECTORY}/products.json`;
    this.shown = readJson<Shown>(this.file) ?? { copies: {}, directories: [] };
  }

  private at(name: string): string {
    return path.join(this.directory, name);
  }

  isOurs(name: string): boolean {
    const stats = linkStatOf(this.at(name));
    if (stats?.isSymbolicLink()) return fs.readlinkSync(this.at(name)) === this.linkFor(name);
    return stats !== undefined && markOf(stats) !== undefined && this.shown.copies[name] === markOf(stats);
  }

  private linkFor(name: string): string {
    return `${"../".repeat(name.split("/").length - 1)}${OBJ_DIRECTORY}/${name}`;
  }

  /** Format 3 built among the user's files, and its list of products is a guess. So they are moved, not deleted. */
  takeOverFormat3(kept: readonly string[]): void {
    const state = this.at(STATE_DIRECTORY);
    const listed = textOf(`${state}/products`, "utf8");
    if (listed === undefined) return;
    for (const name of new Set(listed.split("\n"))) {
      const isPlain = /^(mainboard\/.*|[^/]+)$/.test(name) && !/^newconfig\.|(^|\/)\.\.?(\/|$)/.test(name);
      if (isPlain && !kept.includes(name) && linkStatOf(this.at(name))) this.moveAside(name);
    }
    for (const name of ["products", "before", "setup"]) remove(`${state}/${name}`);
    this.reportMoves("which an earlier newconfig had built");
  }

  /** `isProduct` is asked of each file in `$(obj)`. `stays` is asked of each copy whose original has gone. */
  show(isProduct: (name: string) => boolean, stays: (name: string) => boolean = () => false): void {
    const wanted = new Map<string, string[]>();
    const atTop: string[] = [];
    const collect = (directory: string): void => {
      for (const entry of entriesOf(this.at(`${OBJ_DIRECTORY}/${directory}`))) {
        if (entry.isDirectory()) collect(`${directory}${entry.name}/`);
        else if (!isProduct(directory + entry.name)) continue;
        else if (directory === "" && entry.isFile()) atTop.push(entry.name);
        else append(wanted, directory, entry.name);
      }
    };
    collect("");

    const copies = Object.fromEntries(Object.entries(this.shown.copies).filter(([name]) => this.isOurs(name)));
    const directories = [...new Set([...this.shown.directories, ...wanted.keys()])];
    try {
      for (const name of Object.keys(copies).filter((one) => !atTop.includes(one) && !stays(one))) {
        remove(this.at(name));
        delete copies[name];
      }
      for (const name of atTop) copies[name] = this.copy(name);
      for (const directory of directories) this.link(directory, wanted.get(directory) ?? []);
    } finally {
      this.reportMoves("which stood in a product's place and had not been made here, or had been changed");
      this.save({ copies, directories: directories.filter((directory) => statOf(this.at(directory))) });
    }
  }

  private save(shown: Shown): void {
    const text = JSON.stringify(shown);
    const isEmpty = Object.keys(shown.copies).length + shown.directories.length === 0;
    if (isEmpty) remove(this.file);
    else if (text !== JSON.stringify(this.shown)) replaceTogether(new Map([[this.file, text]]));
    this.shown = shown;
  }

  private copy(name: string): string {
    const [source, file] = [this.at(`${OBJ_DIRECTORY}/${name}`), this.at(name)];
    const temporary = this.at(`${STATE_DIRECTORY}/copy`);
    const stats = fs.statSync(source);
    const isOurs = this.isOurs(name);
    if (isOurs && this.shown.copies[name] === markOf(stats)) return markOf(stats) ?? "";
    const present = linkStatOf(file);
    const isSame = (): boolean => present?.isFile() === true && fs.readFileSync(file).equals(fs.readFileSync(source));
    if (present && !isOurs && !isSame()) this.makeRoom(name, present);
    try {
      fs.copyFileSync(source, temporary, fs.constants.COPYFILE_FICLONE);
      fs.utimesSync(temporary, stats.atime, new Date(Math.round(stats.mtimeMs)));
      // A rename over a file would make ext4 write the new one out first.
      if (linkStatOf(file)) fs.unlinkSync(file);
      fs.renameSync(temporary, file);
    } finally {
      remove(temporary);
    }
    return markOf(fs.statSync(file)) ?? "";
  }

  private link(directory: string, names: readonly string[]): void {
    const wanted = new Set(names);
    const entries = entriesOf(this.at(directory));
    if (entries.length === 0 && names.length > 0) this.makeDirectory(directory.slice(0, -1));
    for (const entry of entries) {
      const name = directory + entry.name;
      if (!wanted.has(entry.name)) {
        if (entry.isSymbolicLink() && this.isOurs(name)) fs.unlinkSync(this.at(name));
      } else if (entry.isSymbolicLink()) wanted.delete(entry.name);
      else this.makeRoom(name, entry);
    }
    for (const name of wanted) fs.symlinkSync(this.linkFor(directory + name), this.at(directory + name));
    if (names.length === 0) this.removeIfEmpty(directory);
  }

  private makeDirectory(name: string): void {
    const parent = path.dirname(name);
    if (parent !== ".") this.makeDirectory(parent);
    const present = linkStatOf(this.at(name));
    if (present?.isDirectory()) return;
    if (present) this.makeRoom(name, present);
    fs.mkdirSync(this.at(name));
  }

  private removeIfEmpty(name: string): void {
    if (name === "." || !linkStatOf(this.at(name))?.isDirectory() || entriesOf(this.at(name)).length > 0) return;
    fs.rmdirSync(this.at(name));
    this.removeIfEmpty(path.dirname(name));
  }

  private makeRoom(name: string, present: fs.Stats | fs.Dirent): void {
    if (present.isDirectory()) throw new Stop(`${this.at(name)} is a directory, in a product's place. Move it away`);
    this.moveAside(name);
  }

  /** Each time gets a numbered directory of its own, so that nothing there is overwritten. */
  private moveAside(name: string): void {
    if (this.setAside.length === 0) {
      this.savedIn = 1;
      while (linkStatOf(this.at(`${SAVED_DIRECTORY}/${this.savedIn}`))) this.savedIn++;
    }
    const place = this.at(`${SAVED_DIRECTORY}/${this.savedIn}/${name}`);
    fs.mkdirSync(path.dirname(place), { recursive: true });
    fs.renameSync(this.at(name), place);
    this.setAside.push(name);
  }

  private reportMoves(why: string): void {
    const [first, ...others] = this.setAside.splice(0);
    if (first === undefined) return;
    const what = others.length === 0 ? first : `${first} and ${countOf(others.length, "other")}`;
    console.error(`newconfig: moved ${what}, ${why}, to ${this.at(`${SAVED_DIRECTORY}/${this.savedIn}`)}`);
  }
}

export const COMPILE_COMMANDS = "compile_commands.json";

/** The JSON compilation database of Clang's tools. They take a file's first entry, so the ramstage's come first. */
function compileCommands({ tree, obj }: BuildDirectory, records: Records): string {
  const entries = [...records].flatMap(([target, { source, commands }]) => {
    const command = commands.find((one) => !isHarmless(one));
    if (source === undefined || command === undefined || !/\.(c|cc|cpp|S)$/.test(source)) return [];
    return {
      directory: tree,
      file: path.resolve(tree, source),
      command: command.replace(/\s*\\\n\s*/g, " "),
      output: path.resolve(tree, target),
    };
  });
  const ramstage = `${path.resolve(tree, obj)}/ramstage/`;
  const keyOf = ({ output }: { output: string }): string => `${output.startsWith(ramstage) ? 0 : 1} ${output}`;
  entries.sort((one, other) => (keyOf(one) < keyOf(other) ? -1 : 1));
  return `${JSON.stringify(entries, undefined, 2)}\n`;
}

/** Without records it is removed. It keeps its date while it is the same, since clangd reads a new one again. */
export function writeCompileCommands(build: BuildDirectory, records: Records | undefined): void {
  const file = `${build.obj}/${COMPILE_COMMANDS}`;
  const text = records && compileCommands(build, records);
  if (text === undefined) remove(file);
  else if (textOf(file, "utf8") !== text) fs.writeFileSync(file, text);
}
