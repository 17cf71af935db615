import type { Candidate } from "../../../inspect/explanation.ts";
import { quote } from "../../../inspect/quotes.ts";
import type { DeadVisit } from "../evaluate/dead-code.ts";

export function deadCandidate({ statement, image, cause }: DeadVisit): Candidate {
  const because = quote(cause.condition.at);
  return {
    ...quote(statement.at),
    outcome: "dead",
    global: image === undefined,
    gave: null,
    because,
    needs: cause.holds,
  };
}
