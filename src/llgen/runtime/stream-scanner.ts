import type { ParseOptions } from "./options.ts";
import { Scanner } from "./scanner.ts";
import { type DecisionTables, NO_TERMINAL, type TerminalPattern, type Vocabulary } from "./vocabulary.ts";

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
