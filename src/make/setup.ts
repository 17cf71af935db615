// What any product may depend on without a sign of it in its command. After a change, all is made again.
import path from "node:path";
import { sha1 } from "../source/checksum.ts";
import { entriesOf, signatureOf, statOf, textOf } from "./files.ts";
import type { BuildDirectory } from "./layout.ts";
import { searchPath } from "./versions.ts";

const COMPILER_VARIABLES = ["CPATH", "C_INCLUDE_PATH", "LIBRARY_PATH", "COMPILER_PATH", "GCC_EXEC_PREFIX"];

/** The programs that xcompile looks for. One that comes may be preferred to the one in use. */
const TOOLCHAIN_PROGRAM = /(^|-)(g?cc|clang|as|ld(\.\w+)?|gnatbind|iasl)$/;

function toolchains(): string[] {
  const { XGCCPATH } = process.env;
  const directories = [
    ...(XGCCPATH ? [path.dirname(`${XGCCPATH}gcc`)] : []),
    "util/crossgcc/xgcc/bin",
    ...searchPath(),
  ];
  const programs = directories.flatMap((directory) =>
    entriesOf(directory)
      .filter(({ name }) => TOOLCHAIN_PROGRAM.test(name))
      .map(({ name }) => `${name} ${signatureOf(statOf(`${directory}/${name}`))}`),
  );
  return [...new Set(programs)];
}

export function setupOf({ tree, path: directory }: BuildDirectory): string {
  const variables = ["NEWCONFIG_VARIABLES", ...COMPILER_VARIABLES].map((name) => process.env[name]);
  return sha1([[tree, directory, ...variables, textOf("util/xcompile/xcompile"), ...toolchains()].join("\0")]);
}
