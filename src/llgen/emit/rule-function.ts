import { abridge } from "../../source/phrases.ts";
import type { Analysis } from "../analyze.ts";
import { argumentsOf, parametersOf } from "../attributes.ts";
import { showClause } from "../dump.ts";
import type { Alternatives, GrammarNode, GrammarRule } from "../grammar.ts";
import { actionLines, block, type CodeLine, commentText, indented, lines } from "./code.ts";
import { functionName, type Naming } from "./names.ts";
import { declaration, variablesOf } from "./variables.ts";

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
        const call = `${functionName(clause.text)}(${["$", ...attributes].join(", ")})`;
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

  const attributeNames = new Set(parametersOf(rule.attributes).map(({ name }) => name));
  const declarations = [...variables].filter(([name]) => !attributeNames.has(name));
  const name = rule.name.text;
  const signature = `${functionName(name)}(${["$: $Scanner", ...naming.parameters(rule)].join(", ")})`;
  return [
    { text: `/** ${name}: ${summary(rule.body)} */` },
    { text: `function ${signature}: ${naming.resultType(rule)} {`, from: rule.name },
    ...indented([
      ...lines(...declarations.map((entry) => declaration(...entry))),
      ...lines(...(naming.buildsTree ? ["const $children: unknown[] = [];"] : []), `$.enter("${name}");`),
      ...block(
        "try {",
        [...statements(rule.body), ...lines(...(naming.buildsTree ? [`return $.branch("${name}", $children);`] : []))],
        "} finally {",
      ),
      ...lines("  $.leave();", "}"),
    ]),
    ...lines("}", ""),
  ];
}
