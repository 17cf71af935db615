// Telling a tree's traits from what its files show. Whatever is looked at becomes an input of the build directory.

import type { SourceFile } from "./source-file.ts";
import type { Sources } from "./sources.ts";

/** Where to look for signs, and what has been looked at. */
export interface Evidence {
  readonly sources: Sources;
  readonly tree: string;
  /** The files that were read. */
  readonly inputs: Set<string>;
  /** The paths of which it mattered only whether they exist. */
  readonly probes: Map<string, boolean>;
}

/** Something that a tree shows or does not. Paths are from its top. */
export type Sign<Own extends Evidence = Evidence> = (evidence: Own) => boolean;

/** How the trees that show a sign differ from the others. */
export interface Departure<Traits, Own extends Evidence = Evidence> {
  readonly sign: Sign<Own>;
  readonly traits: Partial<Traits>;
}

function probe({ sources, probes }: Evidence, path: string): boolean {
  const isThere = sources.kind(path) !== undefined;
  probes.set(path, isThere);
  return isThere;
}

/** Undefined if it cannot be read. `path` is absolute. */
export function fileAt(evidence: Evidence, path: string): SourceFile | undefined {
  const source = evidence.sources.read(path).value;
  if (source) evidence.inputs.add(path);
  else probe(evidence, path);
  return source;
}

export function exists(path: string): Sign {
  return (evidence) => probe(evidence, `${evidence.tree}/${path}`);
}

export function mentions(path: string, text: RegExp): Sign {
  return (evidence) => text.test(fileAt(evidence, `${evidence.tree}/${path}`)?.text ?? "");
}

export function not<Own extends Evidence>(sign: Sign<Own>): Sign<Own> {
  return (evidence) => !sign(evidence);
}

/** `any` and `all` stop at the sign that decides, so the files of the later ones are not read. */
export function any<Own extends Evidence>(...signs: Sign<Own>[]): Sign<Own> {
  return (evidence) => signs.some((sign) => sign(evidence));
}

export function all<Own extends Evidence>(...signs: Sign<Own>[]): Sign<Own> {
  return (evidence) => signs.every((sign) => sign(evidence));
}

/** Of two departures that give the same trait, the later one wins. */
export function withDepartures<Traits extends object>(
  usual: Traits,
  departures: readonly Pick<Departure<Traits>, "traits">[],
): Traits {
  return Object.assign({}, usual, ...departures.map(({ traits }) => traits));
}
