import type { MakeRule } from "../model/configuration.ts";
import type { RecipeData } from "./recipe-data.ts";

/** What a user's copy of a Makefile.ejs without records reads. The built-in one does not. */
export interface GuessedStaleness {
  /** How a changed setting remakes it. "hidden" keeps the stamp out of the recipe's `$^`. */
  readonly followsSettings: "prerequisite" | "hidden" | "no";
  /** For a rule that compiles: how to find what its sources include, and the file that changes with them. */
  readonly scan: { readonly arguments: string; readonly stamp: string } | undefined;
}

/** The sources that a rule takes from the tree, after its recipe's plain -I and -D flags. */
function scanOf(depends: string, actions: readonly string[], index: number): GuessedStaleness["scan"] {
  const sources = depends.match(/(?<!\S)(?:\$\(\w+\)|\/)[-\w./]*\.[cS](?!\S)/g);
  if (!sources) return undefined;
  const flags = actions.join("\n").match(/(?<!\S)-[ID](?:\$\(\w+\)|[-\w./=])+(?!\S)/g) ?? [];
  return { arguments: [...flags, ...sources].join(" "), stamp: `.newconfig-deps/rule-${index}.stamp` };
}

export function guessStaleness(
  { targets, actions }: MakeRule,
  depends: string,
  { listsPrerequisites }: RecipeData,
  index: number,
): GuessedStaleness {
  // A tool that the images share must not be remade for each of them.
  const isOwn = targets.every((target) => !/^(\.\.|\/|\$|\.[A-Z])|%/.test(target));
  if (!isOwn || actions.length === 0) return { followsSettings: "no", scan: undefined };
  return { followsSettings: listsPrerequisites ? "hidden" : "prerequisite", scan: scanOf(depends, actions, index) };
}
