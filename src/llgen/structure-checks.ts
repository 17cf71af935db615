import type { Problem } from "../diagnostics/diagnostic.ts";
import { allClauses, clausesIn, type GrammarNode, type GrammarRule } from "./grammar.ts";
import { leadingParts, matchableWith } from "./lookahead.ts";
import { calledRule, type Symbols } from "./symbols.ts";

interface Call {
  readonly caller: GrammarRule;
  readonly callee: GrammarRule;
  readonly at: GrammarNode;
}

/** A shortest chain of calls from a rule back to itself. */
function cycleThrough(rule: GrammarRule, callsOf: ReadonlyMap<GrammarRule, readonly Call[]>): Call[] | undefined {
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
  for (let call = reachedBy.get(rule); call; call = call.caller === rule ? undefined : reachedBy.get(call.caller)) {
    cycle.push(call);
  }
  return cycle.length > 0 ? cycle.reverse() : undefined;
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
    const [first, ...others] = (!reported.has(rule) && cycleThrough(rule, callsOf)) || [];
    if (!first) continue;
    for (const { caller } of others) reported.add(caller);
    yield {
      code: "left-recursion",
      message: `left recursion: ${[rule, first.callee, ...others.map((call) => call.callee)].map(({ name }) => name.text).join(" -> ")}`,
      at: first.at,
      related: others.map(({ caller, callee, at }) => ({
        at,
        message: `${caller.name.text} starts with ${callee.name.text}`,
      })),
      help: 'write the repetition as a loop, as in: term ( "[+]" term )*',
    };
  }
}

/** Faults that would keep a parser from ever finishing. */
export function* terminationProblems(symbols: Symbols): Iterable<Problem> {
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
export function* unusedSymbols(symbols: Symbols): Iterable<Problem> {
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
