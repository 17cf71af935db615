// Finds the edited line behind a difference. It is certain if it is the statement that decides the thing, or the only
// edit that the target reads. Any other is a guess, and a line that both sides have is never named.

import type { Image } from "../model/configuration.ts";
import { getOrSet, lazy } from "../source/maps.ts";
import { type Location, lineNumberAt, type Origin, type Span } from "../source/source-file.ts";
import type { Target } from "../trees/tree.ts";
import { type Difference, mapSides, otherSide, type Side, type Sides } from "./difference.ts";
import type { Edits, EditsInFiles } from "./edits.ts";
import type { Cause } from "./impact.ts";
import type { Batch, Reading } from "./target.ts";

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

const certainIf = (certain: boolean, cause: Cause | undefined): Cause | undefined => cause && { ...cause, certain };

/** For a target that only one side has: the line that names it, or its file. */
export function causeOfTarget(edits: Edits, side: Side, { file, name }: Target): Cause | undefined {
  const line = edits.mentioning(side, file, name);
  if (line?.text.endsWith(name)) return certainIf(true, line);
  return certainIf(true, edits.wholeFile(side, file)) ?? line;
}

/** Within one target. */
export class Causes {
  private readonly edits: Edits;
  private readonly readings: Sides<Reading>;
  private readonly behindBatches = new Map<Batch, Cause | undefined>();

  constructor(edits: Edits, readings: Sides<Reading>) {
    this.edits = edits;
    this.readings = readings;
  }

  of(difference: Difference, batch: Batch): Cause | undefined {
    const cause = this.likeliest(difference, batch);
    return !cause || cause.certain ? cause : certainIf(this.readsOneEdit(), cause);
  }

  private likeliest(difference: Difference, batch: Batch): Cause | undefined {
    const { edits } = this;
    const { kind, name, blames } = difference;
    const sides = [blames, otherSide(blames)];
    const own = mapSides(difference.suspects, ([first]) => first?.at);
    const suspects = sides.flatMap((side) =>
      difference.suspects[side].flatMap((origin) => (origin ? [[side, origin] as const] : [])),
    );
    return (
      (kind === "target" ? this.atError(difference) : undefined) ??
      (kind === "option" && batch.images ? this.behindOptions([name], batch.images, sides) : undefined) ??
      (kind !== "option" && name !== "order" && own[blames] ? this.inDecidingStatement(own, sides) : undefined) ??
      firstOf(suspects, ([side, { at }]) => edits.within(side, at)) ??
      firstOf(suspects, ([side, { via }]) => this.amongIncludes(side, via)) ??
      (suspects.length === 0 ? this.mentioning(difference, sides) : undefined) ??
      firstOf(suspects, ([side, { at }]) => edits.nearest(side, at.file.path, lineNumberAt(at.file, at.start))) ??
      this.behindAnyOption(batch) ??
      this.lostOrFoundPaths()[0] ??
      firstOf(this.allEditedFiles(), (file) => edits.nearest("new", file, 1)) ??
      this.editedSigns()[0]
    );
  }

  /** Given the statement that decides a thing on each side. With edits in two files, either may be the one. */
  private inDecidingStatement(statements: Sides<Span | undefined>, sides: readonly Side[]): Cause | undefined {
    const [first, second] = sides.flatMap((side) => {
      const at = statements[side];
      const cause = at && this.edits.within(side, at);
      return at && cause ? [{ cause, path: at.file.path, hasMoved: cause.side !== side }] : [];
    });
    if (!first) return undefined;
    const isOnlyFile = (second ?? first).path === first.path;
    return certainIf(isOnlyFile && !first.hasMoved && !this.isNewlyRead(first.path), first.cause);
  }

  /** Whether both sides have an edited file and only one reads it, so that it would differ without any edit. */
  private isNewlyRead(path: string): boolean {
    return this.edits.sameKind(path) && !SIDES.every((side) => this.inputsOf(side).some((list) => list.has(path)));
  }

  /** An edited line that the difference's own error is at, or as a guess, one that any error mentions. */
  private atError({ before, after }: Difference): Cause | undefined {
    const lines = this.errorLines();
    const own = firstOf([after, before], (text) => lines.get(text?.replace(/^refused: /, "") ?? ""));
    return own ?? certainIf(false, lines.values().next().value);
  }

  /** By the error's message. */
  private readonly errorLines = lazy(() => {
    const lines = new Map<string, Cause>();
    for (const side of SIDES) {
      const { errors, portable } = this.readings[side];
      const edited = ({ file, line }: Location): Cause | undefined => this.edits.between(side, file, line, line);
      for (const error of errors) {
        const cause = certainIf(true, edited(error)) ?? firstOf([...error.related, ...error.includedFrom], edited);
        if (cause) getOrSet(lines, portable(error.message), () => cause);
      }
    }
    return lines;
  });

