// Compares two lists. It is half of the engine that `diff` and `impact` share, and matching.ts is the other.

import type { Fact, FactList, FactLists } from "../model/facts.ts";
import { keyCounter } from "../source/maps.ts";
import type { Origin } from "../source/source-file.ts";
import type { Change } from "./impact.ts";

export type Side = "old" | "new";
export type Sides<Thing> = { readonly [side in Side]: Thing };

/** A change in one target, before its cause is known. */
export interface Difference extends Omit<Change, "images" | "causes"> {
  /** The statements that may have made it, the likeliest first. */
  readonly suspects: Sides<readonly (Origin | undefined)[]>;
  /** The side whose suspects come first. */
  readonly blames: Side;
}

interface Subject {
  readonly kind: string;
  readonly owner: string | null;
}

export const otherSide = (side: Side): Side => (side === "old" ? "new" : "old");

export function mapSides<From, To>(sides: Sides<From>, convert: (thing: From, side: Side) => To): Sides<To> {
  return { old: convert(sides.old, "old"), new: convert(sides.new, "new") };
}

export function differenceOf({ kind, owner }: Subject, { old, new: now }: Partial<Sides<Fact>>): Difference {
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

type Comparable = Pick<Fact, "name" | "text" | "key" | "meaning">;

/** An item with its counterpart. One of the two may be missing. */
interface Pair<Item> extends Sides<Item | undefined> {
  readonly key: string;
}

/** The old items in their order, then those that only the new side has. `moved` gives the stretch that is in another order. */
export function pairUp<Item extends Comparable>(
  lists: Sides<readonly Item[]>,
): { pairs: Pair<Item>[]; moved(): Sides<Pair<Item>[]> | undefined } {
  const keyed = mapSides(lists, (items) => {
    const unique = keyCounter();
    return new Map(items.map((item) => [unique(item.key ?? item.name), item]));
  });
  const pairs = Array.from(keyed.old, ([key, old]): Pair<Item> => ({ key, old, new: keyed.new.get(key) }));
  for (const [key, now] of keyed.new) if (!keyed.old.has(key)) pairs.push({ key, old: undefined, new: now });
  function moved(): Sides<Pair<Item>[]> | undefined {
    const shared = new Map(pairs.filter((pair) => pair.old && pair.new).map((pair) => [pair.key, pair]));
    const inNewOrder = [...keyed.new.keys()].flatMap((key) => shared.get(key) ?? []);
    return movedStretch({ old: [...shared.values()], new: inNewOrder });
  }
  return { pairs, moved };
}

export function differs({ old, new: now }: Sides<Comparable | undefined>): boolean {
  return !old || !now || (old.meaning ?? old.text) !== (now.meaning ?? now.text);
}

/** Given the same things in two orders, the stretch in which the orders differ. */
export function movedStretch<Thing>(orders: Sides<readonly Thing[]>): Sides<Thing[]> | undefined {
  const isMoved = (thing: Thing, index: number): boolean => thing !== orders.old[index];
  const [from, to] = [orders.new.findIndex(isMoved), orders.new.findLastIndex(isMoved) + 1];
  return from < 0 ? undefined : mapSides(orders, (things) => things.slice(from, to));
}

/** `moved` has a stretch of the same things in each side's order. */
export function reordering(subject: Subject, moved: Sides<readonly Pick<Fact, "name" | "origin">[]>): Difference {
  const facts = mapSides(moved, (all) => ({ name: "order", text: all.map(({ name }) => name).join(", ") }));
  return { ...differenceOf(subject, facts), suspects: mapSides(moved, (all) => all.map(({ origin }) => origin)) };
}

export function compareFacts(subject: Subject, lists: Sides<readonly Fact[]>, isOrdered = false): Difference[] {
  if (lists.old.length + lists.new.length === 0) return [];
  const { pairs, moved } = pairUp(lists);
  const differences = pairs.filter(differs).map((pair) => differenceOf(subject, pair));
  const stretch = isOrdered && moved();
  if (!stretch) return differences;
  const named = ({ name, text, origin }: Fact): Pick<Fact, "name" | "origin"> => ({ name: name || text, origin });
  const facts = mapSides(stretch, (all, side) => all.map((pair) => named(pair[side] as Fact)));
  return [...differences, reordering(subject, facts)];
}

/** A list as each side's kind of tree has it. Two kinds need not have the same lists. */
interface ListPair<Whole> extends Sides<FactList<Whole> | undefined> {
  readonly field: string;
  readonly either: FactList<Whole>;
}

export function pairLists<Whole>({ old, new: now }: Sides<FactLists<Whole>>): ListPair<Whole>[] {
  const all = Object.entries({ ...old, ...now });
  return all.map(([field, either]) => ({ field, either, old: old[field], new: now[field] }));
}
