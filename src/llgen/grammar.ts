import type { Span } from "../source/source-file.ts";

/** Text from the grammar file, with its place. */
export interface Written extends Span {
  readonly text: string;
}

export interface Reference extends Written {
  readonly kind: "reference";
  /** The code between `<<` and `>>`. */
  readonly attributes: Written | undefined;
}

/** `text` is a regular expression. */
export interface InlinePattern extends Written {
  readonly kind: "pattern";
}

export interface Action extends Written {
  readonly kind: "action";
}

export interface Sequence extends Span {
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
  readonly name: Written;
  readonly type: string | undefined;
  /** Absent for a token that another lexer supplies. */
  readonly pattern: Written | undefined;
}

export interface GrammarRule {
  readonly name: Written;
  readonly attributes: Written | undefined;
  readonly type: string | undefined;
  readonly body: GrammarNode;
}

export interface Grammar {
  readonly name: Written;
  readonly prologue: Written | undefined;
  readonly epilogue: Written | undefined;
  readonly options: Written[];
  readonly ignores: Written[];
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

/** A clause and all within it, in the order of the text. */
export function clausesIn(clause: GrammarNode, found: GrammarNode[] = []): GrammarNode[] {
  found.push(clause);
  for (const part of partsOf(clause)) clausesIn(part, found);
  return found;
}

export function allClauses(grammar: Grammar): GrammarNode[] {
  return grammar.rules.flatMap(({ body }) => clausesIn(body));
}
