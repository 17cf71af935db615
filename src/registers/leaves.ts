import { CInitialiser } from "../generated/initialiser-parser.ts";
import { ParseError } from "../llgen/runtime/index.ts";
import type { Register } from "../model/part.ts";
import { type Origin, type Span, textOf } from "../source/source-file.ts";
import { meaningOf, spell } from "./c-tokens.ts";
import type { Designator, Initialiser } from "./initialiser.ts";

/** One element or field of a register. A macro stays text, so a leaf may stand for a whole struct. */
export interface Leaf extends Origin {
  /** Such as `ports[3].enable`. An element with no designator counts as an index, even in a struct. */
  readonly path: string;
  readonly text: string;
  /** Equal for texts that differ only in how they are spelt. It is "0" for what C would leave as zero anyway. */
  readonly meaning: string;
  /** A list in braces has a leaf too, before those within it, since C first clears all that it stands for. */
  readonly isList: boolean;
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
  const whole = (tokens: readonly string[]): Leaf[] =>
    keys.map((path) => ({ path, text: spell(tokens), meaning: meaningOf(tokens), isList: false, at, via, register }));
  const value = /^\w+$/.test(text) ? undefined : parsed(() => CInitialiser.value(text));
  const unparsed = (): Leaf[] => whole([text.trim().replace(/\s+/g, " ")]);
  if (value?.kind !== "list") return value ? whole(value.tokens) : unparsed();

  const leaves: Leaf[] = [];
  const spanOf = locator(register);
  function add(path: string, initialiser: Initialiser, place: Span): void {
    if (leaves.length > MOST_LEAVES) return;
    if (initialiser.kind === "expression") {
      const { tokens } = initialiser;
      leaves.push({ path, text: spell(tokens), meaning: meaningOf(tokens), isList: false, at: place, via, register });
      return;
    }
    leaves.push({ path, text: "{…}", meaning: "0", isList: true, at: place, via, register });
    let [designated, since] = ["[-1]", 0];
    for (const element of initialiser.elements) {
      const steps = element.path.length > 0 ? pathsOf(element.path) : [placeAfter(designated, ++since)];
      if (element.path.length > 0) [designated, since] = [steps.at(-1) ?? "", 0];
      for (const step of steps) add(path + step, element.value, spanOf(element.start, element.value.end));
    }
  }
  for (const key of keys) add(key, value, at);
  return leaves.length > MOST_LEAVES ? unparsed() : leaves;
}

/** Whether a path is another, or a part of it. */
export function isWithin(path: string, outer: string): boolean {
  return path.startsWith(outer) && (path.length === outer.length || ".[".includes(path.charAt(outer.length)));
}
