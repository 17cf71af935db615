import { type Location, lineAround, locate, type Origin, type Span, textOf } from "../source/source-file.ts";
import type { Code } from "./codes.ts";

export type Severity = "error" | "warning" | "note";

/** Another side of a fault. */
export interface RelatedLocation extends Location {
  readonly message: string;
}

export interface Diagnostic extends Location {
  /** A stable name for the kind of fault, such as "unknown-option". */
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly related: readonly RelatedLocation[];
  /** The statements that led to this file, innermost first. */
  readonly includedFrom: readonly Location[];
  readonly help?: string;
  /** Text that mends the fault when it replaces the marked place. */
  readonly replacement?: string;
  /** @internal What an editor offers. A replacement gives one too. */
  readonly fix?: Fix;
}

/** @internal Edits that mend a fault. They are in its own file, and none overlap. */
export interface Fix {
  readonly title: string;
  /** Each puts its text between two UTF-16 offsets. */
  readonly edits: readonly { readonly start: number; readonly end: number; readonly text: string }[];
}

export interface RelatedSpan {
  readonly at: Span;
  readonly message: string;
}

/** @internal A diagnostic before its lines and columns are counted. */
export interface Problem extends Origin {
  readonly code: Code;
  readonly message: string;
  readonly related?: readonly RelatedSpan[];
  /** The statements around its places, where a place may be on a line that cannot take an `allow` comment. */
  readonly within?: readonly Span[];
  readonly help?: string | undefined;
  readonly replacement?: string | undefined;
  readonly fix?: Fix | undefined;
}

function replacing({ at, replacement: text }: Problem): Fix | undefined {
  if (text === undefined || textOf(at).includes("\n")) return undefined;
  return { title: `Change to \`${text}\``, edits: [{ start: at.start, end: at.end, text }] };
}

/** @internal */
export function diagnose(problem: Problem, severity: Severity = "error"): Diagnostic {
  const { code, message, at, related = [], help, replacement, fix = replacing(problem) } = problem;
  const includedFrom: Location[] = [];
  for (let via = problem.via; via; via = via.via) includedFrom.push(locate(via.at));
  return {
    code,
    severity,
    message,
    ...locate(at),
    related: related.map((side) => ({ message: side.message, ...locate(side.at) })),
    includedFrom,
    ...(help === undefined ? {} : { help }),
    ...(replacement === undefined ? {} : { replacement }),
    ...(fix === undefined ? {} : { fix }),
  };
}

/** @internal */
export const diagnoseErrors = (all: readonly Problem[]): Diagnostic[] => all.map((one) => diagnose(one));

/** @internal An error about a path as a whole, with no place in any text. */
export function pathError(code: Code, file: string, message: string, help?: string): Diagnostic {
  const nowhere = { line: 0, column: 0, endLine: 0, endColumn: 0, sourceLine: "" };
  return {
    code,
    severity: "error",
    message,
    file,
    ...nowhere,
    related: [],
    includedFrom: [],
    ...(help ? { help } : {}),
  };
}

/** @internal Abandons the statement at hand. It is caught within the stage that throws it, and becomes a value there. */
export class Fault extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.message);
    this.problem = problem;
  }
}

/** @internal A value, or the errors that stand in its way. */
export type Result<Value> = { readonly ok: true; readonly value: Value } | Failure;

/** @internal */
export interface Failure {
  readonly ok: false;
  readonly value?: undefined;
  readonly errors: readonly Diagnostic[];
}

/** @internal */
export const success = <Value>(value: Value): Result<Value> => ({ ok: true, value });

/** @internal */
export const failure = (...errors: readonly Diagnostic[]): Failure => ({ ok: false, errors });

/** @internal A failure with one `pathError`. */
export const pathFailure = (...error: Parameters<typeof pathError>): Failure => failure(pathError(...error));

/** @internal Runs work that may throw a Fault. */
export function attempt<Value>(work: () => Value): Result<Value> {
  try {
    return success(work());
  } catch (error) {
    if (error instanceof Fault) return failure(diagnose(error.problem));
    throw error;
  }
}

/** @internal */
export const errorsAmong = (all: readonly Diagnostic[]): Diagnostic[] => all.filter((one) => one.severity === "error");

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

/** @internal With its lines, where they hold nothing else but a comment. */
export function remove(at: Span): Fix {
  const [first, last] = [lineAround(at.file, at.start), lineAround(at.file, at.end)];
  const isAlone = /^\s*(#|$)/.test(textOf({ ...first, end: at.start }) + textOf({ ...last, start: at.end }));
  const { start, end } = isAlone ? { start: first.start, end: Math.min(last.end + 1, at.file.text.length) } : at;
  return { title: "Delete it", edits: [{ start, end, text: "" }] };
}

/** @internal */
export function change(title: string, { start, end }: Span, text: string): Fix {
  return { title, edits: [{ start, end, text }] };
}
