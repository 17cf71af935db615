import { type Diagnostic, diagnose, type Problem } from "../diagnostics/diagnostic.ts";
import { describeConflicts, findConflicts, shadowedTokens } from "./conflicts.ts";
import { allClauses, type Grammar, type GrammarNode, hasOption } from "./grammar.ts";
import { computeLookahead, type Lookahead } from "./lookahead.ts";
import { patternSlips } from "./pattern-checks.ts";
import { terminationProblems, unusedSymbols } from "./structure-checks.ts";
import { resolveSymbols, type Symbols } from "./symbols.ts";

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

export function analyzeGrammar(grammar: Grammar): AnalysisResult {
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
  return {
    analysis: { ...symbols, lookahead, conflicted: new Set(conflicts.map(({ fork }) => fork)) },
    diagnostics: [
      ...errors([...endless, ...describeConflicts(fatal, symbols, lookahead)]),
      ...[...patternSlips(grammar), ...unusedSymbols(symbols), ...shadowedTokens(symbols, lookahead)].map((problem) =>
        diagnose(problem, "warning"),
      ),
    ],
  };
}
