// Reads a grammar, and runs every check that does not look at its code.
import { type Diagnostic, diagnose, type Problem } from "../diagnostics/diagnostic.ts";
import type { SourceFile } from "../source/source-file.ts";
import { closestSpelling, didYouMean } from "../source/wording.ts";
import { describeConflicts, findConflicts, shadowedTokens } from "./conflicts.ts";
import { allClauses, clausesIn, type Grammar, type GrammarNode, type GrammarRule, hasOption } from "./grammar.ts";
import { computeLookahead, type Lookahead, leadingParts, matchableWith } from "./lookahead.ts";
import { Notation } from "./notation-parser.ts";
import { patternMistakes } from "./pattern.ts";
import { ParseError } from "./runtime/index.ts";
import { calledRule, resolveSymbols, type Symbols } from "./symbols.ts";

interface Call {
  readonly caller: GrammarRule;
  readonly callee: GrammarRule;
  readonly at: GrammarNode;
}

/** A shortest chain of calls from a rule back to itself. Empty if there is none. */
function cycleThrough(rule: GrammarRule, callsOf: ReadonlyMap<GrammarRule, readonly Call[]>): Call[] {
  const reachedBy = new Map<GrammarRule, Call>();
  const queue = [rule];
  for (const caller of queue) {
    for (const call of callsOf.get(caller) ?? []) {
      if (reachedBy.has(call.callee)) continue;
      reachedBy.set(call.callee, call);
      queue.push(call.callee);
    }
  }
  const cycle: Call[] = [];
  for (let call = reachedBy.get(rule); call; call = call.caller === rule ? undefined : reachedBy.get(call.caller))
    cycle.push(call);
  return cycle.reverse();
}

function* leftRecursion(symbols: Symbols, empty: ReadonlySet<GrammarNode>): Iterable<Problem> {
  function leadingCalls(caller: GrammarRule, at: GrammarNode): Call[] {
    const callee = calledRule(symbols, at);
    if (callee) return [{ caller, callee, at }];
    return leadingParts(at, (part) => empty.has(part)).flatMap((part) => leadingCalls(caller, part));
  }
  const callsOf = new Map(symbols.grammar.rules.map((rule) => [rule, leadingCalls(rule, rule.body)]));
  const reported = new Set<GrammarRule>();
  for (const rule of symbols.grammar.rules) {
    const cycle = reported.has(rule) ? [] : cycleThrough(rule, callsOf);
    const [first, ...others] = cycle;
    if (!first) continue;
    for (const { caller } of others) reported.add(caller);
    const names = [rule, ...cycle.map(({ callee }) => callee)].map(({ name }) => name.text);
    const related = others.map(({ at }, n) => ({ at, message: `${names[n + 1]} starts with ${names[n + 2]}` }));
    const help = 'write the repetition as a loop, as in: term ( "[+]" term )*';
    yield { code: "left-recursion", message: `left recursion: ${names.join(" -> ")}`, at: first.at, related, help };
  }
}

/** Faults that would keep a parser from ever finishing. */
function* terminationProblems(symbols: Symbols): Iterable<Problem> {
  // A token such as "$" or "a*" reads nothing, so it counts as empty here.
  const empty = matchableWith(symbols, (terminal) => symbols.terminals[terminal]?.pattern?.canBeEmpty ?? false);
  const recursions = [...leftRecursion(symbols, empty)];
  yield* recursions;
  for (const at of allClauses(symbols.grammar)) {
    if ((at.kind === "zero-or-more" || at.kind === "one-or-more") && empty.has(at.body)) {
      const help = "make each round read at least one character";
      yield { code: "empty-loop", message: "this loop repeats something that can be empty", at, help };
    }
  }
  if (recursions.length > 0) return;
  const finite = matchableWith(symbols, () => true);
  for (const { name: at, body } of symbols.grammar.rules) {
    if (finite.has(body)) continue;
    const message = `no input can finish rule ${at.text}`;
    yield { code: "endless-rule", message, at, help: "give the recursion an alternative that ends it" };
  }
}

