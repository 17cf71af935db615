import type { Image } from "../model/configuration.ts";
import { hex } from "../model/format.ts";
import type { Value } from "../model/option.ts";
import { referencesIn } from "./make-variables.ts";
import { makeValue } from "./quoting.ts";

export interface OptionData {
  readonly name: string;
  readonly makeText: string;
  /** An integer or a string of digits, which the linker can take. */
  readonly isNumeric: boolean;
  /** That number as the linker must get it. Empty for any other value. */
  readonly linkerText: string;
}

/** The number that the linker reads in a text. Like C, it takes a leading 0 for octal. */
function linkerValue(text: string): bigint | undefined {
  const [, sign, digits] = /^(-?)(0x[\da-f]+|0[0-7]*|[1-9]\d*)$/i.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const magnitude = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  return sign === "" ? magnitude : -magnitude;
}

/** A format is meant for C, so the linker gets the formatted text only where it reads the same number in it. */
function linkerText(value: Value | undefined, text: string): string {
  if (typeof value === "bigint")
    return text === hex(value) || text === String(value) || linkerValue(text.trim()) === value ? text : hex(value);
  if (value === undefined || !/^\d+$/.test(value)) return "";
  return linkerValue(value) === undefined ? String(BigInt(value)) : value;
}

export function exportedOptions(image: Image): OptionData[] {
  const options: OptionData[] = [];
  for (const { name, value, text, exported } of image.options.values()) {
    if (!exported) break;
    const forLinker = linkerText(value, text);
    options.push({ name, makeText: makeValue(text), isNumeric: forLinker !== "", linkerText: forLinker });
  }
  return options;
}

/** The options that ask the shell, by themselves or through an earlier one. */
export function volatileOptions(options: readonly OptionData[]): string[] {
  const volatile = new Set<string>();
  for (const { name, makeText } of options) {
    if (referencesIn(makeText).some((reference) => reference === "shell" || volatile.has(reference)))
      volatile.add(name);
  }
  return [...volatile];
}
