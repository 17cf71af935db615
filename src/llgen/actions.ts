// Checks the code in a grammar, and loads a parser to run it.

import { createRequire } from "node:module";
import path from "node:path";
import vm from "node:vm";
import { attempt, diagnoseErrors, Fault, hasErrors, type Problem } from "../diagnostics/diagnostic.ts";
import type { SourceFile } from "../source/source-file.ts";
import { type Analysis, type AnalysisResult, readGrammar } from "./analysis.ts";
import { type CodeLine, isReservedWord, joinLines, toJavaScript } from "./emit/code.ts";
import { parserLines } from "./emit/parser-module.ts";
import { type Action, clausesIn, type GrammarNode, isLoop, partsOf } from "./grammar.ts";
import * as runtime from "./runtime/index.ts";

/** What a checked grammar's script calls the runtime. */
const RUNTIME_MODULE = "llgen:runtime";

function badCode({ grammar }: Analysis, error: unknown, code: readonly CodeLine[] = []): Fault {
  const { message, loc } = error as Error & { loc?: { line: number } };
  // A mistake is often noticed only in the generated line after it.
  const at = (loc && code.slice(0, loc.line).findLast(({ from }) => from)?.from) ?? grammar.name;
  const reason = String(message ?? error)
    .split("\n", 1)[0]
    ?.replace(/ \(\d+:\d+\)$/, "");
  return new Fault({ code: "bad-action", message: `the grammar's code does not run: ${reason}`, at });
}

/** The code that `llgen build` writes, as CommonJS without types. Throws a Fault for a syntax error. */
function parserScript(analysis: Analysis): string {
  const code = parserLines(analysis, { module: RUNTIME_MODULE });
  try {
    return toJavaScript(joinLines(code), "commonjs");
  } catch (error) {
    throw badCode(analysis, error, code);
  }
}

/** A jump out of an action is illegal in a script, unlike one within a function or loop of its own. Nothing runs. */
function jumpsOut({ text }: Action): boolean {
  try {
    if (/\b(return|break|continue)\b/.test(text)) new vm.Script(toJavaScript(text, "commonjs"));
    return false;
  } catch (error) {
    return /^Illegal (return|break|continue)/.test((error as Error).message);
  }
}

/** The actions after which their rule may read on. */
function innerActions(clause: GrammarNode, readsOn: boolean): Action[] {
  if (clause.kind === "action") return readsOn ? [clause] : [];
  const parts = partsOf(clause);
  const reads = (part: GrammarNode): boolean =>
    clausesIn(part).some(({ kind }) => kind === "pattern" || kind === "reference");
  const lastReader = clause.kind === "sequence" ? parts.findLastIndex(reads) : -1;
  return parts.flatMap((part, index) => innerActions(part, readsOn || isLoop(clause) || index < lastReader));
}

/** Backtracking settles every choice before the actions run, so they cannot change what is read. */
function earlyExits({ grammar, conflicted }: Analysis): Problem[] {
  const actions = conflicted.size > 0 ? grammar.rules.flatMap(({ body }) => innerActions(body, false)) : [];
  return actions.filter(jumpsOut).map((at) => ({
    code: "early-exit",
    message: "in a grammar that backtracks, an action cannot leave while its rule has more to read",
    at,
    help: "keep the value in a variable, and return it at the end of the rule",
  }));
}

export interface CheckedGrammar extends AnalysisResult {
  /** The parser as CommonJS. Present only if there is no error. */
  readonly script?: string | undefined;
}

/** Reads a grammar and, if it is sound, checks its code too. */
export function readGrammarAndCode(file: SourceFile): CheckedGrammar {
  const { analysis, diagnostics } = readGrammar(file);
  if (!analysis || hasErrors(diagnostics)) return { analysis, diagnostics };
  const script = attempt(() => parserScript(analysis));
  const errors = script.ok ? diagnoseErrors(earlyExits(analysis)) : script.errors;
  return { analysis, diagnostics: [...errors, ...diagnostics], script: errors.length > 0 ? undefined : script.value };
}

/** A generated parser: for each rule, a function of the input, the rule's attributes and the options. */
type EntryPoints = Readonly<Record<string, (input: runtime.ParserInput, ...rest: unknown[]) => unknown>>;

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
