// Registers as data. grammar/initialiser.g parses a register's C text, and this file splits it into leaves, each known
// by its path as it is spelt. writes.ts goes on to tell which paths may be one place, with what declared-names.ts finds.
import { CInitialiser } from "../generated/initialiser-parser.ts";
import { ParseError } from "../llgen/runtime/index.ts";
import type { ChipPart, Register } from "../model/part.ts";
import { append, getOrSet } from "../source/maps.ts";
import { type Origin, type Span, textOf } from "../source/source-file.ts";
import type { NamesOfChip } from "./chip-headers.ts";
import { DeclaredNames } from "./declared-names.ts";
import { type Designator, type Initialiser, meaningOf, spell } from "./initialiser.ts";

/** One element or field of a register. A macro stays text, so a leaf may stand for a whole struct. */
export interface Leaf extends Origin {
  /** Such as `ports[3].enable`. An element with no designator counts as an index, even in a struct. */
  readonly path: string;
  readonly text: string;
  /** Equal for texts that differ only in how they are spelt. It is "0" for what C would leave as zero anyway. */
  readonly meaning: string;
  /** A list in braces has a leaf too, before those within it, since C first clears all that it stands for. */
  readonly isList: boolean;
  /** The list that it is an element of. */
  readonly list: Leaf | undefined;
  /** It is an element with no designator. */
  readonly isPositional: boolean;
  /** None for a list. Undefined for text that could not be parsed. */
  readonly tokens: readonly string[] | undefined;
  readonly register: Register;
}

/** A longer range stays one leaf. */
const LONGEST_RANGE = 256;
/** Nested ranges multiply. A register with more leaves stays text. */
const MOST_LEAVES = 20_000;

function parsed<Result>(parse: () => Result): Result | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

/** A range has several. */
function stepsOf(designator: Designator): string[] {
  if (designator.kind === "field") return [`.${designator.name}`];
  const [from, to] = [meaningOf(designator.from), meaningOf(designator.to)];
  if (to === "") return [`[${from}]`];
  const count = Number(to) - Number(from) + 1;
  if (!(count > 0 && count <= LONGEST_RANGE)) return [`[${from} ... ${to}]`];
  return Array.from({ length: count }, (_, index) => `[${Number(from) + index}]`);
}

function pathsOf(designators: readonly Designator[]): string[] {
  const extend = (paths: string[], designator: Designator): string[] =>
    paths.flatMap((path) => stepsOf(designator).map((step) => path + step)).slice(0, MOST_LEAVES + 1);
  return designators.reduce(extend, [""]);
}

/** The place of the element that comes `count` after a designated one. Only the struct knows a field's successor. */
function placeAfter(designated: string, count: number): string {
  const [, outer, index] = /^(.*)\[([^[\]]*)\]$/s.exec(designated) ?? [];
  if (index === undefined) return `${designated}+${count}`;
  return `${outer}[${/^-?\d+$/.test(index) ? Number(index) + count : `${index} + ${count}`}]`;
}

/** A key as leaves spell it, or undefined if it is no C designator. A range stands for several. */
export function pathsOfKey(key: string): string[] | undefined {
  if (/^[A-Za-z_][\w.]*(\[(0|[1-9]\d*)\])?$/.test(key)) return [key];
  return parsed(() => pathsOf(CInitialiser.key(key)).map((path) => path.slice(1)));
}

/** Where a stretch of a register's text stands in its file. Text that was made for it has only the statement's place. */
function locator({ at, text }: Register): (start: number, end: number) => Span {
  const offset = textOf(at).lastIndexOf(text);
  return (start, end) =>
    offset < 0 ? at : { file: at.file, start: at.start + offset + start, end: at.start + offset + end };
}

