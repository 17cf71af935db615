import type { Code } from "../diagnostics/codes.ts";
import type { Problem, Severity } from "../diagnostics/diagnostic.ts";
import type { Configuration } from "../model/configuration.ts";
import { getOrSet } from "../source/maps.ts";

export interface Complaint extends Omit<Problem, "code"> {
  /** The image that it was found in, if it is about one. */
  readonly image?: string | undefined;
  /** "warning" unless given. */
  readonly severity?: Severity;
  /** Set where the firmware is as its author meant, so that a plain run keeps quiet. */
  readonly lintOnly?: boolean;
}

/** `Subject` is as much of a configuration as the rule reads. */
export interface Rule<Subject = Configuration> {
  readonly name: Code;
  /** Set for a rule that would mislead where an error has made statements go missing. */
  readonly needsAllStatements?: boolean;
  /** Set for a rule that judges a tree. It runs once, with any of its targets, and only when all of them are linted. */
  readonly judgesTree?: boolean;
  /** Set for a rule of every run that can give an error. */
  readonly mayRefuse?: boolean;
  check(subject: Subject): Iterable<Complaint>;
}

/** Each item that has an earlier one with the same key, and the latest such one. */
export function repeats<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): [earlier: Item, later: Item][] {
  const latest = new Map<unknown, Item>();
  const pairs: [Item, Item][] = [];
  for (const item of items) {
    const key = keyOf(item);
    const earlier = latest.get(key);
    if (earlier !== undefined) pairs.push([earlier, item]);
    latest.set(key, item);
  }
  return pairs;
}

/** What the targets of one tree have worked out, so that the next target need not. */
export class Memo {
  private readonly results = new Map<unknown, WeakMap<object, unknown>>();

  /** `work` runs once for each subject. It is known by its identity, so it must not be made anew for each call. */
  of<Subject extends object, Result>(work: (subject: Subject, memo: Memo) => Result, subject: Subject): Result {
    const known = getOrSet(this.results, work, () => new WeakMap());
    return getOrSet(known, subject, () => work(subject, this)) as Result;
  }
}
