import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { abridge } from "../../../source/phrases.ts";
import type { Word } from "../../../source/source-file.ts";

export type Notation = "hex" | "as in C";

/** sconfig reads numbers with C's strtol, which stops at the first wrong digit and at the largest value. */
interface ParsedNumber {
  readonly value: bigint;
  readonly flaw: "digits" | "size" | undefined;
}

const LARGEST = { 32: 2n ** 63n - 1n, 64: 2n ** 64n - 1n };
/** More than any number that fits has, in any base. Converting a huge number is slow. */
const MOST_DIGITS = 24;

export function readNumber(text: string, notation: Notation, bits: 32 | 64): ParsedNumber {
  // Most are short and sound.
  if (notation === "hex" && /^[\da-f]{1,8}$/.test(text)) return { value: BigInt(`0x${text}`), flaw: undefined };
  const isHex = notation === "hex" || text.startsWith("0x");
  const [pattern, prefix] = isHex
    ? [/^(?:0x)?0*([\da-f]*)/i, "0x0"]
    : text.startsWith("0")
      ? [/^0*([0-7]*)/, "0o0"]
      : [/^(\d*)/, "0"];
  const [read = "", digits = ""] = pattern.exec(text) ?? [];
  const written = BigInt(prefix + digits.slice(0, MOST_DIGITS));
  const value = BigInt.asUintN(bits, written < LARGEST[bits] ? written : LARGEST[bits]);
  return { value, flaw: value !== written ? "size" : read !== text || text === "" ? "digits" : undefined };
}

function cure(text: string, notation: Notation): Pick<Problem, "help" | "replacement"> {
  if (notation === "hex" || text.includes(".")) return { help: "only an address has a dot, between two numbers" };
  if (/^\d+$/.test(text)) return { help: "a leading 0 makes a number octal", replacement: text.replace(/^0+/, "") };
  return { help: "a hex number needs 0x here", replacement: `0x${text}` };
}

/** The firmware keeps the value that sconfig would give it, so this is a warning. */
export function misreadNumber(at: Word, notation: Notation, flaw: ParsedNumber["flaw"], result: string): Problem {
  const message = `\`${abridge(at.text)}\` is read as ${result}`;
  const advice = flaw === "size" ? { help: "it is too large, and loses its high bits" } : cure(at.text, notation);
  return { code: "misread-number", message, at, ...advice };
}
