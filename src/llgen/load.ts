import { createRequire } from "node:module";
import path from "node:path";
import type { Analysis } from "./analyze.ts";
import { badCode, RUNTIME_MODULE } from "./code-checks.ts";
import { isReservedWord } from "./emit/names.ts";
import * as runtime from "./runtime/index.ts";

/** A generated parser: for each rule, a function of the input, the rule's attributes and the options. */
export type EntryPoints = Readonly<Record<string, (input: runtime.ParserInput, ...rest: unknown[]) => unknown>>;

/** Runs the generated parser. `scope` holds what the actions may call. Throws a Fault if the grammar's code fails. */
export function loadParser(analysis: Analysis, script: string, scope: Readonly<Record<string, unknown>>): EntryPoints {
  const { name } = analysis.grammar;
  const requireBeside = createRequire(path.resolve(name.file.path));
  const load = (specifier: string): unknown => (specifier === RUNTIME_MODULE ? runtime : requireBeside(specifier));
  const names = Object.keys(scope).filter((key) => /^[A-Za-z_]\w*$/.test(key) && !isReservedWord(key));
  const exports: Record<string, EntryPoints> = {};
  try {
    new Function("exports", "require", ...names, script)(exports, load, ...names.map((key) => scope[key]));
  } catch (error) {
    throw badCode(analysis, error);
  }
  return exports[name.text] ?? {};
}
