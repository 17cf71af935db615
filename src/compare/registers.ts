// Compares two structs' registers. They are the same only if C surely makes the same of them.

import type { ChipPart, Register } from "../model/part.ts";
import type { DeclaredNames } from "../registers/declared-names.ts";
import { type Leaf, pathsAround, type RegisterReader, statementsOf } from "../registers/leaves.ts";
import { chainLengths, staysWithin, type Write, type Writes, writesOf } from "../registers/writes.ts";
import { getOrSet, groupBy } from "../source/maps.ts";
import { type Difference, differenceOf, mapSides, reordering, type Side, type Sides } from "./difference.ts";

const REGISTER = { kind: "register", owner: null } as const;

/** Of one path. A board has only a few files, but a list may set a path any number of times. */
const MOST_SUSPECTS = 8;

/** A write and its counterpart, if the other side has one. */
type WritePair = Sides<Write | undefined>;

function sameRegisters({ old, new: now }: Sides<ChipPart>): boolean {
  if (old.registers.size !== now.registers.size) return false;
  const others = [...now.registers];
  return [...old.registers].every(([field, text], index) => others[index]?.[0] === field && others[index][1] === text);
}

/** By path. Where a path is written more than once, the last writes are counterparts. */
function pairWrites(writes: Sides<readonly Write[]>): WritePair[] {
  const waiting = groupBy(writes.new, ({ leaf }) => leaf.path);
  const pairs = writes.old.toReversed().map((old) => ({ old, new: waiting.get(old.leaf.path)?.pop() }));
  const paired = new Set(pairs.map((pair) => pair.new));
  const added = writes.new.filter((write) => !paired.has(write));
  return [...pairs.reverse(), ...added.map((write) => ({ old: undefined, new: write }))];
}

const leafOf = (pair: WritePair): Leaf => ((pair.new ?? pair.old) as Write).leaf;
const fieldOf = (path: string): string => /^\w*/.exec(path)?.[0] ?? "";
const fieldOfPair = (pair: WritePair): string => fieldOf(leafOf(pair).path);

/** A list that only one side has is left out where one of its elements is there to stand for it. */
function withoutOuterLists(pairs: readonly WritePair[]): WritePair[] {
  const lists = new Set<Leaf>();
  for (const write of pairs.flatMap((pair) => [pair.old, pair.new]))
    for (let list = write?.leaf.list; list && !lists.has(list); list = list.list) lists.add(list);
  return pairs.filter((pair) => (pair.old && pair.new) || !lists.has(leafOf(pair)));
}

/** Finds the leaves of all files that set a path or something around it, the last first. */
function leafFinder({ registerStatements }: ChipPart, reader: RegisterReader): (path: string) => Leaf[] {
  const statements = groupBy(registerStatements, ({ field }) => fieldOf(field));
  const known = new Map<string, Map<string, [number, Leaf][]>>();
  return (path) => {
    const byPath = getOrSet(known, fieldOf(path), () => {
      const leaves = (statements.get(fieldOf(path)) ?? []).flatMap((register) => reader.leavesOf(register));
      return groupBy([...leaves.entries()], ([, leaf]) => leaf.path);
    });
    const found = [...pathsAround(path), path].flatMap((around) => byPath.get(around)?.slice(-MOST_SUSPECTS) ?? []);
    return found.sort(([a], [b]) => b - a).map(([, leaf]) => leaf);
  };
}

function valueDifferences(pairs: readonly WritePair[], chips: Sides<ChipPart>, reader: RegisterReader): Difference[] {
  const finders = mapSides(chips, (chip) => leafFinder(chip, reader));
  return pairs.map((pair) => {
    const facts = mapSides(pair, (one) => one && { name: one.leaf.path, text: one.leaf.text, origin: one.leaf });
    const difference = differenceOf(REGISTER, facts);
    const around = mapSides(finders, (find) => find(difference.name));
    // A leaf that is still written was lost to a later one, however its own line has been respelt.
    const isOverwritten = around.new.some(({ path, meaning }) => path === difference.name && meaning !== "0");
    const suspects = mapSides(around, (others, side) => [pair[side]?.leaf, ...others]);
    return { ...difference, suspects, blames: isOverwritten ? "new" : difference.blames };
  });
}

