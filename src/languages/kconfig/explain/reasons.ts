import type { Default, KconfigDefinition, KconfigSymbol, Range, Select } from "../registry/symbols.ts";
import type { Setting } from "../settings/setting.ts";
import { clamping, defaultText, emptyText } from "../solve/rules.ts";
import { IS_SELECTED, type Values } from "../solve/values.ts";

/** What gave a symbol its value. */
export type ValueSource =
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
