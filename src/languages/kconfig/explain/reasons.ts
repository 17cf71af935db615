// Why a symbol has its value, as data and as one sentence. Nothing here tries a setting, so it is quick.

import { oneLine } from "../../../inspect/quotes.ts";
import type { Reason } from "../../../model/option.ts";
import { COMMAND_LINE, textOf } from "../../../source/source-file.ts";
import { abridge } from "../../../source/wording.ts";
import {
  type Default,
  type KconfigDefinition,
  type KconfigOption,
  type KconfigSymbol,
  ON,
  type Select,
} from "../registry/symbols.ts";
import type { Setting } from "../settings/setting.ts";
import { type Clamp, clamping, defaultText, emptyText, keptSetting } from "../solve/evaluate.ts";
import { IS_SELECTED, type Values } from "../solve/values.ts";
import { decisiveNames, describeOperands, expressionsOf } from "./conditions.ts";
import { describeObstacles, obstaclesOf } from "./definitions.ts";

/** What gave a symbol its value. */
export type ValueSource =
  | { readonly kind: "setting"; readonly by: Setting }
  | { readonly kind: "select" | "imply"; readonly by: Select }
  /** For a member of a choice, one of the choice's defaults. */
  | { readonly kind: "default"; readonly by: Default }
  /** The choice took its first visible member. */
  | { readonly kind: "first-member"; readonly by: KconfigDefinition }
  /** Nothing did, so it is off, zero or empty. */
  | { readonly kind: "nothing"; readonly by?: undefined };

/** For a visible member of a choice, whether on or off, it is why the chosen one was chosen. */
export function valueSourceOf(values: Values, symbol: KconfigSymbol): ValueSource {
  const { choice } = symbol;
  const chosen = choice && symbol.type === "bool" && values.isVisible(symbol) ? values.chosen(choice) : undefined;
  if (choice && chosen) {
    const pick = values.requestedValues.picks.get(choice);
    if (pick?.member === chosen) return { kind: "setting", by: pick.setting };
    const clause = choice.defaults.find(({ when, term }) => term === chosen && values.isOn(when));
    if (clause) return { kind: "default", by: clause };
    return { kind: "first-member", by: choice.definitions[0] as KconfigDefinition };
  }
  const select = values.has(symbol, IS_SELECTED) ? values.firstActive(symbol.selectedBy) : undefined;
  if (select) return { kind: "select", by: select };
  const setting = values.isVisible(symbol) ? keptSetting(values, symbol) : undefined;
  if (setting) return { kind: "setting", by: setting };
  const clause = values.firstActive(symbol.defaults);
  const isImplied = !choice && values.isOn(symbol.id) && !(clause && values.isOn(clause.truth));
  const imply = isImplied ? values.firstActive(symbol.impliedBy) : undefined;
  if (imply) return { kind: "imply", by: imply };
  return clause ? { kind: "default", by: clause } : { kind: "nothing" };
}

/** The range that changed the value, if one did, and the value from before. */
export function clampOf(values: Values, symbol: KconfigSymbol): (Clamp & { readonly from: string }) | undefined {
  if (symbol.ranges.length === 0) return undefined;
  const { kind, by } = valueSourceOf(values, symbol);
  const from = kind === "setting" ? by.text : (defaultText(values, symbol) ?? emptyText(values, symbol));
  const clamp = clamping(values, symbol, from);
  return clamp && { ...clamp, from };
}

/** What a default gives, to compare it with another of the same symbol or choice. */
function givenBy(values: Values, { type }: KconfigSymbol, { term, truth, definition }: Default): unknown {
  if (definition.statement.kind === "choice") return term;
  return type === "bool" ? values.isOn(truth) : values.text(term ?? "");
}

/**
 * Why a default wins, such as "BOARD_X is on". The conditions around its definition are a reason only if they make it
 * beat a default with another value. Otherwise they just say where it stands: a `default n` is not off because of them.
 */
