import type { Difference } from "./difference.ts";
import { type Cause, CHANGE_KINDS, type Change, EFFECTS, type Group } from "./impact.ts";

/** A cause is looked for in this many targets of a change. */
const MOST_TRACED = 16;

interface Entry {
  readonly change: Change & { readonly causes: Cause[] };
  readonly targets: string[];
}

/** Lower is worse. */
export function harmOf({ effect, kind }: Change): number {
  return EFFECTS.indexOf(effect) * CHANGE_KINDS.length + CHANGE_KINDS.indexOf(kind);
}

export function keyOf({ kind, effect, owner, name, before, after }: Difference): string {
  return [kind, effect, owner, name, before, after].join("\0");
}

/** Gathers changes, each once however many targets have it. */
export class Tally {
  private readonly entries = new Map<string, Entry>();

  add(target: string, difference: Difference, images: readonly string[], findCause: () => Cause | undefined): void {
    const key = `${keyOf(difference)}\0${images}`;
    const { kind, effect, owner, name, before, after } = difference;
    const entry = this.entries.get(key) ?? {
      change: { kind, effect, owner, name, before, after, images, causes: [] as Cause[] },
      targets: [] as string[],
    };
    this.entries.set(key, entry);
    if (entry.targets.at(-1) === target || entry.targets.push(target) > MOST_TRACED) return;
    const { causes } = entry.change;
    const cause = findCause();
    if (
      cause &&
      !causes.some(({ side, file, line }) => side === cause.side && file === cause.file && line === cause.line)
    )
      causes.push(cause);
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
