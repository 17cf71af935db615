import type { Code } from "../diagnostics/codes.ts";
import { type Diagnostic, diagnose } from "../diagnostics/diagnostic.ts";
import type { Filter } from "../diagnostics/filter.ts";
import { type Configuration, ONLY_IMAGE } from "../model/configuration.ts";
import { getOrSet } from "../source/maps.ts";
import { spanKey } from "../source/source-file.ts";
import type { Complaint, Rule } from "./rule.ts";

/** A diagnostic, with the targets and images that have it. */
export interface Finding extends Diagnostic {
  /** Target files, relative to the tree's targets directory, or else to the tree. None for a finding about a whole tree. */
  readonly targets: readonly string[];
  /** Empty for one that is about no image in particular. */
  readonly images: readonly string[];
}

interface Entry {
  readonly diagnostic: Diagnostic;
  readonly targets: Set<string>;
  readonly images: Set<string>;
}

/** More than this from one rule for one target says nothing new. */
const MOST_PER_RULE = 500;

/** An error is known by its own place, so that one from a rule and its copy among a result's diagnostics are one. */
function keyOf(diagnostic: Diagnostic): string {
  const { code, severity, message, related } = diagnostic;
  const sides = severity === "error" ? [diagnostic] : [diagnostic, ...related];
  return `${code} ${sides.map(({ file, line, column }) => `${file}:${line}:${column}`).join(" ")} ${message}`;
}

/** @internal Gathers findings, each once however many images and targets share it. */
export class Findings {
  private readonly entries = new Map<string, Entry>();
  /** The same entries by their spans, so that lines and columns are counted once for what many targets share. */
  private readonly complaints = new Map<string, Entry>();
  private readonly filter: Filter;

  constructor(filter: Filter) {
    this.filter = filter;
  }

  addDiagnostic(diagnostic: Diagnostic, target: string): void {
    this.entryFor(diagnostic).targets.add(target);
  }

  /** Without a target, the findings are the tree's. */
  runRules(
    rules: readonly Rule[],
    configuration: Configuration,
    target: string | undefined,
    isWanted: (complaint: Complaint) => boolean = () => true,
  ): void {
    const { targetText, complete } = configuration;
    for (const rule of rules) {
      if ((rule.needsAllStatements && !complete) || !this.filter.wants(rule.name, targetText)) continue;
      let count = 0;
      for (const complaint of rule.check(configuration)) {
        if (!isWanted(complaint)) continue;
        this.addComplaint(rule.name, complaint, target);
        if (++count >= MOST_PER_RULE) break;
      }
    }
  }

  list(): Finding[] {
    return [...this.entries.values()].map(({ diagnostic, targets, images }) => ({
      ...diagnostic,
      targets: [...targets],
      images: [...images],
    }));
  }

  private addComplaint(code: Code, complaint: Complaint, target: string | undefined): void {
    const { image, message, severity = "warning" } = complaint;
    const problem = { ...complaint, code };
    if (!this.filter.keeps(problem)) return;
    const sides = [complaint.at, ...(complaint.related ?? []).map(({ at }) => at)];
    const key = `${code} ${severity} ${sides.map(spanKey).join(" ")} ${message}`;
    const entry = getOrSet(this.complaints, key, () => this.entryFor(diagnose(problem, severity)));
    if (target !== undefined) entry.targets.add(target);
    if (image !== undefined && image !== ONLY_IMAGE) entry.images.add(image);
  }

  private entryFor(diagnostic: Diagnostic): Entry {
    const key = keyOf(diagnostic);
    return getOrSet(this.entries, key, () => ({ diagnostic, targets: new Set(), images: new Set() }));
  }
}
