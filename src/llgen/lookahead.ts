import { type Alternatives, allClauses, type GrammarNode, isLoop, partsOf, type Repetition } from "./grammar.ts";
import { calledRule, type Symbols } from "./symbols.ts";

/** A set of terminals, with a bit for each. */
export type TerminalSet = bigint;

export const setOf = (terminal: number): TerminalSet => 1n << BigInt(terminal);

export function membersOf(set: TerminalSet): number[] {
  return [...set.toString(2)].reverse().flatMap((bit, terminal) => (bit === "1" ? [terminal] : []));
}

export interface Lookahead {
  /** Whether it can match no token at all. */
  nullable(clause: GrammarNode): boolean;
  first(clause: GrammarNode): TerminalSet;
  follow(clause: GrammarNode): TerminalSet;
}

/** Repeats `update` over the clauses until it changes nothing. */
export function untilStable(clauses: readonly GrammarNode[], update: (clause: GrammarNode) => boolean): void {
  for (let changed = true; changed; ) {
    changed = false;
    for (const clause of clauses) changed = update(clause) || changed;
  }
}

/** The clauses that can be matched with none but the terminals that pass a test. */
export function matchableWith(symbols: Symbols, allowed: (terminal: number) => boolean): ReadonlySet<GrammarNode> {
  const found = new Set<GrammarNode>();
  const has = (clause: GrammarNode): boolean => found.has(clause);
  function matchable(clause: GrammarNode): boolean {
    const terminal = symbols.terminalOf.get(clause);
    if (terminal !== undefined) return allowed(terminal);
    const rule = calledRule(symbols, clause);
    if (rule) return has(rule.body);
    if (clause.kind === "choice") return clause.alternatives.some(has);
    return clause.kind === "optional" || clause.kind === "zero-or-more" || partsOf(clause).every(has);
  }
  untilStable(allClauses(symbols.grammar).reverse(), (clause) => {
    if (has(clause) || !matchable(clause)) return false;
    found.add(clause);
    return true;
  });
  return found;
}

/** The parts of a clause that can come first in it. */
export function leadingParts(clause: GrammarNode, canBeEmpty: (part: GrammarNode) => boolean): readonly GrammarNode[] {
  if (clause.kind !== "sequence") return partsOf(clause);
  const solid = clause.items.findIndex((item) => !canBeEmpty(item));
  return solid < 0 ? clause.items : clause.items.slice(0, solid + 1);
}

function widen(sets: Map<GrammarNode, TerminalSet>, clause: GrammarNode, more: TerminalSet): boolean {
  const before = sets.get(clause) ?? 0n;
  sets.set(clause, before | more);
  return (before | more) !== before;
}

export function computeLookahead(symbols: Symbols): Lookahead {
  const clauses = allClauses(symbols.grammar);
  const empty = matchableWith(symbols, () => false);
  const firsts = new Map<GrammarNode, TerminalSet>();
  const follows = new Map<GrammarNode, TerminalSet>();
  const nullable = (clause: GrammarNode): boolean => empty.has(clause);
  const first = (clause: GrammarNode): TerminalSet => firsts.get(clause) ?? 0n;
  const follow = (clause: GrammarNode): TerminalSet => follows.get(clause) ?? 0n;

  untilStable(clauses.toReversed(), (clause) => {
    const terminal = symbols.terminalOf.get(clause);
    if (terminal !== undefined) return widen(firsts, clause, setOf(terminal));
    const rule = calledRule(symbols, clause);
    const leaders = rule ? [rule.body] : leadingParts(clause, nullable);
    const set = leaders.reduce((union, part) => union | first(part), 0n);
    return widen(firsts, clause, set);
  });

  untilStable(clauses, (clause) => {
    const rule = calledRule(symbols, clause);
    if (rule) return widen(follows, rule.body, follow(clause));
    let after = follow(clause) | (isLoop(clause) ? first(clause) : 0n);
    let changed = false;
    for (const part of partsOf(clause).toReversed()) {
      changed = widen(follows, part, after) || changed;
      if (clause.kind === "sequence") after = first(part) | (nullable(part) ? after : 0n);
    }
    return changed;
  });

  return { nullable, first, follow };
}

export type Fork = Alternatives | Repetition;

export function isFork(clause: GrammarNode): clause is Fork {
  return clause.kind === "choice" || "body" in clause;
}

/** One way on from a fork. Leaving a repetition is a branch without a clause. */
export interface DecisionBranch {
  readonly clause: GrammarNode | undefined;
  readonly first: TerminalSet;
  readonly nullable: boolean;
}

export function branchesOf(fork: Fork, { first, nullable }: Lookahead): DecisionBranch[] {
  const branches = partsOf(fork).map((clause) => ({ clause, first: first(clause), nullable: nullable(clause) }));
  return fork.kind === "choice" ? branches : [...branches, { clause: undefined, first: 0n, nullable: true }];
}
