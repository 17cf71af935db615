import { diffArrays } from "diff/lib/diff/array.js";

/** How the lines of a file's two states answer to each other. They count from 1. */
export interface LineChanges {
  /** The old number of each new line that was kept. */
  readonly kept: ReadonlyMap<number, number>;
  /** Those that say something, and that only this side has. */
  readonly old: readonly number[];
  readonly new: readonly number[];
}

/** A line without its layout and its comment. */
export const essenceOf = (line: string): string => line.replace(/#[^"]*$|\s/g, "");

/** Past this the whole file counts as new, as matching takes its square. Lines that only one side has are free. */
const MOST_EDITS = 2000;

export function lineChanges(oldText: string, newText: string): LineChanges {
  const linesOf = (text: string): { number: number; essence: string }[] =>
    text
      .split("\n")
      .map((line, index) => ({ number: index + 1, essence: essenceOf(line) }))
      .filter(({ essence }) => essence !== "");
  const [before, after] = [linesOf(oldText), linesOf(newText)];
  const alsoIn = (other: typeof before, lines: typeof before): typeof before => {
    const there = new Set(other.map(({ essence }) => essence));
    return lines.filter(({ essence }) => there.has(essence));
  };
  const [a, b] = [alsoIn(after, before), alsoIn(before, after)];
  const kept = new Map<number, number>();
  const essences = (lines: typeof before): string[] => lines.map(({ essence }) => essence);
  let [i, j] = [0, 0];
  for (const { added, removed, count } of diffArrays(essences(a), essences(b), { maxEditLength: MOST_EDITS }) ?? []) {
    for (let step = 0; step < count && !added && !removed; step++)
      kept.set(b[j + step]?.number ?? 0, a[i + step]?.number ?? 0);
    if (!added) i += count;
    if (!removed) j += count;
  }
  const stayed = new Set(kept.values());
  return {
    kept,
    old: before.map(({ number }) => number).filter((number) => !stayed.has(number)),
    new: after.map(({ number }) => number).filter((number) => !kept.has(number)),
  };
}
