import type { Reason } from "../../../model/option.ts";
import type { LbConfiguration, LbImage } from "../model/configuration.ts";
import type { Assignment } from "../model/option.ts";

const SENTENCES: Record<Assignment["kind"], string> = {
  define: "It has the default of its definition.",
  default: "A `default` statement gives it, and no `option` overrides that.",
  option: "An `option` statement sets it.",
  "built-in": "It is built in, and follows from the target.",
  "command-line": "A -D flag sets it.",
};

export function reasonOf(_configuration: LbConfiguration, image: LbImage, name: string): Reason | undefined {
  const option = image.options.get(name);
  if (!option) return undefined;
  const { assignment, value } = option;
  const text = assignment && value !== undefined ? SENTENCES[assignment.kind] : "Nothing gives it a value.";
  return { text, at: assignment?.at };
}
