// Kconfig's numbers and strings. A number is kept as text, and read as C reads it, in 64 bits.

import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { verbatimOf } from "../../../source/decode.ts";
import { abridge } from "../../../source/wording.ts";
import type { Quoted, SymbolType } from "../syntax/statements.ts";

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

/** Stands for `$(obj)` until a target gives its build directory. No source text can hold it. */
const BUILD_DIRECTORY_MARK = "\0";

export type StringFault = Problem & { readonly code: "unknown-variable" | "unsupported" | "syntax" };

export function holdsBuildDirectory(text: string): boolean {
  return text.includes(BUILD_DIRECTORY_MARK);
}

export function withBuildDirectory(text: string, directory: string): string {
  return holdsBuildDirectory(text) ? text.split(BUILD_DIRECTORY_MARK).join(directory) : text;
}

function faultOf(at: Problem["at"], reference: string): StringFault {
  if (/[,(]/.test(reference.slice(2))) {
    const help = "nothing is ever run; write \\$( to leave it for make";
    return { code: "unsupported", message: "functions are not supported", at, help };
  }
  const replacement = `\\${reference}`;
  if (!reference.endsWith(")")) {
    return { code: "syntax", message: "this `$(` is not closed", at, help: "write \\$( to keep it", replacement };
  }
  const message = `${abridge(reference)} is empty, as only $(top), $(src) and $(obj) have a value`;
  const help = `write ${abridge(replacement)} to leave it for make`;
  return { code: "unknown-variable", message, at, help, replacement };
}

/** What a string stands for: without its backslashes, and with its variables filled in. */
export function expand({ file, start, text }: Quoted, tree: string, report?: (fault: StringFault) => void): string {
  if (!text.includes("\\") && !text.includes("$(")) return text;
  return text.replace(/\\([^\n])|\$\([^)]*\)?/g, (reference, escaped: string | undefined, offset: number) => {
    if (escaped !== undefined) return escaped;
    if (reference === "$(top)") return tree;
    if (reference === "$(src)") return "src";
    if (reference === "$(obj)") return BUILD_DIRECTORY_MARK;
    const from = start + 1 + offset;
    report?.(faultOf({ file, start: from, end: from + reference.length }, reference));
    return "";
  });
}

/** The same for a value, which reaches the firmware with the bytes that the file has. */
export function expandValue(quoted: Quoted, tree: string, report?: (fault: StringFault) => void): string {
  const { file, start, text } = quoted;
  if (file.stored === undefined) return expand(quoted, tree, report);
  const verbatim = verbatimOf({ file, start: start + 1, end: start + 1 + text.length });
  return expand({ ...quoted, text: verbatim }, tree, report);
}
