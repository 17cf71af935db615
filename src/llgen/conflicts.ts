import type { Problem } from "../source/diagnostic.ts";
import { shortestInputs } from "./example-input.ts";
import { clausesIn, type Rule } from "./grammar.ts";
import { type Branch, branchesOf, type Fork, isFork, type Lookahead, membersOf } from "./lookahead.ts";
import type { Symbols } from "./symbols.ts";

/** Two branches of a fork that one token cannot tell apart. */
export interface Conflict {
  readonly rule: Rule;
  readonly fork: Fork;
  readonly kind: "first-first" | "first-follow" | "both-empty";
  readonly one: Branch;
  /** In a FIRST/FOLLOW conflict, the empty one. */
  readonly other: Branch;
  readonly terminal: number | undefined;
}

function conflictAt(rule: Rule, fork: Fork, lookahead: Lookahead): Conflict | undefined {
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
