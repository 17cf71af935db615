import type { Problem } from "../../../diagnostics/diagnostic.ts";
import type { Word } from "../../../source/source-file.ts";
import { closestSpelling, didYouMean } from "../../../source/suggest.ts";
import type { Registry } from "../registry/registry.ts";
import type { ParsedKconfig } from "../syntax/parse-kconfig.ts";
import { usesIn } from "./mentions.ts";

/** Each needs a search among thousands of names. */
const MOST_SEARCHES = 20;

/** A word with no definition is legal, and forks use that. But one that is nearly a symbol's name is a slip. */
export function misspeltSymbols({ words, symbols, errors, warnings }: Registry, parsed: ParsedKconfig): Problem[] {
  // An error may have hidden the definition.
  if (errors.length > 0) return [];
  const isUndefined = (text: string): boolean =>
    words.get(text)?.definitions.length === 0 && !/^(y|n|-?\d+|(0x)?[\da-f]+|CONFIG_.*)$/i.test(text);
  // The registry warns of a word's first mention.
  const isFirst = (use: Word): boolean => warnings.some(({ at }) => at.file === use.file && at.start === use.start);
  const suspects = usesIn(parsed).filter((use) => isUndefined(use.text) && !isFirst(use));
  return suspects.slice(0, MOST_SEARCHES).flatMap((at) => {
    const meant = closestSpelling(
      at.text,
      symbols.map(({ name }) => name),
    );
    const message = `${at.text} is not defined, so it is off and stands for its own text`;
    return meant === undefined ? [] : { code: "undefined-symbol", message, at, ...didYouMean(meant) };
  });
}
