import type { RuleFrame } from "./parse-error.ts";
import type { Scanner } from "./scanner.ts";
import { type Decision, NO_TERMINAL } from "./vocabulary.ts";

/** A rule without its actions. A number is a terminal, a string a rule, an array a sequence. */
export type Outline =
  | number
  | string
  | readonly Outline[]
  | { readonly decide: Decision; readonly between: readonly Outline[] }
  | { readonly decide: Decision; readonly repeat: Outline; readonly atLeastOnce: boolean };

/** Choices in order, as a tree, so that joining two lists costs nothing. */
type Choices = number | readonly [Choices, Choices] | undefined;

/** One way to have read the input so far: the scanner's state, and the choices that led to it. */
interface Reading {
  readonly end: number;
  readonly next: number;
  readonly nextStart: number;
  readonly nextEnd: number;
  readonly choices: Choices;
}

/** Work on an outline. It yields the parts that it needs worked out, so that nesting takes no call stack. */
type PlannerStep = Generator<[Outline, Reading], readonly Reading[], readonly Reading[]>;

function joinChoices(first: Choices, second: Choices): Choices {
  return first === undefined ? second : second === undefined ? first : [first, second];
}

function lastChoiceFirst(choices: Choices): number[] {
  const list: number[] = [];
  for (const pending = [choices]; pending.length > 0; ) {
    const piece = pending.pop();
    if (typeof piece === "number") list.push(piece);
    else if (piece) pending.push(piece[0], piece[1]);
  }
  return list;
}

/**
 * Finds the choices that parse the whole input, before any action runs. Each step gives every place where it
 * can end, best first, and a rule is worked out once for each place. So the time is polynomial.
 */
class Planner {
  private readonly scanner: Scanner;
  private readonly rules: ReadonlyMap<string, Outline>;
  private readonly known = new Map<string, Map<number, readonly Reading[]>>();
  private readonly furthest = { offset: -1, tried: new Set<Decision>(), rules: [] as RuleFrame[], couldEnd: false };
  private readonly open: RuleFrame[] = [];

  constructor(scanner: Scanner, rules: ReadonlyMap<string, Outline>) {
    this.scanner = scanner;
    this.rules = rules;
  }

  plan(rule: string): number[] {
    const { scanner, furthest } = this;
    const start = this.snapshot(undefined);
    for (const reading of this.workOut(rule, start)) {
      this.restore(reading);
      if (scanner.atEnd()) {
        this.restore(start);
        return lastChoiceFirst(reading.choices);
      }
      if (this.noteAttempt(scanner.vocabulary.nothing, true)) furthest.couldEnd = true;
    }
    throw scanner.failure(furthest.offset, furthest.tried, furthest.rules, furthest.couldEnd);
  }

  private workOut(rule: string, start: Reading): readonly Reading[] {
    const steps = [this.call(rule, start)];
    let answer: readonly Reading[] = [];
    for (let step = steps.pop(); step; step = steps.pop()) {
      const state = step.next(answer);
      if (state.done) answer = state.value;
      else steps.push(step, this.step(...state.value));
    }
    return answer;
  }

  private *step(outline: Outline, from: Reading): PlannerStep {
    if (typeof outline === "number") return this.terminal(outline, from);
    if (typeof outline === "string") return yield* this.call(outline, from);
    if ("repeat" in outline) {
      return yield* this.loop(
        outline.decide,
        outline.repeat,
        outline.atLeastOnce ? yield [outline.repeat, from] : [from],
      );
    }
    if ("between" in outline) {
      const ends: (readonly Reading[])[] = [];
      for (const [index, reading] of this.alternatives(outline.decide, from))
        ends.push(yield [outline.between[index] ?? [], reading]);
      return this.distinct(ends);
    }
    let readings: readonly Reading[] = [from];
    for (const item of outline) {
      const ends: (readonly Reading[])[] = [];
      for (const reading of readings) ends.push(yield [item, reading]);
      readings = this.distinct(ends);
    }
    return readings;
  }

  private terminal(id: number, from: Reading): Reading[] {
    const { scanner } = this;
    const single = scanner.vocabulary.singles[id] as Decision;
    this.restore(from);
    scanner.look(single);
    if (scanner.next === id) {
      return [{ end: scanner.nextEnd, next: NO_TERMINAL, nextStart: 0, nextEnd: 0, choices: from.choices }];
    }
    this.noteAttempt(single, true);
    return [];
  }

