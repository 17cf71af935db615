// A struct's leaves as the writes that C makes of them. Two paths may be one place: a position and a field's name, a
// number and an enum constant, two members of a union. Whatever cannot be ruled out is taken to overlap.

import { getOrSet } from "../source/maps.ts";
import { textOf } from "../source/source-file.ts";
import type { DeclaredNames } from "./declared-names.ts";
import { type Leaf, pathsAround } from "./leaves.ts";

/** A part of the struct. Within one parent, fields are apart from fields and numbers from numbers. */
interface Place {
  readonly parent: Place | undefined;
  /** "unknown" may be any part of the parent. */
  readonly kind: "field" | "number" | "unknown";
  readonly children: Map<string, Place>;
  /** The fields that a union lays over this one. */
  readonly alternatives?: readonly string[];
  /** How many indexes lead from here to a number or a pointer, if that is known. */
  readonly dimensions?: number | undefined;
  /** It comes before any designator in its list, so it is apart from the elements before it. */
  readonly isInSequence?: boolean;
}

export interface Write {
  readonly leaf: Leaf;
  readonly place: Place;
  /** Equal for leaves that surely give the same value. */
  readonly value: string;
  /** What else decides the effect, where the path and the value may not. Mostly empty. */
  readonly context: string;
  /** It surely replaces all that its place held. `.port = 1` may set only the first member of `port`. */
  readonly isWhole: boolean;
}

/** How far a list in braces has got. */
interface OpenList {
  readonly place: Place;
  readonly context: string;
  /** The index of the next element. Undefined once braces may have been left out, or a macro has moved on. */
  next: number | undefined;
  /** The last element whose place was known. */
  anchor?: Leaf;
  hasDesignator: boolean;
}

function childOf(parent: Place, step: string, names: DeclaredNames): Place {
  const index = step.startsWith("[") ? names.indexOf(step.slice(1, -1)) : undefined;
  return getOrSet(parent.children, index === undefined ? step : `[${index}]`, (): Place => {
    const field = /^\.(\w+)$/.exec(step)?.[1];
    const children = new Map<string, Place>();
    if (field === undefined || names.expansionOf(field).isDefined) {
      const dimensions = parent.dimensions ? parent.dimensions - 1 : undefined;
      return { parent, children, kind: index === undefined ? "unknown" : "number", dimensions };
    }
    const [alternatives, dimensions] = [names.alternativesTo(field), names.dimensionsOf(field)];
    return { parent, children, kind: "field", alternatives, dimensions };
  });
}

/** The steps of a leaf's own designator or key. */
function stepsOf({ path, list }: Leaf): string[] {
  const own = list ? path.slice(list.path.length) : `.${path}`;
  const starts = pathsAround(own).map(({ length }) => length);
  return starts.map((start, index) => own.slice(start, starts[index + 1]));
}

function valueFor({ isList, tokens, text, meaning, register }: Leaf, names: DeclaredNames): string {
  if (isList) return "{}";
  // Line ends matter to `#if` and `//`, and spaces to strings.
  if (!tokens) return register.text.trim().replace(/^[ \t]+/gm, "");
  const mayPaste = (token: string, index: number): boolean => {
    if (tokens[index + 1] !== "(" || !/^\w/.test(token)) return false;
    const { isDefined, pastes } = names.expansionOf(token);
    return pastes || !isDefined;
  };
  return tokens.some(mayPaste) ? text : meaning;
}

function spellingOf({ list, path, isPositional, meaning, isList, at }: Leaf): string {
  const isRange = /^[^=]*\.\.\./.test(textOf(at));
  return [list?.path, path, isPositional, isList || meaning, isRange && textOf(at)].join(" ");
}

