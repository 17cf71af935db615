// The one place that chooses a language.

import { configLb } from "../languages/config-lb/language.ts";
import { edition2024 } from "../languages/edition-2024/language.ts";
import type { Language } from "../languages/language.ts";
import type { Rule } from "../lint/rule.ts";
import type { EditionName } from "../model/edition.ts";
import type { FileSystem } from "../source/file-system.ts";

/** The first that recognises a tree has it. */
const LANGUAGES: readonly Language[] = [edition2024, configLb];

export function languageOfTree(files: FileSystem, top: string): Language | undefined {
  return LANGUAGES.find((language) => language.recognises(files, top));
}

export function languageOf({ edition }: { readonly edition: EditionName }): Language {
  return LANGUAGES.find(({ editions }) => editions.includes(edition)) ?? configLb;
}

/** Of every language. Where two have a rule of one name, it comes once. */
export function allRules(): Rule[] {
  const rules = LANGUAGES.flatMap((language) => language.rules);
  return rules.filter((rule) => rule === rules.find(({ name }) => name === rule.name));
}

/** Of rules, and of the warnings that no rule gives. */
export function warningNames(): string[] {
  return [...new Set(LANGUAGES.flatMap(({ rules, warnings = [] }) => [...rules.map(({ name }) => name), ...warnings]))];
}
