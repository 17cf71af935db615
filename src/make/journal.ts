// What one run of the tree's make did, as record.mk and record.sh have noted it.
import fs from "node:fs";
import path from "node:path";
import { PACKAGE_DIRECTORY } from "../installation.ts";
import { remove, textOf } from "./files.ts";
import { fromTop } from "./layout.ts";

export interface JournalLine {
  readonly command: string;
  readonly succeeded: boolean;
  /** Where record.sh asked a compiler to list what it read. */
  readonly dependencyFile: string;
}

/** A target's recipe as it ran, with each `$(shell)` in it as a line. */
export interface Recipe {
  readonly lines: readonly JournalLine[];
  readonly prerequisites: readonly string[];
  readonly orderOnly: readonly string[];
  /** The values of the variables that a compiler reads. */
  readonly environment: string;
}

/** The variables that record.mk reads, less their prefix. */
export interface JournalSettings {
  /** The descriptor on which make asks whether to go on. */
  readonly channel?: string;
  /** Under -n. */
  readonly "dry-run"?: string;
  /** Targets outside `$(obj)` that this directory has made and that are still so, and those that are not. */
  readonly current?: readonly string[];
  readonly outdated?: readonly string[];
}

/** coreboot gives some products a new name in each run, and never removes them. */
export const RANDOM_NAME = /cbfs-file\.\w{6}/g;

/** What a make that is not asked to wait prints once it has read the makefiles. */
export const READ_MARK = "newconfig.read\n";

const wordsOf = (text: string): string[] => text.split(" ").filter((word) => word !== "");

export class Journal {
  readonly directory: string;
  /** To be read after the tree's own. */
  readonly makefile: string;

  constructor(directory: string, settings: JournalSettings, rules = "") {
    this.directory = directory;
    this.makefile = `${directory}/record.mk`;
    const part = (name: string): string => fs.readFileSync(path.join(PACKAGE_DIRECTORY, "dist", name), "utf8");
    const variables = Object.entries({ journal: directory, ...settings }).map(
      ([name, value]) => `newconfig.${name} := ${[value].flat().join(" ")}\n`,
    );
    remove(directory);
    fs.mkdirSync(directory, { recursive: true });
    fs.writeFileSync(this.makefile, variables.join("") + part("record.mk") + rules);
    for (const [name, text] of Object.entries({ "record.sh": part("record.sh"), index: "" })) this.write(name, text);
    if (settings["dry-run"]) this.write("dry-run", "");
  }

  write(name: string, text: string): void {
    fs.writeFileSync(`${this.directory}/${name}`, text);
  }

  read(name: string): string | undefined {
    return textOf(`${this.directory}/${name}`, "utf8");
  }

  /** By target, from the tree's top. `printed` is the output of a dry run, which has the lines that did not run. */
  recipes(printed?: string): Map<string, Recipe> {
    const commands = new Map(
      (printed ?? "").split(/^newconfig\.line /m).map((part) => {
        const end = part.indexOf("\n");
        return [part.slice(0, end), part.slice(end + 1)];
      }),
    );
    const entries = new Map<string, { lines: JournalLine[]; needs: string }>();
    const top = process.cwd();
    for (const [, number = "", name = "", needs = ""] of (this.read("index") ?? "").matchAll(/^(\S+) (\S+)(.*)/gm)) {
      const target = fromTop(top, name);
      const noted = commands.get(number) || this.read(number) || "";
      const command = noted.replace(/\0$/, "").trim();
      const lines = entries.get(target)?.lines ?? [];
      entries.set(target, { lines, needs });
      const dependencyFile = `${this.directory}/${number}.d`;
      if (command !== "") lines.push({ command, succeeded: noted.endsWith("\0"), dependencyFile });
    }
    return new Map(
      Array.from(entries, ([target, { lines, needs }]) => {
        const [prerequisites = "", orderOnly = "", environment = ""] = needs.split(" |");
        return [target, { lines, prerequisites: wordsOf(prerequisites), orderOnly: wordsOf(orderOnly), environment }];
      }),
    );
  }
}
