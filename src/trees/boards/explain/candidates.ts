import type { Candidate } from "../../../inspect/explanation.ts";
import { quote } from "../../../inspect/quotes.ts";
import type { Span } from "../../../source/source-file.ts";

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
