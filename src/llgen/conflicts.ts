// Forks that one token cannot decide, each shown with a shortest input that reaches it.

import type { Problem } from "../diagnostics/diagnostic.ts";
import { allClauses, clausesIn, type GrammarNode, type GrammarRule, isLoop, partsOf } from "./grammar.ts";
import {
  branchesOf,
  type DecisionBranch,
  type Fork,
  isFork,
  type Lookahead,
  membersOf,
  setOf,
  untilStable,
} from "./lookahead.ts";
import { calledRule, type Symbols } from "./symbols.ts";

/** The shortest sentence can be exponential in the grammar's size, so only its last tokens are kept. */
interface Sentence {
  readonly length: number;
  readonly tail: readonly string[];
}

const KEPT_TOKENS = 30;
const NOTHING: Sentence = { length: 0, tail: [] };

function concatenate(a: Sentence, b: Sentence): Sentence {
  return { length: a.length + b.length, tail: [...a.tail, ...b.tail].slice(-KEPT_TOKENS) };
}

function shorten(known: Map<GrammarNode, Sentence>, clause: GrammarNode, sentence: Sentence | undefined): boolean {
  if (!sentence || sentence.length >= (known.get(clause)?.length ?? Infinity)) return false;
  known.set(clause, sentence);
  return true;
}

function shortestMatches(symbols: Symbols, clauses: readonly GrammarNode[]): ReadonlyMap<GrammarNode, Sentence> {
  const matches = new Map<GrammarNode, Sentence>();
  function shortest(clause: GrammarNode): Sentence | undefined {
    const terminal = symbols.terminalOf.get(clause);
    if (terminal !== undefined) return { length: 1, tail: [symbols.terminals[terminal]?.label ?? ""] };
    if (clause.kind === "optional" || clause.kind === "zero-or-more") return NOTHING;
    const rule = calledRule(symbols, clause);
    const parts = rule ? [rule.body] : partsOf(clause);
    const found = parts.flatMap((part) => matches.get(part) ?? []);
    if (clause.kind === "choice") return found.sort((a, b) => a.length - b.length)[0];
    return found.length === parts.length ? found.reduce(concatenate, NOTHING) : undefined;
  }
  untilStable(clauses.toReversed(), (clause) => shorten(matches, clause, shortest(clause)));
  return matches;
}

/**
 * Gives the tokens of a shortest input that reaches a clause from the start.
 * With `follower`, that is one after which this terminal can really follow the clause.
 */
function shortestInputs(symbols: Symbols, lookahead: Lookahead): (goal: GrammarNode, follower?: number) => string[] {
  const clauses = allClauses(symbols.grammar);
  const matches = shortestMatches(symbols, clauses);

  return (goal, follower) => {
    const anywhere = new Map<GrammarNode, Sentence>();
    const followed = new Map<GrammarNode, Sentence>();
    const startsWithFollower = (clause: GrammarNode): boolean =>
      follower !== undefined && (lookahead.first(clause) & setOf(follower)) !== 0n;

    function spread(clause: GrammarNode): boolean {
      const [reached, reachedFollowed] = [anywhere.get(clause), followed.get(clause)];
      if (!reached) return false;
      const rule = calledRule(symbols, clause);
      const parts = rule ? [rule.body] : partsOf(clause);
      let before = NOTHING;
      let changed = false;
      for (const [index, part] of parts.entries()) {
        const rest = clause.kind === "sequence" ? parts.slice(index + 1) : [];
        const solid = rest.findIndex((item) => !lookahead.nullable(item));
        const nextParts = isLoop(clause) ? [part] : solid < 0 ? rest : rest.slice(0, solid + 1);
        const base = nextParts.some(startsWithFollower) ? reached : solid < 0 ? reachedFollowed : undefined;
        changed = shorten(anywhere, part, concatenate(reached, before)) || changed;
        changed = shorten(followed, part, base && concatenate(base, before)) || changed;
        if (clause.kind === "sequence") before = concatenate(before, matches.get(part) ?? NOTHING);
      }
      return changed;
    }

    // A clause that the first rule does not reach is explained from the next rule that does.
    const wanted = follower === undefined ? anywhere : followed;
    for (const { body } of symbols.grammar.rules) {
      if (wanted.has(goal)) break;
      if (shorten(anywhere, body, anywhere.has(body) ? undefined : NOTHING)) untilStable(clauses, spread);
    }
    const { length, tail } = wanted.get(goal) ?? NOTHING;
    const round = goal.kind === "one-or-more" && follower !== undefined ? (matches.get(goal)?.tail ?? []) : [];
    return [...(length > tail.length ? ["…"] : []), ...tail, ...round];
  };
}

