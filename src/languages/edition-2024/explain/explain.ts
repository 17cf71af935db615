import type { Candidate, Explanation } from "../../../inspect/explanation.ts";
import { plainValue } from "../../../inspect/plain-data.ts";
import { quoteLine } from "../../../inspect/quotes.ts";
import { closestName } from "../../../source/suggest.ts";
import type { BoardConfiguration } from "../board.ts";

export function explain({ images: [image] }: BoardConfiguration, given: string): Explanation {
  const option = image.options.get(given) ?? image.options.get(`CONFIG_${given}`);
  if (!option) return { kind: "unknown", name: given, suggestion: closestName(given, image.options.keys()) ?? null };
  const { name, comment, value, text, exported, assignment } = option;
  const assignments: Candidate[] = assignment
    ? [{ ...quoteLine(assignment.at), outcome: "won", global: true, gave: text, because: null, needs: null }]
    : [];
  const inImage = {
    image: image.name,
    ...plainValue(value),
    text,
    exported,
    assignments,
    computedFrom: [],
    readBy: [],
  };
  return { kind: "option", name, comment, images: [inImage] };
}
