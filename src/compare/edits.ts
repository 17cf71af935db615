// Which lines differ between two states of a tree. Layout and comments do not count.
import { diffArrays } from "diff/lib/diff/array.js";
import type { FileSystem } from "../source/file-system.ts";
import { getOrSet, groupBy, lazy } from "../source/maps.ts";
import { displayPath, lineNumberAt, lineSpan, type SourceFile, type Span, textOf } from "../source/source-file.ts";
import { Sources } from "../source/sources.ts";
import { abridge } from "../source/wording.ts";
import { mapSides, otherSide, type Side, type Sides } from "./difference.ts";
import type { Cause } from "./impact.ts";

const LONGEST_QUOTE = 200;
/** Matching takes the square of this. Lines that only one side has are free. */
const MOST_EDITS = 2000;
/** It starts with `#` and is no comment: a setting, or a directive within a register. */
const SETTING_OR_DIRECTIVE = /^#(\s*CONFIG_\w+ is not set|(if|ifdef|ifndef|elif|else|endif|define|undef|include)\b)/;

/** A line without its comment, and without the spaces that are outside strings and do not part two words. */
export function significantText(line: string): string {
  const text = line.trim();
  if (/^\w*( \w+)*$/.test(text)) return text;
  return text.replace(/"[^"]*"|#.*|(?<=\w)(\s+)(?=\w)|\s+/g, (part, betweenWords?: string) => {
    if (betweenWords) return " ";
    return part.startsWith('"') || (part.startsWith("#") && SETTING_OR_DIRECTIVE.test(part)) ? part : "";
  });
}

/** For each side, the numbers of the lines that only it has. All lists but `keptFrom` are in ascending order. */
interface LineChanges extends Sides<readonly number[]> {
  readonly kept: Sides<readonly number[]>;
  /** The old number of each of `kept.new`. */
  readonly keptFrom: readonly number[];
  /** Where each old line now is, if each side has its text just once. */
  readonly newNumbers: ReadonlyMap<number, number | undefined>;
  /** If not, there were too many to match, and the edited lines whose text both sides have are left out. */
  readonly isComplete: boolean;
}

interface Line {
  readonly number: number;
  readonly text: string;
}

/** Each new line with the old one that it was. Undefined if they differ in too many places. */
function matchInOrder(lines: Sides<readonly Line[]>): Sides<Line>[] | undefined {
  const texts = mapSides(lines, (all) => all.map(({ text }) => text));
  let [old, now] = [0, 0];
  return diffArrays(texts.old, texts.new, { maxEditLength: MOST_EDITS })?.flatMap(({ added, removed, count }) => {
    const same = added || removed ? [] : lines.new.slice(now, now + count);
    const pairs = same.map((line, index) => ({ old: lines.old[old + index] as Line, new: line }));
    if (!added) old += count;
    if (!removed) now += count;
    return pairs;
  });
}

/** Keeps as many as it can of the lines that stand once on each side, so that none is given up for a common `end`. */
function matchAround(unique: Sides<ReadonlySet<Line>>, lines: Sides<readonly Line[]>): Sides<Line>[] | undefined {
  const anchors = matchInOrder(mapSides(unique, (some) => [...some]));
  if (!anchors) return undefined;
  // Where two lines trade places, other anchors are as many, and only the common lines tell which are right.
  const plain = matchInOrder(lines);
  if (plain?.filter(({ old }) => unique.old.has(old)).length === anchors.length) return plain;
  const numbers = mapSides(lines, (all) => all.map(({ number }) => number));
  const stretches = [undefined, ...anchors].map((anchor, index) => {
    const between = mapSides(lines, (all, side) => {
      const [from = 0, to = Number.POSITIVE_INFINITY] = [anchor?.[side].number, anchors[index]?.[side].number];
      return all.slice(countBelow(numbers[side], from), countBelow(numbers[side], to));
    });
    return matchInOrder(between);
  });
  return stretches.every((pairs) => pairs !== undefined) ? stretches.flat() : undefined;
}

function matchByText(lines: Sides<readonly Line[]>): Sides<Line>[] {
  const waiting = groupBy(lines.old.toReversed(), ({ text }) => text);
  return lines.new.flatMap((line) => {
    const old = waiting.get(line.text)?.pop();
    return old ? [{ old, new: line }] : [];
  });
}

function lineChanges(texts: Sides<string>): LineChanges {
  const lines = mapSides(texts, (text) =>
    text
      .split("\n")
      .map((line, index) => ({ number: index + 1, text: significantText(line) }))
      .filter((line) => line.text !== ""),
  );
  const byText = mapSides(lines, (all) => groupBy(all, ({ text }) => text));
  const shared = mapSides(lines, (all, side) => all.filter(({ text }) => byText[otherSide(side)].has(text)));
  const isUnique = ({ text }: Line): boolean =>
    byText.old.get(text)?.length === 1 && byText.new.get(text)?.length === 1;
  const unique = mapSides(shared, (all) => new Set(all.filter(isUnique)));
  const inOrder = matchAround(unique, shared);
  const pairs = inOrder ?? matchByText(shared);
  return {
    ...mapSides(lines, (all, side) => {
      const unedited = new Set(inOrder?.map((pair) => pair[side]) ?? shared[side]);
      return all.filter((line) => !unedited.has(line)).map(({ number }) => number);
    }),
    kept: mapSides(lines, (_, side) => pairs.map((pair) => pair[side].number).sort((a, b) => a - b)),
    keptFrom: pairs.map(({ old }) => old.number),
    newNumbers: new Map(Array.from(unique.old, ({ number, text }) => [number, byText.new.get(text)?.[0]?.number])),
    isComplete: inOrder !== undefined,
  };
}

