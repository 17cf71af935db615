import type { Fact } from "../model/facts.ts";
import type { ChipPart } from "../model/part.ts";
import {
  applyLeaves,
  isWithin,
  type Leaf,
  pathsAround,
  type RegisterReader,
  statementsOf,
} from "../registers/leaves.ts";
import { compareFacts, type Difference, mapSides, type Sides } from "./difference.ts";

function sameRegisters({ old, new: now }: Sides<ChipPart>): boolean {
  if (old.registers.size !== now.registers.size) return false;
  const others = [...now.registers];
  return [...old.registers].every(([field, text], index) => others[index]?.[0] === field && others[index][1] === text);
}

/** A zero says nothing, unless it clears a part of what a macro gave. Braces count as a zero for all within them. */
function factsOf(inOrder: readonly Leaf[]): Fact[] {
  const { leaves } = applyLeaves(inOrder.map((leaf) => (leaf.isList ? { ...leaf, isList: false } : leaf)));
  const clearsSomething = (path: string): boolean => {
    const outer = pathsAround(path).findLast((around) => leaves.has(around));
    return outer !== undefined && leaves.get(outer)?.meaning !== "0";
  };
  return [...leaves.values()]
    .filter(({ path, meaning }) => meaning !== "0" || clearsSomething(path))
    .map((leaf) => ({ name: leaf.path, text: leaf.text, meaning: leaf.meaning, origin: leaf }));
}

/** The leaves of all files that set a path or something around it, the last first. */
function leavesAround(path: string, { registerStatements }: ChipPart, reader: RegisterReader): Leaf[] {
  const stem = /^\w*/.exec(path)?.[0] ?? "";
  return registerStatements
    .filter(({ field }) => field.startsWith(stem))
    .flatMap((register) => reader.leavesOf(register))
    .filter((leaf) => isWithin(path, leaf.path))
    .reverse();
}

/** Compares what C makes of two structs. */
export function compareRegisters(chips: Sides<ChipPart>, reader: RegisterReader): Difference[] {
  if (sameRegisters(chips)) return [];
  const leaves = mapSides(chips, (chip) => statementsOf(chip).flatMap((register) => reader.leavesOf(register)));
  const differences = compareFacts({ kind: "register", owner: null }, mapSides(leaves, factsOf));
  return differences.map((difference) => {
    const { name, suspects, blames } = difference;
    const around = mapSides(chips, (chip) => leavesAround(name, chip, reader));
    // A leaf that is still written was lost to a later one, however its own line has been respelt.
    const isOverwritten = around.new.some(({ path, meaning }) => path === name && meaning !== "0");
    return {
      ...difference,
      suspects: mapSides(around, (others, side) => [...suspects[side], ...others]),
      blames: isOverwritten ? "new" : blames,
    };
  });
}
