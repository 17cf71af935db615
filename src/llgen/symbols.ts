import type { Problem } from "../diagnostics/diagnostic.ts";
import type { Word } from "../source/source-file.ts";
import { closestSpelling, countOf, didYouMean, listOf } from "../source/wording.ts";
import {
  allClauses,
  argumentsOf,
  GRAMMAR_OPTIONS,
  type Grammar,
  type GrammarNode,
  type GrammarRule,
  parametersOf,
  partsOf,
} from "./grammar.ts";
import { analyzePattern, type Pattern } from "./pattern.ts";

export interface TerminalSymbol {
  readonly name: string;
  readonly label: string;
  readonly type: string | undefined;
  readonly pattern: Pattern | undefined;
  readonly ignored: boolean;
}

/** A grammar whose names and patterns are resolved. */
export interface Symbols {
  readonly grammar: Grammar;
  readonly rules: ReadonlyMap<string, GrammarRule>;
  /** In the order that settles ties: fixed texts, inline patterns, named tokens, ignored patterns. */
  readonly terminals: readonly TerminalSymbol[];
  /** The terminal's number, for each clause that is one. */
  readonly terminalOf: ReadonlyMap<GrammarNode, number>;
}

function tryPattern(written: Word, problems: Problem[]): Pattern | undefined {
  try {
    return analyzePattern(written.text);
  } catch (error) {
    const reason = error instanceof RangeError ? "nested too deeply" : (error as Error).message.split(": ").at(-1);
    const help = 'patterns are regular expressions: write "[+]" or "\\+" for a plus sign';
    problems.push({ code: "bad-pattern", message: `bad pattern: ${reason}`, at: written, help });
    return undefined;
  }
}

function* declarationProblems(grammar: Grammar): Iterable<Problem> {
  const declared = new Map<string, Word>();
  for (const { name } of [...grammar.tokens, ...grammar.rules]) {
    const earlier = declared.get(name.text);
    const related = earlier ? [{ at: earlier, message: "also defined here" }] : [];
    if (earlier) yield { code: "duplicate-name", message: `${name.text} is defined twice`, at: name, related };
    declared.set(name.text, name);
  }
  for (const at of grammar.options) {
    if (GRAMMAR_OPTIONS.some((known) => known === at.text)) continue;
    const help = `the options are ${listOf(GRAMMAR_OPTIONS, "and")}`;
    yield { code: "unknown-option", message: `"${at.text}" is not an option`, at, help };
  }
  for (const { attributes: at } of grammar.rules) {
    if (at && parametersOf(at).some(({ name }) => !/^[A-Za-z_]\w*$/.test(name))) {
      yield { code: "bad-attribute", message: "an attribute is written `name` or `name: Type`", at };
    }
  }
  if (grammar.rules.length === 0) yield { code: "no-rules", message: "the grammar has no rule", at: grammar.name };
}

function* referenceProblems(grammar: Grammar, rules: ReadonlyMap<string, GrammarRule>): Iterable<Problem> {
  const names = new Map([...grammar.tokens, ...grammar.rules].map(({ name }) => [name.text, name]));
  for (const at of allClauses(grammar)) {
    if (at.kind !== "reference") continue;
    const declaration = names.get(at.text);
    const wanted = parametersOf(rules.get(at.text)?.attributes).length;
    const given = argumentsOf(at.attributes).length;
    if (!declaration) {
      const message = `${at.text} is neither a rule nor a token`;
      yield { code: "undefined-name", message, at, ...didYouMean(closestSpelling(at.text, names.keys())) };
    } else if (given !== wanted) {
      const message = `${at.text} takes ${countOf(wanted, "attribute")}, but is given ${given}`;
      yield { code: "wrong-attribute-count", message, at, related: [{ at: declaration, message: "defined here" }] };
    }
  }
}

export function resolveSymbols(grammar: Grammar): { symbols: Symbols; problems: Problem[] } {
  const rules = new Map(grammar.rules.map((rule) => [rule.name.text, rule]));
  const problems = [...declarationProblems(grammar), ...referenceProblems(grammar, rules)];

  const named = new Map<string, TerminalSymbol>();
  for (const { name, type, pattern } of grammar.tokens) {
    const analysis = pattern && tryPattern(pattern, problems);
    named.set(name.text, { name: name.text, label: name.text, type, pattern: analysis, ignored: false });
  }

  // An inline pattern is the same terminal as any other that is spelt alike, or matches the same fixed text.
  const identity = ({ literal, source }: Pattern): string => (literal === undefined ? `/${source}` : `"${literal}`);
  const byIdentity = new Map<string, TerminalSymbol>();
  for (const terminal of named.values()) if (terminal.pattern) byIdentity.set(identity(terminal.pattern), terminal);
  const inline: TerminalSymbol[] = [];
  function inlineTerminal(written: Word): TerminalSymbol | undefined {
    const pattern = tryPattern(written, problems);
    if (!pattern) return undefined;
    const known = byIdentity.get(identity(pattern));
    if (known) return known;
    const name = pattern.literal ?? written.text;
    const label = pattern.literal === undefined ? `"${name}"` : JSON.stringify(name);
    const terminal = { name, label, type: undefined, pattern, ignored: false };
    byIdentity.set(identity(pattern), terminal);
    inline.push(terminal);
    return terminal;
  }
  const uses = allClauses(grammar).flatMap((clause) => {
    const terminal =
      clause.kind === "pattern" ? inlineTerminal(clause) : clause.kind === "reference" && named.get(clause.text);
    return terminal ? [{ clause, terminal }] : [];
  });

  const tokens = [...inline, ...named.values()];
  const terminals = [
    ...tokens.filter(({ pattern }) => pattern?.literal !== undefined),
    ...tokens.filter(({ pattern }) => pattern?.literal === undefined),
    ...grammar.ignores.map((written) => {
      const pattern = tryPattern(written, problems);
      return { name: written.text, label: "ignored", type: undefined, pattern, ignored: true };
    }),
  ];
  const numbers = new Map(terminals.map((terminal, id) => [terminal, id]));
  const terminalOf = new Map(uses.map(({ clause, terminal }) => [clause, numbers.get(terminal) ?? 0]));
  return { symbols: { grammar, rules, terminals, terminalOf }, problems };
}

/** The rule that a clause calls, if it is such a call. */
export function calledRule({ rules }: Symbols, clause: GrammarNode): GrammarRule | undefined {
  return clause.kind === "reference" ? rules.get(clause.text) : undefined;
}

const SUFFIXES = { optional: "?", "zero-or-more": "*", "one-or-more": "+" };

/** A clause in the grammar's notation, without actions and attributes. */
export function showClause(symbols: Symbols, clause: GrammarNode, nested = false): string {
  const parts = partsOf(clause).filter((part) => clause.kind === "choice" || part.kind !== "action");
  const group = (separator: string, innerNested: (part: GrammarNode) => boolean): string => {
    const text = parts.map((part) => showClause(symbols, part, innerNested(part))).join(separator);
    return nested || parts.length === 0 ? `(${text})` : text;
  };
  switch (clause.kind) {
    case "action":
      return "()";
    case "reference":
    case "pattern":
      return symbols.terminals[symbols.terminalOf.get(clause) ?? -1]?.label ?? clause.text;
    case "sequence":
      return parts[0] && parts.length === 1 ? showClause(symbols, parts[0], nested) : group(" ", () => true);
    case "choice":
      return group(" | ", (part) => part.kind === "choice");
    default:
      return showClause(symbols, clause.body, true) + SUFFIXES[clause.kind];
  }
}
