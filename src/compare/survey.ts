// Gathers the changes of all a tree's targets, and tells which targets need not be compared.

import { ONLY_IMAGE } from "../model/configuration.ts";
import type { RegisterReader } from "../registers/leaves.ts";
import type { FileSystem } from "../source/file-system.ts";
import { getOrSet, groupBy } from "../source/maps.ts";
import type { Target } from "../trees/tree.ts";
import { Causes, causeOfTarget } from "./causes.ts";
import { type Difference, differenceOf, type Side, type Sides } from "./difference.ts";
import type { Edits } from "./edits.ts";
import { type Cause, type Change, type ChangedTarget, EFFECTS, type Impact } from "./impact.ts";
import { type Batch, compareTarget, type Reading, statusOf } from "./target.ts";

/** Tracing is slow. After so many traces, a target is traced only if it has the change from other statements. */
const MOST_TRACES = 5000;

/** A change, however many targets have it. */
interface Entry {
  readonly change: Omit<Change, "causes">;
  readonly targets: string[];
  readonly tracedPlaces: Set<string>;
  /** By side, file and line. */
  readonly causes: Map<string, Cause>;
}

/** In the order in which changes of one effect are shown. Any other that a kind of tree has comes last. */
const KINDS =
  "target image device chip register fw_config option payload rom object rule makedefine ldscript include".split(" ");

/** Lower is worse. */
function harmOf({ change: { effect, kind } }: Entry): number {
  const rank = KINDS.includes(kind) ? KINDS.indexOf(kind) : KINDS.length;
  return EFFECTS.indexOf(effect) * (KINDS.length + 1) + rank;
}

function keyOf({ kind, effect, owner, name, before, after }: Difference): string {
  return [kind, effect, owner, name, before, after].join("\0");
}

function placesOf({ suspects }: Difference): string {
  return [...suspects.old, ...suspects.new].map((one) => one && `${one.at.file.path}:${one.at.start}`).join();
}

function mainChipOf({ configuration, kind: { comparing } }: Reading): string | null {
  const image = configuration?.images[0];
  if (image && comparing.mainChipOf) return comparing.mainChipOf(image) ?? null;
  const chip = image?.root.children.find(({ children }) => children.some(({ kind }) => kind === "device"));
  return chip && chip.kind !== "device" ? chip.path : null;
}

/** Takes a tree's targets one at a time, so that only one need be in memory. */
export class Survey {
  private readonly edits: Edits;
  private readonly reader: RegisterReader;
  private readonly entries = new Map<string, Entry>();
  private readonly targets: ChangedTarget[] = [];
  private traces = 0;

  constructor(edits: Edits, reader: RegisterReader) {
    this.reader = reader;
    this.edits = edits;
  }

  compare(name: string, readings: Sides<Reading>): void {
    const batches = compareTarget(readings, this.reader);
    const imageCount = batches.filter(({ images }) => images).length;
    const found = new Map<string, { difference: Difference; batch: Batch; images: Set<string> }>();
    for (const batch of batches) {
      for (const difference of batch.differences) {
        const entry = getOrSet(found, keyOf(difference), () => ({ difference, batch, images: new Set<string>() }));
        if (batch.images && batch.images.new.name !== ONLY_IMAGE) entry.images.add(batch.images.new.name);
      }
    }
    if (found.size > 0) this.targets.push({ name, status: statusOf(readings), chip: mainChipOf(readings.new) });
    const causes = new Causes(this.edits, readings);
    for (const { difference, batch, images } of found.values())
      this.add(name, difference, images.size < imageCount ? [...images] : [], () => causes.of(difference, batch));
  }

  /** For a target that only one side has. */
  addLone(side: Side, target: Target, reading: Reading): void {
    const [error] = reading.errors;
    const fact = { name: "", text: error ? `refused: ${reading.portable(error.message)}` : "accepted" };
    const difference = differenceOf({ kind: "target", owner: null }, { [side]: fact });
    this.targets.push({ name: target.name, status: side === "old" ? "removed" : "added", chip: mainChipOf(reading) });
    const weighed = side === "new" && error ? { ...difference, effect: "lost" as const } : difference;
    this.add(target.name, weighed, [], () => causeOfTarget(this.edits, side, target));
  }

  result(): Pick<Impact, "targets" | "groups"> {
    const worstFirst = [...this.entries.values()].sort(
      (a, b) => harmOf(a) - harmOf(b) || b.targets.length - a.targets.length,
    );
    const groups = [...groupBy(worstFirst, ({ targets }) => targets.join("\0")).values()].map((entries) => ({
      targets: entries[0]?.targets ?? [],
      changes: entries.map(({ change, causes }) => ({ ...change, causes: [...causes.values()] })),
    }));
    return { targets: this.targets, groups };
  }

  /** A target brings each change only once. */
  private add(target: string, difference: Difference, images: string[], findCause: () => Cause | undefined): void {
    const { kind, effect, owner, name, before, after } = difference;
    const entry = getOrSet(this.entries, `${keyOf(difference)}\0${images}`, (): Entry => {
      const change = { kind, effect, owner, name, before, after, images };
      return { change, targets: [], tracedPlaces: new Set(), causes: new Map() };
    });
    entry.targets.push(target);
    const places = kind === "target" ? target : placesOf(difference);
    if (++this.traces > MOST_TRACES && entry.tracedPlaces.has(places)) return;
    entry.tracedPlaces.add(places);
    const cause = findCause();
    if (cause) getOrSet(entry.causes, `${cause.side} ${cause.file}:${cause.line}`, () => cause);
  }
}

/** What was asked of the disk. A listing is left out, as a tree goes on to probe or read each entry that matters to it. */
interface Needs {
  readonly files: Iterable<string>;
  readonly probes: Iterable<string>;
}

/** `needs` grows with each question. */
export function watchFiles(files: FileSystem): { readonly files: FileSystem; readonly needs: Needs } {
  const needs = { files: new Set<string>(), probes: new Set<string>() };
  const noted = (paths: Set<string>, path: string): string => {
    paths.add(path);
    return path;
  };
  return {
    needs,
    files: {
      read: (path) => files.read(noted(needs.files, path)),
      kind: (path) => files.kind(noted(needs.probes, path)),
      list: (path) => files.list(path),
      realPath: (path) => files.realPath(path),
    },
  };
}

export function areAlike({ files, probes }: Needs, edits: Edits): boolean {
  return [...files].every((path) => edits.sameContent(path)) && [...probes].every((path) => edits.sameKind(path));
}
