import { textOf } from "../../../source/source-file.ts";
import type { Registry } from "../registry/registry.ts";
import type { Choice, Default, KconfigSymbol } from "../registry/symbols.ts";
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

function shadowOf({ graph }: Registry, { kind, defaults }: KconfigSymbol | Choice, index: number): Default | undefined {
  const clause = defaults[index] as Default;
  const { definition } = clause;
  const isFallback = !clause.at.condition && defaults[index + 1]?.definition !== definition;
  if (defaults[index - 1]?.definition !== definition) return undefined;
  const earlier = defaults
    .slice(Math.max(0, index - MOST_EARLIER), index)
    .filter((one) => one.definition === definition);
  const follows = consequencesOf(graph, clause.when);
  // A choice passes over a default whose member is hidden.
  const takesEffect = ({ term }: Default): boolean =>
    kind !== "choice" ||
    (typeof term === "object" &&
      term.prompts.some(
        ({ at, when, definition }) => (!at.condition && when === definition.scope.choice?.enabled) || follows(when),
      ));
  const by = earlier.find((one) => !(isFallback && one.at.condition) && follows(one.when) && takesEffect(one));
  return by && givenBy(by) !== givenBy(clause) ? by : undefined;
}

/** The defaults that can never win, though they would give another value. */
export function shadowedDefaults(registry: Registry): ShadowedDefault[] {
  const found: ShadowedDefault[] = [];
  for (const owner of [...registry.symbols, ...registry.choices]) {
    for (let index = 1; index < owner.defaults.length; index++) {
      const by = shadowOf(registry, owner, index);
      if (by) found.push({ owner, clause: owner.defaults[index] as Default, by });
    }
  }
  return found;
}
