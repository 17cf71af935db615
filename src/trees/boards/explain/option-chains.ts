import type { ChainStep } from "../../../inspect/explanation.ts";
import { quote, quoteLine } from "../../../inspect/quotes.ts";
import { describeFailure, requirementsOf } from "../../../languages/kconfig/explain/conditions.ts";
import { valueSourceOf } from "../../../languages/kconfig/explain/reasons.ts";
import { obstacleOf } from "../../../languages/kconfig/explain/sentences.ts";
import type { Default, KconfigChoice, KconfigSymbol } from "../../../languages/kconfig/registry/symbols.ts";
import type { Values } from "../../../languages/kconfig/solve/values.ts";
import { type KconfigExpression, operandsOf } from "../../../languages/kconfig/syntax/statements.ts";

function symbolsIn({ registry }: Values, expression: KconfigExpression): KconfigSymbol[] {
  return operandsOf(expression)
    .flatMap(({ kind, text }) => (kind === "word" ? (registry.words.get(text) ?? []) : []))
    .filter(({ type }) => type === "bool");
}

/** The nearest symbol that is on in a default's value or conditions. */
function enablerOf(values: Values, clause: Default): KconfigSymbol | undefined {
  const conditions = requirementsOf(clause).flatMap((one) => (one.kind === "expression" ? [one.at] : []));
  return [clause.at.value, ...conditions.reverse()]
    .flatMap((expression) => symbolsIn(values, expression))
    .find(
      (symbol) => values.isOn(symbol.id) && !(symbol === clause.term && clause.definition.statement.kind === "choice"),
    );
}

/** From a bool that is on, through each thing that turns the last one on. */
export function chainOf(values: Values, symbol: KconfigSymbol): ChainStep[] {
  const steps: ChainStep[] = [];
  const links = new Set(values.isOn(symbol.id) ? [symbol] : []);
  for (const link of links) {
    const { name } = link;
    const cause = valueSourceOf(values, link);
    if (cause.kind === "select" || cause.kind === "imply") {
      const { at, owner } = cause.select;
      steps.push({ ...quote(at), note: `${owner.name} ${cause.kind === "select" ? "selects" : "implies"} ${name}` });
      links.add(owner);
    } else if (cause.kind === "default") {
      const enabler = enablerOf(values, cause.clause);
      steps.push({
        ...quote(cause.clause.at),
        note: `${name} is on by default${enabler ? `, with ${enabler.name}` : ""}`,
      });
      if (enabler) links.add(enabler);
    } else if (cause.kind === "setting") steps.push({ ...quote(cause.setting.at), note: `${name} is set` });
    else if (cause.kind === "first-member")
      steps.push({ ...quote(cause.definition.at), note: `${name} is the first visible member of its choice` });
  }
  return steps.length > 1 ? steps : [];
}

/** The condition that hides an option, and as long as that is one hidden symbol, the one that hides that. */
export function obstaclesOf(values: Values, option: KconfigSymbol | KconfigChoice): ChainStep[] {
  const steps: ChainStep[] = [];
  const links = new Set([option]);
  for (const link of links) {
    const condition = obstacleOf(values, link)?.condition;
    if (!condition) break;
    const note = `${link.name} needs this, but ${describeFailure(values, condition)}`;
    steps.push({ ...quoteLine(condition.at), note });
    if (condition.kind === "expression" && condition.at.kind === "word")
      for (const next of symbolsIn(values, condition.at)) links.add(next);
  }
  return steps;
}
