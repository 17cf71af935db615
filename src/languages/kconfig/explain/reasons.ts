// Why a symbol has its value, as data and as one sentence. Nothing here tries a setting, so it is quick.

import { oneLine } from "../../../inspect/quotes.ts";
import type { Reason } from "../../../model/option.ts";
import { COMMAND_LINE, textOf } from "../../../source/source-file.ts";
import { abridge } from "../../../source/wording.ts";
import {
  type Default,
  type KconfigChoice,
  type KconfigDefinition,
  type KconfigSymbol,
  ON,
  type Range,
  type Select,
} from "../registry/symbols.ts";
import type { Setting } from "../settings/setting.ts";
import { clamping, defaultText, emptyText } from "../solve/evaluate.ts";
import { IS_SELECTED, type Values } from "../solve/values.ts";
import { decisiveNames, describeOperands, requirementsOf } from "./conditions.ts";
import { describeObstacles, obstaclesOf } from "./definitions.ts";

/** What gave a symbol its value. */
type ValueSource =
  | { readonly kind: "setting"; readonly setting: Setting }
  | { readonly kind: "select" | "imply"; readonly select: Select }
  /** For a member of a choice, one of the choice's defaults. */
  | { readonly kind: "default"; readonly clause: Default }
  /** The choice took its first visible member. */
  | { readonly kind: "first-member"; readonly definition: KconfigDefinition }
  /** Nothing did, so it is off, zero or empty. */
  | { readonly kind: "nothing" };

/** For a visible member of a choice, whether on or off, it is why the chosen one was chosen. */
export function valueSourceOf(values: Values, symbol: KconfigSymbol): ValueSource {
  const { choice } = symbol;
  const chosen = choice && symbol.type === "bool" && values.isVisible(symbol) ? values.chosen(choice) : undefined;
  if (choice && chosen) {
    const pick = values.requestedValues.picks.get(choice);
    if (pick?.member === chosen) return { kind: "setting", setting: pick.setting };
    const clause = choice.defaults.find(({ when, term }) => term === chosen && values.isOn(when));
    return clause
      ? { kind: "default", clause }
      : { kind: "first-member", definition: choice.definitions[0] as KconfigDefinition };
  }
  const select = values.has(symbol, IS_SELECTED) ? values.firstActive(symbol.selectedBy) : undefined;
  if (select) return { kind: "select", select };
  const setting = values.isVisible(symbol) ? values.requestedValues.lines.get(symbol) : undefined;
  if (setting) return { kind: "setting", setting };
  const clause = values.firstActive(symbol.defaults);
  const isImplied = !choice && values.isOn(symbol.id) && !(clause && values.isOn(clause.truth));
  const imply = isImplied ? values.firstActive(symbol.impliedBy) : undefined;
  if (imply) return { kind: "imply", select: imply };
  return clause ? { kind: "default", clause } : { kind: "nothing" };
}

export interface ValueRecord {
  readonly cause: ValueSource;
  /** The last line for the symbol, whether or not it counted. */
  readonly setting: Setting | undefined;
  /** The first default that holds, whether or not it counted. For a member of a choice, the choice's. */
  readonly default: Default | undefined;
  /** Those before it, or all if none holds. `failureOf` tells why. A choice also passes over a hidden member. */
  readonly failedDefaults: readonly Default[];
  /** The `select` and `imply` lines that act on it. */
  readonly selects: readonly Select[];
  /** The range that changed the value, and what it was before. */
  readonly clamped: { readonly range: Range; readonly from: string } | undefined;
}

export function valueRecordOf(values: Values, symbol: KconfigSymbol): ValueRecord {
  const cause = valueSourceOf(values, symbol);
  const { choice } = symbol;
  const { defaults } = choice ?? symbol;
  const winner = defaults.find(
    ({ when, term }) => values.isOn(when) && (!choice || (typeof term === "object" && values.isVisible(term))),
  );
  const from = cause.kind === "setting" ? cause.setting.text : (defaultText(values, symbol) ?? emptyText(symbol));
  const range = clamping(values, symbol, from)?.range;
  const takesSelects = symbol.type === "bool" && !choice;
  return {
    cause,
    setting: values.requestedValues.lines.get(symbol),
    default: winner,
    failedDefaults: winner ? defaults.slice(0, defaults.indexOf(winner)) : defaults,
    selects: takesSelects ? symbol.selectedBy.concat(symbol.impliedBy).filter(({ when }) => values.isOn(when)) : [],
    clamped: range && { range, from },
  };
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
  const shared = new Set(beatsRival ? requirementsOf(rival).map(({ at }) => at) : []);
  const around = requirementsOf(clause).flatMap((one) =>
    one.kind === "expression" && !shared.has(one.at) ? one.at : [],
  );
  const condition = clause.at.condition ?? (beatsRival ? around.at(-1) : undefined);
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
  if (values.isVisible(symbol)) return { text: "No setting gives it a value, and no default holds", at };
  const obstacles = obstaclesOf(values, symbol);
  const hasPrompt = symbol.prompts.length > 0;
  if (obstacles[0]) {
    const state =
      hasPrompt && (obstacles.length === 1 || values.isOn(guard)) ? "It is hidden" : "No definition of it applies";
    return { text: `${state}, as ${describeObstacles(values, obstacles)}`, at: obstacles[0].at };
  }
  const lack = symbol.type === "bool" ? "nothing turns it on" : "no default holds";
  return { text: `It has no prompt${hasPrompt ? " for this board" : ""}, and ${lack}`, at };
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
    case "default":
      return { text: byDefault(values, symbol, cause.clause, chosen && member), at: cause.clause.at };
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
  const obstacles = obstaclesOf(values, choice);
  const why = obstacles.length > 0 ? describeObstacles(values, obstacles) : "no member is chosen";
  return { text: `It is a choice that is off, as ${why}.`, at: (obstacles[0] ?? choice.definitions[0])?.at };
}
