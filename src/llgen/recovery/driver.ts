// Error recovery for any grammar whose comments start with #. It is no part of a generated parser, or of llgen's API.
//
// A language gives its parser and a table of RecoveryHints. After an error, the parser runs again to collect the
// tokens before it (error-site.ts). Checks then name the likely cause, which is often not where the parser stopped
// (typos.ts, blocks.ts, and the language's own). Each gives an edit that gets past the error (repairs.ts), and the
// edited text is parsed anew. So one run reports many errors, and the rest of a file still serves lint and the editor.

import { Fault, type Problem } from "../../diagnostics/diagnostic.ts";
import { noteQuoted } from "../../diagnostics/filter.ts";
import { type SourceFile, type Span, textOf } from "../../source/source-file.ts";
import { ParseError, type TraceEvent } from "../runtime/index.ts";
import { unbalancedBlock } from "./blocks.ts";
import { errorSite, unexpected } from "./error-site.ts";
import type { Diagnosis, ErrorSite, RecoveryHints } from "./hints.ts";
import { dropStatement, type RepairedText, spanIn, unrepaired, withRepair } from "./repairs.ts";
import { cutShort, firstMarker, mergeConflict, TEXT_CHECKS, wrongKeyword } from "./typos.ts";

interface ParseAttempt<Value> {
  /** With a failure, what came before it. */
  readonly value: Value;
  readonly failure: ParseError | Fault | undefined;
}

export type TextParser<Value> = (source: RepairedText, trace?: (event: TraceEvent) => void) => ParseAttempt<Value>;

interface Recovery<Value> extends ParseAttempt<Value> {
  readonly problems: readonly Problem[];
  readonly source: RepairedText;
  /** Whether it parsed in the end, and every repair was harmless. */
  readonly trustworthy: boolean;
}

/** Each repair parses the file again, so a large file gets fewer. */
const MOST_REPAIRS = 30;
const MOST_REPARSED_CHARACTERS = 2_000_000;

/** What a generated parser or one of its actions throws. */
export function catchFailure(parse: () => unknown): ParseError | Fault | undefined {
  try {
    parse();
    return undefined;
  } catch (error) {
    if (error instanceof ParseError || error instanceof Fault) return error;
    throw error;
  }
}

/** The labels of the terminals that a grammar allows after a text. None if the text has an error. */
export function labelsAfter(parse: TextParser<unknown>, { noToken }: RecoveryHints, text: string): readonly string[] {
  const { failure } = parse(unrepaired({ path: "", text: text + noToken }));
  return failure instanceof ParseError && failure.offset >= text.length + noToken.length - 1 ? failure.expected : [];
}

function tooDeep({ hints, error, found }: ErrorSite): Diagnosis | undefined {
  if (error.kind !== "too-deep") return undefined;
  const message = hints.tooDeep ?? "blocks and parentheses are nested too deeply here";
  return { problem: { code: "limit-exceeded", message, at: found }, repair: undefined };
}

function otherError(site: ErrorSite): Diagnosis {
  const { hints, error, found, line } = site;
  const written = textOf({ ...line, end: found.start }).trimStart();
  const advice = hints.advice.find(
    ({ before, rest, expects: label }) =>
      (before?.test(written.slice(-200)) ?? true) &&
      (rest?.test(textOf({ ...line, start: found.start })) ?? true) &&
      (label === undefined || error.expected.includes(label)),
  );
  return { problem: { ...unexpected(site), help: advice?.help }, repair: dropStatement(site) };
}

function tokensIn(parse: TextParser<unknown>, source: RepairedText): TraceEvent[] {
  const tokens: TraceEvent[] = [];
  parse(source, (event) => event.kind === "token" && tokens.push(event));
  return tokens;
}

function stringsIn(parse: TextParser<unknown>, { strings }: RecoveryHints, source: RepairedText): Span[] {
  return tokensIn(parse, source).flatMap(({ name, start, end }) =>
    name === strings.label ? spanIn(source, start, end) : [],
  );
}

function diagnoseError(
  parse: TextParser<unknown>,
  hints: RecoveryHints,
  source: RepairedText,
  error: ParseError,
): Diagnosis {
  const file = { path: source.file.path, text: source.text };
  const expectedAt = (offset: number): readonly string[] => labelsAfter(parse, hints, file.text.slice(0, offset));
  const site = errorSite({ hints, file, original: source.file, error, expectedAt }, tokensIn(parse, source));
  // In order: each assumes that those before it did not fit.
  const checks = [tooDeep, ...TEXT_CHECKS, ...hints.checks, cutShort, unbalancedBlock, wrongKeyword, hints.lastCheck];
  for (const check of checks) {
    const diagnosis = check?.(site);
    if (diagnosis) return diagnosis;
  }
  return otherError(site);
}

/** Moves a problem from the repaired text to the file. A fix of text that an earlier repair has changed is left out. */
function inFile(source: RepairedText, problem: Problem): Problem {
  const place = ({ start, end }: { start: number; end: number }): Span => spanIn(source, start, end);
  const { at, related = [], fix } = problem;
  const isIntact = fix?.edits.every((edit) => textOf(place(edit)) === source.text.slice(edit.start, edit.end));
  const edits = fix?.edits.map((edit) => ({ start: place(edit).start, end: place(edit).end, text: edit.text })) ?? [];
  const sides = related.map((side) => ({ ...side, at: place(side.at) }));
  return { ...problem, at: place(at), related: sides, fix: fix && isIntact ? { ...fix, edits } : undefined };
}

export function parseWithRepairs<Value>(
  file: SourceFile,
  parse: TextParser<Value>,
  hints: RecoveryHints,
): Recovery<Value> {
  const problems: Problem[] = [];
  const mostRepairs = Math.min(MOST_REPAIRS, MOST_REPARSED_CHARACTERS / file.text.length);
  let trustworthy = true;
  for (let source = unrepaired(file); ; ) {
    const { value, failure } = parse(source);
    const marker = firstMarker(source, hints);
    let diagnosis: Diagnosis | undefined;
    if (failure instanceof Fault) {
      if (trustworthy) problems.push(failure.problem);
    } else if (marker && !(failure && failure.offset < marker.start)) diagnosis = mergeConflict(marker);
    else if (failure) diagnosis = diagnoseError(parse, hints, source, failure);
    if (!diagnosis) {
      noteQuoted(file, () => stringsIn(parse, hints, source));
      return { value, failure, problems, source, trustworthy: trustworthy && !failure };
    }

    const problem = inFile(source, diagnosis.problem);
    // Once a repair may have unbalanced the blocks, further errors could be of our own making.
    const isReal = trustworthy || problem.code === "merge-conflict";
    if (isReal && problem.at.start !== problems.at(-1)?.at.start) problems.push(problem);
    const { repair } = diagnosis;
    const next = repair && source.edits.length + 1 <= mostRepairs ? withRepair(source, repair) : source;
    if (next.text === source.text) return { value, failure, problems, source, trustworthy: false };
    trustworthy &&= repair?.harmless === true;
    source = next;
  }
}
