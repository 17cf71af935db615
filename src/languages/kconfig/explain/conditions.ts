// The conditions that a definition or a property needs, which of them fails, and how to say so.

import { oneLine } from "../../../inspect/quotes.ts";
import { type Origin, type Span, textOf } from "../../../source/source-file.ts";
import { abridge, listOf, someOf } from "../../../source/wording.ts";
import { picksBoards } from "../registry/boards.ts";
import type { GuardedProperty, KconfigChoice, KconfigDefinition, KconfigScope } from "../registry/symbols.ts";
import type { Values } from "../solve/values.ts";
import { type KconfigExpression, operandsOf, type Property } from "../syntax/statements.ts";

/** Something that must hold: an expression, or that a choice is on. */
export type Requirement =
  | { readonly kind: "expression"; readonly at: KconfigExpression }
  | { readonly kind: "choice"; readonly at: Span; readonly choice: KconfigChoice };

function restrictions(properties: readonly Property[], kind: "depends" | "visible"): Requirement[] {
  return properties.flatMap((one) => (one.kind === kind ? [{ kind: "expression", at: one.condition }] : []));
}

/** Outermost first. A choice stands for the conditions around it too. */
function scopeConditions(innermost: KconfigScope, isPrompt: boolean): Requirement[] {
  const levels: Requirement[][] = [];
  let isInChoice = false;
  for (let scope: KconfigScope | undefined = innermost; scope; scope = scope.outer) {
    const { block, choice } = scope;
    if (!block) continue;
    if (isPrompt) levels.push(restrictions(block.properties, "visible"));
    if (isInChoice) continue;
    isInChoice = block.kind === "choice";
    if (isInChoice && choice) levels.push([{ kind: "choice", at: block.at, choice }]);
    else levels.push(restrictions(block.properties, "depends"));
  }
  return levels.reverse().flat();
}

/** All that must hold for a definition or a property to act, outermost first. A select also needs its owner. */
export function requirementsOf(subject: KconfigDefinition | GuardedProperty): Requirement[] {
  const clause = "definition" in subject ? subject : undefined;
  const { scope, statement } = "definition" in subject ? subject.definition : subject;
  const own = clause?.at.condition;
  return [
    ...scopeConditions(scope, clause !== undefined && "text" in clause),
    ...restrictions(statement.properties, "depends"),
    ...(own ? [{ kind: "expression" as const, at: own }] : []),
  ];
}

/** Those of the requirements that are written as a condition. */
export function expressionsOf(clause: GuardedProperty): KconfigExpression[] {
  return requirementsOf(clause).flatMap((one) => (one.kind === "expression" ? [one.at] : []));
}

export const isLiteral = (word: string): boolean => /^(y|n|-?\d+|0x[\da-f]+)$/i.test(word);

/** The names in an expression that settle whether it holds. Of a true `A || B`, that is only the first true one. */
export function decisiveNames(values: Values, expression: KconfigExpression): string[] {
  if (expression.kind === "group" || expression.kind === "not") return decisiveNames(values, expression.inner);
  if (!("parts" in expression))
    return operandsOf(expression).flatMap(({ kind, text }) => (kind === "word" && !isLiteral(text) ? text : []));
  const enough = expression.parts.find((part) => values.holds(part) === (expression.kind === "or"));
  return [...new Set((enough ? [enough] : expression.parts).flatMap((part) => decisiveNames(values, part)))];
}

/** Whether a false expression asks for other boards, and for nothing else. */
function isForOtherBoards(values: Values, expression: KconfigExpression): boolean {
  const names = decisiveNames(values, expression);
  return names.length > 0 && names.every(picksBoards);
}

/** The smallest part of a false expression that makes it so. One that asks for other boards goes before the rest. */
export function falsePart(values: Values, expression: KconfigExpression): KconfigExpression {
  if (expression.kind === "group") return falsePart(values, expression.inner);
  if (expression.kind !== "and") return expression;
  const parts = expression.parts.filter((one) => !values.holds(one)).map((one) => falsePart(values, one));
  return parts.find((one) => isForOtherBoards(values, one)) ?? parts[0] ?? expression;
}

