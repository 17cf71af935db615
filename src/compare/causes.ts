// Finds the line behind a difference: one that only one side has, wherever there is one.
import type { Image } from "../model/configuration.ts";
import { lineNumberAt, type Origin } from "../source/source-file.ts";
import type { Batch, Reading } from "./compare-target.ts";
import type { Difference, Side, Sides } from "./difference.ts";
import type { Edits } from "./edits.ts";
import type { Cause } from "./impact.ts";

const SIDES: readonly Side[] = ["new", "old"];
/** How many options are followed back from one. */
const MOST_STEPS = 50;

function firstOf<Item>(items: Iterable<Item>, find: (item: Item) => Cause | undefined): Cause | undefined {
  for (const item of items) {
    const cause = find(item);
    if (cause) return cause;
  }
  return undefined;
}

/** Within one target. */
export class Causes {
  private readonly edits: Edits;
  private readonly readings: Sides<Reading>;
  private editedInputs: readonly string[] | undefined;

  constructor(edits: Edits, readings: Sides<Reading>) {
    this.edits = edits;
    this.readings = readings;
  }

  of(difference: Difference, { images, differences }: Batch): Cause | undefined {
    const { kind, name, blames } = difference;
    const sides = blames === "old" ? SIDES.toReversed() : SIDES;
    const suspects = sides.flatMap((side) =>
      difference.suspects[side].flatMap((origin) => (origin ? [[side, origin] as const] : [])),
    );
    const options = (): string[] => differences.flatMap((one) => (one.kind === "option" ? [one.name] : []));
    return (
      (kind === "target" ? this.atError() : undefined) ??
      (kind === "option" && images ? this.behindOptions([name], images, sides) : undefined) ??
      firstOf(suspects, ([side, { at }]) => this.edits.within(side, at)) ??
      firstOf(suspects, ([side, { via }]) => this.amongIncludes(side, via)) ??
      (suspects.length === 0 ? this.mentioning(difference, sides) : undefined) ??
      firstOf(suspects, ([side, { at }]) => this.nearest(at.file.path, lineNumberAt(at.file, at.start), side)) ??
      (images && this.behindOptions(options(), images, sides)) ??
      this.lostOrFoundPath() ??
      firstOf(this.inputs(), (file) => this.nearest(file, 1, "new")) ??
      firstOf(suspects, ([side, { at }]) => this.edits.quote(side, at.file.path, lineNumberAt(at.file, at.start))) ??
      firstOf(SIDES, (side) => firstOf(this.readings[side].errors, (one) => this.edits.quote(side, one.file, one.line)))
    );
  }

  private atError(): Cause | undefined {
    return firstOf(SIDES, (side) =>
      firstOf(this.readings[side].errors, (error) =>
        firstOf([error, ...error.related, ...error.includedFrom], ({ file, line }) =>
          this.edits.linesIn(side, file).includes(line) ? this.edits.quote(side, file, line) : undefined,
        ),
      ),
    );
  }

  /** Goes from options to those that they read and that changed too. Statements that act are looked at first. */
  private behindOptions(names: readonly string[], images: Sides<Image>, sides: readonly Side[]): Cause | undefined {
    return firstOf([true, false], (acts) => {
      const queue = new Set(names.slice(0, MOST_STEPS));
      const textIn = (side: Side, name: string): string | undefined =>
        this.readings[side].language.comparing.textOf(images[side], name);
      return firstOf(queue, (name) =>
        firstOf(sides, (side) => {
          const grounds = this.readings[side].language.comparing.dependenciesOf(images[side], name, acts);
          for (const read of grounds.reads)
            if (queue.size < MOST_STEPS && textIn("old", read) !== textIn("new", read)) queue.add(read);
          return firstOf(grounds.places, (at) => this.edits.within(side, at));
        }),
      );
    });
  }

  private amongIncludes(side: Side, via: Origin | undefined): Cause | undefined {
    return via && (this.edits.within(side, via.at) ?? this.amongIncludes(side, via.via));
  }

  /** For what the model keeps no place of, such as a payload or what an error misses. */
  private mentioning({ before, after }: Difference, sides: readonly Side[]): Cause | undefined {
    const words = (after ?? before)?.replace(/^refused: |CONFIG_/g, "").match(/[\w.]+/g) ?? [];
    const [longest] = words.sort((a, b) => b.length - a.length);
    if (longest === undefined) return undefined;
    return firstOf(sides, (side) =>
      firstOf(this.inputs(), (file) => this.edits.quotesIn(side, file).find(({ text }) => text.includes(longest))),
    );
  }

  private nearest(file: string, line: number, preferred: Side): Cause | undefined {
    const distance = (other: number): number => Math.abs(other - line);
    const [best] = (preferred === "new" ? SIDES : SIDES.toReversed())
      .flatMap((side) => this.edits.linesIn(side, file).map((number) => ({ side, number })))
      .sort((a, b) => distance(a.number) - distance(b.number));
    return best && this.edits.quote(best.side, file, best.number);
  }

  /** Such as a chip.h. */
  private lostOrFoundPath(): Cause | undefined {
    const [old, now] = [this.readings.old.configuration, this.readings.new.configuration];
    return firstOf(now?.probes ?? [], ([path, exists]) =>
      old?.probes.get(path) === !exists ? this.edits.quote(exists ? "new" : "old", path, 0) : undefined,
    );
  }

  /** The target's files that have changed, its most particular ones first. */
  private inputs(): readonly string[] {
    this.editedInputs ??= SIDES.flatMap((side) =>
      (this.readings[side].configuration?.inputs ?? [])
        .filter((file) => this.edits.linesIn(side, file).length > 0)
        .reverse(),
    );
    return this.editedInputs;
  }
}
