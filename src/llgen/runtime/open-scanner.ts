import type { ParseOptions } from "./options.ts";
import type { Scanner } from "./scanner.ts";
import { StreamScanner } from "./stream-scanner.ts";
import { TextScanner } from "./text-scanner.ts";
import type { Vocabulary } from "./vocabulary.ts";

/** Text, or tokens from another lexer. With match functions, a string is a stream of characters. */
export type ParserInput = string | Iterable<unknown>;

export function openScanner(vocabulary: Vocabulary, input: ParserInput, options: ParseOptions): Scanner {
  return typeof input === "string" && options.match === undefined && vocabulary.readsText
    ? new TextScanner(vocabulary, input, options)
    : new StreamScanner(vocabulary, input, options);
}
