import type { Dump, ImageDump } from "../inspect/dump.ts";
import { type Fact, IMAGE_FACTS, TARGET_FACTS } from "./facts.ts";

/** Null on the side that lacks it. */
export interface Difference {
  readonly name: string;
  readonly a: string | null;
  readonly b: string | null;
}

export type ImageDifferences = Readonly<Record<keyof typeof IMAGE_FACTS | "details" | "order", readonly Difference[]>>;

export interface Side {
  readonly tree: string;
  readonly buildDirectory: string;
  readonly image: ImageDump;
}

/** A side's facts by a key of their own, and a way to show their values. */
interface Known {
  readonly facts: ReadonlyMap<string, Fact>;
  readonly show: (value: unknown) => string | null;
}

function known(list: readonly Fact[], { tree, buildDirectory }: Omit<Side, "image">): Known {
  // Paths are taken from the tree's top, so that two copies of a tree compare equal.
  const fromTop = (text: string): string =>
    text.replaceAll(`${buildDirectory}/`, "$(obj)/").replaceAll(`${tree}/`, "$(TOP)/");
  const counts = new Map<string, number>();
  const facts = new Map<string, Fact>();
  for (const fact of list) {
    const key = fromTop(fact.key ?? fact.name);
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    facts.set(count > 1 ? `${key} #${count}` : key, { ...fact, name: fromTop(fact.name) });
  }
  const show = (value: unknown): string | null =>
    value === undefined || value === null ? null : fromTop(typeof value === "string" ? value : JSON.stringify(value));
  return { facts, show };
}

const differs = ({ a, b }: Difference): boolean => a !== b;

/** The stretch in which the items that both sides have come in another order. */
function reordering(name: string, left: Known, right: Known): Difference[] {
  const a = [...left.facts.keys()].filter((key) => right.facts.has(key));
  const b = [...right.facts.keys()].filter((key) => left.facts.has(key));
  const isMoved = (key: string, index: number): boolean => key !== b[index];
  const stretch = (keys: readonly string[]): string =>
    keys.slice(a.findIndex(isMoved), a.findLastIndex(isMoved) + 1).join(", ");
  return a.some(isMoved) ? [{ name, a: stretch(a), b: stretch(b) }] : [];
}

/** `details` has what the lines in `listed` do not tell. */
function compare(left: Known, right: Known): { listed: Difference[]; details: Difference[] } {
  const listed: Difference[] = [];
  const details: Difference[] = [];
  const listedValue = ({ show }: Known, fact: Fact | undefined): string | null =>
    fact?.isMinor ? null : show(fact?.value);
  for (const [key, { name }] of new Map([...left.facts, ...right.facts])) {
    const [a, b] = [left.facts.get(key), right.facts.get(key)];
    if (a?.meaning !== undefined && a.meaning === b?.meaning) continue;
    const line = { name, a: listedValue(left, a), b: listedValue(right, b) };
    if (differs(line)) listed.push(line);
    if (!a || !b) {
      if (!differs(line)) details.push({ name, a: left.show(a?.value), b: right.show(b?.value) });
      continue;
    }
    const fieldsOf = ({ summarised, rest }: Fact): Record<string, unknown> => ({
      ...(differs(line) ? {} : summarised),
      ...rest,
    });
    const [fieldsA, fieldsB] = [fieldsOf(a), fieldsOf(b)];
    for (const field of Object.keys({ ...fieldsA, ...fieldsB }))
      details.push({ name: `${key} (${field})`, a: left.show(fieldsA[field]), b: right.show(fieldsB[field]) });
  }
  return { listed, details: details.filter(differs) };
}

/** With a side missing, the lists are empty. */
export function diffImages(a: Side | undefined, b: Side | undefined): ImageDifferences {
  const details: Difference[][] = [];
  const order: Difference[] = [];
  const lists = Object.entries(IMAGE_FACTS).map(([title, factsOf]) => {
    if (!a || !b) return [title, []];
    const [left, right] = [known(factsOf(a.image, a.tree, b.image), a), known(factsOf(b.image, b.tree, a.image), b)];
    const comparison = compare(left, right);
    details.push(comparison.details);
    order.push(...reordering(title, left, right));
    return [title, comparison.listed];
  });
  return { ...Object.fromEntries(lists), details: details.flat(), order };
}

/** The differences that belong to no image. */
export function diffTargets(a: Dump, b: Dump): Difference[] {
  return Object.entries(TARGET_FACTS).flatMap(([title, factsOf]) => {
    const [left, right] = [known(factsOf(a), a), known(factsOf(b), b)];
    const { listed, details } = compare(left, right);
    return [...listed, ...details, ...reordering(`order of ${title}`, left, right)];
  });
}
