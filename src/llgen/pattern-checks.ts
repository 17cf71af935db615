import { type AST, visitRegExpAST } from "@eslint-community/regexpp";
import type { Code } from "../diagnostics/codes.ts";
import type { Problem } from "../diagnostics/diagnostic.ts";
import { allClauses, type Grammar, type Written } from "./grammar.ts";
import { beginningOf, parsePattern } from "./pattern.ts";

type Piece = AST.Pattern | AST.Element;

/** Whether any match of it holds a character. */
function canRead(piece: Piece): boolean {
  if (piece.type === "Assertion") return false;
  if (piece.type === "Quantifier") return piece.max > 0 && canRead(piece.element);
  return "alternatives" in piece ? piece.alternatives.some(({ elements }) => elements.some(canRead)) : true;
}

/** Whether the first way that it tries is the empty text, as in `.*?`. With nothing after it, that way succeeds. */
function triesEmptyFirst(piece: Piece): boolean {
  if (piece.type === "Assertion") return false;
  if (piece.type === "Quantifier") return piece.min === 0 && !piece.greedy;
  return "alternatives" in piece && (piece.alternatives[0]?.elements.every(triesEmptyFirst) ?? true);
}

/** Whether it fails on every input, as `[]` and `$name` do. */
function cannotMatch({ elements }: AST.Alternative): boolean {
  const end = elements.findIndex(({ raw }) => raw === "$");
  const afterEnd = end < 0 ? [] : elements.slice(end);
  return elements.some(({ raw }) => raw === "[]") || afterEnd.some((element) => !beginningOf(element).canBeEmpty);
}

/** The end of the input, a look-around and a word boundary are meant to read nothing. */
function testsItsPlace(pattern: AST.Pattern): boolean {
  let looksAround = false;
  visitRegExpAST(pattern, {
    onAssertionEnter({ kind }) {
      looksAround ||= kind !== "start" && kind !== "end";
    },
  });
  return looksAround || /^(\((\?:)?)*\^?\$\)*$/.test(pattern.raw);
}

/** Most slips are an operator that was meant as plain text. */
function escapeHelp(text: string): string | undefined {
  if (!/^[^\w\s"\\]+$/.test(text)) return undefined;
  return `patterns are regular expressions: write "${text.replace(/[$()*+.?[\]^{|}]/g, "\\$&")}" for the text ${text}`;
}

function slipIn(at: Written, isIgnored: boolean): Problem | undefined {
  const { pattern } = parsePattern(at.text);
  const slip = (code: Code, message: string, help: string): Problem => ({
    code,
    message,
    at,
    help: escapeHelp(at.text) ?? help,
  });
  const onlyEmpty = (help: string): Problem => slip("empty-token", "this pattern matches only the empty text", help);

  if (pattern.alternatives.length > 1 && pattern.alternatives.some(({ elements }) => elements.length === 0)) {
    const help = 'write "\\|" for a bar; to make a token optional, put ? after it in the rule';
    if (!canRead(pattern) || triesEmptyFirst(pattern)) return onlyEmpty(help);
    return slip("empty-alternative", "this pattern has an empty alternative, so it matches at every place", help);
  }
  if (!canRead(pattern)) {
    if (isIgnored) return onlyEmpty("remove it, since it skips nothing");
    return testsItsPlace(pattern) ? undefined : onlyEmpty("remove it: an alternative of a rule may be empty");
  }
  if (triesEmptyFirst(pattern)) return onlyEmpty("a lazy repetition stops at once unless something follows it");
  if (!pattern.alternatives.every(cannotMatch)) return undefined;
  return slip(
    "impossible-token",
    "this pattern can never match",
    'write "\\$" for a dollar, and "\\[\\]" for brackets',
  );
}

/** Patterns that are valid, but can hardly be what was meant. */
export function patternSlips(grammar: Grammar): Problem[] {
  const named = grammar.tokens.flatMap(({ pattern }) => pattern ?? []);
  const inline = allClauses(grammar).filter((clause) => clause.kind === "pattern");
  return [
    ...grammar.ignores.flatMap((written) => slipIn(written, true) ?? []),
    ...[...named, ...inline].flatMap((written) => slipIn(written, false) ?? []),
  ];
}
