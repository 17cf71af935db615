// A user's copy of a template without records guesses what is stale, from this data. The built-in ones do not read it.

import { shellWord } from "../../../render/quoting.ts";
import { inBatches } from "../../../render/regeneration-data.ts";
import type { LbConfiguration } from "../model/configuration.ts";
import type { BuildData } from "./build-data.ts";
import type { ImageData } from "./image-data.ts";
import type { RuleData } from "./make-data.ts";

interface RuleGuesses {
  /** How a changed setting remakes it. "hidden" keeps the stamp out of the recipe's `$^`. */
  readonly followsSettings: "prerequisite" | "hidden" | "no";
  /** For a rule that compiles: how to find what its sources include, and the file that changes with them. */
  readonly scan: { readonly arguments: string; readonly stamp: string } | undefined;
}

/** What a stamp that goes by dates watches. */
interface DatedInputs {
  readonly inputBatches: readonly (readonly string[])[];
  /** The tree's directories that lead to an input, from its top. */
  readonly directoryBatches: readonly (readonly string[])[];
}

/** The sources that a rule takes from the tree, after its recipe's plain -I and -D flags. */
function scanOf({ depends, actions }: RuleData, index: number): RuleGuesses["scan"] {
  const sources = depends.match(/(?<!\S)(?:\$\(\w+\)|\/)[-\w./]*\.[cS](?!\S)/g);
  if (!sources) return undefined;
  const flags = actions.join("\n").match(/(?<!\S)-[ID](?:\$\(\w+\)|[-\w./=])+(?!\S)/g) ?? [];
  return { arguments: [...flags, ...sources].join(" "), stamp: `.newconfig-deps/rule-${index}.stamp` };
}

function ruleGuesses(rule: RuleData, index: number): RuleGuesses {
  // A tool that the images share must not be remade for each of them.
  const isOwn = rule.targets.every((target) => !/^(\.\.|\/|\$|\.[A-Z])|%/.test(target));
  if (!isOwn || rule.actions.length === 0) return { followsSettings: "no", scan: undefined };
  return { followsSettings: rule.listsPrerequisites ? "hidden" : "prerequisite", scan: scanOf(rule, index) };
}

export function withRuleGuesses(image: ImageData): ImageData {
  return { ...image, rules: image.rules.map((rule, index) => ({ ...rule, ...ruleGuesses(rule, index) })) };
}

function directoriesAboveInputs({ tree, inputs }: LbConfiguration): string[] {
  const directories = new Set(["."]);
  for (const input of inputs) {
    let above = input.startsWith(`${tree}/`) ? `.${input.slice(tree.length, input.lastIndexOf("/"))}` : ".";
    for (; !directories.has(above); above = above.slice(0, above.lastIndexOf("/"))) directories.add(above);
  }
  return [...directories];
}

export function withDatedInputs(configuration: LbConfiguration, build: BuildData): BuildData & DatedInputs {
  const { checksumBatches, templates } = build;
  return {
    ...build,
    inputBatches: [...checksumBatches.map(({ files }) => files), ...(templates ? [[templates.directory]] : [])],
    directoryBatches: inBatches(directoriesAboveInputs(configuration).map(shellWord)),
  };
}
