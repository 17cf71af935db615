/** A rule that was open, and where it began. */
export interface RuleFrame {
  readonly rule: string;
  readonly offset: number;
}

export interface ParseFailure {
  readonly kind: "unexpected" | "too-deep";
  /** One line: what was expected and what was found. */
  readonly reason: string;
  /** In UTF-16 units for text, and in tokens for a stream. */
  readonly offset: number;
  /** The terminals that could have come here: tokens by name, inline patterns in quotes. */
  readonly expected: readonly string[];
  /** The open rules, outermost first. */
  readonly rules: readonly RuleFrame[];
}

const SHOWN_RULES = 12;
const SHOWN_CHARACTERS = 60;

/** At the end of the input, the place after the last thing written says more than an empty line. */
export function placeToShow(text: string, offset: number): number {
  return offset < text.length ? offset : text.trimEnd().length;
}

function lineWithCaret(text: string, lineStart: number, offset: number): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they must not reach a terminal
  const visible = (part: string): string => part.replace(/[\x00-\x08\x0a-\x1f\x7f-\x9f]/g, "?");
  const before = visible(text.slice(Math.max(lineStart, offset - SHOWN_CHARACTERS), offset));
  const after = visible(text.slice(offset, offset + SHOWN_CHARACTERS).split(/\r?\n/, 1)[0] ?? "");
  return `  ${before}${after}\n  ${before.replace(/[^\t]/gu, " ")}^`;
}

export class ParseError extends Error implements ParseFailure {
  override readonly name = "ParseError";
  readonly kind: ParseFailure["kind"];
  readonly reason: string;
  readonly offset: number;
  readonly expected: readonly string[];
  readonly rules: readonly RuleFrame[];
  /** From 1. A stream is one line, with a column for each token. */
  readonly line: number;
  readonly column: number;

  constructor(failure: ParseFailure, text: string | undefined) {
    const { reason, offset, rules } = failure;
    const place = text === undefined ? offset : placeToShow(text, offset);
    const before = text?.slice(0, place) ?? "";
    const lineStart = before.lastIndexOf("\n") + 1;
    const line = before.split("\n").length;
    const column = text === undefined ? offset + 1 : Array.from(before.slice(lineStart)).length + 1;
    const stack = rules.slice(-SHOWN_RULES).map(({ rule }) => rule);
    super(
      [
        text === undefined ? `token ${column}: ${reason}` : `${line}:${column}: ${reason}`,
        ...(text === undefined ? [] : [lineWithCaret(text, lineStart, place)]),
        ...(stack.length > 0 ? [`  in ${rules.length > SHOWN_RULES ? "… > " : ""}${stack.join(" > ")}`] : []),
      ].join("\n"),
    );
    this.kind = failure.kind;
    this.reason = reason;
    this.offset = offset;
    this.expected = failure.expected;
    this.rules = rules;
    this.line = line;
    this.column = column;
  }
}
