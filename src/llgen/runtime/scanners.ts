import { type ParseOptions, Scanner } from "./scanner.ts";
import {
  type DecisionTables,
  NO_TERMINAL,
  OTHER_CHARACTER,
  type TerminalPattern,
  type Vocabulary,
} from "./vocabulary.ts";

const WORD_CHARACTERS = Uint8Array.from(
  { length: OTHER_CHARACTER },
  (_, code) => +/\w/.test(String.fromCharCode(code)),
);

function canStartWith({ literal, pattern, starts }: TerminalPattern, slot: number): boolean {
  if (literal !== undefined) return Math.min(literal.charCodeAt(0), OTHER_CHARACTER) === slot;
  return pattern !== undefined && (slot === OTHER_CHARACTER || (starts?.test(String.fromCharCode(slot)) ?? true));
}

/** Tries only the terminals that can come next. The longest match wins, and the earlier terminal wins a tie. */
export class TextScanner extends Scanner {
  private readonly text: string;

  constructor(vocabulary: Vocabulary, text: string, options: ParseOptions) {
    super(vocabulary, options);
    this.text = text;
  }

  /** This runs for every token, and mostly before V8 inlines anything, so it calls nothing of ours. */
  protected scan(tables: DecisionTables): void {
    const { text } = this;
    const { length } = text;
    for (let at = this.end; ; ) {
      const slot = at < length ? Math.min(text.charCodeAt(at), OTHER_CHARACTER) : OTHER_CHARACTER;
      const candidates = tables.byCharacter[slot] ?? this.candidatesFor(tables, slot);
      let best: TerminalPattern | undefined;
      let bestEnd = -1;
      for (let index = 0; index < candidates.length; index++) {
        const terminal = candidates[index] as TerminalPattern;
        const { literal, pattern } = terminal;
        let end = at;
        if (pattern !== undefined) {
          pattern.lastIndex = at;
          end = pattern.test(text) ? pattern.lastIndex : -1;
        } else {
          const word = literal as string;
          let matched = 0;
          while (matched < word.length && end < length && text.charCodeAt(end) === word.charCodeAt(matched)) {
            matched++;
            end++;
          }
          const after = terminal.wholeWord && end < length ? text.charCodeAt(end) : 0;
          if (matched < word.length || (after < OTHER_CHARACTER && WORD_CHARACTERS[after] === 1)) end = -1;
        }
        if (end > bestEnd && (end > at || !terminal.ignored)) {
          best = terminal;
          bestEnd = end;
        }
      }
      if (best === undefined || !best.ignored) {
        this.next = best === undefined ? NO_TERMINAL : best.id;
        this.nextStart = at;
        this.nextEnd = bestEnd;
        return;
      }
      at = bestEnd;
    }
  }

  private candidatesFor(tables: DecisionTables, slot: number): readonly TerminalPattern[] {
    const candidates = tables.candidates.filter((terminal) => canStartWith(terminal, slot));
    tables.byCharacter[slot] = candidates;
    return candidates;
  }

  protected value(): string {
    return this.text.slice(this.start, this.end);
  }

  protected describe(offset: number): string | undefined {
    const found = /^(\w{1,30}|.)/su.exec(this.text.slice(offset, offset + 30))?.[0];
    return found === undefined ? undefined : JSON.stringify(found);
  }

  protected wholeText(): string {
    return this.text;
  }
}

type TokenTest = (token: unknown) => boolean;

/** A terminal's match function. Without one, its pattern must match the whole token as a string. */
function testFor({ name, label, literal, pattern }: TerminalPattern, match: ParseOptions["match"] = {}): TokenTest {
  if (Object.keys(match).includes(name)) return match[name] as TokenTest;
  if (literal !== undefined) return (token) => String(token) === literal;
  if (pattern === undefined) throw new TypeError(`the token ${label} has no pattern, so it needs a match function`);
  const whole = new RegExp(`(?:${pattern.source})$`, pattern.flags.replace("y", ""));
  return (token) => whole.exec(String(token))?.index === 0;
}

/** Reads tokens from another lexer, as it needs them. The first terminal that matches wins. */
export class StreamScanner extends Scanner {
  private readonly source: Iterator<unknown>;
  private readonly tokens: unknown[] = [];
  private readonly tests: readonly TokenTest[];

  constructor(vocabulary: Vocabulary, source: Iterable<unknown>, options: ParseOptions) {
    super(vocabulary, options);
    this.source = source[Symbol.iterator]();
    this.tests = vocabulary.terminals.map((terminal) => testFor(terminal, options.match));
  }

  private has(index: number): boolean {
    while (this.tokens.length <= index) {
      const step = this.source.next();
      if (step.done) return false;
      this.tokens.push(step.value);
    }
    return true;
  }

  protected scan({ candidates }: DecisionTables): void {
    for (let at = this.end; ; at++) {
      const more = this.has(at);
      const found = candidates.find(({ id, pattern, ignored }) =>
        pattern?.source === "$" ? !more && !ignored : more && this.tests[id]?.(this.tokens[at]),
      );
      if (found?.ignored) continue;
      this.next = found?.id ?? NO_TERMINAL;
      this.nextStart = at;
      this.nextEnd = more ? at + 1 : at;
      return;
    }
  }

  protected value(): unknown {
    return this.tokens[this.start];
  }

  protected describe(offset: number): string | undefined {
    if (!this.has(offset)) return undefined;
    try {
      return JSON.stringify(this.tokens[offset]).slice(0, 80);
    } catch {
      return String(this.tokens[offset]);
    }
  }

  protected wholeText(): undefined {
    return undefined;
  }
}

/** Text, or tokens from another lexer. With match functions, a string is a stream of characters. */
export type ParserInput = string | Iterable<unknown>;

export function openScanner(vocabulary: Vocabulary, input: ParserInput, options: ParseOptions): Scanner {
  return typeof input === "string" && options.match === undefined && vocabulary.readsText
    ? new TextScanner(vocabulary, input, options)
    : new StreamScanner(vocabulary, input, options);
}
