import { Fault, type Problem } from "../../diagnostics/diagnostic.ts";
import { ParseError } from "../../llgen/runtime/index.ts";
import type { SourceFile } from "../../source/source-file.ts";
import { type Edit, type RepairedText, repair, unrepaired } from "./repaired-text.ts";

/** How to get past an error. A harmless repair cannot cause further ones. */
export interface Repair extends Edit {
  readonly harmless: boolean;
}

export interface Diagnosis {
  readonly problem: Problem;
  readonly repair: Repair | undefined;
}

export interface Recovery<Result> {
  /** Undefined if no repair made the file parse. */
  readonly result: Result | undefined;
  readonly problems: readonly Problem[];
  readonly source: RepairedText;
  /** Whether every repair was harmless. */
  readonly trustworthy: boolean;
}

/** Each repair parses the file again, so a large file gets fewer. */
const MOST_REPAIRS = 30;
const MOST_REPARSED_CHARACTERS = 2_000_000;

/** Blanking keeps every offset and every line. */
export function blank(text: string, start: number, end: number, harmless: boolean): Repair {
  return { start, end, text: text.slice(start, end).replace(/[^\n]/g, " "), harmless };
}

export const appendEnd = ({ length }: string): Repair => ({
  start: length,
  end: length,
  text: "\nend",
  harmless: false,
});

/** After a syntax error, mends or drops what is broken and tries again, so that the rest serves lint and the editor. */
export function parseWithRepairs<Result>(
  file: SourceFile,
  parse: (source: RepairedText) => Result | ParseError | Fault,
  explain: (source: RepairedText, error: ParseError) => Diagnosis,
): Recovery<Result> {
  const problems: Problem[] = [];
  const repairs = Math.min(MOST_REPAIRS, MOST_REPARSED_CHARACTERS / file.text.length);
  let source = unrepaired(file);
  let trustworthy = true;
  for (let attempt = 0; attempt <= repairs; attempt++) {
    const outcome = parse(source);
    if (!(outcome instanceof ParseError || outcome instanceof Fault))
      return { result: outcome, problems, source, trustworthy };
    const explanation =
      outcome instanceof Fault ? { problem: outcome.problem, repair: undefined } : explain(source, outcome);
    if (trustworthy) problems.push(explanation.problem);
    if (!explanation.repair) break;
    // Once a repair may have unbalanced the blocks, further errors could be of our own making.
    trustworthy &&= explanation.repair.harmless;
    const before = source.text;
    source = repair(source, explanation.repair);
    if (source.text === before) break;
  }
  return { result: undefined, problems, source, trustworthy: false };
}
