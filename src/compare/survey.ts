import { ONLY_IMAGE } from "../model/configuration.ts";
import type { RegisterReader } from "../registers/leaves.ts";
import type { Target } from "../trees/tree.ts";
import { Causes, causeOfTarget } from "./causes.ts";
import { type Batch, compareTarget, type Reading, statusOf } from "./compare-target.ts";
import { type Difference, differenceOf, type Side, type Sides } from "./difference.ts";
import type { Edits } from "./edits.ts";
import type { ChangedTarget, Impact } from "./impact.ts";
import { keyOf, Tally } from "./tally.ts";

function mainChipOf({ configuration }: Reading): string | null {
  const chip = configuration?.images[0]?.root.children.find(({ children }) =>
    children.some(({ kind }) => kind === "device"),
  );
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