  private *call(rule: string, from: Reading): PlannerStep {
    const byPlace = this.known.get(rule) ?? new Map<number, readonly Reading[]>();
    this.known.set(rule, byPlace);
    let ends = byPlace.get(this.key(from));
    if (!ends) {
      this.restore(from);
      if (this.open.length >= this.scanner.maxDepth) throw this.scanner.tooDeep();
      this.open.push({ rule, offset: this.scanner.position() });
      ends = yield [this.rules.get(rule) ?? [], this.snapshot(undefined)];
      this.open.pop();
      byPlace.set(this.key(from), ends);
    }
    return ends.map((end) => ({ ...end, choices: joinChoices(from.choices, end.choices) }));
  }

  /** Depth first, so that another round comes before leaving. */
  private *loop(place: Decision, body: Outline, starts: readonly Reading[]): PlannerStep {
    const ends: Reading[] = [];
    const visited = new Set<number>();
    const pending = starts.map((reading) => ({ reading, leaves: false })).reverse();
    for (let task = pending.pop(); task; task = pending.pop()) {
      if (task.leaves) ends.push(task.reading);
      if (task.leaves || visited.has(this.key(task.reading))) continue;
      visited.add(this.key(task.reading));
      for (const [index, reading] of this.alternatives(place, task.reading).reverse()) {
        const leaves = index === 1;
        const after = leaves ? [reading] : [...(yield [body, reading])].reverse();
        for (const next of after) pending.push({ reading: next, leaves });
      }
    }
    return this.distinct([ends]);
  }

  /** The alternatives that the next token leaves open, in order. */
  private alternatives(place: Decision, from: Reading): [number, Reading][] {
    this.restore(from);
    this.scanner.look(place);
    const { next } = this.scanner;
    const predicted = place.first.some((ids) => ids.includes(next));
    const mayBeEmpty = !predicted || place.follow.includes(next);
    const viable = place.first.flatMap((ids, index): [number, Reading][] =>
      ids.includes(next) || (mayBeEmpty && place.empty.includes(index))
        ? [[index, this.snapshot(place.backtracks ? joinChoices(from.choices, index) : from.choices)]]
        : [],
    );
    if (!predicted) this.noteAttempt(place, viable.length === 0);
    return viable;
  }

  /** Keeps what was tried at the furthest place, for the error. Says whether this is that place. */
  private noteAttempt(place: Decision, failed: boolean): boolean {
    const { furthest } = this;
    const offset = this.scanner.nextStart;
    if (offset < furthest.offset) return false;
    if (offset > furthest.offset) Object.assign(furthest, { offset, tried: new Set(), rules: [], couldEnd: false });
    furthest.tried.add(place);
    if (failed && furthest.rules.length === 0) furthest.rules = [...this.open];
    return true;
  }

  /** Of the readings that end in the same state, only the best can matter. */
  private distinct(groups: readonly (readonly Reading[])[]): readonly Reading[] {
    if (groups.length === 1 && groups[0]?.length === 1) return groups[0];
    const best = new Map<number, Reading>();
    for (const reading of groups.flat()) if (!best.has(this.key(reading))) best.set(this.key(reading), reading);
    return [...best.values()];
  }

  private key({ end, next }: Reading): number {
    return end * (this.scanner.vocabulary.terminals.length + 1) + next + 1;
  }

  private snapshot(choices: Choices): Reading {
    const { end, next, nextStart, nextEnd } = this.scanner;
    return { end, next, nextStart, nextEnd, choices };
  }

  private restore({ end, next, nextStart, nextEnd }: Reading): void {
    const { scanner } = this;
    scanner.end = end;
    scanner.next = next;
    scanner.nextStart = nextStart;
    scanner.nextEnd = nextEnd;
  }
}

/** Settles every backtracking decision of a parse, or throws the furthest failure. */
export function planParse(scanner: Scanner, rules: ReadonlyMap<string, Outline>, rule: string): void {
  scanner.plan = new Planner(scanner, rules).plan(rule);
}
