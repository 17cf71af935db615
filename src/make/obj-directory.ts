// The directory in which the tree's make works. It reads copies of the generated files there, so that a run of
// newconfig cannot change them under a build, and a rule of the tree cannot harm the real ones.

import fs from "node:fs";
import path from "node:path";
import { withLock } from "../output/lock.ts";
import { sha1 } from "../source/checksum.ts";
import { clockIn, entriesOf, filesUnder, linkStatOf, remove, statOf, textOf } from "./files.ts";
import { RANDOM_NAME } from "./journal.ts";
import { type BuildDirectory, fromTop, isInNestedTree, OBJ_DIRECTORY, STATE_DIRECTORY } from "./layout.ts";

/** Options whose value is a file of the build directory, such as edk2's CONFIG_PAYLOAD_FILE. */
interface NamedProducts {
  /** Lines of make that turn those options to `$(obj)`. The .config that goes into the ROM stays as it is. */
  readonly assignments: string;
  /** The files, relative to the build directory. The user may have put one there. */
  readonly names: readonly string[];
}

/** `dotConfig` and `defconfig` are the texts of those files. */
function namedProducts(build: BuildDirectory, dotConfig: string, defconfig: string): NamedProducts {
  const { path, tree } = build;
  const assignments: string[] = [];
  const names: string[] = [];
  for (const [line, option, value = ""] of dotConfig.matchAll(/^(CONFIG_\w+)="([^" ]*\/[^" ]*)"$/gm)) {
    // Some defaults, such as SBOM_COMPILER_PATH's, say build/ where they mean $(obj).
    const spellings = ["$(obj)", path, fromTop(tree, path), ...(defconfig.includes(line) ? [] : ["build"])];
    const directory = spellings.find((spelling) => value.startsWith(`${spelling}/`));
    if (directory === undefined) continue;
    const name = value.slice(directory.length + 1);
    const file = `${path}/${name}`;
    if (isInNestedTree(build, file) || name.startsWith(`${OBJ_DIRECTORY}/`) || name.split("/").includes("..")) continue;
    if (statOf(file)?.isDirectory()) continue;
    names.push(name);
    if (directory !== "$(obj)") assignments.push(`${option}="$(obj)/${name}"\n`);
  }
  // With this option, the last ROM is an input.
  if (/^CONFIG_UPDATE_IMAGE=y$/m.test(dotConfig)) names.push("coreboot.rom");
  return { assignments: assignments.join(""), names };
}

const STAND_INS = ["util/kconfig/conf", "util/sconfig/sconfig"];
/** The tree's make writes these while it reads its makefiles. */
const MAKEFILES = ["xcompile", "util/kconfig/Makefile.real"];
const PRODUCTS_MAKEFILE = "newconfig.products.mk";
/** What a compiler writes beside an object. */
const BESIDE_OBJECT = /\.(d|dwo|gcno|su)$/;

const bytesOf = (text: string): string => Buffer.from(text).toString("latin1");
const stemOf = (file: string): string => file.replace(/\.[^./]*$/, "");

function put(file: string, bytes: string, mode?: number): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  remove(file);
  fs.writeFileSync(file, bytes, { encoding: "latin1", mode });
}

export class ObjDirectory {
  readonly build: BuildDirectory;
  /** As the tree's make spells it, and so are the files that the methods take. */
  readonly name: string;
  readonly configHeader: string;
  readonly staticFile: string;
  /** A hash of the options, in each of their forms. */
  readonly configuration: string;
  /** Where the records are kept. It is absolute. */
  readonly state: string;
  /** Files of the build directory that options name. */
  readonly namedProducts: readonly string[];
  /** By name in the directory. */
  private readonly copies = new Map<string, string>();
  /** The user's files among the named products, each with the date that it was given. */
  private readonly borrowed = new Map<string, number>();

  constructor(build: BuildDirectory) {
    this.build = build;
    this.name = build.obj;
    this.state = `${build.path}/${STATE_DIRECTORY}`;
    this.configHeader = `${this.name}/config.h`;
    this.staticFile = `${this.name}/${build.generated.find((name) => name.endsWith("/static.c"))}`;
    const read = (): void => {
      for (const name of build.generated) this.copies.set(name, fs.readFileSync(`${build.path}/${name}`, "latin1"));
    };
    withLock(build.path, read);
    const decoded = (name: string): string => Buffer.from(this.copyOf(name), "latin1").toString();
    const { assignments, names } = namedProducts(build, decoded(build.dotConfig), decoded("defconfig"));
    this.namedProducts = names;
    this.copies.set(PRODUCTS_MAKEFILE, bytesOf(assignments));
    if (assignments !== "")
      this.copies.set(build.dotConfig, `${this.copyOf(build.dotConfig)}include $(obj)/${PRODUCTS_MAKEFILE}\n`);
    for (const name of STAND_INS) {
      const script = `${build.path}/${OBJ_DIRECTORY}/newconfig.sh`;
      this.copies.set(name, bytesOf(`#!/bin/sh\nexec sh ${script} ${path.basename(name)} "$@"\n`));
    }
    this.configuration = sha1([[build.dotConfig, "config.h", "defconfig"].map((name) => this.copyOf(name)).join("\0")]);
  }

  copyOf(name: string): string {
    return this.copies.get(name) ?? "";
  }

  holds(file: string): boolean {
    return file.startsWith(`${this.name}/`);
  }

  private nameOf(file: string): string {
    return this.holds(file) ? file.slice(this.name.length + 1) : "";
  }

  isCopy(file: string): boolean {
    return this.copies.has(this.nameOf(file)) || this.borrowed.has(this.nameOf(file));
  }

