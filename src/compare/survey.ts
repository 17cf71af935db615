// Gathers the changes of all a tree's targets, and tells which targets need not be compared.

import { ONLY_IMAGE } from "../model/configuration.ts";
import type { RegisterReader } from "../registers/leaves.ts";
import type { FileSystem } from "../source/file-system.ts";
import type { Target, Tree } from "../trees/tree.ts";
import { Causes, causeOfTarget } from "./causes.ts";
import { type Difference, differenceOf, type Side, type Sides } from "./difference.ts";
import type { Edits } from "./edits.ts";
import {
  type Cause,
  CHANGE_KINDS,
  type Change,
  type ChangedTarget,
  EFFECTS,
  type Group,
  type Impact,
} from "./impact.ts";
import { type Batch, compareTarget, type Reading, statusOf } from "./target.ts";

/** Tracing is slow. After so many traces, a target is traced only if it has the change from other statements. */
const MOST_TRACES = 5000;

interface Entry {
  readonly change: Change & { readonly causes: Cause[] };
  readonly targets: string[];
  readonly tracedPlaces: Set<string>;
  readonly blamedLines: Set<string>;
}

/** Lower is worse. */
function harmOf({ effect, kind }: Change): number {
  const rank = CHANGE_KINDS.includes(kind) ? CHANGE_KINDS.indexOf(kind) : CHANGE_KINDS.length;
  return EFFECTS.indexOf(effect) * (CHANGE_KINDS.length + 1) + rank;
}

function keyOf({ kind, effect, owner, name, before, after }: Difference): string {
  return [kind, effect, owner, name, before, after].join("\0");
}

function placesOf({ suspects }: Difference): string {
  return [...suspects.old, ...suspects.new]
    .map((origin) => origin && `${origin.at.file.path}:${origin.at.start}`)
    .join();
}

/** Gathers changes, each once however many targets have it. A target brings each only once. */
class Tally {
  private readonly entries = new Map<string, Entry>();
  private traces = 0;

  add(target: string, difference: Difference, images: readonly string[], findCause: () => Cause | undefined): void {
    const key = `${keyOf(difference)}\0${images}`;
    const { kind, effect, owner, name, before, after } = difference;
    const entry = this.entries.get(key) ?? {
      change: { kind, effect, owner, name, before, after, images, causes: [] as Cause[] },
      targets: [] as string[],
      tracedPlaces: new Set<string>(),
      blamedLines: new Set<string>(),
    };
    this.entries.set(key, entry);
    entry.targets.push(target);
    const places = difference.kind === "target" ? target : placesOf(difference);
    if (++this.traces > MOST_TRACES && entry.tracedPlaces.has(places)) return;
    entry.tracedPlaces.add(places);
    const cause = findCause();
    if (!cause) return;
    const line = `${cause.side} ${cause.file}:${cause.line}`;
    if (!entry.blamedLines.has(line)) entry.change.causes.push(cause);
    entry.blamedLines.add(line);
  }

  groups(): Group[] {
    const groups = new Map<string, { targets: string[]; changes: Change[] }>();
    const worstFirst = [...this.entries.values()].sort(
      (a, b) => harmOf(a.change) - harmOf(b.change) || b.targets.length - a.targets.length,
    );
    for (const { change, targets } of worstFirst) {
      const key = targets.join("\0");
      groups.get(key)?.changes.push(change) ?? groups.set(key, { targets, changes: [change] });
    }
    return [...groups.values()];
  }
}

function mainChipOf({ configuration, language: { comparing } }: Reading): string | null {
  const image = configuration?.images[0];
  if (image && comparing.mainChipOf) return comparing.mainChipOf(image) ?? null;
  const chip = image?.root.children.find(({ children }) => children.some(({ kind }) => kind === "device"));
  return chip && chip.kind !== "device" ? chip.path : null;
}

/** Takes a tree's targets one at a time, so that only one need be in memory. */
export class Survey {
  private readonly edits: Edits;
  private readonly reader: RegisterReader;
  private readonly tally = new Tally();
  private readonly targets: ChangedTarget[] = [];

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
        const key = keyOf(difference);
        const entry = found.get(key) ?? { difference, batch, images: new Set<string>() };
        found.set(key, entry);
        if (batch.images && batch.images.new.name !== ONLY_IMAGE) entry.images.add(batch.images.new.name);
      }
    }
    if (found.size > 0) this.targets.push({ name, status: statusOf(readings), chip: mainChipOf(readings.new) });
    const causes = new Causes(this.edits, readings);
    for (const { difference, batch, images } of found.values())
      this.tally.add(name, difference, images.size < imageCount ? [...images] : [], () => causes.of(difference, batch));
  }

  /** For a target that only one side has. */
  addLone(side: Side, target: Target, reading: Reading): void {
    const {
      errors: [error],
      portable,
    } = reading;
    const fact = { name: "", text: error ? `refused: ${portable(error.message)}` : "accepted" };
    const [old, now] = side === "old" ? [fact, undefined] : [undefined, fact];
    const difference = differenceOf({ kind: "target", owner: null }, old, now);
    this.targets.push({ name: target.name, status: side === "old" ? "removed" : "added", chip: mainChipOf(reading) });
    const weighed = now && error ? { ...difference, effect: "lost" as const } : difference;
    this.tally.add(target.name, weighed, [], () => causeOfTarget(this.edits, side, target));
  }

  result(): Pick<Impact, "targets" | "groups"> {
    return { targets: this.targets, groups: this.tally.groups() };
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

/**
 * Reading is deterministic, so a target that gets the same answers from the disk has not changed.
 * This holds only where what the trees read for all their targets is alike.
 */
export function isUntouched(tree: Tree, target: Target, edits: Edits): boolean {
  const needs = tree.needsOf?.(target);
  return needs !== undefined && areAlike(needs, edits);
}
