/** A token, an inline pattern or an ignored pattern. Its place in the vocabulary is its number. */
export interface TerminalSpec {
  /** A token's name, or an inline pattern's text. */
  readonly name: string;
  /** How messages show it. */
  readonly label: string;
  /** Set when the pattern matches just this text. */
  readonly literal?: string;
  /** Sticky. Absent for a literal, and for a token that only a match function finds. */
  readonly pattern?: RegExp;
  /** Matches every ASCII character that the pattern can start with. Absent if it can start with any. */
  readonly starts?: RegExp;
  readonly ignored?: boolean;
}

export interface VocabularyOptions {
  /** Try every terminal at every place. */
  readonly contextInsensitive?: boolean;
  /** A literal that ends in a letter does not match the start of a longer word. */
  readonly wholeWords?: boolean;
}

/** Every terminal has the same fields, which keeps the scanner's loop monomorphic. */
export interface TerminalPattern {
  readonly id: number;
  readonly name: string;
  readonly label: string;
  readonly literal: string | undefined;
  readonly pattern: RegExp | undefined;
  readonly starts: RegExp | undefined;
  readonly ignored: boolean;
  readonly wholeWord: boolean;
}

export const NO_TERMINAL = -1;
export const NO_ALTERNATIVE = -1;
/** The slot that all characters past ASCII, and the end of the text, share. */
export const OTHER_CHARACTER = 128;

/** A place where the parser looks at the next token. */
export interface Decision {
  /** The terminals that each alternative can start with. */
  readonly first: readonly (readonly number[])[];
  /** The alternatives that can match nothing. */
  readonly empty: readonly number[];
  /** The terminals that can come next after an empty alternative. */
  readonly follow: readonly number[];
  /** Whether one token is too little to decide, so that a plan is needed. */
  readonly backtracks: boolean;
  /** Built on first use, so that a large grammar loads fast. */
  tables: DecisionTables | undefined;
}

export interface DecisionTables {
  /** By terminal. NO_ALTERNATIVE for one that cannot come here. */
  readonly alternatives: Int32Array;
  readonly fallback: number;
  /** What the scanner tries, in the order that settles ties. */
  readonly candidates: readonly TerminalPattern[];
  /** The candidates that can start with a character, filled in as characters are met. */
  readonly byCharacter: (readonly TerminalPattern[] | undefined)[];
}

export function decision(
  first: readonly (readonly number[])[],
  empty: readonly number[] = [],
  follow: readonly number[] = [],
  backtracks = false,
): Decision {
  return { first, empty, follow, backtracks, tables: undefined };
}

export class Vocabulary {
  readonly terminals: readonly TerminalPattern[];
  /** For each terminal, the decision that takes only it. */
  readonly singles: readonly Decision[];
  /** Takes no terminal, so scanning with it only skips ignored text. */
  readonly nothing: Decision = decision([]);
  /** Whether every terminal has a pattern. */
  readonly readsText: boolean;
  private readonly contextInsensitive: boolean;

  constructor(specs: readonly TerminalSpec[], options: VocabularyOptions = {}) {
    this.contextInsensitive = options.contextInsensitive ?? false;
    this.terminals = specs.map(({ name, label, literal, pattern, starts, ignored = false }, id) => {
      const wholeWord = options.wholeWords === true && literal !== undefined && /\w$/.test(literal);
      return { id, name, label, literal, pattern, starts, ignored, wholeWord };
    });
    this.readsText = specs.every(({ literal, pattern }) => (literal ?? pattern) !== undefined);
    this.singles = specs.map((_, id) => decision([[id]]));
  }

  buildTables(place: Decision): DecisionTables {
    const fallback = place.empty[0] ?? NO_ALTERNATIVE;
    const alternatives = new Int32Array(this.terminals.length).fill(NO_ALTERNATIVE);
    for (const id of place.follow) alternatives[id] = fallback;
    place.first.forEach((ids, alternative) => {
      for (const id of ids) alternatives[id] = alternative;
    });
    const candidates = this.terminals.filter(
      ({ id, ignored }) => ignored || this.contextInsensitive || alternatives[id] !== NO_ALTERNATIVE,
    );
    place.tables = { alternatives, fallback, candidates, byCharacter: new Array(OTHER_CHARACTER + 1).fill(undefined) };
    return place.tables;
  }
}

/** The keyword that a terminal's label stands for, if it is one. */
export function keywordOf(label: string): string | undefined {
  return /^"(\w+)"$/.exec(label)?.[1];
}
