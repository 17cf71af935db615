// Many boards and chips may define one symbol, each with its own prompt and help. This picks those of the board at hand.

import { listOf } from "../../../source/wording.ts";
import { helpOf } from "../registry/registry.ts";
import type { KconfigDefinition, KconfigSymbol, Prompt } from "../registry/symbols.ts";
import type { Values } from "../solve/values.ts";
import { DISTANCE, describeFailure, failuresOf, type Requirement } from "./conditions.ts";

type Defined = Pick<KconfigSymbol, "definitions" | "prompts">;

/** Up to this many definitions are all named, if none of them is the board's own. */
export const FEW_DEFINITIONS = 3;

/**
 * Nearest first. Where the board has a definition of its own, those of other boards and chips are left out. Where all
 * are for other hardware, all are given.
 */
export function nearestDefinitions(values: Values, { definitions }: Defined): readonly KconfigDefinition[] {
  if (definitions.length < 2) return definitions;
  const applying = definitions.filter(({ guard }) => values.isOn(guard));
  const others = definitions.filter(({ guard }) => !values.isOn(guard));
  const failures = failuresOf(values, others);
  const nearest = applying.length > 0 ? DISTANCE.own : failures[0]?.distance;
  let limit: number = DISTANCE.otherBoard;
  if (nearest === DISTANCE.own) limit = DISTANCE.general;
  // A chip's symbol need not look like one, so a general definition leaves out the chips' only if they are many.
  else if (nearest === DISTANCE.general) limit = definitions.length > FEW_DEFINITIONS ? nearest : DISTANCE.otherChip;
  return [...applying, ...failures.flatMap(({ subject, distance }) => (distance <= limit ? subject : []))];
}

/** Empty if only the definitions of other hardware have one, while the board has its own, or if they have several. */
export function promptFor(values: Values, option: Defined): string {
  const { prompts, definitions } = option;
  const own = values.firstActive(prompts) ?? prompts.find(({ definition }) => values.isOn(definition.guard));
  if (own || prompts.length === 0 || definitions.length === 1) return (own ?? prompts[0])?.text ?? "";
  const [text = "", ...others] = new Set(nearestPrompts(values, option).map((prompt) => prompt.text));
  return others.length === 0 ? text : "";
}

/** It ranks only the definitions that have a prompt, which are few, since this runs for every option of a target. */
function nearestPrompts(values: Values, option: Defined): Prompt[] {
  const { prompts } = option;
  const applying = option.definitions.find(({ guard }) => values.isOn(guard)) ?? [];
  const definitions = [...new Set(prompts.map(({ definition }) => definition).concat(applying))];
  const nearest = nearestDefinitions(values, { definitions, prompts });
  return nearest.flatMap((one) => prompts.filter(({ definition }) => definition === one));
}

/** Undefined too if no definition applies and they have different texts, since none of those is about this board. */
export function helpFor(values: Values, option: Defined): string | undefined {
  const near = nearestDefinitions(values, option);
  const texts = new Set(near.flatMap((one) => helpOf({ definitions: [one] }) ?? []));
  return texts.size === 1 || near.some(({ guard }) => values.isOn(guard)) ? [...texts][0] : undefined;
}

/**
 * What keeps a setting from reaching an option, or keeps all its definitions from applying. There are none if it is
 * visible, or if the board's own definition just has no prompt.
 */
export function obstaclesOf(values: Values, option: Defined): Requirement[] {
  if (values.firstActive(option.prompts)) return [];
  const applies = ({ guard }: KconfigDefinition): boolean => values.isOn(guard);
  const ownPrompts = option.prompts.filter(({ definition }) => applies(definition));
  const hidden = (): Prompt[] => (ownPrompts.length > 0 ? ownPrompts : nearestPrompts(values, option));
  const subjects = option.definitions.some(applies) ? hidden() : nearestDefinitions(values, option);
  const conditions = failuresOf<KconfigDefinition | Prompt>(values, subjects).map(({ condition }) => condition);
  return [...new Map(conditions.map((condition) => [condition.at, condition])).values()];
}

/** Such as "A is off, B is off, C is off and 2 more conditions fail". */
export function describeObstacles(values: Values, obstacles: readonly Requirement[]): string {
  const texts = [...new Set(obstacles.map((one) => describeFailure(values, one)))];
  const more = texts.length - FEW_DEFINITIONS;
  return listOf(more > 1 ? [...texts.slice(0, FEW_DEFINITIONS), `${more} more conditions fail`] : texts, "and");
}
