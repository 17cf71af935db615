import { createRequire } from "node:module";
import path from "node:path";
import { transform } from "sucrase";
import { Fault } from "../source/diagnostic.ts";
import type { Analysis } from "./analyze.ts";
import { joinLines, type Line } from "./emit/code.ts";
import { isReservedWord } from "./emit/names.ts";
import { parserLines } from "./emit/parser-module.ts";
import * as runtime from "./runtime/index.ts";

/** A generated parser: for each rule, a function of the input, the rule's attributes and the options. */
export type EntryPoints = Readonly<Record<string, (input: runtime.ParserInput, ...rest: unknown[]) => unknown>>;

const RUNTIME_MODULE = "llgen:runtime";

function badCode({ grammar }: Analysis, code: readonly Line[], error: unknown): Fault {
  const { message, loc } = error as Error & { loc?: { line: number } };
  // A slip is often noticed only in the generated line after it.
  const culprit = loc && code.slice(0, loc.line).findLast(({ from }) => from)?.from;
  const reason = String(message ?? error)
    .split("\n", 1)[0]
    ?.replace(/ \(\d+:\d+\)$/, "");
  return new Fault({
    code: "bad-action",
    message: `the grammar's code does not run: ${reason}`,
    at: culprit ?? grammar.name,
  });
}

/**
 * Runs the same code that `llgen build` writes, without its types. `scope` holds what the actions may call.
 * Throws a Fault if the grammar's own code is broken.
 */
export function loadParser(analysis: Analysis, scope: Readonly<Record<string, unknown>>): EntryPoints {
  const { name } = analysis.grammar;
  const code = parserLines(analysis, { module: RUNTIME_MODULE });
  const requireBeside = createRequire(path.resolve(name.file.path));
  const load = (specifier: string): unknown => (specifier === RUNTIME_MODULE ? runtime : requireBeside(specifier));
  const names = Object.keys(scope).filter((key) => /^[A-Za-z_]\w*$/.test(key) && !isReservedWord(key));
  const exports: Record<string, EntryPoints> = {};
  try {
    const script = transform(joinLines(code), {
      transforms: ["typescript", "imports"],
      disableESTransforms: true,
    }).code;
    new Function("exports", "require", ...names, script)(exports, load, ...names.map((key) => scope[key]));
  } catch (error) {
    throw badCode(analysis, code, error);
  }
  return exports[name.text] ?? {};
}