function placeLeaves(leaves: readonly Leaf[], names: DeclaredNames): Write[] {
  const open = (place: Place, context: string): OpenList => ({ place, context, next: 0, hasDesignator: false });
  const root = open({ parent: undefined, kind: "field", children: new Map() }, "");
  const lists = new Map<Leaf | undefined, OpenList>();
  return leaves.map((leaf) => {
    const { tokens, isPositional, isList } = leaf;
    const list = lists.get(leaf.list) ?? root;
    const macros = (tokens ?? []).filter((token) => /^[A-Za-z_]/.test(token)).map((name) => names.expansionOf(name));
    // `{ "abc" }` may fill a whole array.
    const isFirstString = isPositional && list.next === 0 && (leaf.text.startsWith('"') || macros[0]?.isString);
    const setsOthers = !tokens || isFirstString || macros.some((macro) => macro.setsOthers);
    const isLocated = !isPositional || list.next !== undefined;
    const steps = isPositional ? [`[${list.next}]`] : stepsOf(leaf);
    list.hasDesignator ||= !isPositional || setsOthers;

    let { context } = list;
    if (!isLocated && list.anchor) context += ` after ${spellingOf(list.anchor)}`;
    if (setsOthers) context += ` from ${spellingOf(leaf)}`;
    const indexPastes = (step: string): boolean =>
      step.includes("(") && (step.match(/\w+(?=\()/g) ?? []).some((name) => names.expansionOf(name).pastes);
    if (macros.some(({ quotes }) => quotes) || steps.some(indexPastes)) context += ` as ${textOf(leaf.at)}`;

    const isPlaced = isLocated && !setsOthers;
    const place: Place = isPlaced
      ? steps.reduce((parent, step) => childOf(parent, step, names), list.place)
      : { parent: list.place, kind: "unknown", children: new Map(), isInSequence: !list.hasDesignator };
    const isWhole = isList || place.dimensions === 0 || (macros[0]?.isList === true && /^\w/.test(leaf.text));
    const index = steps.length === 1 ? /^\[(\d+)\]$/.exec(steps[0] ?? "")?.[1] : undefined;
    list.next = isPlaced && isWhole && index !== undefined ? Number(index) + 1 : undefined;
    if (isLocated) list.anchor = leaf;
    if (isList) lists.set(leaf, open(place, context));
    return { leaf, place, value: valueFor(leaf, names), context, isWhole };
  });
}

/** A place and those around it, innermost first. */
function outwards(place: Place): Place[] {
  const places: Place[] = [];
  for (let around: Place | undefined = place; around; around = around.parent) places.push(around);
  return places;
}

function withoutReplaced(writes: readonly Write[]): Write[] {
  const [covered, written] = [new Set<Place>(), new Set<Place>()];
  const kept: Write[] = [];
  for (const write of writes.toReversed()) {
    const { place, value, isWhole } = write;
    // A number sets one scalar, with which any other value for its place starts.
    if (outwards(place).some((around) => covered.has(around)) || (written.has(place) && /^\d+$/.test(value))) continue;
    (isWhole ? covered : written).add(place);
    kept.push(write);
  }
  return kept.reverse();
}

/** The highest numbers given to a place itself, to anything at or within it, and to its children of each kind. */
interface Highest extends Record<"own" | "within" | Place["kind"], number> {
  /** The child that has `unknown`, and the highest of the other unknown children. */
  unknownChild?: Place;
  otherUnknown: number;
}

/** Gives numbers to places, and finds the highest of all that may overlap a place, in time that goes by its depth. */
class Overlaps {
  private readonly known = new Map<Place, Highest>();

  give(place: Place, number: number): void {
    const own = this.at(place);
    own.own = Math.max(own.own, number);
    for (const child of outwards(place)) {
      const inner = this.at(child);
      inner.within = Math.max(inner.within, number);
      if (!child.parent) continue;
      const outer = this.at(child.parent);
      if (child.kind === "unknown" && child !== outer.unknownChild) {
        outer.otherUnknown = Math.max(outer.otherUnknown, Math.min(outer.unknown, number));
        if (number > outer.unknown) outer.unknownChild = child;
      }
      outer[child.kind] = Math.max(outer[child.kind], number);
    }
  }

  highest(place: Place): number {
    let highest = this.at(place).within;
    for (const child of outwards(place)) {
      const { parent, kind, alternatives = [], isInSequence } = child;
      highest = Math.max(highest, this.at(child).own);
      if (!parent || isInSequence) continue;
      const { field, number, unknown, unknownChild, otherUnknown } = this.at(parent);
      const ofUnknown = child === unknownChild ? otherUnknown : unknown;
      highest = Math.max(highest, kind === "field" ? 0 : field, kind === "number" ? 0 : number, ofUnknown);
      for (const name of alternatives) {
        const other = parent.children.get(`.${name}`);
        if (other) highest = Math.max(highest, this.at(other).within);
      }
    }
    return highest;
  }

  private at(place: Place): Highest {
    return getOrSet(this.known, place, () => ({ own: 0, within: 0, field: 0, number: 0, unknown: 0, otherUnknown: 0 }));
  }
}

export interface Writes {
  /** Those that may have an effect, in order. */
  readonly effective: readonly Write[];
  /** The zeros and lists that clear only what is zero already. */
  readonly redundant: readonly Write[];
}

/** The leaves must come in the order in which C gets them. */
export function writesOf(leaves: readonly Leaf[], names: DeclaredNames): Writes {
  const [effective, redundant]: [Write[], Write[]] = [[], []];
  const setAt = new Overlaps();
  const clearedAt = new Map<Place, number>();
  for (const [index, write] of withoutReplaced(placeLeaves(leaves, names)).entries()) {
    const { leaf, place, context } = write;
    const isZero = leaf.meaning === "0";
    const isCleared = (lastSet: number): boolean =>
      lastSet === 0 || outwards(place).some((around) => (clearedAt.get(around) ?? 0) > lastSet);
    // Where places are not known, braces decide where the elements after them go.
    const isRedundant = isZero && !(leaf.isList && context) && isCleared(setAt.highest(place));
    (isRedundant ? redundant : effective).push(write);
    if (leaf.isList) clearedAt.set(place, index + 1);
    else if (!isZero) setAt.give(place, index + 1);
  }
  return { effective, redundant };
}

/**
 * For each write, the length of the longest chain of overlapping writes that ends with it. Two orders of the same
 * writes have the same effect if each write has the same length in both.
 */
export function chainLengths(writes: readonly Write[]): Map<Write, number> {
  const overlaps = new Overlaps();
  const lengths = new Map<Write, number>();
  for (const write of writes) {
    const length = overlaps.highest(write.place) + 1;
    overlaps.give(write.place, length);
    lengths.set(write, length);
  }
  return lengths;
}

/** Whether a register surely sets nothing outside the field that its key starts with. */
export function staysWithin(field: string, [leaf]: readonly Leaf[], names: DeclaredNames): boolean {
  if (!leaf?.tokens || !/^[\w.]*(\[|$)/.test(leaf.path)) return false;
  if (names.alternativesTo(field).length > 0 || names.expansionOf(field).isDefined) return false;
  return !leaf.tokens.some((token) => /^[A-Za-z_]/.test(token) && names.expansionOf(token).setsOthers);
}
