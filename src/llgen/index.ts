import { attempt, type Diagnostic, hasErrors } from "../diagnostics/diagnostic.ts";
import { RUNTIME_SOURCE } from "../generated/runtime-source.ts";
import { decodeText } from "../source/decode.ts";
import { type CheckedGrammar, loadParser, readGrammarAndCode } from "./actions.ts";
import { emitParser } from "./emit/parser-module.ts";
import { attributeNames } from "./grammar.ts";
import type { ParseOptions, ParserInput } from "./runtime/index.ts";

export type { Diagnostic } from "../diagnostics/diagnostic.ts";
export { formatDiagnostic } from "../diagnostics/format.ts";
export {
  ParseError,
  type ParseOptions,
  type RuleNode,
  type TokenNode,
  type TraceEvent,
  type TreeBuilder,
} from "./runtime/index.ts";

export interface GrammarOptions {
  /** The grammar's name in diagnostics. Its imports are found from there. */
  readonly file?: string | undefined;
}

export interface GenerateOptions extends GrammarOptions {
  /** Import the runtime from this module, such as "newconfig/llgen/runtime". By default it is copied in. */
  readonly runtime?: string | undefined;
}

export interface CompileOptions extends GrammarOptions {
  /** Functions that the grammar's actions call by name. */
  readonly actions?: Readonly<Record<string, (...values: never[]) => unknown>> | undefined;
}

export interface Parser {
  /** Each rule's name, and those of its attributes. */
  readonly rules: ReadonlyMap<string, readonly string[]>;
  /** Parses the whole input. Throws a ParseError if it does not fit. */
  parse(
    rule: string,
    input: ParserInput,
    options?: ParseOptions & { readonly attributes?: readonly unknown[] },
  ): unknown;
}

function checkedGrammar(text: string, { file = "grammar.g" }: GrammarOptions): CheckedGrammar {
  return readGrammarAndCode({ path: file, text: decodeText(text) ?? text });
}

/** A parser as TypeScript. The code is undefined if the grammar has errors. */
export function generate(
  grammar: string,
  options: GenerateOptions = {},
): { code: string | undefined; diagnostics: readonly Diagnostic[] } {
  const { analysis, diagnostics } = checkedGrammar(grammar, options);
  if (!analysis || hasErrors(diagnostics)) return { code: undefined, diagnostics };
  const code = emitParser(analysis, options.runtime ? { module: options.runtime } : RUNTIME_SOURCE);
  return { code, diagnostics };
}

/** A parser to use at once. The grammar's actions are code, and they run. The parser is undefined if it has errors. */
export function compile(
  grammar: string,
  options: CompileOptions = {},
): { parser: Parser | undefined; diagnostics: readonly Diagnostic[] } {
  const { analysis, script, diagnostics } = checkedGrammar(grammar, options);
  if (!analysis || script === undefined) return { parser: undefined, diagnostics };
  const entryPoints = attempt(() => loadParser(analysis, script, options.actions ?? {}));
  if (!entryPoints.ok) return { parser: undefined, diagnostics: [...entryPoints.errors, ...diagnostics] };
  const rules = new Map([...analysis.rules].map(([name, rule]) => [name, attributeNames(rule)]));
  const parse: Parser["parse"] = (rule, input, { attributes = [], ...rest } = {}) => {
    const wanted = rules.get(rule);
    if (!wanted) throw new TypeError(`the grammar has no rule ${rule}`);
    if (wanted.length !== attributes.length)
      throw new TypeError(`rule ${rule} takes the attributes <<${wanted.join(", ")}>>`);
    return entryPoints.value[rule]?.(input, ...attributes, rest);
  };
  return { parser: { rules, parse }, diagnostics };
}
