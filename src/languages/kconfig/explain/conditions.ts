import { abridge, listOf } from "../../../source/phrases.ts";
import { type Origin, textOf } from "../../../source/source-file.ts";
import type { GuardedProperty, KconfigChoice, KconfigDefinition, KconfigScope } from "../registry/symbols.ts";
import type { Values } from "../solve/values.ts";
import { type KconfigExpression, operandsOf, type Property } from "../syntax/statements.ts";

/** Something that must hold: an expression, or that a choice is on. */
type Requirement =
  | (Origin & { readonly kind: "expression"; readonly at: KconfigExpression })
  | (Origin & { readonly kind: "choice"; readonly choice: KconfigChoice });

function restrictions(
  properties: readonly Property[],
  kind: "depends" | "visible",
  via: Origin | undefined,
): Requirement[] {
  return properties.flatMap((one) => (one.kind === kind ? [{ kind: "expression", at: one.condition, via }] : []));
}

/** Outermost first. A choice stands for the conditions around it too. */
function scopeConditions(innermost: KconfigScope, isPrompt: boolean): Requirement[] {
  const levels: Requirement[][] = [];
  let isInChoice = false;
  for (let scope: KconfigScope | undefined = innermost; scope; scope = scope.outer) {
    const { block, via, choice } = scope;
    if (!block) continue;
    if (isPrompt) levels.push(restrictions(block.properties, "visible", via));
    if (isInChoice) continue;
    isInChoice = block.kind === "choice";
    if (isInChoice && choice) levels.push([{ kind: "choice", at: block.at, via, choice }]);
    else levels.push(restrictions(block.properties, "depends", via));
  }
  return levels.reverse().flat();
}

/** All that must hold for a definition or a property to act, outermost first. A select also needs its owner. */
export function requirementsOf(subject: KconfigDefinition | GuardedProperty): Requirement[] {
  const clause = "definition" in subject ? subject : undefined;
  const { scope, statement, via } = "definition" in subject ? subject.definition : subject;
  const own = clause?.at.condition;
  return [
    ...scopeConditions(scope, clause !== undefined && "text" in clause),
    ...restrictions(statement.properties, "depends", via),
    ...(own ? [{ kind: "expression" as const, at: own, via }] : []),
  ];
}

/** The smallest part of a false expression that makes it so. */
export function falsePart(values: Values, expression: KconfigExpression): KconfigExpression {
  if (expression.kind === "group") return falsePart(values, expression.inner);
  const part = expression.kind === "and" ? expression.parts.find((one) => !values.holds(one)) : undefined;
  return part ? falsePart(values, part) : expression;
}

export interface UnmetRequirement {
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
      return (values.firstActive(prompts) ? undefined : nearestFailure(values, prompts)) ?? { condition, passed };
    }
  }
  return undefined;
}

/** Of several that all fail, as the prompts of a hidden symbol do, the one that came closest. */
export function nearestFailure(
  values: Values,
  subjects: readonly (KconfigDefinition | GuardedProperty)[],
): UnmetRequirement | undefined {
  let nearest: UnmetRequirement | undefined;
  for (const subject of subjects) {
    const failure = failureOf(values, subject);
    if (failure && failure.passed > (nearest?.passed ?? -1)) nearest = failure;
  }
  return nearest;
}

const MOST_VALUES_SHOWN = 4;

/** Why a condition fails, such as "USE_BLOBS is off". */
export function describeFailure(values: Values, condition: Requirement): string {
  if (condition.kind === "choice") return "this choice is off";
  const { at } = condition;
  const stateOf = (name: string): string => {
    const symbol = values.registry.words.get(name);
    if (!symbol?.type) return `${name} is not defined`;
    if (symbol.type === "bool") return `${name} is ${values.isOn(symbol.id) ? "on" : "off"}`;
    return `${name} is ${symbol.type === "string" ? `"${abridge(values.text(symbol))}"` : abridge(values.text(symbol))}`;
  };
  const words = operandsOf(at).filter(({ kind, text }) => kind === "word" && !/^(y|n|-?\d+|0x[\da-f]+)$/i.test(text));
  const names = [...new Set(words.map(({ text }) => text))];
  if (names.length === 0 || names.length > MOST_VALUES_SHOWN) return `\`${abridge(textOf(at))}\` does not hold`;
  return listOf(names.map(stateOf), "and");
}
