// What the tree's make has read. If its makefiles and all their variables are as before, so are its commands.
// The variables show what no file does: a makefile that has come, a `$(wildcard)` or a `$(shell)`.
import path from "node:path";
import { sha1 } from "../source/checksum.ts";
import { textOf } from "./files.ts";
import { type Journal, RANDOM_NAME } from "./journal.ts";
import { fromTop } from "./layout.ts";
import type { MakefileReading } from "./records.ts";

/** These differ from one make to the next without a bearing on the ROM. The time of the build reaches it by build.h. */
const INCIDENTAL =
  /^(newconfig\..*|NEWCONFIG.*|\..*|MAKE.*|MFLAGS|GNUMAKEFLAGS|-\*-.*|V|Q|quiet_errors|DEFCONFIG|SOURCE_DATE_EPOCH|UPDATED_SUBMODULES|COREBOOT_EXPORTS|forgetthis|PATH|PWD|OLDPWD|SHLVL|_)$/;

/** coreboot puts this before the name of a file for the ROM, once that file is there. */
const FROM_HERE = /(?<=[= ])\.\//g;

/** With brackets up to three deep. */
const WILDCARD_ARGUMENT = /(?<=\$\(wildcard )(?:[^()]|\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))*/g;
const DEEPEST_VARIABLE = 5;

/** Undefined if even its start is unknown. */
function fixedDirectoryOf(pattern: string): string | undefined {
  return /^(\$|$)/.test(pattern) ? undefined : path.dirname(`${pattern.replace(/[$*?[].*/, "")}x`);
}

export class MakeVariables {
  private readonly values = new Map<string, string>();

  /** Reads what record.mk has written. */
  constructor(journal: Journal) {
    for (const entry of (journal.read("variables") ?? "").split("\nnewconfig.variable ")) {
      const end = entry.indexOf(" ");
      this.values.set(entry.slice(0, end), entry.slice(end + 1).trimEnd());
    }
  }

  /** Less ours, and the compiler's lists. */
  get makefiles(): string[] {
    const all = (this.values.get("MAKEFILE_LIST") ?? "").split(" ");
    const top = process.cwd();
    const files = all.filter((file) => file !== "" && !/\.d$|\/record\.mk$/.test(file));
    return [...new Set(files.map((file) => fromTop(top, file)))];
  }

  /** A tree that does not list the files of its ROM may need any payload. */
  get sharesPayloads(): boolean {
    return !this.values.has("prebuilt-files") || this.values.get("newconfig.payloads") !== "";
  }

  /** Where the makefiles' wildcards look, as far as variables tell. The result of one may be in no variable. */
  wildcardDirectories(): string[] {
    const expand = (text: string, depth: number): string =>
      text
        .replace(/\$+/g, "$")
        .replace(/\$\((?:call [-\w]+,|strip |abspath |realpath )|"/g, "")
        .replace(/\$[({]([-\w.]+)[)}]/g, (reference, name: string) => {
          const value = this.values.get(name);
          return value === undefined || depth > DEEPEST_VARIABLE ? reference : expand(value, depth + 1);
        });
    const calls = this.makefiles.flatMap((file) => textOf(file)?.match(WILDCARD_ARGUMENT) ?? []);
    const fixedParts = calls.flatMap((call) => expand(call, 0).replaceAll(")", "").split(/\s+/)).map(fixedDirectoryOf);
    const top = process.cwd();
    return [...new Set(fixedParts.flatMap((directory) => (directory ? fromTop(top, directory) : [])))];
  }

  /** `names` are those to look for in the environment. */
  hash(names: MakefileReading["names"]): string {
    const named = new Set(names);
    const outside = Object.entries(process.env).filter(([name]) => named.has(name));
    const lines = [...this.values, ...outside]
      .filter(([name]) => !INCIDENTAL.test(name))
      .map(([name, value]) => `${name}=${value}`.replace(RANDOM_NAME, "").replace(FROM_HERE, ""));
    return sha1([[...this.makefiles, ...lines.sort()].join("\n")]);
  }
}

/** The variables of make and of the shell that these makefiles read. */
export function variablesNamedIn(makefiles: readonly string[]): string[] {
  const references = /(?:\$[({]?(?:(?:origin|value) )?|\bifn?def\s+)(?!CONFIG_)(\w+)/g;
  const names = makefiles.flatMap((file) => Array.from((textOf(file) ?? "").matchAll(references), ([, name]) => name));
  return [...new Set(names as string[])];
}
