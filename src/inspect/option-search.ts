import type { Option } from "../model/option.ts";
import { closestSpelling } from "../source/wording.ts";

/** Lower case, without accents, split at anything that is no letter or digit. */
function wordsOf(text: string): string[] {
  const folded = text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ß", "ss");
  return folded.match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** A whole word is best, then its start, then any part of it, then a word with a typo. */
function closeness(wanted: string, words: readonly string[]): number {
  if (words.includes(wanted)) return 4;
  if (words.some((word) => word.startsWith(wanted))) return 3;
  if (words.some((word) => word.includes(wanted))) return 2;
  return wanted.length > 4 && closestSpelling(wanted, words) ? 1 : 0;
}

/** The options that match any of the words, best first. Matching more words counts most, and a name more than a comment. */
export function searchOptions<Item extends Pick<Option, "name" | "comment">>(
  options: readonly Item[],
  query: string,
): Item[] {
  const wanted = wordsOf(query);
  const ranked = options.map((option) => {
    const [name, comment] = [wordsOf(option.name), wordsOf(option.comment)];
    const scores = wanted
      .map((word) => 2 * closeness(word, name) + closeness(word, comment))
      .filter((score) => score > 0);
    return { option, matched: scores.length, score: scores.reduce((sum, score) => sum + score, 0) };
  });
  return ranked
    .filter(({ matched }) => matched > 0)
    .sort((a, b) => b.matched - a.matched || b.score - a.score || a.option.name.length - b.option.name.length)
    .map(({ option }) => option);
}
