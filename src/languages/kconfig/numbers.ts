// Kconfig keeps numbers as text, and reads them as C does: in 64 bits.
import type { SymbolType } from "./syntax/statements.ts";

const LARGEST_SIGNED = 2n ** 63n - 1n;
const LARGEST_UNSIGNED = 2n ** 64n - 1n;

const SETTABLE = { int: /^-?(?:0|[1-9]\d*)$/, hex: /^(?:0x)?[\da-f]+$/i };

/** Whether a setting may give this text. */
export function isNumberOfType(text: string, type: "int" | "hex"): boolean {
  return SETTABLE[type].test(text);
}

const DECIMAL = /^\s*([-+]?)(\d+)/;
const HEX = /^\s*([-+]?)(?:0x(?=[\da-f]))?([\da-f]+)/i;
const AS_IN_C = /^\s*([-+]?)(0x[\da-f]+|0[0-7]*|[1-9]\d*)/i;

/** The number that a text starts with. An int is decimal, a hex is hex, and anything else shows its base. */
function readStart(text: string, type: SymbolType | undefined): { value: bigint; isWhole: boolean } | undefined {
  const [read, sign, digits] = (type === "int" ? DECIMAL : type === "hex" ? HEX : AS_IN_C).exec(text) ?? [];
  if (digits === undefined) return undefined;
  const prefix = type === "hex" ? "0x" : type !== "int" && /^0\d/.test(digits) ? "0o" : "";
  const magnitude = BigInt(prefix + digits);
  return { value: sign === "-" ? -magnitude : magnitude, isWhole: read === text };
}

/** Undefined unless the whole text is a number that fits. */
export function readNumber(text: string, type: SymbolType | undefined): bigint | undefined {
  const number = readStart(text, type);
  if (!number?.isWhole) return undefined;
  const { value } = number;
  if (type === "hex") return value > LARGEST_UNSIGNED || -value > LARGEST_UNSIGNED ? undefined : value;
  return value > LARGEST_SIGNED || -value - 1n > LARGEST_SIGNED ? undefined : value;
}

/** For a range, any text is a signed number: as much of it as can be read, or 0. */
export function rangeNumber(text: string, type: "int" | "hex"): bigint {
  const value = readStart(text, type)?.value ?? 0n;
  return value > LARGEST_SIGNED ? LARGEST_SIGNED : value < -LARGEST_SIGNED ? -LARGEST_SIGNED - 1n : value;
}
