import { diagnose, type Problem } from "../diagnostics/diagnostic.ts";
import type { SourceFile } from "../source/source-file.ts";
import { closestSpelling, didYouMean } from "../source/suggest.ts";
import { type AnalysisResult, analyzeGrammar } from "./analyze.ts";
import { Notation } from "./notation-parser.ts";
import { ParseError } from "./runtime/index.ts";

const DECLARATIONS = ["option", "ignore", "token", "rule", "parser"];

function syntaxProblem(file: SourceFile, { kind, offset, reason, rules }: ParseError): Problem {
  const { text } = file;
  const span = (start: number, length: number) => ({ file, start, end: Math.min(start + length, text.length) });
  if (kind === "too-deep") return { code: "limit-exceeded", message: reason, at: span(offset, 1) };
  const action = rules.find(({ rule }) => rule === "action");
  if (action) {
    const help = "its braces must balance, and it ends with }}";
    return { code: "syntax", message: "this action is not closed", at: span(action.offset, 2), help };
  }
  if (/^["']/.test(text.slice(offset)) && !/^(["']).*\1/.test(text.slice(offset))) {
    return { code: "syntax", message: "this pattern is not closed", at: span(offset, 1) };
  }
  // A misspelt declaration reads as more of the rule before it, so the parser fails later in its line.
  const lineStart = text.slice(0, offset).lastIndexOf("\n") + 1;
  const [, indent = "", word = ""] = /^([ \t]*)(\w*)/.exec(text.slice(lineStart)) ?? [];
  const meant = closestSpelling(word, DECLARATIONS);
  if (meant) {
    const at = span(lineStart + indent.length, word.length);
    return { code: "syntax", message: `${word} is not a declaration`, at, ...didYouMean(meant) };
  }
  return { code: "syntax", message: reason, at: span(offset, /^\w+/.exec(text.slice(offset))?.[0].length ?? 1) };
}

/** Parses and checks a grammar. */
export function readGrammar(file: SourceFile): AnalysisResult {
  try {
    return analyzeGrammar(Notation.grammar(file.text, file));
  } catch (error) {
    if (error instanceof ParseError) return { diagnostics: [diagnose(syntaxProblem(file, error))] };
    throw error;
  }
}
