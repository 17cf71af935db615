import type { Origin } from "../source/source-file.ts";
import type { Change, ChangeKind } from "./impact.ts";

export type Side = "old" | "new";
export type Sides<Thing> = { readonly [side in Side]: Thing };

/** A change in one target, before its cause is known. */
export interface Difference extends Omit<Change, "images" | "causes"> {
  /** The statements that may have made it, the likeliest first. */
  readonly suspects: Sides<readonly (Origin | undefined)[]>;
  /** The side whose suspects come first. */
  readonly blames: Side;
}

/** One item of a list. */
export interface Fact {
  readonly name: string;
  readonly text: string;
  /** Finds its counterpart, where the name does not. */
  readonly key?: string;
  /** What is compared, where the text is not. */
  readonly meaning?: string;
  readonly origin?: Origin | undefined;
}

export interface Subject {
  readonly kind: ChangeKind;
  readonly owner: string | null;
}

export function mapSides<From, To>(sides: Sides<From>, convert: (thing: From, side: Side) => To): Sides<To> {
  return { old: convert(sides.old, "old"), new: convert(sides.new, "new") };
}

export function differenceOf({ kind, owner }: Subject, old: Fact | undefined, now: Fact | undefined): Difference {
  return {
    kind,
    effect: !now ? "lost" : old ? "changed" : "gained",
    owner,
    name: (now ?? old)?.name ?? "",
    before: old?.text ?? null,
    after: now?.text ?? null,
    suspects: { old: [old?.origin], new: [now?.origin] },
    blames: now ? "new" : "old",
  };
}

function byKey(facts: readonly Fact[]): Map<string, Fact> {
  const keyed = new Map<string, Fact>();
  for (const fact of facts) {
    let key = fact.key ?? fact.name;
    while (keyed.has(key)) key += "\0";
    keyed.set(key, fact);
  }
  return keyed;
}

/** For a list whose order does not matter. */
export function compareFacts(subject: Subject, lists: Sides<readonly Fact[]>): Difference[] {
  const keyed = mapSides(lists, byKey);
  const differences: Difference[] = [];
  for (const [key, old] of keyed.old) {
    const now = keyed.new.get(key);
    if (!now || (old.meaning ?? old.text) !== (now.meaning ?? now.text))
      differences.push(differenceOf(subject, old, now));
  }
  for (const [key, now] of keyed.new) if (!keyed.old.has(key)) differences.push(differenceOf(subject, undefined, now));
  return differences;
}

/** The stretch in which the same things come in another order. `pairs` are in the new one. */
export function compareOrder<Thing>(
  subject: Subject,
  oldOrder: readonly Thing[],
  pairs: readonly Sides<Thing>[],
  describe: (thing: Thing) => { readonly name: string; readonly origin?: Origin | undefined },
): Difference[] {
  const staying = new Set(pairs.map(({ old }) => old));
  const before = oldOrder.filter((thing) => staying.has(thing));
  const isMoved = ({ old }: Sides<Thing>, index: number): boolean => old !== before[index];
  const [from, to] = [pairs.findIndex(isMoved), pairs.findLastIndex(isMoved) + 1];
  if (from < 0) return [];
  const stretches = { old: before.slice(from, to), new: pairs.slice(from, to).map((pair) => pair.new) };
  const moved = mapSides(stretches, (things) => things.map(describe));
  const { old, new: now } = mapSides(moved, (all) => ({ name: "order", text: all.map(({ name }) => name).join(", ") }));
  return [{ ...differenceOf(subject, old, now), suspects: mapSides(moved, (all) => all.map(({ origin }) => origin)) }];
}

/** For a list whose order matters. */
export function compareSequences(subject: Subject, lists: Sides<readonly Fact[]>): Difference[] {
  if (lists.old.length + lists.new.length === 0) return [];
  const keyed = mapSides(lists, byKey);
  const pairs = [...keyed.new].flatMap(([key, now]) => {
    const old = keyed.old.get(key);
    return old ? [{ old, new: now }] : [];
  });
  const describe = ({ name, text, origin }: Fact): Pick<Fact, "name" | "origin"> => ({ name: name || text, origin });
  return [...compareFacts(subject, lists), ...compareOrder(subject, lists.old, pairs, describe)];
}
