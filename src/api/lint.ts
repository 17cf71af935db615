import { RULES } from "../lint/all-rules.ts";
import { type Finding, Findings } from "../lint/findings.ts";
import type { ConfigureResult } from "./configure.ts";

export interface LintOptions {
  /** The names of rules to leave out. */
  readonly allow?: readonly string[] | undefined;
}

/** The errors of one or many targets, and what the rules find in them. What several share appears once. */
export function lint(
  results: ConfigureResult | Iterable<ConfigureResult>,
  { allow = [] }: LintOptions = {},
): Finding[] {
  const rules = RULES.filter(({ name }) => !allow.includes(name));
  const findings = new Findings();
  for (const { target, diagnostics, partial } of Symbol.iterator in results ? results : [results]) {
    // The warnings come again from their rules.
    for (const diagnostic of diagnostics)
      if (diagnostic.severity === "error") findings.addDiagnostic(diagnostic, target);
    if (partial) findings.runRules(rules, partial, target);
  }
  return findings.list();
}
