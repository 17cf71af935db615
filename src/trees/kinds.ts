// The one place that chooses a language.

import type { Rule } from "../lint/rule.ts";
import type { EditionName } from "../model/edition.ts";
import type { FileSystem } from "../source/file-system.ts";
import { boardTrees } from "./boards/kind.ts";
import { targetTrees } from "./targets/kind.ts";
import type { TreeKind } from "./tree.ts";

/** The first that recognises a tree has it. */
const KINDS: readonly TreeKind[] = [boardTrees, targetTrees];

export function kindOfTree(files: FileSystem, top: string): TreeKind | undefined {
  return KINDS.find((language) => language.recognises(files, top));
}

export function kindOf({ edition }: { readonly edition: EditionName }): TreeKind {
  return KINDS.find(({ editions }) => editions.includes(edition)) ?? targetTrees;
}

/** Of every language. Where two have a rule of one name, it comes once. */
export function allRules(): Rule[] {
  const rules = KINDS.flatMap((language) => language.rules);
  return rules.filter((rule) => rule === rules.find(({ name }) => name === rule.name));
}

/** Of rules, and of the warnings that no rule gives. */
export function warningNames(): string[] {
  return [...new Set(KINDS.flatMap(({ rules, warnings = [] }) => [...rules.map(({ name }) => name), ...warnings]))];
}
