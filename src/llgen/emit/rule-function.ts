// The function of each rule, and the names and types that the rest of a parser knows it by.

import type { Word } from "../../source/source-file.ts";
import { abridge } from "../../source/wording.ts";
import type { Analysis } from "../analysis.ts";
import {
  type Alternatives,
  allClauses,
  argumentsOf,
  attributeNames,
  clausesIn,
  type GrammarNode,
  type GrammarRule,
  parametersOf,
  partsOf,
} from "../grammar.ts";
import { isFork } from "../lookahead.ts";
import { calledRule, showClause } from "../symbols.ts";
import { block, type CodeLine, commentText, indented, isReservedWord, lines } from "./code.ts";

/** The type of what the grammar leaves untyped. The generated file declares it. */
export const UNTYPED = "$Untyped";

/** A call of a rule's function, or its signature. Generated names hold a `$`, which no name in a grammar can. */
export const callOf = (rule: string, list: readonly string[]): string => `parse$${rule}(${list.join(", ")})`;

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

/** What holds the latest value of a token or rule. */
interface Variable {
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
function variablesOf({ body }: GrammarRule, analysis: Analysis, naming: Naming): Map<string, Variable> {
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

function declaration(name: string, { type, mayBeUnset }: Variable): string {
  if (!mayBeUnset) return `let ${name}!: ${type};`;
  return `let ${name}: ${/=>|\bextends\b/.test(type) ? `(${type})` : type} | undefined;`;
}

/** An action as statements, moved to the left margin. */
function actionLines(action: Word): CodeLine[] {
  const code = action.text.trim();
  if (code === "") return [];
  const [first = "", ...rest] = (code.endsWith(";") ? code : `${code};`).split("\n");
  const verbatim = code.includes("`");
  const margins = rest.filter((text) => text.trim() !== "").map((text) => text.search(/\S/));
  const margin = verbatim ? 0 : margins.reduce((a, b) => Math.min(a, b), Infinity);
  return [{ text: first, from: action }, ...rest.map((text) => ({ text: text.slice(margin), from: action, verbatim }))];
}

/** Whether control never gets past a clause, as far as a look at its actions tells. */
function alwaysReturns(clause: GrammarNode): boolean {
  if (clause.kind === "action") return /^\s*(return|throw)\b/.test(clause.text);
  if (clause.kind === "choice") return clause.alternatives.every(alwaysReturns);
  return clause.kind === "sequence" && clause.items.some(alwaysReturns);
}

/** One rule as a recursive-descent function. */
export function ruleFunction(rule: GrammarRule, analysis: Analysis, naming: Naming): CodeLine[] {
  const variables = variablesOf(rule, analysis, naming);
  const choose = (fork: GrammarNode): string => `$.choose(${naming.decisionOf.get(fork)})`;
  const summary = (clause: GrammarNode): string => commentText(abridge(showClause(analysis, clause), 90));

  function terminal(id: number, name: string | undefined): CodeLine[] {
    const label = `// ${commentText(analysis.terminals[id]?.label ?? "")}`;
    if (naming.buildsTree) return lines(`$children.push($.leaf(${id})); ${label}`);
    const variable = name === undefined ? undefined : variables.get(name);
    if (!variable) return lines(`$.skip(${id}); ${label}`);
    return lines(`${name} = $.take<${variable.type}>(${id});`);
  }

  function cases(choice: Alternatives): CodeLine[] {
    const branches = choice.alternatives.flatMap((alternative, index) =>
      block(`case ${index}: { // ${summary(alternative)}`, [
        ...statements(alternative),
        ...lines(...(alwaysReturns(alternative) ? [] : ["break;"])),
      ]),
    );
    return block(`switch (${choose(choice)}) {`, [...branches, ...lines("default:", "  throw $.unexpected();")]);
  }

  function statements(clause: GrammarNode): CodeLine[] {
    const id = analysis.terminalOf.get(clause);
    if (id !== undefined) return terminal(id, clause.kind === "reference" ? clause.text : undefined);
    switch (clause.kind) {
      case "pattern":
      case "reference": {
        const attributes = clause.kind === "reference" ? argumentsOf(clause.attributes) : [];
        const call = callOf(clause.text, ["$", ...attributes]);
        const kept = variables.has(clause.text) ? `${clause.text} = ${call}` : call;
        const code = naming.buildsTree ? `$children.push(${call});` : `${kept};`;
        return code.split("\n").map((text) => ({ text, from: clause }));
      }
      case "action":
        return actionLines(clause);
      case "sequence":
        return clause.items.flatMap(statements);
      case "choice":
        return cases(clause);
      case "optional":
        return block(`if (${choose(clause)} === 0) {`, statements(clause.body));
      case "zero-or-more":
        return block(`while (${choose(clause)} === 0) {`, statements(clause.body));
      case "one-or-more":
        return block("do {", statements(clause.body), `} while (${choose(clause)} === 0);`);
    }
  }

  const name = rule.name.text;
  const declarations = [...variables].filter(([variable]) => !attributeNames(rule).includes(variable));
  const signature = callOf(name, ["$: $Scanner", ...naming.parameters(rule)]);
  const result = naming.buildsTree ? lines(`return $.branch("${name}", $children);`) : [];
  return [
    { text: `/** ${name}: ${summary(rule.body)} */` },
    { text: `function ${signature}: ${naming.resultType(rule)} {`, from: rule.name },
    ...indented([
      ...lines(...declarations.map((entry) => declaration(...entry))),
      ...lines(...(naming.buildsTree ? ["const $children: unknown[] = [];"] : []), `$.enter("${name}");`),
      ...block("try {", [...statements(rule.body), ...result], "} finally {"),
      ...lines("  $.leave();", "}"),
    ]),
    ...lines("}", ""),
  ];
}
