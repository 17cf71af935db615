import { makeValue } from "../../../render/quoting.ts";
import type { LbImage } from "../model/configuration.ts";
import { linkerName, linkerText } from "./linker-text.ts";
import { referencesIn } from "./make-variables.ts";

export interface OptionData {
  readonly name: string;
  readonly makeText: string;
  /** An integer or a string of digits, which the linker can take. */
  readonly isNumeric: boolean;
  /** The name and that number as the linker must get them. The number is empty for any other value. */
  readonly linkerName: string;
  readonly linkerText: string;
}

export function exportedOptions(image: LbImage): OptionData[] {
  const options: OptionData[] = [];
  for (const { name, value, text, exported } of image.options.values()) {
    if (!exported) break;
    const forLinker = linkerText(value, text);
    options.push({
      name,
      makeText: makeValue(text),
      isNumeric: forLinker !== "",
      linkerName: linkerName(name),
      linkerText: forLinker,
    });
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
