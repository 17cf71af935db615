// Why a symbol has its value, in one sentence. Nothing here tries a setting, so it is quick.
import type { Reason } from "../../../model/option.ts";
import { abridge } from "../../../source/phrases.ts";
import { COMMAND_LINE, textOf } from "../../../source/source-file.ts";
import type { Default, KconfigChoice, KconfigSymbol } from "../registry/symbols.ts";
import { clamping, defaultText, emptyText } from "../solve/rules.ts";
import type { Values } from "../solve/values.ts";
import { describeFailure, nearestFailure, requirementsOf, type UnmetRequirement } from "./conditions.ts";
import { type ValueSource, valueSourceOf } from "./reasons.ts";

/** What keeps a setting from reaching it, or if it has no prompt, what keeps all its definitions from acting. */
export function obstacleOf(
  values: Values,
  { prompts, definitions }: KconfigSymbol | KconfigChoice,
): UnmetRequirement | undefined {
  if (prompts.length > 0) return values.firstActive(prompts) ? undefined : nearestFailure(values, prompts);
  return definitions.some(({ guard }) => values.isOn(guard)) ? undefined : nearestFailure(values, definitions);
}

/** Such as ", as `A && B` holds", with the innermost condition that names a symbol. */
function asItHolds(clause: Default): string {
  const condition = requirementsOf(clause).findLast((one) => one.kind === "expression" && /[A-Z]/.test(textOf(one.at)));
  if (!condition) return "";
  const text = abridge(textOf(condition.at).replace(/\\?\s+/g, " "), 80);
  return /^\w+$/.test(text) ? `, as ${text} is on` : `, as \`${text}\` holds`;
}

function unset(values: Values, symbol: KconfigSymbol): Reason {
  const { at } = values.homeOf(symbol);
  if (values.isVisible(symbol)) return { text: "No setting gives it a value, and no default holds", at };
  const obstacle = obstacleOf(values, symbol)?.condition;
  if (!obstacle)
    return {
      text:
        symbol.type === "bool" ? "It has no prompt, and nothing turns it on" : "It has no prompt, and no default holds",
      at,
    };
  const state = symbol.prompts.length > 0 ? "It is hidden" : "No definition of it applies";
  return { text: `${state}, as ${describeFailure(values, obstacle)}`, at: obstacle.at };
}

function caused(values: Values, symbol: KconfigSymbol, cause: ValueSource): Reason {
  const chosen = symbol.choice && values.isVisible(symbol) ? values.chosen(symbol.choice) : undefined;
  const member = chosen === symbol ? "it" : `${chosen?.name} instead`;
  switch (cause.kind) {
    case "setting": {
      const { at } = cause.setting;
      const source = at.file.path === COMMAND_LINE ? "The command line" : "A setting";
      return { text: chosen ? `${source} chooses ${member}` : `${source} gives it this value`, at };
    }
    case "select":
    case "imply":
      return {
        text: `${cause.select.owner.name} ${cause.kind === "select" ? "selects" : "implies"} it`,
        at: cause.select.at,
      };
    case "default": {
      const { clause } = cause;
      const { value } = clause.at;
      const isComputed = typeof clause.term === "object" ? clause.term.type !== undefined : clause.term === undefined;
      const own = isComputed ? `It defaults to \`${abridge(textOf(value))}\`` : "A default gives it this value";
      return { text: (chosen ? `Its choice defaults to ${member}` : own) + asItHolds(clause), at: clause.at };
    }
    case "first-member":
      return {
        text: `Its choice has no default that holds, and takes the first visible member, ${chosen?.name}`,
        at: cause.definition.at,
      };
    case "nothing":
      return unset(values, symbol);
  }
}

export function symbolReason(values: Values, symbol: KconfigSymbol): Reason {
  if (!symbol.type) {
    const lack = symbol.definitions.length > 0 ? "No definition gives it a type" : "No Kconfig file defines it";
    return { text: `${lack}, so it has no value and is false in a condition.`, at: symbol.at };
  }
  const cause = valueSourceOf(values, symbol);
  const from = cause.kind === "setting" ? cause.setting.text : (defaultText(values, symbol) ?? emptyText(symbol));
  const clamped = clamping(values, symbol, from);
  if (clamped) return { text: `A range moves it from ${abridge(from)} to ${clamped.bound}.`, at: clamped.range.at };
  const { text, at } = caused(values, symbol, cause);
  return { text: `${text}.`, at };
}

export function choiceReason(values: Values, choice: KconfigChoice): Reason {
  const chosen = values.chosen(choice);
  if (chosen) return { text: `It is a choice, which has taken ${chosen.name}.`, at: symbolReason(values, chosen).at };
  const obstacle = obstacleOf(values, choice)?.condition;
  const why = obstacle ? describeFailure(values, obstacle) : "no member is chosen";
  return { text: `It is a choice that is off, as ${why}.`, at: (obstacle ?? choice.definitions[0])?.at };
}
