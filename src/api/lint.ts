import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { type Finding, Findings } from "../lint/findings.ts";
import type { Rule } from "../lint/rule.ts";
import { BadCopy } from "../model/bad-copy.ts";
import type { Configuration } from "../model/configuration.ts";
import { kindOf } from "../trees/kinds.ts";
import type { ConfigureResult } from "./configure.ts";
import { evaluatedPart } from "./copies.ts";

export interface LintOptions {
  /** The names of rules to leave out. */
  readonly allow?: readonly string[] | undefined;
  /** The names of rules to turn on, of those that are off unless asked for. */
  readonly warn?: readonly string[] | undefined;
}

function evaluatedOrRefusal(result: ConfigureResult): { evaluated?: Configuration; refusal?: Diagnostic } {
  try {
    return { evaluated: evaluatedPart(result) };
  } catch (error) {
    if (error instanceof BadCopy) return { refusal: error.diagnostic };
    throw error;
  }
}

/** The errors of one or many targets, and what the rules find in them. What several share appears once. */
export function lint(
  results: ConfigureResult | Iterable<ConfigureResult>,
  { allow = [], warn = [] }: LintOptions = {},
): Finding[] {
  const findings = new Findings();
  const trees = new Map<string, { readonly sample: Configuration; readonly rules: readonly Rule[] }>();
  for (const result of Symbol.iterator in results ? results : [results]) {
    const { target, diagnostics } = result;
    const { evaluated, refusal } = evaluatedOrRefusal(result);
    const known = evaluated ? kindOf(evaluated).rules : [];
    const rules = known.filter(({ name, isOptional }) => !allow.includes(name) && (!isOptional || warn.includes(name)));
    for (const diagnostic of refusal ? [refusal, ...diagnostics] : diagnostics) {
      const { code, severity } = diagnostic;
      // A rule's warning comes again from the rule, with its images.
      const comesAgain = known.some(({ name }) => name === code);
      if (severity === "error" || !(comesAgain || allow.includes(code))) findings.addDiagnostic(diagnostic, target);
    }
    if (!evaluated) continue;
    findings.runRules(
      rules.filter(({ judgesTree }) => !judgesTree),
      evaluated,
      target,
    );
    if (result.ofWholeTree && evaluated.complete)
      trees.set(evaluated.tree, { sample: evaluated, rules: rules.filter(({ judgesTree }) => judgesTree) });
  }
  // They come last, when they can build on what the targets have worked out.
  for (const { rules, sample } of trees.values()) findings.runRules(rules, sample, undefined);
  return findings.list();
}
