import type { Dependencies } from "../../../model/option.ts";
import {
  type Default,
  type GuardedProperty,
  type KconfigSymbol,
  optionName,
  type Select,
} from "../registry/symbols.ts";
import type { Values } from "../solve/values.ts";
import { operandsOf } from "../syntax/statements.ts";
import { requirementsOf } from "./conditions.ts";
import { valueSourceOf } from "./reasons.ts";

type AnyClause = GuardedProperty | Default | Select;

/** A select whose owner is off says nothing of this target. */
function allClauses(values: Values, symbol: KconfigSymbol): AnyClause[] {
  const { selectedBy, impliedBy, defaults, prompts, ranges, choice } = symbol;
  const selects = [...selectedBy, ...impliedBy].filter(({ owner }) => values.isOn(owner.id));
  return [...selects, ...defaults, ...prompts, ...ranges, ...(choice ? [...choice.defaults, ...choice.prompts] : [])];
}

function actingClauses(values: Values, symbol: KconfigSymbol): AnyClause[] {
  const cause = valueSourceOf(values, symbol);
  const range = values.firstActive(symbol.ranges);
  const decisive = "select" in cause ? cause.select : "clause" in cause ? cause.clause : undefined;
  const prompt = cause.kind === "setting" ? values.firstActive(symbol.prompts) : undefined;
  return [decisive, prompt, range].filter((clause) => clause !== undefined);
}

export function dependenciesOf(values: Values, symbol: KconfigSymbol, onlyActing: boolean): Dependencies {
  const clauses = onlyActing ? actingClauses(values, symbol) : allClauses(values, symbol);
  const conditions = clauses.flatMap(requirementsOf);
  const expressions = [
    ...conditions.flatMap((condition) => (condition.kind === "expression" ? [condition.at] : [])),
    ...clauses.flatMap((clause) => ("truth" in clause ? [clause.at.value] : [])),
  ];
  const names = [
    ...clauses.flatMap((clause) => ("owner" in clause ? [clause.owner.name] : [])),
    ...expressions.flatMap(operandsOf).map(({ text }) => text),
    ...(onlyActing ? [] : (symbol.choice?.members.map(({ name }) => name) ?? [])),
  ];
  const cause = valueSourceOf(values, symbol);
  const setting =
    cause.kind === "setting" ? cause.setting : onlyActing ? undefined : values.requestedValues.lines.get(symbol);
  const definitions = onlyActing ? clauses.map(({ definition }) => definition) : symbol.definitions;
  const places = [...(setting ? [setting] : []), ...clauses, ...conditions, ...definitions].map(({ at }) => at);
  for (const { via } of definitions) for (let outer = via; outer; outer = outer.via) places.push(outer.at);
  return { places, reads: names.map((name) => optionName({ name })) };
}
