import type { Problem } from "../../../diagnostics/diagnostic.ts";
import type { Span } from "../../../source/source-file.ts";

/** Text that a script such as abuild should have replaced. */
export const PLACEHOLDER = /^__[A-Z][A-Z0-9_]*__$/;

export function unfilledPlaceholder(text: string, at: Span): Problem {
  return {
    code: "unfilled-placeholder",
    message: `${text} is a placeholder that has not been filled in`,
    at,
    help: "this file is a template for a script such as abuild; replace the placeholder, or use the board's Config.lb",
  };
}