interface UnmetRequirement {
  /** A choice only if it is optional and nothing is set, or lacks a prompt or a type. */
  readonly condition: Requirement;
  /** How many conditions held before it. The higher, the nearer the miss. */
  readonly passed: number;
}

/** The outermost condition that keeps a definition or a property from acting. */
export function failureOf(values: Values, subject: KconfigDefinition | GuardedProperty): UnmetRequirement | undefined {
  for (const [passed, condition] of requirementsOf(subject).entries()) {
    if (condition.kind === "expression") {
      if (!values.holds(condition.at))
        return { condition: { ...condition, at: falsePart(values, condition.at) }, passed };
    } else if (!values.isOn(condition.choice.enabled)) {
      const { prompts } = condition.choice;
      return (values.firstActive(prompts) ? undefined : failuresOf(values, prompts)[0]) ?? { condition, passed };
    }
  }
  return undefined;
}

/** How far a definition or a property that does not act is from the board. */
export const DISTANCE = {
  /** It is in the board's directory, or waits for an option that a user can set. */
  own: 0,
  general: 1,
  otherChip: 2,
  otherBoard: 3,
} as const;

const CHIP = /^(SOC|CPU|NORTHBRIDGE|SOUTHBRIDGE|SUPERIO|EC)_/;

/** Whether it is under src/mainboard/$(MAINBOARD_DIR), which the board shares with its siblings. */
export function isInBoardDirectory(values: Values, { at }: Origin): boolean {
  const { words, tree } = values.registry;
  const directory = words.get("MAINBOARD_DIR");
  return !!directory && at.file.path.startsWith(`${tree}/src/mainboard/${values.text(directory)}/`);
}

function distanceOf(values: Values, subject: Origin, condition: Requirement): number {
  if (condition.kind === "choice") return DISTANCE.own;
  if (isForOtherBoards(values, condition.at)) return DISTANCE.otherBoard;
  const names = decisiveNames(values, condition.at).filter((name) => !picksBoards(name));
  const symbols = names.flatMap((name) => values.registry.words.get(name) ?? []);
  if (symbols.some((symbol) => values.isVisible(symbol)) || isInBoardDirectory(values, subject)) return DISTANCE.own;
  return names.length > 0 && names.every((name) => CHIP.test(name)) ? DISTANCE.otherChip : DISTANCE.general;
}

/** The subjects that do not act, each with its failure, nearest first. */
export function failuresOf<Subject extends KconfigDefinition | GuardedProperty>(
  values: Values,
  subjects: readonly Subject[],
): (UnmetRequirement & { readonly subject: Subject; readonly distance: number })[] {
  return subjects
    .flatMap((subject) => {
      const failure = failureOf(values, subject);
      return failure ? { ...failure, subject, distance: distanceOf(values, subject, failure.condition) } : [];
    })
    .sort((a, b) => a.distance - b.distance || b.passed - a.passed);
}

const MOST_VALUES_SHOWN = 4;

/** Why an expression holds or fails, such as "USE_BLOBS is off and MAX_CPUS is 4". */
export function describeOperands(values: Values, expression: KconfigExpression): string {
  const stateOf = (name: string): string => {
    const symbol = values.registry.words.get(name);
    if (!symbol?.type) return `${name} is not defined`;
    if (symbol.type === "bool") return `${name} is ${values.isOn(symbol.id) ? "on" : "off"}`;
    return `${name} is ${symbol.type === "string" ? `"${abridge(values.text(symbol))}"` : abridge(values.text(symbol)) || "empty"}`;
  };
  const names = decisiveNames(values, expression);
  if (names.length > 0 && names.length <= MOST_VALUES_SHOWN) return listOf(names.map(stateOf), "and");
  if (names.length > 0 && names.every((name) => stateOf(name) === `${name} is off`))
    return `${someOf(names, MOST_VALUES_SHOWN)} are off`;
  return `\`${abridge(oneLine(textOf(expression)))}\` ${values.holds(expression) ? "holds" : "does not hold"}`;
}

export function describeFailure(values: Values, condition: Requirement): string {
  return condition.kind === "choice" ? "this choice is off" : describeOperands(values, condition.at);
}
