// A solution as the options of the model.

import type { Memo } from "../../lint/rule.ts";
import type { Configuration, Image } from "../../model/configuration.ts";
import type { Assignment, Option, Value } from "../../model/option.ts";
import type { Origin } from "../../source/source-file.ts";
import { promptFor } from "./explain/definitions.ts";
import { valueSourceOf } from "./explain/reasons.ts";
import { readNumber } from "./registry/literals.ts";
import { type KconfigChoice, type KconfigDefinition, type KconfigSymbol, optionName } from "./registry/symbols.ts";
import { createSolver, type Solution } from "./solve/solver.ts";
import type { Values } from "./solve/values.ts";

export interface SolvedImage extends Image {
  readonly solution: Solution;
}

/** What Kconfig's rules, explanations and editor need of a configured target. */
export interface SolvedTarget extends Configuration {
  readonly images: readonly [SolvedImage];
  readonly allTargets: { readonly memo: Memo };
}

function assignmentOf(values: Values, symbol: KconfigSymbol): Assignment {
  const { kind, by } = valueSourceOf(values, symbol);
  const { at, via }: Origin = by ?? values.homeOf(symbol);
  return { kind: kind === "first-member" ? "choice" : kind === "nothing" ? "define" : kind, at, via };
}

function modelValue(values: Values, symbol: KconfigSymbol): Value {
  if (symbol.type === "bool") return values.isOn(symbol.id) ? 1n : 0n;
  const text = values.text(symbol);
  if (symbol.type === "string") return text;
  return text === "" && values.registry.traits.hasEmptyNumbers ? 0n : (readNumber(text, symbol.type) ?? text);
}

export function optionOf(values: Values, symbol: KconfigSymbol): Option {
  return {
    name: optionName(symbol),
    value: modelValue(values, symbol),
    text: values.text(symbol),
    exported: symbol.type !== "string" || values.isWritten(symbol),
    comment: promptFor(values, symbol),
    assignment: assignmentOf(values, symbol),
  };
}

export function choiceOption(values: Values, choice: KconfigChoice): Option {
  const { at, via } = choice.definitions[0] as KconfigDefinition;
  const isOn = values.isOn(choice.id);
  return {
    name: optionName(choice),
    value: isOn ? 1n : 0n,
    text: isOn ? "y" : "n",
    exported: true,
    comment: promptFor(values, choice),
    assignment: { kind: isOn ? "choice" : "define", at, via },
  };
}

/** Every symbol and named choice, by its name with `CONFIG_`. */
export function optionsOf({ registry, values }: Solution): Map<string, Option> {
  const options = [
    ...registry.symbols.map((symbol) => optionOf(values, symbol)),
    ...[...registry.namedChoices.values()].map((choice) => choiceOption(values, choice)),
  ];
  return new Map(options.map((option) => [option.name, option]));
}

/** Only those that are not off, zero or empty. */
export function setOptionsOf({ registry, values }: Solution, among = registry.symbols): Option[] {
  const options: Option[] = [];
  for (const symbol of among) {
    const isSet = symbol.type === "bool" ? values.isOn(symbol.id) : !isBlank(values.text(symbol), symbol);
    if (isSet) options.push(optionOf(values, symbol));
  }
  for (const choice of registry.namedChoices.values())
    if (values.isOn(choice.id)) options.push(choiceOption(values, choice));
  return options;
}

function isBlank(text: string, { type }: KconfigSymbol): boolean {
  return text === "" || (type !== "string" && (text === "0" || text === "0x0" || readNumber(text, type) === 0n));
}

/** The options that differ from the tree's default board, less those that only that board gives a value. */
export function changedOptions({ images: [{ options, solution }], buildDirectory }: SolvedTarget): Option[] {
  const plain = optionsOf(createSolver(solution.registry).solve([], { buildDirectory }));
  return [...options.values()].filter(
    ({ name, text, assignment }) => assignment?.kind !== "define" && plain.get(name)?.text !== text,
  );
}
