import { abridge } from "../source/phrases.ts";
import { lineAround, type Span, textOf } from "../source/source-file.ts";
import type { Candidate, Quote } from "./explanation.ts";
import { placeOf } from "./plain-data.ts";

export function quote(span: Span, text = textOf(span)): Quote {
  return { ...placeOf(span), text: abridge(text.replace(/\s+/g, " ").trim(), 200) };
}

/** The line that a span starts in, without a comment after it. */
export function quoteLine(span: Span): Quote {
  const line = lineAround(span.file, span.start);
  const after = textOf({ ...line, start: span.end }).replace(/#[^"]*$/, "");
  return quote(span, textOf({ ...line, end: span.end }) + after);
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