/** Two branches of a fork that one token cannot tell apart. */
interface Conflict {
  readonly rule: GrammarRule;
  readonly fork: Fork;
  readonly kind: "first-first" | "first-follow" | "both-empty";
  readonly one: DecisionBranch;
  /** In a FIRST/FOLLOW conflict, the empty one. */
  readonly other: DecisionBranch;
  readonly terminal: number | undefined;
}

function conflictAt(rule: GrammarRule, fork: Fork, lookahead: Lookahead): Conflict | undefined {
  const branches = branchesOf(fork, lookahead);
  const follow = lookahead.follow(fork);
  let taken = 0n;
  for (const other of branches) {
    const one = (taken & other.first) === 0n ? undefined : branches.find(({ first }) => first & other.first);
    if (one) return { rule, fork, kind: "first-first", one, other, terminal: membersOf(one.first & other.first)[0] };
    taken |= other.first;
  }
  const [empty, alsoEmpty] = branches.filter(({ nullable }) => nullable);
  if (!empty) return undefined;
  if (alsoEmpty)
    return { rule, fork, kind: "both-empty", one: empty, other: alsoEmpty, terminal: membersOf(follow)[0] };
  const one = branches.find((branch) => branch !== empty && branch.first & follow);
  return one && { rule, fork, kind: "first-follow", one, other: empty, terminal: membersOf(one.first & follow)[0] };
}

/** At most one for each fork. */
export function findConflicts(symbols: Symbols, lookahead: Lookahead): Conflict[] {
  return symbols.grammar.rules.flatMap((rule) =>
    clausesIn(rule.body).flatMap((clause) => (isFork(clause) && conflictAt(rule, clause, lookahead)) || []),
  );
}

export function describeConflicts(conflicts: readonly Conflict[], symbols: Symbols, lookahead: Lookahead): Problem[] {
  if (conflicts.length === 0) return [];
  const inputReaching = shortestInputs(symbols, lookahead);
  return conflicts.map(({ rule, fork, kind, one, other, terminal }) => {
    const token = terminal === undefined ? "the end of the input" : symbols.terminals[terminal]?.label;
    const isFollow = kind === "first-follow";
    const cause = {
      "first-first": `two alternatives can start with ${token}`,
      "first-follow": `${token} can start this, and can also come after it`,
      "both-empty": `there are two ways to match nothing before ${token}`,
    }[kind];
    const side = other.clause
      ? { at: other.clause, message: isFollow ? `this can be empty, with ${token} next` : "the other alternative" }
      : { at: fork, message: isFollow ? `the other way is to leave this, with ${token} next` : "this is optional too" };
    const example = [...inputReaching(fork, isFollow ? terminal : undefined), token].join(" ");
    return {
      code: isFollow ? "first-follow-conflict" : "first-first-conflict",
      message: `${isFollow ? "FIRST/FOLLOW" : "FIRST/FIRST"} conflict in rule ${rule.name.text}: ${cause}`,
      at: one.clause ?? fork,
      related: [side],
      help: `a shortest input that gets here: ${example}. Factor out what is common, or add option: "backtrack"`,
    };
  });
}

/** Where two tokens with one pattern can both come next, the scanner always takes the first. One for each token. */
export function shadowedTokens({ grammar, terminals }: Symbols, lookahead: Lookahead): Problem[] {
  const declared = new Map(grammar.tokens.map(({ name }) => [name.text, name]));
  const problems = new Map<string, Problem>();
  for (const fork of allClauses(grammar).filter(isFork)) {
    const next =
      lookahead.first(fork) | (fork.kind === "choice" && !lookahead.nullable(fork) ? 0n : lookahead.follow(fork));
    const winners = new Map<string, string>();
    for (const { name, pattern } of membersOf(next).flatMap((id) => terminals[id] ?? [])) {
      if (!pattern) continue;
      const winner = winners.get(pattern.source);
      const at = declared.get(name);
      if (winner === undefined) winners.set(pattern.source, name);
      if (winner === undefined || !at || problems.has(name)) continue;
      const message = `${name} has the same pattern as ${winner}, which wins wherever both can come`;
      const related = [{ at: fork, message: "both can come here" }];
      problems.set(name, { code: "shadowed-token", message, at, related });
    }
  }
  return [...problems.values()];
}
