import type { Analysis } from "../analyze.ts";
import { clausesIn, type GrammarNode, type GrammarRule, partsOf } from "../grammar.ts";
import { calledRule } from "../symbols.ts";
import { isReservedWord, type Naming } from "./names.ts";

/** What holds the latest value of a token or rule. */
export interface Variable {
  readonly type: string;
  /** Whether some code mentions it at a place that can be reached without reading it. */
  readonly mayBeUnset: boolean;
}

function wordsIn(clause: GrammarNode): string[] {
  const code = clause.kind === "action" ? clause.text : clause.kind === "reference" ? clause.attributes?.text : "";
  // Words in plain strings and after a lone dot are not variables.
  const bare = code?.includes("`") ? code : code?.replace(/"\w+"|(?<!\.)\.\w+/g, " ");
  return bare?.match(/[\w$]+/g) ?? [];
}

function mentionedBeforeRead(body: GrammarNode): Set<string> {
  const early = new Set<string>();
  /** Gives the names that are sure to have been read after the clause. */
  function readAfter(clause: GrammarNode, read: ReadonlySet<string>): ReadonlySet<string> {
    for (const word of wordsIn(clause)) if (!read.has(word)) early.add(word);
    if (clause.kind === "reference") return read.has(clause.text) ? read : new Set([...read, clause.text]);
    if (clause.kind === "choice") {
      const [first = read, ...others] = clause.alternatives.map((alternative) => readAfter(alternative, read));
      return new Set([...first].filter((name) => others.every((other) => other.has(name))));
    }
    const after = partsOf(clause).reduce((soFar, part) => readAfter(part, soFar), read);
    return clause.kind === "optional" || clause.kind === "zero-or-more" ? read : after;
  }
  readAfter(body, new Set());
  return early;
}

/** The tokens and rules whose values a rule's code mentions. */
export function variablesOf({ body }: GrammarRule, analysis: Analysis, naming: Naming): Map<string, Variable> {
  const clauses = clausesIn(body);
  const mentioned = new Set(clauses.flatMap(wordsIn));
  const early = mentionedBeforeRead(body);
  const variables = new Map<string, Variable>();
  for (const clause of clauses) {
    if (clause.kind !== "reference" || !mentioned.has(clause.text) || isReservedWord(clause.text)) continue;
    const callee = calledRule(analysis, clause);
    const type = callee ? naming.resultType(callee) : naming.valueType(analysis.terminalOf.get(clause) ?? -1);
    variables.set(clause.text, { type, mayBeUnset: early.has(clause.text) });
  }
  return variables;
}

export function declaration(name: string, { type, mayBeUnset }: Variable): string {
  if (!mayBeUnset) return `let ${name}!: ${type};`;
  return `let ${name}: ${/=>|\bextends\b/.test(type) ? `(${type})` : type} | undefined;`;
}