  /** Goes from options to those that they read and that changed too. Statements that act are looked at first. */
  private behindOptions(names: readonly string[], images: Sides<Image>, sides: readonly Side[]): Cause | undefined {
    const comparing = mapSides(this.readings, ({ kind }) => kind.comparing);
    const hasChanged = (name: string): boolean =>
      comparing.old.textOf(images.old, name) !== comparing.new.textOf(images.new, name);
    return firstOf([true, false], (onlyActing) => {
      const queue = new Set(names.slice(0, MOST_STEPS));
      // So far, each option has changed through just one other.
      let isOnlyWay = onlyActing;
      return firstOf(queue, (name) => {
        const dependencies = mapSides(images, (image, side) => comparing[side].dependenciesOf(image, name, onlyActing));
        const known = queue.size;
        for (const read of sides.flatMap((side) => dependencies[side].reads))
          if (queue.size < MOST_STEPS && !queue.has(read) && hasChanged(read)) queue.add(read);
        const deciding = mapSides(dependencies, ({ places }) => places[0]);
        const isLastStep = isOnlyWay && queue.size === known && known < MOST_STEPS;
        isOnlyWay &&= queue.size === known + 1;
        return (
          (isLastStep ? this.inDecidingStatement(deciding, sides) : undefined) ??
          firstOf(sides, (side) => firstOf(dependencies[side].places, (at) => this.edits.within(side, at)))
        );
      });
    });
  }

  /** An option may have chosen another file. */
  private behindAnyOption(batch: Batch): Cause | undefined {
    return getOrSet(this.behindBatches, batch, () => {
      const options = batch.differences.flatMap(({ kind, name }) => (kind === "option" ? [name] : []));
      return certainIf(false, batch.images && this.behindOptions(options, batch.images, SIDES));
    });
  }

  private amongIncludes(side: Side, via: Origin | undefined): Cause | undefined {
    return via && (this.edits.within(side, via.at) ?? this.amongIncludes(side, via.via));
  }

  /** For what the model keeps no place of, such as a payload or what an error misses. */
  private mentioning({ before, after }: Difference, sides: readonly Side[]): Cause | undefined {
    const words = (after ?? before)?.replace(/^refused: |CONFIG_/g, "").match(/[\w.]+/g) ?? [];
    const [longest = ""] = words.sort((a, b) => b.length - a.length);
    const files = this.allEditedFiles();
    return firstOf(sides, (side) => firstOf(files, (file) => this.edits.mentioning(side, file, longest)));
  }

  /** After a fatal error, only the errors tell what was read. */
  private inputsOf(side: Side): EditsInFiles[] {
    const { configuration, errors } = this.readings[side];
    return (configuration?.inputLists ?? [errors.map(({ file }) => file)]).map((paths) => this.edits.among(paths));
  }

  /** The target's most particular files come first. */
  private editedFiles(enough?: number): string[] {
    const editedOn = (side: Side): string[] => this.inputsOf(side).flatMap((list) => list.edited(enough));
    return [...new Set(SIDES.flatMap((side) => editedOn(side).reverse()))];
  }

  private readonly allEditedFiles = lazy(() => this.editedFiles());

  /** The paths that the target asks for and that only one side has, such as a chip.h. */
  private readonly lostOrFoundPaths = lazy(() => {
    const { old, new: now } = mapSides(this.readings, ({ configuration }) => configuration?.probes);
    return [...(now ?? [])].flatMap(([path, exists]) =>
      old?.get(path) === !exists ? (this.edits.wholeFile(exists ? "new" : "old", path) ?? []) : [],
    );
  });

  /** The edited lines that have changed a trait of the release. */
  private readonly editedSigns = lazy(() => {
    const traits = mapSides(
      this.readings,
      ({ kind, configuration }) => (configuration && kind.facts.ofTarget.traits?.facts?.(configuration)) ?? [],
    );
    const causes = SIDES.flatMap((side) =>
      traits[side].flatMap(
        ({ text, origin }, index) =>
          (origin && text !== traits[otherSide(side)][index]?.text && this.edits.within(side, origin.at)) || [],
      ),
    );
    // One sign may tell several traits.
    return [...new Map(causes.map((cause) => [`${cause.side} ${cause.file}:${cause.line}`, cause])).values()];
  });

  private readonly readsOneEdit = lazy(() => {
    if (SIDES.some((side) => !this.readings[side].configuration)) return false;
    const lines = this.editedFiles(2).reduce((sum, file) => sum + this.edits.countIn(file), 0);
    return lines <= 1 && lines + this.lostOrFoundPaths().length + this.editedSigns().length === 1;
  });
}
