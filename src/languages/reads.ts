import type { Outcome } from "./language.ts";

/** A target that has an error may still tell which files it read. */
export function reads({ configuration, diagnostics }: Omit<Outcome, "messages">, file: string): boolean {
  return configuration?.inputs.includes(file) || diagnostics.some((one) => one.file === file && one.line > 0);
}
