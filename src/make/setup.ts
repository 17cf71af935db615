// What any product may depend on without a sign of it in its command. After a change, all is made again.
import path from "node:path";
import { sha1 } from "../source/checksum.ts";
import { entriesOf, signatureOf, statOf, textOf } from "./files.ts";
import type { BuildDirectory } from "./layout.ts";
import { searchPath } from "./versions.ts";

/** Those on make's command line, and those that gcc reads. */
const VARIABLE = /^(NEWCONFIG_VARIABLES|CPATH|C_INCLUDE_PATH|LIBRARY_PATH|COMPILER_PATH|GCC_EXEC_PREFIX)$/;
/** xcompile puts each before a program's name. */
const PREFIX_VARIABLE = /^(XGCCPATH|CROSS_COMPILE(_\w+)?|GENERIC_COMPILER_PREFIX)$/;
/** The programs that it looks for. One that comes may be preferred to the one in use. */
const TOOLCHAIN_PROGRAM = /(^|-)(g?cc|clang|as|ld(\.\w+)?|gnatbind|iasl|nasm)$/;

const variables = (names: RegExp): [string, string | undefined][] =>
  Object.entries(process.env).filter(([name]) => names.test(name));

function toolchains(): string[] {
  const named = variables(PREFIX_VARIABLE).flatMap(([, prefix]) => (prefix?.includes("/") ? prefix : []));
  const homes = named.map((prefix) => path.dirname(`${prefix}gcc`));
  const programs = [...homes, "util/crossgcc/xgcc/bin", ...searchPath()].flatMap((directory) =>
    entriesOf(directory)
      .filter(({ name }) => TOOLCHAIN_PROGRAM.test(name))
      .map(({ name }) => `${name} ${signatureOf(statOf(`${directory}/${name}`))}`),
  );
  return [...new Set(programs)];
}

export function setupOf({ tree, path: directory }: BuildDirectory): string {
  const environment = [...variables(VARIABLE), ...variables(PREFIX_VARIABLE)].sort();
  return sha1([JSON.stringify([tree, directory, environment, textOf("util/xcompile/xcompile"), toolchains()])]);
}
