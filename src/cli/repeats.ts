import type { Diagnostic } from "../diagnostics/diagnostic.ts";

/** Targets share files and flags, so one fault can come up in hundreds of them. */
export class Repeats {
  /** How many were left out. */
  count = 0;
  private readonly seen = new Set<string>();

  /** Those that no earlier target had. */
  newAmong(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    const fresh = diagnostics.filter((diagnostic) => !this.seen.has(keyOf(diagnostic)));
    for (const diagnostic of fresh) this.seen.add(keyOf(diagnostic));
    this.count += diagnostics.length - fresh.length;
    return fresh;
  }
}

function keyOf({ code, message, help, related, includedFrom, file, line, column }: Diagnostic): string {
  const places = [...related, ...includedFrom].map((place) => `${place.file}:${place.line}`);
  return [code, message, help, file, line, column, ...places].join("\n");
}
