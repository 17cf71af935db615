import { diffArrays } from "diff/lib/diff/array.js";
import type { FileSystem } from "../source/file-system.ts";
import { displayPath, lineNumberAt, lineSpan, type SourceFile, type Span, textOf } from "../source/source-file.ts";
import { Sources } from "../source/sources.ts";
import { abridge } from "../source/wording.ts";
import { mapSides, type Side, type Sides } from "./difference.ts";
import type { Cause } from "./impact.ts";

const LONGEST_QUOTE = 200;

/** What differs in the text of two states of a tree. */
export class Edits {
  private readonly top: string;
  private readonly sources: Sides<Sources>;
  private readonly known = new Map<string, LineChanges | undefined>();
  private readonly quotes: Sides<Map<string, readonly Cause[]>> = { old: new Map(), new: new Map() };

  constructor(top: string, files: Sides<FileSystem>) {
    this.top = top;
    this.sources = mapSides(files, (one) => new Sources(one, 0));
  }

  sameKind(path: string): boolean {
    return this.sources.old.kind(path) === this.sources.new.kind(path);
  }

  sameContent(path: string): boolean {
    const { old, new: now } = mapSides(this.sources, (sources) => sources.read(path));
    if (!old.ok || !now.ok) return !old.ok && !now.ok && old.reason === now.reason;
    return old.value.text === now.value.text && storedForm(old.value) === storedForm(now.value);
  }

  /** The lines of a file that only one side has. */
  linesIn(side: Side, path: string): readonly number[] {
    return this.changesOf(path)?.[side] ?? [];
  }

  /** The old number of a line, or if only its side has it, that of the last one before it that both have. */
  keptLineUpTo(side: Side, path: string, line: number): number {
    const kept = this.changesOf(path)?.kept;
    if (!kept) return line;
    return [...kept].findLast(([now, old]) => (side === "old" ? old : now) <= line)?.[1] ?? 0;
  }

  quotesIn(side: Side, path: string): readonly Cause[] {
    const quotes = this.quotes[side].get(path) ?? this.linesIn(side, path).map((line) => this.quote(side, path, line));
    this.quotes[side].set(path, quotes);
    return quotes;
  }

  /** The first such line in a span. */
  within(side: Side, { file, start, end }: Span): Cause | undefined {
    const lines = this.linesIn(side, file.path);
    if (lines.length === 0) return undefined;
    const [first, last] = [lineNumberAt(file, start), lineNumberAt(file, Math.max(start, end - 1))];
    const line = lines.find((one) => one >= first && one <= last);
    return line === undefined ? undefined : this.quote(side, file.path, line);
  }

  quote(side: Side, path: string, line: number): Cause {
    const text = line > 0 ? textOf(lineSpan(this.fileAt(side, path), line)) : "";
    return {
      side,
      file: displayPath(path, this.top),
      line,
      text: abridge(text.replace(/\s+/g, " ").trim(), LONGEST_QUOTE),
    };
  }

  private changesOf(path: string): LineChanges | undefined {
    if (!this.known.has(path)) {
      const { old, new: now } = mapSides(this.sources, (_, side) => this.fileAt(side, path).text);
      this.known.set(path, old === now ? undefined : lineChanges(old, now));
    }
    return this.known.get(path);
  }

  private fileAt(side: Side, path: string): SourceFile {
    return this.sources[side].read(path).value ?? { path, text: "" };
  }
}

/** A string may keep the bytes that its file has, so their encoding counts. Line ends do not. */
function storedForm({ text, stored = text }: SourceFile): string {
  return /[^\0-\x7f]/.test(text) ? Buffer.from(stored).toString("latin1").replaceAll("\r", "") : "";
}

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
