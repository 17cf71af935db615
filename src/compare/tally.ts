import type { Difference } from "./difference.ts";
import { type Cause, CHANGE_KINDS, type Change, EFFECTS, type Group } from "./impact.ts";

/** Tracing is slow. After so many traces, a target is traced only if it has the change from other statements. */
const MOST_TRACES = 5000;

interface Entry {
  readonly change: Change & { readonly causes: Cause[] };
  readonly targets: string[];
  readonly tracedPlaces: Set<string>;
  readonly blamedLines: Set<string>;
}

/** Lower is worse. */
export function harmOf({ effect, kind }: Change): number {
  const rank = CHANGE_KINDS.includes(kind) ? CHANGE_KINDS.indexOf(kind) : CHANGE_KINDS.length;
  return EFFECTS.indexOf(effect) * (CHANGE_KINDS.length + 1) + rank;
}

export function keyOf({ kind, effect, owner, name, before, after }: Difference): string {
  return [kind, effect, owner, name, before, after].join("\0");
}

function placesOf({ suspects }: Difference): string {
  return [...suspects.old, ...suspects.new]
    .map((origin) => origin && `${origin.at.file.path}:${origin.at.start}`)
    .join();
}

/** Gathers changes, each once however many targets have it. A target brings each only once. */
export class Tally {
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
