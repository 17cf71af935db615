import type { InactiveSpan } from "./editor.ts";

/** Leaves out those that lie within another. */
export function outermost(spans: readonly InactiveSpan[]): InactiveSpan[] {
  const kept: InactiveSpan[] = [];
  for (const span of spans.toSorted((a, b) => a.at.start - b.at.start || b.at.end - a.at.end))
    if (span.at.start >= (kept.at(-1)?.at.end ?? 0)) kept.push(span);
  return kept;
}
