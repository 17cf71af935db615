import { type OpenSubject, openSubject } from "../api/subject.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Channel } from "../terminal/channel.ts";
import { type EvaluationFlags, evaluationOptions } from "./target-flags.ts";

/** Opens the tree that a command asks about, and warns if it is refused as a whole. */
export function subjectOf(err: Channel, tree: string | undefined, flags: EvaluationFlags): OpenSubject | Diagnostic {
  const subject = openSubject({ tree, ...evaluationOptions(flags) });
  if (!("code" in subject) && subject.refusal)
    err.writeDiagnostic({ ...subject.refusal, severity: "warning" }, [
      "no target can be built; this is what could be read",
    ]);
  return subject;
}
