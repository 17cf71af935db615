import type { Analysis } from "../analyze.ts";
import { parametersOf } from "../attributes.ts";
import { allClauses, clausesIn, type GrammarNode, type GrammarRule } from "../grammar.ts";
import { isFork } from "../lookahead.ts";

/** The type of what the grammar leaves untyped. The generated file declares it. */
export const UNTYPED = "$Untyped";

const RESERVED_WORDS = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

export const isReservedWord = (name: string): boolean => RESERVED_WORDS.has(name);

/** Generated names hold a `$`, which no name in a grammar can. */
export const functionName = (rule: string): string => `parse$${rule}`;

export interface Naming {
  /** A grammar without actions builds a parse tree. */
  readonly buildsTree: boolean;
  readonly decisionOf: ReadonlyMap<GrammarNode, string>;
  resultType(rule: GrammarRule): string;
  /** The declarations of a rule's attributes. */
  parameters(rule: GrammarRule): string[];
  /** The type of a terminal's value. */
  valueType(terminal: number): string;
}

export function nameThings({ grammar, terminals }: Analysis): Naming {
  const buildsTree = !allClauses(grammar).some(({ kind }) => kind === "action");
  const readsObjects = terminals.some(({ pattern }) => pattern === undefined);
  const returnsValue = ({ body }: GrammarRule): boolean =>
    clausesIn(body).some((clause) => clause.kind === "action" && /\breturn\b/.test(clause.text));
  const decisions = grammar.rules.flatMap(({ name, body }) =>
    clausesIn(body)
      .filter(isFork)
      .map((fork, index): [GrammarNode, string] => [fork, `${name.text}$${index + 1}`]),
  );
  return {
    buildsTree,
    decisionOf: new Map(decisions),
    resultType: (rule) => (buildsTree ? "unknown" : (rule.type ?? (returnsValue(rule) ? UNTYPED : "void"))),
    parameters: (rule) => parametersOf(rule.attributes).map(({ name, type }) => `${name}: ${type ?? UNTYPED}`),
    valueType: (terminal) => terminals[terminal]?.type ?? (readsObjects ? UNTYPED : "string"),
  };
}
