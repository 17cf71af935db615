// A grammar as it is written, and what the actions of grammar/notation.g build it with.
import type { SourceFile, Span, Word } from "../source/source-file.ts";
import type { Scanner } from "./runtime/index.ts";

interface Reference extends Word {
  readonly kind: "reference";
  /** The code between `<<` and `>>`. */
  readonly attributes: Word | undefined;
}

/** `text` is a regular expression. */
interface InlinePattern extends Word {
  readonly kind: "pattern";
}

export interface Action extends Word {
  readonly kind: "action";
}

interface Sequence extends Span {
  readonly kind: "sequence";
  readonly items: readonly GrammarNode[];
}

export interface Alternatives extends Span {
  readonly kind: "choice";
  readonly alternatives: readonly GrammarNode[];
}

export interface Repetition extends Span {
  readonly kind: "optional" | "zero-or-more" | "one-or-more";
  readonly body: GrammarNode;
}

export type GrammarNode = Reference | InlinePattern | Action | Sequence | Alternatives | Repetition;

export interface TokenDeclaration {
  readonly name: Word;
  readonly type: string | undefined;
  /** Absent for a token that another lexer supplies. */
  readonly pattern: Word | undefined;
}

export interface GrammarRule {
  readonly name: Word;
  readonly attributes: Word | undefined;
  readonly type: string | undefined;
  readonly body: GrammarNode;
}

export interface Grammar {
  readonly name: Word;
  readonly prologue: Word | undefined;
  readonly epilogue: Word | undefined;
  readonly options: Word[];
  readonly ignores: Word[];
  readonly tokens: TokenDeclaration[];
  readonly rules: GrammarRule[];
}

export const GRAMMAR_OPTIONS = ["backtrack", "context-insensitive-scanner", "whole-words"] as const;

export function hasOption(grammar: Grammar, option: (typeof GRAMMAR_OPTIONS)[number]): boolean {
  return grammar.options.some(({ text }) => text === option);
}

export function partsOf(clause: GrammarNode): readonly GrammarNode[] {
  if (clause.kind === "sequence") return clause.items;
  if (clause.kind === "choice") return clause.alternatives;
  return "body" in clause ? [clause.body] : [];
}

export const isLoop = ({ kind }: GrammarNode): boolean => kind === "zero-or-more" || kind === "one-or-more";

/** A clause and all within it, in the order of the text. */
export function clausesIn(clause: GrammarNode, found: GrammarNode[] = []): GrammarNode[] {
  found.push(clause);
  for (const part of partsOf(clause)) clausesIn(part, found);
  return found;
}

export function allClauses(grammar: Grammar): GrammarNode[] {
  return grammar.rules.flatMap(({ body }) => clausesIn(body));
}

interface Parameter {
  readonly name: string;
  readonly type: string | undefined;
}

/** A string, the type arguments of a call, an arrow, or else one character. */
const PIECE = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`]*`|(?<=\w)<[^()]*>(?=\()|=>|./gs;

/** Splits at the commas that no bracket or string encloses. */
function splitList(list: Word | undefined, openers: string, closers: string): string[] {
  const pieces = [""];
  let depth = 0;
  for (const [token] of (list?.text ?? "").matchAll(PIECE)) {
    if (openers.includes(token)) depth++;
    if (closers.includes(token)) depth--;
    if (token === "," && depth === 0) pieces.push("");
    else pieces[pieces.length - 1] += token;
  }
  return pieces.map((piece) => piece.trim()).filter((piece) => piece !== "");
}

/** The expressions that a reference passes. */
export function argumentsOf(attributes: Word | undefined): string[] {
  return splitList(attributes, "([{", ")]}");
}

/** The attributes that a rule declares, each `name` or `name: Type`. */
export function parametersOf(attributes: Word | undefined): Parameter[] {
  return splitList(attributes, "([{<", ")]}>").map((piece) => {
    const colon = piece.indexOf(":");
    return colon < 0
      ? { name: piece, type: undefined }
      : { name: piece.slice(0, colon).trim(), type: piece.slice(colon + 1).trim() };
  });
}

export const attributeNames = (rule: GrammarRule): string[] => parametersOf(rule.attributes).map(({ name }) => name);

/** The token that was just taken, less `trim` characters at each end. */
export function written(file: SourceFile, { start, end }: Scanner, trim = 0): Word {
  return { file, start, end, text: file.text.slice(start + trim, end - trim) };
}

/** The string that was just taken. Outside a raw string, `\\` is one backslash; other escapes are the pattern's. */
export function unquoted(file: SourceFile, scanner: Scanner): Word {
  const token = written(file, scanner);
  const text = token.text.startsWith("r")
    ? token.text.slice(2, -1)
    : token.text.slice(1, -1).replace(/\\([\\"'])/g, "$1");
  return { ...token, text };
}

/** The code that a `%%` line sets off. */
export function copiedCode(file: SourceFile, scanner: Scanner): Word {
  const token = written(file, scanner);
  return { ...token, text: token.text.replace(/^%%[ \t]*$/m, "").trim() };
}

/** One item stands for itself. */
export function sequence(file: SourceFile, items: readonly GrammarNode[], end: number): GrammarNode {
  const [first] = items;
  return first && items.length === 1 ? first : { kind: "sequence", file, start: first?.start ?? end, end, items };
}

export function choice(first: GrammarNode, others: readonly GrammarNode[]): GrammarNode {
  const last = others.at(-1);
  if (!last) return first;
  return { kind: "choice", file: first.file, start: first.start, end: last.end, alternatives: [first, ...others] };
}
