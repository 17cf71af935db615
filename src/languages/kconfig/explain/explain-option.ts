// What `explain` says of an option: its value, the lines that decide it, and the settings that would change it.

import type { ChainStep, Explanation, OptionInImage, Remedy } from "../../../inspect/explanation.ts";
import { placeOf, plainValue } from "../../../inspect/plain-data.ts";
import { quote, quoteLine } from "../../../inspect/quotes.ts";
import type { Reason } from "../../../model/option.ts";
import { optionOf, type SolvedImage, type SolvedTarget } from "../options.ts";
import { findSymbol, type Registry } from "../registry/registry.ts";
import {
  type Default,
  type KconfigOption,
  type KconfigSymbol,
  type NodeId,
  optionName,
  whensOf,
} from "../registry/symbols.ts";
import { quote as quoteString } from "../settings/setting.ts";
import type { Values } from "../solve/values.ts";
import type { KconfigExpression } from "../syntax/statements.ts";
import { assignmentsOf } from "./assignments.ts";
import { decisiveNames, describeFailure, expressionsOf, isLiteral } from "./conditions.ts";
import { helpFor, obstaclesOf } from "./definitions.ts";
import { Reach } from "./reach.ts";
import { optionReason, valueSourceOf } from "./reasons.ts";
import { findSettings } from "./settings-search.ts";

/** With or without `CONFIG_`. A name that the files use but do not define counts too. */
export function findOption(registry: Registry, given: string): KconfigOption | undefined {
  const name = given.replace(/^CONFIG_/, "");
  const word = isLiteral(name) ? undefined : registry.words.get(name);
  return findSymbol(registry, given) ?? registry.namedChoices.get(name) ?? word;
}

export function reasonOf(_configuration: SolvedTarget, { solution }: SolvedImage, name: string): Reason | undefined {
  const option = findOption(solution.registry, name);
  return option && optionReason(solution.values, option);
}

/** The bools that settle an expression. */
function symbolsIn(values: Values, expression: KconfigExpression): KconfigSymbol[] {
  return decisiveNames(values, expression)
    .flatMap((name) => values.registry.words.get(name) ?? [])
    .filter(({ type }) => type === "bool");
}

/** The nearest symbol that is on in a default's value or conditions. */
function enablerOf(values: Values, clause: Default): KconfigSymbol | undefined {
  const member = clause.definition.statement.kind === "choice" ? clause.term : undefined;
  return [clause.at.value, ...expressionsOf(clause).reverse()]
    .flatMap((expression) => symbolsIn(values, expression))
    .find((symbol) => values.isOn(symbol.id) && symbol !== member);
}

/** From a bool that is on, through each thing that turns the last one on. */
function chainOf(values: Values, symbol: KconfigSymbol): ChainStep[] {
  const steps: ChainStep[] = [];
  const links = new Set(values.isOn(symbol.id) ? [symbol] : []);
  for (const link of links) {
    const { name } = link;
    const { kind, by } = valueSourceOf(values, link);
    const step = (note: string, next?: KconfigSymbol): void => {
      if (by) steps.push({ ...quote(by.at), note });
      if (next) links.add(next);
    };
    if (kind === "select") step(`${by.owner.name} selects ${name}`, by.owner);
    if (kind === "imply") step(`${by.owner.name} implies ${name}`, by.owner);
    if (kind === "setting") step(`${name} is set`);
    if (kind === "first-member") step(`${name} is the first visible member of its choice`);
    if (kind !== "default") continue;
    const enabler = enablerOf(values, by);
    step(`${name} is on by default${enabler ? `, with ${enabler.name}` : ""}`, enabler);
  }
  return steps.length > 1 ? steps : [];
}

/** A symbol may have a definition in each of hundreds of boards. The reason counts them all. */
const MOST_OBSTACLES = 12;

/** The conditions that hide an option, and as long as that is one hidden symbol, those that hide it in turn. */
function obstacleChainOf(values: Values, option: KconfigOption): ChainStep[] {
  const steps: ChainStep[] = [];
  const links = new Set([option]);
  for (const link of links) {
    const obstacles = obstaclesOf(values, link);
    const who = obstacles.length > 1 ? `one definition of ${link.name}` : link.name;
    for (const one of obstacles.slice(0, MOST_OBSTACLES))
      steps.push({ ...quoteLine(one.at), note: `${who} needs this, but ${describeFailure(values, one)}` });
    const [only] = obstacles;
    if (obstacles.length === 1 && only?.kind === "expression" && only.at.kind === "word")
      for (const next of symbolsIn(values, only.at)) links.add(next);
  }
  return steps;
}

function remedyOf(values: Values, reach: Reach, option: KconfigOption): Remedy | null {
  const seek = (goal: Remedy["goal"], nodes: readonly NodeId[]): Remedy => {
    const on = goal !== "turn-off";
    if (!nodes.some((node) => reach.canBe(node, on))) return { goal, result: "impossible", settings: [] };
    const settings = findSettings(reach, nodes, on);
    return { goal, result: settings ? "found" : "not-found", settings: settings ?? [] };
  };
  if (option.kind === "choice") {
    const members = option.members.map(({ id }) => id);
    return values.isOn(option.id) ? null : seek("turn-on", members);
  }
  if (option.type === "bool") return seek(values.isOn(option.id) ? "turn-off" : "turn-on", [option.id]);
  if (!option.type || values.isVisible(option)) return null;
  const settable = seek("make-settable", whensOf(option.prompts));
  if (settable.result === "found" || values.isWritten(option)) return settable;
  // It is off, and a default can still give it a value.
  const valued = seek("turn-on", whensOf(option.defaults));
  return valued.result === "found" ? valued : settable;
}

/** The symbol that the winning default copies. */
function inputsOf(values: Values, symbol: KconfigSymbol): OptionInImage["computedFrom"] {
  const cause = valueSourceOf(values, symbol);
  const input = cause.kind === "default" && !symbol.choice ? cause.by.term : undefined;
  if (typeof input !== "object" || input.definitions.length === 0 || !input.type) return [];
  const { name, value, assignment } = optionOf(values, input);
  return [{ name, ...plainValue(value), setAt: placeOf((assignment ?? input).at) }];
}

export function explainOption({ name: image, solution, options }: SolvedImage, option: KconfigOption): Explanation {
  const { values } = solution;
  const name = optionName(option);
  const { value, text = "", exported = false, comment = "" } = options.get(name) ?? {};
  const reach = new Reach(values);
  // A choice is explained by the member that it has taken.
  const symbol = option.kind === "symbol" ? option : values.chosen(option);
  const { assignments = [], folded = [] } = symbol ? assignmentsOf(solution, reach, symbol) : {};
  const inImage: OptionInImage = {
    image,
    ...plainValue(value),
    text,
    exported,
    assignments,
    computedFrom: symbol ? inputsOf(values, symbol) : [],
    readBy: [],
    causes: {
      written: option.type === "string" ? quoteString(text) : text,
      reason: optionReason(values, option).text,
      folded,
      chain: symbol ? chainOf(values, symbol) : [],
      obstacles: obstacleChainOf(values, option),
      remedy: remedyOf(values, reach, option),
    },
  };
  return { kind: "option", name, comment, help: helpFor(values, option) ?? "", images: [inImage] };
}
