// The numbers and strings that are worth setting to turn a comparison.
import { readNumber } from "../numbers.ts";
import type { ComparisonNode, KconfigSymbol, Term } from "../registry/symbols.ts";
import { clamping } from "../solve/rules.ts";
import type { Values } from "../solve/values.ts";

export type TrialSetting = readonly [symbol: KconfigSymbol, text: string];

/** Stands for the user's own, where a string must only not be empty. */
const SOME_TEXT = "any text";

/** The term, if it is a number or a string, and those that it copies by default. */
function sourcesOf(values: Values, term: Term | undefined): KconfigSymbol[] {
  if (typeof term !== "object" || !term.type || term.type === "bool") return [];
  return [term, ...sourcesOf(values, values.firstActive(term.defaults)?.term)];
}

/** The other side's value and its neighbours, among which each relation has one that holds and one that fails. */
function textsAround(values: Values, { type }: KconfigSymbol, other: Term): string[] {
  const text = values.text(other);
  if (type === "string") return [text, text === "" ? SOME_TEXT : ""];
  const number = readNumber(text, typeof other === "object" ? other.type : undefined);
  const numbers = number === undefined ? [] : [number, number + 1n, number - 1n];
  return type === "hex"
    ? numbers.filter((one) => one >= 0n).map((one) => `0x${one.toString(16)}`)
    : numbers.map(String);
}

export function settingsFor(values: Values, { left, right }: ComparisonNode): TrialSetting[] {
  const against = (term: Term, other: Term): TrialSetting[] =>
    sourcesOf(values, term).flatMap((symbol) =>
      textsAround(values, symbol, other).map(
        (text): TrialSetting => [symbol, clamping(values, symbol, text)?.bound ?? text],
      ),
    );
  return [...against(left, right), ...against(right, left)];
}