/** How many numbers of an ascending list are below a limit. */
function countBelow(numbers: readonly number[], limit: number): number {
  let [low, high] = [0, numbers.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((numbers[middle] as number) < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A string may keep the bytes that its file has, so their encoding counts. Line ends do not. */
function storedForm({ text, stored = text }: SourceFile): string {
  return /[^\0-\x7f]/.test(text) ? Buffer.from(stored).toString("latin1").replaceAll("\r", "") : "";
}

export interface EditsInFiles {
  has(path: string): boolean;
  /** The files that have an edit, in order. The search may stop once it has found `enough`. */
  edited(enough?: number): readonly string[];
}

/** Every `Cause` that it gives is a line or a file that only its side has, and is marked as a guess. */
export class Edits {
  private readonly top: string;
  private readonly sources: Sides<Sources>;
  private readonly changes = new Map<string, LineChanges | undefined>();
  private readonly lists = new WeakMap<readonly string[], EditsInFiles>();
  private readonly words = new Map<string, Map<string, number>>();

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

  /** How many lines of a file were added, deleted or rewritten: 0, 1, or some greater number. */
  countIn(path: string): number {
    const changes = this.changesOf(path);
    if (!changes) return 0;
    if (!changes.isComplete) return MOST_EDITS;
    const { old, new: now } = mapSides(changes, (lines, side) => countBelow(changes.kept[side], lines[0] ?? 0));
    const isRewrite = changes.old.length === 1 && changes.new.length === 1 && old === now;
    return isRewrite ? 1 : changes.old.length + changes.new.length;
  }

  /** Many targets share one list of inputs, so what is found of it is kept. Each answer reads no more than it must. */
  among(paths: readonly string[]): EditsInFiles {
    return getOrSet(this.lists, paths, () => {
      const all = lazy(() => new Set(paths));
      const found: string[] = [];
      let searched = 0;
      const edited = (enough = paths.length): string[] => {
        for (; found.length < enough && searched < paths.length; searched++)
          if (this.countIn(paths[searched] as string) > 0) found.push(paths[searched] as string);
        return found;
      };
      return { has: (path) => all().has(path), edited };
    });
  }

  /** The old number of a line, or if only its side has it, that of the last one before it that both have. */
  keptLineUpTo(side: Side, path: string, line: number): number {
    const changes = this.changesOf(path);
    if (!changes) return line;
    const oldNumbers = side === "old" ? changes.kept.old : changes.keptFrom;
    return oldNumbers[countBelow(changes.kept[side], line + 1) - 1] ?? 0;
  }

  /** The first edited line from `first` to `last`. */
  between(side: Side, path: string, first: number, last: number): Cause | undefined {
    const lines = this.linesIn(side, path);
    const line = lines[countBelow(lines, first)];
    return line !== undefined && line <= last ? this.quote(side, path, line) : undefined;
  }

  within(side: Side, { file, start, end }: Span): Cause | undefined {
    if (this.linesIn(side, file.path).length === 0) return undefined;
    return this.between(side, file.path, lineNumberAt(file, start), lineNumberAt(file, Math.max(start, end - 1)));
  }

  /** The edited line of either side that is nearest to a line. */
  nearest(preferred: Side, path: string, line: number): Cause | undefined {
    const candidates = [preferred, otherSide(preferred)].flatMap((side) => {
      const lines = this.linesIn(side, path);
      const before = countBelow(lines, line);
      return lines.slice(Math.max(0, before - 1), before + 1).map((number) => ({ side, number }));
    });
    const [best] = candidates.sort((a, b) => Math.abs(a.number - line) - Math.abs(b.number - line));
    return best && this.quote(best.side, path, best.number);
  }

  /** The first edited line that has a word, with or without a prefix such as `CONFIG_`. */
  mentioning(side: Side, path: string, word: string): Cause | undefined {
    const lines = getOrSet(this.words, `${side} ${path}`, () => {
      const firstLines = new Map<string, number>();
      for (const line of this.linesIn(side, path).toReversed())
        for (const whole of this.quote(side, path, line).text.match(/[\w.]+/g) ?? [])
          for (const { index } of whole.matchAll(/(?<=^|_)[^_]/g)) firstLines.set(whole.slice(index), line);
      return firstLines;
    });
    const line = lines.get(word);
    return line === undefined ? undefined : this.quote(side, path, line);
  }

  /** A file or directory as a whole, if only this side has it. */
  wholeFile(side: Side, path: string): Cause | undefined {
    const isOwn = this.sources[side].kind(path) !== undefined && this.sources[otherSide(side)].kind(path) === undefined;
    return isOwn ? this.quote(side, path, 0) : undefined;
  }

  /** A line that has only moved is shown where it now is. */
  private quote(side: Side, path: string, line: number): Cause {
    const movedTo = side === "old" && line > 0 ? this.changesOf(path)?.newNumbers.get(line) : undefined;
    if (movedTo !== undefined) return this.quote("new", path, movedTo);
    const written = line > 0 ? textOf(lineSpan(this.fileAt(side, path), line)) : "";
    const text = abridge(written.replace(/\s+/g, " ").trim(), LONGEST_QUOTE);
    return { side, file: displayPath(path, this.top), line, text, certain: false };
  }

  private linesIn(side: Side, path: string): readonly number[] {
    return this.changesOf(path)?.[side] ?? [];
  }

  private changesOf(path: string): LineChanges | undefined {
    return getOrSet(this.changes, path, () => {
      const texts = mapSides(this.sources, (_, side) => this.fileAt(side, path).text);
      return texts.old === texts.new ? undefined : lineChanges(texts);
    });
  }

  private fileAt(side: Side, path: string): SourceFile {
    return this.sources[side].read(path).value ?? { path, text: "" };
  }
}
