// The regular expressions of terminals: what they can start with, and the mistakes that are made in them.
import { type AST, RegExpParser, visitRegExpAST } from "@eslint-community/regexpp";
import type { Code } from "../diagnostics/codes.ts";
import type { Problem } from "../diagnostics/diagnostic.ts";
import type { Word } from "../source/source-file.ts";
import { allClauses, type Grammar } from "./grammar.ts";

/** What the generator knows of a terminal's regular expression. */
export interface Pattern {
  readonly source: string;
  readonly flags: "y" | "uy";
  /** Set when it matches just this text. */
  readonly literal: string | undefined;
  /** A character class of the ASCII characters that it can start with. Absent if there is no telling. */
  readonly starts: string | undefined;
  readonly canBeEmpty: boolean;
}

interface Beginning {
  /** Single-character patterns, one of which matches the first character. */
  readonly atoms: readonly string[];
  readonly canBeEmpty: boolean;
}

function beginningOfAny(alternatives: readonly AST.Alternative[]): Beginning {
  const beginnings = alternatives.map(({ elements }): Beginning => {
    const atoms: string[] = [];
    for (const element of elements) {
      const beginning = beginningOf(element);
      atoms.push(...beginning.atoms);
      if (!beginning.canBeEmpty) return { atoms, canBeEmpty: false };
    }
    return { atoms, canBeEmpty: true };
  });
  return { atoms: beginnings.flatMap(({ atoms }) => atoms), canBeEmpty: beginnings.some((one) => one.canBeEmpty) };
}

function beginningOf(element: AST.Element): Beginning {
  switch (element.type) {
    case "Assertion":
      return { atoms: [], canBeEmpty: true };
    case "Backreference":
      return { atoms: ["[^]"], canBeEmpty: true };
    case "Group":
    case "CapturingGroup":
      return beginningOfAny(element.alternatives);
    case "Quantifier": {
      const { atoms, canBeEmpty } = beginningOf(element.element);
      return { atoms, canBeEmpty: canBeEmpty || element.min === 0 };
    }
    case "Character":
      return { atoms: element.value < 128 ? [`[${classMember(element.value)}]`] : [], canBeEmpty: false };
    default:
      return { atoms: [element.raw], canBeEmpty: false };
  }
}

function classMember(code: number): string {
  const character = String.fromCharCode(code);
  if (code < 0x20 || code === 0x7f) return `\\x${code.toString(16).padStart(2, "0")}`;
  return /[-\\\][^/]/.test(character) ? `\\${character}` : character;
}

function asciiClass(atoms: readonly string[], flags: string): string {
  const fits = new RegExp(atoms.join("|") || "[]", flags);
  const has = (code: number): boolean => code < 128 && fits.test(String.fromCharCode(code));
  let members = "";
  for (let low = 0; low < 128; low++) {
    if (!has(low)) continue;
    let high = low;
    while (has(high + 1)) high++;
    members += high === low ? classMember(low) : `${classMember(low)}-${classMember(high)}`;
    low = high;
  }
  return `[${members}]`;
}

function literalOf({ alternatives: [only, ...others] }: AST.Pattern): string | undefined {
  if (!only || others.length > 0) return undefined;
  let text = "";
  for (const element of only.elements) {
    const isClassOfOne = element.type === "CharacterClass" && !element.negate && element.elements.length === 1;
    const single = isClassOfOne ? element.elements[0] : element;
    if (single?.type !== "Character") return undefined;
    text += String.fromCodePoint(single.value);
  }
  return text || undefined;
}

/** Throws for a bad regular expression. Unicode mode is on only where it is needed, as it forbids `\"` and `\-`. */
function parsePattern(source: string): { pattern: AST.Pattern; unicode: boolean } {
  const unicode = /\\[pPu]\{/.test(source) || /[\uD800-\uDBFF]/.test(source);
  const pattern = new RegExpParser({ ecmaVersion: 2023 }).parsePattern(source, 0, source.length, { unicode });
  return { pattern, unicode };
}

/** Throws for a bad regular expression. */
export function analyzePattern(source: string): Pattern {
  const { pattern: tree, unicode } = parsePattern(source);
  const { atoms, canBeEmpty } = beginningOfAny(tree.alternatives);
  const flags = unicode ? "uy" : "y";
  const starts = canBeEmpty ? undefined : asciiClass(atoms, unicode ? "u" : "");
  return { source: new RegExp(source, flags).source, flags, literal: literalOf(tree), starts, canBeEmpty };
}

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

/** Most mistakes are an operator that was meant as plain text. */
function escapeHelp(text: string): string | undefined {
  if (!/^[^\w\s"\\]+$/.test(text)) return undefined;
  return `patterns are regular expressions: write "${text.replace(/[$()*+.?[\]^{|}]/g, "\\$&")}" for the text ${text}`;
}

function mistakeIn(at: Word, isIgnored: boolean): Problem | undefined {
  const { pattern } = parsePattern(at.text);
  const asText = escapeHelp(at.text);
  const mistake = (code: Code, message: string, help: string): Problem => ({ code, message, at, help: asText ?? help });
  const onlyEmpty = (help: string): Problem => mistake("empty-token", "this pattern matches only the empty text", help);

  if (pattern.alternatives.length > 1 && pattern.alternatives.some(({ elements }) => elements.length === 0)) {
    const help = 'write "\\|" for a bar; to make a token optional, put ? after it in the rule';
    if (!canRead(pattern) || triesEmptyFirst(pattern)) return onlyEmpty(help);
    return mistake("empty-alternative", "this pattern has an empty alternative, so it matches at every place", help);
  }
  if (!canRead(pattern)) {
    if (isIgnored) return onlyEmpty("remove it, since it skips nothing");
    return testsItsPlace(pattern) ? undefined : onlyEmpty("remove it: an alternative of a rule may be empty");
  }
  if (triesEmptyFirst(pattern)) return onlyEmpty("a lazy repetition stops at once unless something follows it");
  if (!pattern.alternatives.every(cannotMatch)) return undefined;
  const help = 'write "\\$" for a dollar, and "\\[\\]" for brackets';
  return mistake("impossible-token", "this pattern can never match", help);
}

/** Patterns that are valid, but can hardly be what was meant. */
export function patternMistakes(grammar: Grammar): Problem[] {
  const named = grammar.tokens.flatMap(({ pattern }) => pattern ?? []);
  const inline = allClauses(grammar).filter((clause) => clause.kind === "pattern");
  return [
    ...grammar.ignores.flatMap((written) => mistakeIn(written, true) ?? []),
    ...[...named, ...inline].flatMap((written) => mistakeIn(written, false) ?? []),
  ];
}
