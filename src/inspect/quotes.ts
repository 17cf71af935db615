import { lineAround, type Span, textOf } from "../source/source-file.ts";
import { abridge } from "../source/wording.ts";
import type { Candidate, Quote } from "./explanation.ts";
import { placeOf } from "./plain-data.ts";

/** Joins continued lines, without their backslashes. */
export function oneLine(text: string): string {
  return text.replace(/(?:\\\n|\s)+/g, " ").trim();
}

export function quote(span: Span, text = textOf(span)): Quote {
  return { ...placeOf(span), text: abridge(oneLine(text), 200) };
}

/** The line that a span starts in, with those that a backslash joins to it, and without a comment after it. */
export function quoteLine(span: Span): Quote {
  const { file } = span;
  const isContinued = (lineEnd: number): boolean => /^[^#]*\\$/.test(textOf(lineAround(file, lineEnd)));
  let { start, end } = lineAround(file, span.start);
  while (start > 0 && isContinued(start - 1)) start = lineAround(file, start - 1).start;
  while (end < file.text.length && isContinued(end)) end = lineAround(file, end + 1).end;
  const after = file.text.slice(span.end, end).replace(/#[^"]*$/, "");
  return quote(span, file.text.slice(start, span.end) + after);
}

export function candidate(
  at: Span,
  outcome: Candidate["outcome"],
  verdict: string,
  because?: Span,
  gave?: string,
): Candidate {
  return {
    ...quote(at),
    outcome,
    global: true,
    gave: gave ?? null,
    because: because ? quote(because) : null,
    needs: outcome === "dead" ? true : null,
    verdict,
  };
}
