import type { Analysis } from "./analyze.ts";
import { type GrammarNode, partsOf } from "./grammar.ts";
import { membersOf, type TerminalSet } from "./lookahead.ts";
import type { Symbols } from "./symbols.ts";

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

/** Every rule with its FIRST and FOLLOW sets. */
export function dumpGrammar(analysis: Analysis): string {
  const { grammar, terminals, lookahead } = analysis;
  const labels = (set: TerminalSet): string[] => membersOf(set).map((id) => terminals[id]?.label ?? "");
  return grammar.rules
    .map(({ name, body }) => {
      const first = [...labels(lookahead.first(body)), ...(lookahead.nullable(body) ? ["(empty)"] : [])];
      const follow = labels(lookahead.follow(body)).join(" ") || "(nothing)";
      return `rule ${name.text}: ${showClause(analysis, body)}\n  FIRST:  ${first.join(" ")}\n  FOLLOW: ${follow}\n`;
    })
    .join("\n");
}
