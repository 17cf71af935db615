import { distance } from "fastest-levenshtein";

/** "a", "a or b", "a, b or c". */
export function listOf(items: readonly string[], conjunction: "and" | "or" = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** "1 image", "2 images". */
export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Keeps text from a file short enough for a message. */
export function abridge(text: string, length = 60): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** The first few of a list that may be long. */
export function someOf(items: readonly string[], most = 5): string {
  const shown = items.slice(0, items.length > most ? most - 1 : most).map((item) => abridge(item));
  return listOf(shown.length < items.length ? [...shown, `${items.length - shown.length} more`] : shown, "and");
}

/** A Markdown code span, in which nothing is markup. Its fence must be longer than any run of backticks in it. */
export function codeSpan(text: string): string {
  const fence = "`".repeat(1 + Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length)));
  const padding = /^[` ]|[` ]$|^$/.test(text) ? " " : "";
  return fence + padding + text + padding + fence;
}

/** Longer text is no typo, and comparing it would be slow. */
const LONGEST_NAME = 120;
/** Comparing by words is slow too, and a file can have many errors. */
const MOST_WORDINGS = 3000;

const modelOf = (name: string): string => (name.toLowerCase().match(/[a-z]*\d[a-z\d]*/g) ?? []).join(" ");

/** Those with the same model numbers. Machines differ in as little as one digit, which is then no typo. */
export function ofSameModel(typed: string, candidates: readonly string[]): string[] {
  return candidates.filter((candidate) => modelOf(candidate) === modelOf(typed));
}

const isOtherBoard = (typed: string, candidate: string): boolean =>
  /^(CONFIG_)?BOARD_/.test(candidate) && modelOf(candidate) !== modelOf(typed);

function isSwapOfNeighbours(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return a === `${b.slice(0, at)}${b[at + 1]}${b[at]}${b.slice(at + 2)}`;
}

/** The candidate that a typo or the wrong case would turn into `typed`. */
export function closestSpelling(typed: string, candidates: Iterable<string>): string | undefined {
  if (typed.length > LONGEST_NAME) return undefined;
  const wanted = typed.toLowerCase();
  let best: string | undefined;
  let fewest = (wanted.length < 6 ? 1 : 2) + 1;
  for (const candidate of candidates) {
    if (candidate === typed || Math.abs(candidate.length - typed.length) >= fewest) continue;
    const spelling = candidate.toLowerCase();
    const edits = isSwapOfNeighbours(wanted, spelling) ? 1 : distance(wanted, spelling);
    if (edits < fewest && edits < wanted.length && !isOtherBoard(typed, candidate)) [best, fewest] = [candidate, edits];
  }
  return best;
}

const wordsOf = (name: string): Set<string> => new Set(name.toLowerCase().split(/[_/-]+/));

/** The candidate that shares most words with `typed`. Rare words count more, which finds renamed things. */
function closestWording(typed: string, candidates: readonly string[]): string | undefined {
  const wordings = candidates.map(wordsOf);
  const counts = new Map<string, number>();
  for (const words of wordings) for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  const weigh = (words: Iterable<string>): number =>
    [...words].reduce((sum, word) => sum + Math.log((candidates.length + 1) / (counts.get(word) ?? 1)), 0);

  const wanted = wordsOf(typed);
  const scores = wordings.map(
    (words) => (2 * weigh([...words].filter((word) => wanted.has(word)))) / (weigh(words) + weigh(wanted)),
  );
  const best = scores.reduce((a, b) => Math.max(a, b), 0);
  return best > 0.55 ? candidates[scores.indexOf(best)] : undefined;
}

/** The name that was most likely meant: by its spelling, or else by its words. */
export function closestName(typed: string, candidates: Iterable<string>): string | undefined {
  if (typed.length > LONGEST_NAME) return undefined;
  const others = [...candidates].filter((candidate) => candidate !== typed && !isOtherBoard(typed, candidate));
  return closestSpelling(typed, others) ?? closestWording(typed, others.slice(0, MOST_WORDINGS));
}

/** The fields of a problem that offer a correction. */
export function didYouMean(meant: string | undefined): { help?: string; replacement?: string } {
  return meant === undefined ? {} : { help: `did you mean ${meant}?`, replacement: meant };
}
