// Compares the solutions of two states of a tree. Thousands of symbols are scanned for each target, so it keeps to arrays.
import type { Registry } from "../registry/registry.ts";
import type { KconfigSymbol } from "../registry/symbols.ts";
import { IS_ON, IS_WRITTEN, type Values } from "./values.ts";

const NONE = -1;

/** Four numbers for each symbol: its id and slot, and those of the other registry's symbol of that name and type. */
function pairingOf(registry: Registry, other: Registry): Int32Array {
  const slotOf = ({ type, slot }: KconfigSymbol): number => (type === "bool" ? NONE : slot);
  const numbersOf = (symbol: KconfigSymbol): number[] => {
    const twin = other.words.get(symbol.name);
    return [symbol.id, slotOf(symbol), ...(twin && twin.type === symbol.type ? [twin.id, slotOf(twin)] : [NONE, NONE])];
  };
  const pairing = registry.pairings.get(other) ?? Int32Array.from(registry.symbols.flatMap(numbersOf));
  registry.pairings.set(other, pairing);
  return pairing;
}

/** The symbols that `other` lacks, or has with another value. */
export function symbolsUnlike({ registry, states, texts }: Values, other: Values): KconfigSymbol[] {
  const pairing = pairingOf(registry, other.registry);
  const unlike: KconfigSymbol[] = [];
  for (let at = 0; at < pairing.length; at += 4) {
    const slot = pairing[at + 1] as number;
    const twin = pairing[at + 2] as number;
    const bits = (states[pairing[at] as number] as number) ^ (twin === NONE ? 0 : (other.states[twin] as number));
    const differs =
      slot === NONE
        ? bits & IS_ON
        : twin === NONE || bits & IS_WRITTEN || texts[slot] !== other.texts[pairing[at + 3] as number];
    if (differs) unlike.push(registry.symbols[at / 4] as KconfigSymbol);
  }
  return unlike;
}
