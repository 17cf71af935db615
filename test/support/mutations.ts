import fc from "fast-check";
import { expect } from "vitest";
import { formatDiagnostic } from "../../src/index.ts";

// FUZZ_RUNS and FUZZ_SEED make a long search of this.
export const settings = {
  numRuns: Number(process.env.FUZZ_RUNS ?? 500),
  seed: Number(process.env.FUZZ_SEED ?? 2010),
  endOnFailure: true,
};
export const NO_TIME_LIMIT = 0;

const CHARACTERS = [..."\"'\\(){}[]#=!+-*|?:,.$%\n\r\t \0\x1b\u2028\ud800"];

/** A few changes for `mutate`, which put in these words, or odd characters. */
export function mutationsWith(words) {
  const mutation = fc.record({
    kind: fc.constantFrom("insert", "replace", "delete", "copy word", "copy line", "drop line", "cut"),
    at: fc.noBias(fc.nat()),
    from: fc.noBias(fc.nat()),
    piece: fc.constantFrom(...words, ...CHARACTERS),
  });
  return fc.array(mutation, { minLength: 1, maxLength: 3 });
}

export function mutate(text, { kind, at, from, piece }) {
  const units = text.split(kind.endsWith("line") ? /(?<=\n)/ : /\b|(?=\s)/);
  const place = at % units.length;
  if (kind === "cut") return units.slice(0, place).join("");
  const added = kind.startsWith("copy")
    ? [units[from % units.length]]
    : kind === "insert" || kind === "replace"
      ? [piece]
      : [];
  return units.toSpliced(place, kind === "insert" || kind === "copy line" ? 0 : 1, ...added).join("");
}

export function expectLocated(diagnostics) {
  for (const diagnostic of diagnostics) {
    expect(diagnostic.line).toBeGreaterThan(0);
    expect(diagnostic.column).toBeLessThanOrEqual(diagnostic.sourceLine.length + 1);
    expect(formatDiagnostic(diagnostic)).toContain(`:${diagnostic.line}:${diagnostic.column}`);
    const isQuoted = (word) => diagnostic.sourceLine.includes(word);
    expect(diagnostic.message.match(/undefined|NaN|\[object/g)?.filter((word) => !isQuoted(word)) ?? []).toEqual([]);
  }
}