  /** Of a name in the directory: it is a copy of what newconfig wrote, and no product. */
  isGenerated(name: string): boolean {
    return this.copies.has(name) && !STAND_INS.includes(name);
  }

  /** It has no record, and is not swept away. */
  isPermanent(file: string): boolean {
    return this.copies.has(this.nameOf(file)) || MAKEFILES.includes(this.nameOf(file));
  }

  /** The host tools do not follow the options. */
  isHostTool(file: string): boolean {
    return this.nameOf(file).startsWith("util/");
  }

  /** For the tree's make to work here, or in a scratch directory. `after` is read after the tree's makefiles. */
  makeArguments(after?: string, scratch?: string): string[] {
    const makefiles = [`${scratch ?? this.name}/newconfig.mk`, "Makefile", ...(after ? [after] : [])];
    return [
      ...makefiles.flatMap((makefile) => ["-f", makefile]),
      ...STAND_INS.flatMap((name) => ["-o", `${scratch ?? this.name}/${name}`]),
    ];
  }

  /** The copies that are missing or differ. */
  outdatedCopies(): string[] {
    return [...this.copies.keys()].filter((name) => textOf(`${this.name}/${name}`) !== this.copies.get(name));
  }

  /** `borrowed` are files of the user's, which are copied in for the time of one make. */
  install(borrowed: readonly string[]): void {
    for (const name of this.outdatedCopies())
      put(`${this.name}/${name}`, this.copyOf(name), STAND_INS.includes(name) ? 0o777 : undefined);
    if (!statOf(this.configurationStamp)) put(this.configurationStamp, "");
    for (const name of borrowed) this.borrow(name);
  }

  private get configurationStamp(): string {
    return `${this.state}/configuration`;
  }

  /** Whatever the tree makes from the options, in any place, is then out of date. */
  renewConfiguration(): void {
    for (const name of [this.build.dotConfig, "config.h", "auto.conf"]) put(`${this.name}/${name}`, this.copyOf(name));
    put(this.configurationStamp, "");
  }

  /** A directory that starts as this one does in a clean build. Returns it as the tree's make spells it. */
  scratch(directory: string): string {
    const obj = fromTop(this.build.tree, directory);
    remove(obj);
    for (const [name, bytes] of this.copies) put(`${obj}/${name}`, bytes, 0o777);
    for (const name of MAKEFILES) {
      const bytes = textOf(`${this.name}/${name}`);
      if (bytes !== undefined) put(`${obj}/${name}`, bytes);
    }
    const turned = `\noverride obj := ${obj}\noverride DOTCONFIG := ${directory}/${this.build.dotConfig}\n`;
    fs.appendFileSync(`${obj}/newconfig.mk`, turned);
    return obj;
  }

  private borrow(name: string): void {
    const [source, copy] = [`${this.build.path}/${name}`, `${this.name}/${name}`];
    const { atime, mtime } = fs.statSync(source);
    put(copy, fs.readFileSync(source, "latin1"));
    fs.utimesSync(copy, atime, mtime);
    this.borrowed.set(name, fs.statSync(copy).mtimeMs);
  }

  /** Removes what is no product: the borrowed files that make has left alone, and the files of one run. */
  tidy(): void {
    for (const [name, date] of this.borrowed)
      if (statOf(`${this.name}/${name}`)?.mtimeMs === date) remove(`${this.name}/${name}`);
    for (const name of filesUnder(`${this.name}/mainboard`))
      if (name.search(RANDOM_NAME) >= 0) remove(`${this.name}/mainboard/${name}`);
  }

  /** `ranMake` is for a target of another make, whose other files lie around it. */
  removeProduct(target: string, ranMake: boolean): void {
    if (!this.holds(target) || this.isCopy(target)) return;
    const [, tool, ...rest] = this.nameOf(target).split("/");
    remove(ranMake && this.isHostTool(target) && rest.length > 0 ? `${this.name}/util/${tool}` : target);
    remove(`${stemOf(target)}.d`);
  }

  /** Removes all but the host tools, these files and directories, and what the compiler wrote beside them. */
  sweep(kept: ReadonlySet<string>): void {
    const stems = new Set(Array.from(kept, stemOf));
    const stays = (file: string): boolean =>
      kept.has(file) ||
      (BESIDE_OBJECT.test(file) && stems.has(stemOf(file))) ||
      this.isPermanent(file) ||
      this.isCopy(file) ||
      file === `${this.name}/util`;
    function emptyOut(directory: string): boolean {
      const left = entriesOf(directory).filter((entry) => {
        const file = `${directory}/${entry.name}`;
        if (stays(file) || (entry.isDirectory() && !emptyOut(file))) return true;
        (entry.isDirectory() ? fs.rmdirSync : fs.unlinkSync)(file);
        return false;
      });
      return left.length === 0;
    }
    emptyOut(this.name);
  }

  removeChangedSince(time: number, names: Iterable<string> = filesUnder(this.name)): void {
    for (const name of [...names]) {
      const file = `${this.name}/${name}`;
      if ((linkStatOf(file)?.ctimeMs ?? 0) >= time) remove(file);
    }
  }

  /** What it found of the compilers may be why a build failed, as on a full disk. */
  forgetMakefilesSince(time: number): void {
    this.removeChangedSince(time, MAKEFILES);
  }

  /** Gives these files one date, later than all that is there and earlier than all that comes. */
  redate(files: readonly string[]): void {
    const date = Math.ceil(clockIn(this.state)) + 1;
    for (const file of files) fs.utimesSync(file, date / 1000, date / 1000);
    while (clockIn(this.state) <= date) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
  }
}