/** The writes that may overlap and come in another order. */
function orderDifferences(pairs: readonly WritePair[], writes: Sides<Writes>): Difference[] {
  const inOrder = (some: readonly WritePair[], side: Side, all: readonly Write[]): Write[] => {
    const wanted = new Set(some.map((pair) => pair[side]));
    return all.filter((write) => wanted.has(write));
  };
  const lengths = mapSides(writes, ({ effective }, side) => chainLengths(inOrder(pairs, side, effective)));
  const moved = pairs.filter((pair) => lengths.old.get(pair.old as Write) !== lengths.new.get(pair.new as Write));
  if (moved.length === 0) return [];
  const leaves = mapSides(writes, ({ effective }, side) =>
    inOrder(moved, side, effective).map(({ leaf }) => ({ name: `${leaf.path} = ${leaf.text}`, origin: leaf })),
  );
  return [reordering(REGISTER, leaves)];
}

/** A field whose paths have the same values, but which is spelt so that they may be other places. */
function spellingDifference(pair: WritePair): Difference {
  const facts = mapSides(pair, (write) => {
    const { field, text } = (write as Write).leaf.register;
    const oneLine = text.trim().replace(/\s*\n\s*/g, " ");
    return { name: fieldOfPair(pair), text: `${field} = ${oneLine}`, origin: write?.leaf };
  });
  return differenceOf(REGISTER, facts);
}

/** To save time, leaves out the fields that both sides write alike, unless one field may reach into another. */
function differingFields(chips: Sides<ChipPart>, reader: RegisterReader, names: DeclaredNames): Sides<Register[]> {
  const registers = mapSides(chips, statementsOf);
  const isApart = (register: Register): boolean =>
    staysWithin(fieldOf(register.field), reader.leavesOf(register), names);
  if (!registers.old.every(isApart) || !registers.new.every(isApart)) return registers;
  const byField = mapSides(registers, (all) => groupBy(all, ({ field }) => fieldOf(field)));
  const areSame = (some: readonly Register[], others: readonly Register[] = []): boolean =>
    some.length === others.length &&
    some.every(({ field, text }, index) => field === others[index]?.field && text === others[index].text);
  const same = new Map([...byField.old].filter(([field, old]) => areSame(old, byField.new.get(field))));
  return mapSides(registers, (all) => all.filter(({ field }) => !same.has(fieldOf(field))));
}

/** Compares what C makes of two structs. The headers are those that the reader has for the new one. */
export function compareRegisters(chips: Sides<ChipPart>, reader: RegisterReader): Difference[] {
  if (sameRegisters(chips)) return [];
  const names = reader.namesOf(chips.new);
  const leaves = mapSides(differingFields(chips, reader, names), (all) => all.flatMap((one) => reader.leavesOf(one)));
  const writes = mapSides(leaves, (all) => writesOf(all, names));
  const redundant = mapSides(writes, (all) => new Map(all.redundant.map((write) => [write.leaf.path, write])));
  const [changed, alike, respelt]: [WritePair[], WritePair[], WritePair[]] = [[], [], []];
  for (const pair of pairWrites(mapSides(writes, ({ effective }) => effective))) {
    // Both sides may have a zero that has something to clear on only one.
    const both = mapSides(pair, (write, side) => write ?? redundant[side].get(leafOf(pair).path));
    if (both.old?.value !== both.new?.value) changed.push(pair);
    else if (pair.old?.context === pair.new?.context) alike.push(pair);
    else respelt.push(both);
  }
  const changedFields = new Set(changed.map(fieldOfPair));
  const spellings = [...groupBy(respelt, fieldOfPair)]
    .flatMap(([field, [first]]) => (first && !changedFields.has(field) ? [spellingDifference(first)] : []))
    .filter(({ before, after }) => before !== after || changed.length === 0);
  const values = valueDifferences(withoutOuterLists(changed), chips, reader);
  return [...values, ...spellings, ...orderDifferences(alike, writes)];
}
