import { type OpenSubject, openSubject } from "../api/subject.ts";
import type { Result } from "../diagnostics/diagnostic.ts";
import type { Channel } from "../terminal/channel.ts";
import { type EvaluationFlags, evaluationOptions } from "./target-flags.ts";

/** Opens the tree that a command asks about, and warns if it is refused as a whole. */
export function subjectOf(err: Channel, tree: string | undefined, flags: EvaluationFlags): Result<OpenSubject> {
  const subject = openSubject({ tree, ...evaluationOptions(flags) });
  if (subject.value?.refusal)
    err.writeDiagnostic({ ...subject.value.refusal, severity: "warning" }, [
      "no target can be built; this is what could be read",
    ]);
  return subject;
}
