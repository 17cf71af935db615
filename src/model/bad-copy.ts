import { type Diagnostic, pathError } from "../diagnostics/diagnostic.ts";

/** Thrown for a copy that no original can complete. */
export class BadCopy extends TypeError {
  readonly diagnostic: Diagnostic;

  constructor(file: string, message: string) {
    super(message);
    this.diagnostic = pathError("not-configured", file, message, "pass what configure() gave, or a copy of its fields");
  }
}