/** Parsing starts at the first rule, or at any that reads the end of the input. */
function* unusedSymbols(symbols: Symbols): Iterable<Problem> {
  const { grammar, terminals, terminalOf } = symbols;
  const terminalAt = (clause: GrammarNode) => terminals[terminalOf.get(clause) ?? -1];
  const readsEnd = ({ body }: GrammarRule): boolean =>
    clausesIn(body).some((one) => terminalAt(one)?.pattern?.source === "$");
  const reached = new Set(grammar.rules.filter((rule, index) => index === 0 || readsEnd(rule)));
  for (const rule of reached)
    for (const clause of clausesIn(rule.body)) reached.add(calledRule(symbols, clause) ?? rule);

  for (const rule of grammar.rules) {
    if (!reached.has(rule))
      yield { code: "unused-rule", message: `rule ${rule.name.text} is never used`, at: rule.name };
  }
  const used = new Set(allClauses(grammar).map((clause) => terminalAt(clause)?.label));
  for (const { name: at } of grammar.tokens) {
    if (!used.has(at.text)) yield { code: "unused-token", message: `token ${at.text} is never used`, at };
  }
}

/** All that code generation needs. */
export interface Analysis extends Symbols {
  readonly lookahead: Lookahead;
  /** The forks that one token cannot decide. */
  readonly conflicted: ReadonlySet<GrammarNode>;
}

export interface AnalysisResult {
  /** Present once the names are resolved, even if errors follow. */
  readonly analysis?: Analysis;
  readonly diagnostics: readonly Diagnostic[];
}

/** The sets are found by iteration, whose worst case grows with the square of the size. */
const MOST_RULES = 2000;
const MOST_CLAUSES = 20_000;
const MOST_ERRORS = 20;

function analyzeGrammar(grammar: Grammar): AnalysisResult {
  const errors = (problems: readonly Problem[]): Diagnostic[] => problems.slice(0, MOST_ERRORS).map((p) => diagnose(p));
  if (grammar.rules.length > MOST_RULES || allClauses(grammar).length > MOST_CLAUSES) {
    const message = `the grammar is over the limit of ${MOST_RULES} rules or ${MOST_CLAUSES} clauses`;
    return { diagnostics: errors([{ code: "limit-exceeded", message, at: grammar.name }]) };
  }
  const { symbols, problems } = resolveSymbols(grammar);
  if (problems.length > 0) return { diagnostics: errors(problems) };

  const lookahead = computeLookahead(symbols);
  const endless = [...terminationProblems(symbols)];
  // Left recursion and empty loops always bring conflicts, which would only repeat the news.
  const conflicts = endless.length > 0 ? [] : findConflicts(symbols, lookahead);
  const fatal = hasOption(grammar, "backtrack") ? [] : conflicts.slice(0, MOST_ERRORS);
  const warnings = [...patternMistakes(grammar), ...unusedSymbols(symbols), ...shadowedTokens(symbols, lookahead)];
  return {
    analysis: { ...symbols, lookahead, conflicted: new Set(conflicts.map(({ fork }) => fork)) },
    diagnostics: [
      ...errors([...endless, ...describeConflicts(fatal, symbols, lookahead)]),
      ...warnings.map((problem) => diagnose(problem, "warning")),
    ],
  };
}

const DECLARATIONS = ["option", "ignore", "token", "rule", "parser"];

function syntaxProblem(file: SourceFile, { kind, offset, reason, rules }: ParseError): Problem {
  const { text } = file;
  const span = (start: number, length: number) => ({ file, start, end: Math.min(start + length, text.length) });
  if (kind === "too-deep") return { code: "limit-exceeded", message: reason, at: span(offset, 1) };
  const action = rules.find(({ rule }) => rule === "action");
  if (action) {
    const help = "its braces must balance, and it ends with }}";
    return { code: "syntax", message: "this action is not closed", at: span(action.offset, 2), help };
  }
  if (/^["']/.test(text.slice(offset)) && !/^(["']).*\1/.test(text.slice(offset))) {
    return { code: "syntax", message: "this pattern is not closed", at: span(offset, 1) };
  }
  // A misspelt declaration reads as more of the rule before it, so the parser fails later in its line.
  const lineStart = text.slice(0, offset).lastIndexOf("\n") + 1;
  const [, indent = "", word = ""] = /^([ \t]*)(\w*)/.exec(text.slice(lineStart)) ?? [];
  const meant = closestSpelling(word, DECLARATIONS);
  if (meant) {
    const at = span(lineStart + indent.length, word.length);
    return { code: "syntax", message: `${word} is not a declaration`, at, ...didYouMean(meant) };
  }
  return { code: "syntax", message: reason, at: span(offset, /^\w+/.exec(text.slice(offset))?.[0].length ?? 1) };
}

/** Parses and checks a grammar. */
export function readGrammar(file: SourceFile): AnalysisResult {
  try {
    return analyzeGrammar(Notation.grammar(file.text, file));
  } catch (error) {
    if (error instanceof ParseError) return { diagnostics: [diagnose(syntaxProblem(file, error))] };
    throw error;
  }
}
