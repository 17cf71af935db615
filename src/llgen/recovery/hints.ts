// What a language tells the error recovery, and what its checks are told and give back.

import type { Problem } from "../../diagnostics/diagnostic.ts";
import type { SourceFile, Word } from "../../source/source-file.ts";
import type { ParseError } from "../runtime/index.ts";

/** A label is a terminal as a ParseError names it: `NAME` for a token, `"end"` with its quotes for a keyword. */
export interface RecoveryHints {
  /** Matches a word at the start of a text. Any other character is a word by itself. */
  readonly word: RegExp;
  /** Text that is no token anywhere. The parser stops at it, and says what it expected. */
  readonly noToken: string;
  /** The labels of the tokens that would take a keyword for a name. */
  readonly names: readonly string[];
  readonly strings: { readonly label: string; readonly quotes: string; readonly hasEscapes: boolean };
  /** How messages call each token, or "" not at all. The key `chip NAME` holds only in a `chip` statement. */
  readonly tokens: Readonly<Record<string, string>>;
  /** The first whose labels are all expected replaces the list of labels, but for those that match `besides`. */
  readonly summaries: readonly { readonly when: readonly string[]; readonly say: string; readonly besides?: RegExp }[];
  /** The keywords to suggest for a label, where that is not just its own. */
  readonly keywordsOf?: Readonly<Record<string, readonly string[]>>;
  /** Words of other languages, each with the keyword that does its job. */
  readonly synonyms?: ReadonlyMap<string, string>;
  /** Words that are no misspelt keywords, however close they come. */
  readonly neverKeyword?: RegExp;
  /** Where each keyword belongs, for one that turns up elsewhere. */
  readonly homes: ReadonlyMap<string, string>;
  /** Each keyword that opens a block, with the one that closes it. */
  readonly blocks: ReadonlyMap<string, string>;
  readonly layout: LineLayout | FreeLayout;
  /** Whether the parser's actions map their places with `spanIn`. If not, a repair leaves every offset as it is. */
  readonly mapsOffsets?: boolean;
  /** Whether a `=======` line after this text may underline a title. By default it may. */
  readonly isProse?: (before: string) => boolean;
  readonly tooDeep?: string;
  /** The mistakes that only this language has. They are tried in order, after those of quotes and comments. */
  readonly checks: readonly ErrorCheck[];
  /** Tried when no check has found a cause. */
  readonly lastCheck?: ErrorCheck;
  /** The help of a plain "expected …, found …": the first that fits the line before and from the error. */
  readonly advice: readonly {
    readonly before?: RegExp;
    readonly rest?: RegExp;
    readonly expects?: string;
    readonly help: string;
  }[];
}

/** A statement is a line, with those that backslashes join to it. Each kind of block has its own closing keyword. */
export interface LineLayout {
  readonly kind: "lines";
  readonly lineEnd: string;
  /** What replaces a broken line that other lines depend on, unless it closes a block. `$1` is its second word. */
  readonly standIns: ReadonlyMap<string, string>;
  /** Keywords whose line cannot be dropped without the lines that are indented under it. */
  readonly withBody: readonly string[];
}

/** A statement starts with a keyword, wherever that stands. `end` closes every block. */
export interface FreeLayout {
  readonly kind: "free";
  readonly statements: ReadonlySet<string>;
  /** Blocks that make no sense with nothing in them. */
  readonly neverEmpty?: readonly string[];
}

/** Makes a map with an entry for each of the words in a key. */
export function byWord(table: Readonly<Record<string, string>>): ReadonlyMap<string, string> {
  return new Map(Object.entries(table).flatMap(([words, value]) => words.split(" ").map((word) => [word, value])));
}

/** Puts `text` in the place of a stretch, to get past an error. A harmless repair cannot cause further errors. */
export interface Repair {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly harmless: boolean;
}

export interface Diagnosis {
  readonly problem: Problem;
  readonly repair: Repair | undefined;
}

type ErrorCheck = (site: ErrorSite) => Diagnosis | undefined;

export interface ReadToken extends Word {
  readonly label: string;
}

export interface ClosedBlock {
  readonly opener: Word;
  readonly closer: Word;
}

/** Where the parser stopped, and how it got there. All places are in `file`. */
export interface ErrorSite {
  readonly hints: RecoveryHints;
  /** With the repairs so far. */
  readonly file: SourceFile;
  readonly original: SourceFile;
  readonly error: ParseError;
  readonly tokens: readonly ReadToken[];
  /** The tokens that start statements. */
  readonly heads: readonly ReadToken[];
  /** The keywords of the blocks that are open, the innermost last. */
  readonly open: readonly Word[];
  readonly closed: readonly ClosedBlock[];
  /** The word that the parser could not take. Empty at the end of a line or of the file. */
  readonly found: Word;
  readonly line: Word;
  /** The first word of the statement that it was reading. It is `found` itself if that should have started one. */
  readonly statement: Word;
  /** The labels that may come at an offset before the error. */
  readonly expectedAt: (offset: number) => readonly string[];
}