/** What one register sets, in the order in which it is written. Text that is no initialiser is one leaf. */
export function leavesOf(register: Register): Leaf[] {
  const { field, text, at, via } = register;
  const keys = pathsOfKey(field) ?? [field];
  const whole = (tokens: readonly string[] | undefined): Leaf[] => {
    const words = tokens ?? [text.trim().replace(/\s+/g, " ")];
    const [shown, meaning] = [spell(words), meaningOf(words)];
    const [isList, list, isPositional] = [false, undefined, false];
    return keys.map((path) => ({ path, text: shown, meaning, isList, list, isPositional, tokens, at, via, register }));
  };
  if (/^\w+$/.test(text)) return whole([text]);
  const value = parsed(() => CInitialiser.value(text));
  if (value?.kind !== "list") return whole(value?.tokens);

  const leaves: Leaf[] = [];
  const spanOf = locator(register);
  function add(path: string, initialiser: Initialiser, place: Span, list?: Leaf, isPositional = false): void {
    if (leaves.length > MOST_LEAVES) return;
    const isList = initialiser.kind === "list";
    const tokens = isList ? [] : initialiser.tokens;
    const [shown, meaning] = isList ? ["{…}", "0"] : [spell(tokens), meaningOf(tokens)];
    const leaf = { path, text: shown, meaning, isList, list, isPositional, tokens, at: place, via, register };
    leaves.push(leaf);
    if (!isList) return;
    let [designated, since] = ["[-1]", 0];
    for (const element of initialiser.elements) {
      const isNext = element.path.length === 0;
      const steps = isNext ? [placeAfter(designated, ++since)] : pathsOf(element.path);
      if (!isNext) [designated, since] = [steps.at(-1) ?? "", 0];
      for (const step of steps) add(path + step, element.value, spanOf(element.start, element.value.end), leaf, isNext);
    }
  }
  for (const key of keys) add(key, value, at);
  return leaves.length > MOST_LEAVES ? whole(undefined) : leaves;
}

/** Whether a path is another, or a part of it. */
export function isWithin(path: string, outer: string): boolean {
  return path.startsWith(outer) && (path.length === outer.length || ".[".includes(path.charAt(outer.length)));
}

/** What C makes of a struct's registers. */
export interface StructValues {
  /** By path. Lists in braces are left out. */
  readonly leaves: ReadonlyMap<string, Leaf>;
  /** `by` has the lost leaf's path, or one around it. */
  readonly overwritten: readonly { readonly lost: Leaf; readonly by: Leaf }[];
}

/** The paths around one, outermost first. A dot or bracket within an index is no step. */
export function pathsAround(path: string): string[] {
  const around: string[] = [];
  for (let at = 0, depth = 0; at < path.length; at++) {
    const character = path[at];
    if (depth === 0 && (character === "." || character === "[")) around.push(path.slice(0, at));
    if (character === "[") depth++;
    else if (character === "]") depth--;
  }
  return around;
}

/** Applies leaves in order. As in C, each replaces whatever stood at or within its path. */
export function applyLeaves(inOrder: Iterable<Leaf>): StructValues {
  const leaves = new Map<string, Leaf>();
  const inside = new Map<string, Leaf[]>();
  const overwritten: StructValues["overwritten"][number][] = [];
  for (const leaf of inOrder) {
    const { path } = leaf;
    const same = leaves.get(path);
    for (const lost of [...(same ? [same] : []), ...(inside.get(path) ?? [])]) {
      if (leaves.get(lost.path) !== lost) continue;
      leaves.delete(lost.path);
      overwritten.push({ lost, by: leaf });
    }
    inside.delete(path);
    if (leaf.isList) continue;
    leaves.set(path, leaf);
    for (const outer of pathsAround(path)) append(inside, outer, leaf);
  }
  return { leaves, overwritten };
}

/** The registers that count, in the order in which C gets them. */
export function statementsOf({ registers, registerStatements, origin }: ChipPart): Register[] {
  const latest = new Map(registerStatements.map((statement) => [statement.field, statement]));
  return Array.from(registers, ([field, text]) => {
    const statement = latest.get(field);
    return statement?.text === text ? statement : { field, text, at: { ...origin.at }, via: origin.via };
  });
}

/** Reads registers as data. A statement that many boards share is parsed once. */
export class RegisterReader {
  private readonly known = new WeakMap<Span, readonly Leaf[]>();
  readonly namesOf: NamesOfChip;

  /** Only comparing needs the headers. */
  constructor(namesOf: NamesOfChip = () => new DeclaredNames([])) {
    this.namesOf = namesOf;
  }

  /** A leaf's `via` and `register` are those of the first board that had the statement. */
  leavesOf(register: Register): readonly Leaf[] {
    return getOrSet(this.known, register.at, () => leavesOf(register));
  }

  /** The registers must come in the order in which C gets them. */
  apply(registers: readonly Register[]): StructValues {
    return applyLeaves(registers.flatMap((register) => this.leavesOf(register)));
  }

  valuesOf(chip: ChipPart): StructValues {
    return this.apply(statementsOf(chip));
  }
}
