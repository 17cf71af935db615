import path from "node:path";
import type { Sources } from "../../../source/sources.ts";

const WILDCARD = /[*?[]/;

function characterPattern(piece: string): string {
  if (piece === "?") return ".";
  if (piece.length === 1) return piece.replace(/[^\w]/, "\\$&");
  const [, negation, members = ""] = /^\[([!^]?)(.*)\]$/s.exec(piece) ?? [];
  // A range that runs backwards matches nothing in the shell, and is an error in a regular expression.
  const ranges = members.replace(/(.)-(.)/gs, (range, low: string, high: string) => (low <= high ? range : ""));
  return `[${negation ? "^" : ""}${ranges.replace(/[\\\]^]/g, "\\$&")}]`;
}

/** One name of a path, with the shell's `*`, `?` and `[…]`. None of them matches a leading dot. */
function namePattern(wildcard: string): RegExp {
  if (wildcard === "*") return /^[^.]/;
  const stretches = [""];
  for (const [piece] of wildcard.matchAll(/\[[!^]?.[^\]]*\]|\*+|./gs)) {
    if (piece.startsWith("*")) stretches.push("");
    else stretches.push(stretches.pop() + characterPattern(piece));
  }
  const [first, ...others] = stretches;
  const last = others.pop();
  // A stretch between stars keeps its first match, so that many stars cannot take exponential time.
  const middle = others.map((stretch, index) => `(?=(.*?${stretch}))\\${index + 1}`).join("");
  const start = wildcard.startsWith(".") ? "^" : "^(?!\\.)";
  return new RegExp(`${start}${first}${middle}${last === undefined ? "" : `.*${last}`}$`, "s");
}

/**
 * The absolute paths that a pattern may stand for, in byte order. A name without a wildcard is taken on trust,
 * since reading the file will tell.
 */
export function candidatePaths(sources: Sources, tree: string, pattern: string): string[] {
  const wildcardAt = pattern.search(WILDCARD);
  if (wildcardAt < 0) return [path.resolve(tree, pattern)];
  const fixedEnd = pattern.lastIndexOf("/", wildcardAt) + 1;
  const names = pattern.slice(fixedEnd).split("/");
  let found = [path.resolve(tree, pattern.slice(0, fixedEnd))];
  names.forEach((wanted, index) => {
    if (!WILDCARD.test(wanted)) {
      found = found.map((directory) => `${directory}/${wanted}`);
      return;
    }
    const fits = namePattern(wanted);
    const isLast = index === names.length - 1;
    found = found.flatMap((directory) =>
      sources
        .list(directory)
        .filter(({ name, kind }) => (isLast || kind !== "file") && fits.test(name))
        .map(({ name }) => `${directory}/${name}`),
    );
  });
  found.sort();
  return names.some((name) => /^\.{0,2}$/.test(name)) ? found.map((file) => path.resolve(file)) : found;
}
