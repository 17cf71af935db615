import type { Problem } from "../diagnostics/diagnostic.ts";
import { shortestInputs } from "./example-input.ts";
import { allClauses, clausesIn, type GrammarRule } from "./grammar.ts";
import { branchesOf, type DecisionBranch, type Fork, isFork, type Lookahead, membersOf } from "./lookahead.ts";
import type { Symbols } from "./symbols.ts";

/** Two branches of a fork that one token cannot tell apart. */
export interface Conflict {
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
      problems.set(name, {
        code: "shadowed-token",
        message,
        at,
        related: [{ at: fork, message: "both can come here" }],
      });
    }
  }
  return [...problems.values()];
}
