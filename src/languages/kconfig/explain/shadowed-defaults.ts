import { textOf } from "../../../source/source-file.ts";
import type { Graph } from "../registry/graph.ts";
import type { Registry } from "../registry/registry.ts";
import type { Choice, Default, KconfigSymbol, NodeId } from "../registry/symbols.ts";
import { consequencesOf } from "./implication.ts";

/** Each default is compared with those before it, so a longer list is looked at only in part. */
const MOST_EARLIER = 500;

export interface ShadowedDefault {
  readonly owner: KconfigSymbol | Choice;
  readonly clause: Default;
  /** An earlier default of the same definition, which holds whenever it does. */
  readonly by: Default;
}

const givenBy = ({ term, at }: Default): unknown => term ?? textOf(at.value);

/** A choice passes over a default whose member is hidden. */
function isMemberShown({ term }: Default, follows: (node: NodeId) => boolean): boolean {
  const prompts = typeof term === "object" ? term.prompts : [];
  return prompts.some(({ when, definition }) => when === definition.scope.choice?.enabled || follows(when));
}

/** The defaults of one definition start at `first`. */
function shadowOf(
  graph: Graph,
  { kind, defaults }: KconfigSymbol | Choice,
  first: number,
  index: number,
): Default | undefined {
  const clause = defaults[index] as Default;
  const isFallback = !clause.at.condition && defaults[index + 1]?.definition !== clause.definition;
  const follows = consequencesOf(graph, clause.when);
  for (let earlier = first; earlier < Math.min(index, first + MOST_EARLIER); earlier++) {
    const by = defaults[earlier] as Default;
    if ((isFallback && by.at.condition) || !follows(by.when)) continue;
    if (kind === "symbol" || isMemberShown(by, follows)) return givenBy(by) === givenBy(clause) ? undefined : by;
  }
  return undefined;
}

/** The defaults that can never win, though they would give another value. */
export function shadowedDefaults({ symbols, choices, graph }: Registry): ShadowedDefault[] {
  const found: ShadowedDefault[] = [];
  for (const owner of [...symbols, ...choices]) {
    const { defaults } = owner;
    for (let first = 0, index = 1; index < defaults.length; index++) {
      const clause = defaults[index] as Default;
      if (clause.definition !== defaults[first]?.definition) first = index;
      const by = index > first && shadowOf(graph, owner, first, index);
      if (by) found.push({ owner, clause, by });
    }
  }
  return found;
}
