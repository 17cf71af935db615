import type { Complaint, Rule } from "../../../lint/rule.ts";
import { textOf } from "../../../source/source-file.ts";
import { failureOf } from "../explain/conditions.ts";
import type { SolvedTarget } from "../options.ts";
import { hardwareByName } from "../registry/boards.ts";
import type { Registry } from "../registry/registry.ts";
import type { Default, KconfigDefinition, KconfigOption, KconfigSymbol, NodeId } from "../registry/symbols.ts";
import type { Values } from "../solve/values.ts";
import { operandsOf } from "../syntax/statements.ts";
import { consequencesOf } from "./implication.ts";

/** Each default is compared with those before it, so a longer list is looked at only in part. */
const MOST_EARLIER = 500;

interface ShadowedDefault {
  readonly owner: KconfigOption;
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

/** The default's condition, if that is just one member of a choice, as in `default 1 if BOARD_X`. */
function memberAskedBy({ words }: Registry, { at: { condition } }: Default): KconfigSymbol | undefined {
  const symbol = condition?.kind === "word" ? words.get(condition.text) : undefined;
  return symbol?.choice && symbol;
}

/** Among the defaults of one definition. */
function shadowedAmong(registry: Registry, owner: KconfigOption, defaults: readonly Default[]): ShadowedDefault[] {
  const found: ShadowedDefault[] = [];
  // The members of one choice exclude each other, so the long lists of boards need no closer look.
  const members = new Set<KconfigSymbol>();
  const choice = defaults[0] && memberAskedBy(registry, defaults[0])?.choice;
  defaults.forEach((clause, index) => {
    const member = memberAskedBy(registry, clause);
    if (member && member.choice === choice && members.size === index && members.add(member).size > index) return;
    const isFallback = !clause.at.condition && index === defaults.length - 1;
    const earlier = defaults.slice(0, Math.min(index, MOST_EARLIER)).filter(({ at }) => !isFallback || !at.condition);
    if (earlier.length === 0) return;
    const follows = consequencesOf(registry.graph, clause.when);
    const by = earlier.find((one) => follows(one.when) && (owner.kind === "symbol" || isMemberShown(one, follows)));
    if (by && givenBy(by) !== givenBy(clause)) found.push({ owner, clause, by });
  });
  return found;
}

/** The defaults that can never win, though they would give another value. */
function shadowedDefaults(registry: Registry): ShadowedDefault[] {
  const found: ShadowedDefault[] = [];
  for (const owner of [...registry.symbols, ...registry.choices]) {
    const { defaults } = owner;
    // The defaults of one definition stand together.
    for (let first = 0, end = 1; end <= defaults.length; end++) {
      if (defaults[end]?.definition === defaults[first]?.definition) continue;
      if (end - first > 1) found.push(...shadowedAmong(registry, owner, defaults.slice(first, end)));
      first = end;
    }
  }
  return found;
}

/** Whether a definition applies, or waits only for something that this board's user can set. */
function bearsOnBoard(values: Values, definition: KconfigDefinition): boolean {
  const condition = failureOf(values, definition)?.condition;
  if (condition?.kind !== "expression") return true;
  return operandsOf(condition.at).some(({ text }) => {
    const symbol = values.registry.words.get(text);
    return symbol && values.isVisible(symbol) && !hardwareByName(text);
  });
}

function* check({ images: [{ solution }], allTargets }: SolvedTarget): Iterable<Complaint> {
  for (const { owner, clause, by } of allTargets.memo.of(shadowedDefaults, solution.registry)) {
    if (!bearsOnBoard(solution.values, clause.definition)) continue;
    const why = by.at.condition ? "holds whenever it does" : "has no condition";
    yield {
      message: `this default of ${owner.name ?? "the choice"} can never win`,
      at: clause.at,
      via: clause.via,
      related: [{ at: by.at, message: `this one comes first, and ${why}` }],
      help: clause.at.condition
        ? "move it above the other, or delete it"
        : "delete one of the two, or give the first a condition",
    };
  }
}

export const shadowedDefault: Rule<SolvedTarget> = { name: "shadowed-default", needsAllStatements: true, check };
