import type { Problem, RelatedSpan } from "../../../diagnostics/diagnostic.ts";
import { ALWAYS, type KconfigSymbol, optionName, type Select } from "../registry/symbols.ts";
import { IS_UNMET, type Values } from "../solve/values.ts";
import { describeFailure, nearestFailure } from "./conditions.ts";
import { describeChange, findSettingChange, type SettingChange } from "./cures.ts";

const MOST_REPORTED = 20;

export interface UnmetDependency extends Problem {
  readonly settingChange: SettingChange | undefined;
}

function unmetDependency(values: Values, symbol: KconfigSymbol): UnmetDependency {
  const selects = symbol.selectedBy.filter(({ when }) => values.isOn(when));
  const [select, ...others] = selects as [Select, ...Select[]];
  const restricted = symbol.definitions.filter(({ guard }) => guard !== ALWAYS);
  const failure = nearestFailure(values, restricted)?.condition;
  const why = failure ? describeFailure(values, failure) : "its conditions do not hold";
  const setting = values.requestedValues.lines.get(select.owner);
  const related: RelatedSpan[] = [
    ...(failure ? [{ at: failure.at, message: `${symbol.name} needs this, but ${why}` }] : []),
    ...(setting?.text === "y" ? [{ at: setting.at, message: `${select.owner.name} is set here` }] : []),
    ...others.map(({ at, owner }) => ({ at, message: `${owner.name} selects it too` })),
  ];
  const isMet = (trial: Values): boolean => !trial.has(symbol, IS_UNMET);
  const change =
    findSettingChange(
      values,
      restricted.map(({ guard }) => guard),
      (trial) => isMet(trial) && trial.isOn(symbol.id),
    ) ??
    findSettingChange(
      values,
      selects.map(({ when }) => when),
      isMet,
    );
  return {
    code: "unmet-dependency",
    message: `${select.owner.name} selects ${optionName(symbol)}, whose dependencies are not met`,
    at: select.at,
    via: select.via,
    related,
    settingChange: change,
    help: change
      ? describeChange(values, change)
      : "select what it depends on as well, or give the `select` that condition",
  };
}

/** An error for each symbol that is selected while none of its definitions' conditions hold. */
export function unmetDependencies(values: Values): UnmetDependency[] {
  const { states, registry } = values;
  const problems: UnmetDependency[] = [];
  for (let id = 0; id < states.length && problems.length < MOST_REPORTED; id++) {
    if ((states[id] as number) & IS_UNMET)
      problems.push(unmetDependency(values, registry.graph.nodes[id] as KconfigSymbol));
  }
  return problems;
}