function whyItWins(values: Values, symbol: KconfigSymbol, clause: Default): string | undefined {
  const { defaults } = (clause.definition.statement.kind === "choice" && symbol.choice) || symbol;
  const rival = defaults.find(({ when, definition }) => definition !== clause.definition && values.isOn(when));
  const beatsRival = rival !== undefined && givenBy(values, symbol, rival) !== givenBy(values, symbol, clause);
  const shared = beatsRival ? expressionsOf(rival) : [];
  const around = beatsRival ? expressionsOf(clause).findLast((one) => !shared.includes(one)) : undefined;
  const condition = clause.at.condition ?? around;
  return condition && decisiveNames(values, condition).length > 0 ? describeOperands(values, condition) : undefined;
}

function byDefault(values: Values, symbol: KconfigSymbol, clause: Default, member: string | undefined): string {
  const { term, at } = clause;
  const why = whyItWins(values, symbol, clause);
  const isBool = symbol.type === "bool";
  const isComputed =
    typeof term === "object" ? term.type !== undefined || (isBool && term.id > ON) : term === undefined;
  if (member || !isComputed)
    return `${member ? `Its choice defaults to ${member}` : "A default gives it this value"}${why ? `, as ${why}` : ""}`;
  const operands = isBool ? `, and ${describeOperands(values, at.value)}` : "";
  return `${why ? `As ${why}, it` : "It"} defaults to \`${abridge(oneLine(textOf(at.value)))}\`${operands}`;
}

function unset(values: Values, symbol: KconfigSymbol): Reason {
  const { at, guard } = values.homeOf(symbol);
  if (values.isVisible(symbol)) {
    const lack = values.requestedValues.lines.has(symbol)
      ? "Its setting is out of range"
      : "No setting gives it a value";
    return { text: `${lack}, and no default holds.`, at };
  }
  const obstacles = obstaclesOf(values, symbol);
  const hasPrompt = symbol.prompts.length > 0;
  if (obstacles[0]) {
    const state =
      hasPrompt && (obstacles.length === 1 || values.isOn(guard)) ? "It is hidden" : "No definition of it applies";
    return { text: `${state}, as ${describeObstacles(values, obstacles)}.`, at: obstacles[0].at };
  }
  const lack = symbol.type === "bool" ? "nothing turns it on" : "no default holds";
  return { text: `It has no prompt${hasPrompt ? " for this board" : ""}, and ${lack}.`, at };
}

function caused(
  values: Values,
  symbol: KconfigSymbol,
  { kind, by }: Exclude<ValueSource, { kind: "nothing" }>,
): string {
  const chosen = symbol.choice && values.isVisible(symbol) ? values.chosen(symbol.choice) : undefined;
  const member = chosen === symbol ? "it" : `${chosen?.name} instead`;
  switch (kind) {
    case "setting": {
      const source = by.at.file.path === COMMAND_LINE ? "The command line" : "A setting";
      return chosen ? `${source} chooses ${member}` : `${source} gives it this value`;
    }
    case "default":
      return byDefault(values, symbol, by, chosen && member);
    case "first-member":
      return `Its choice has no default that holds, and takes the first visible member, ${chosen?.name}`;
    default:
      return `${by.owner.name} ${kind === "select" ? "selects" : "implies"} it`;
  }
}

export function symbolReason(values: Values, symbol: KconfigSymbol): Reason {
  if (!symbol.type) {
    const lack = symbol.definitions.length > 0 ? "No definition gives it a type" : "No Kconfig file defines it";
    return { text: `${lack}, so it has no value and is false in a condition.`, at: symbol.at };
  }
  const clamp = clampOf(values, symbol);
  if (clamp) return { text: `A range moves it from ${abridge(clamp.from)} to ${clamp.bound}.`, at: clamp.range.at };
  const cause = valueSourceOf(values, symbol);
  return cause.by ? { text: `${caused(values, symbol, cause)}.`, at: cause.by.at } : unset(values, symbol);
}

export function optionReason(values: Values, option: KconfigOption): Reason {
  if (option.kind === "symbol") return symbolReason(values, option);
  const chosen = values.chosen(option);
  if (chosen) return { text: `It is a choice, which has taken ${chosen.name}.`, at: symbolReason(values, chosen).at };
  const obstacles = obstaclesOf(values, option);
  const why = obstacles.length > 0 ? describeObstacles(values, obstacles) : "no member is chosen";
  return { text: `It is a choice that is off, as ${why}.`, at: (obstacles[0] ?? option.definitions[0])?.at };
}
