import { allClauses, type GrammarNode, partsOf } from "./grammar.ts";
import { type Lookahead, setOf, untilStable } from "./lookahead.ts";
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
export function shortestInputs(
  symbols: Symbols,
  lookahead: Lookahead,
): (goal: GrammarNode, follower?: number) => string[] {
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
      const loops = clause.kind === "zero-or-more" || clause.kind === "one-or-more";
      let before = NOTHING;
      let changed = false;
      for (const [index, part] of parts.entries()) {
        const rest = clause.kind === "sequence" ? parts.slice(index + 1) : [];
        const solid = rest.findIndex((item) => !lookahead.nullable(item));
        const nextParts = loops ? [part] : solid < 0 ? rest : rest.slice(0, solid + 1);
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
