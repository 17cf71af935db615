import { type Diagnostic, diagnose, pathError } from "../../diagnostics/diagnostic.ts";
import type { FileSystem } from "../../source/file-system.ts";
import type { SourceFile } from "../../source/source-file.ts";
import type { Sources } from "../../source/sources.ts";

/** For some months of 2009 and 2010 a tree had both, and Config.lb still built it. */
export function isKconfigTree(files: FileSystem, top: string): boolean {
  const has = (name: string): boolean => files.kind(`${top}/src/${name}`) !== undefined;
  return has("Kconfig") && !has("config/Config.lb") && !has("config/Options.lb");
}

export interface Age {
  /** Set for a tree that expects other files than those that we write. */
  readonly refusal: Diagnostic | undefined;
  /** What was looked at. */
  readonly inputs: readonly SourceFile[];
  readonly probes: ReadonlyMap<string, boolean>;
}

const CODE = "unsupported-tree";
const TOO_OLD = "this tree is older than coreboot 24.12, and its build expects other generated files";
const HELP = "use release 24.12 or later; lint, explain, diff and the like work on this one too";

export function ageOf(sources: Sources, top: string): Age {
  const [makefile, headerPath] = [`${top}/Makefile.inc`, `${top}/src/include/device/device.h`];
  const probes = new Map([makefile, headerPath].map((file) => [file, sources.kind(file) !== undefined]));
  const file = sources.read(headerPath).value;
  const macro = file && /^[ \t]*#[ \t]*define[ \t]+DEV_PTR\b/m.exec(file.text);
  let refusal: Diagnostic | undefined;
  if (probes.get(makefile)) refusal = pathError(CODE, makefile, `${TOO_OLD}: it has a Makefile.inc`, HELP);
  else if (macro) {
    const at = { file, start: macro.index, end: macro.index + macro[0].length };
    refusal = diagnose({ code: CODE, message: `${TOO_OLD}: its device.h defines DEV_PTR`, at, help: HELP });
  }
  return { refusal, inputs: file ? [file] : [], probes };
}
