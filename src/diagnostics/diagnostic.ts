import { type Location, locate, type Origin, type Span } from "../source/source-file.ts";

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
  /** @internal */
  readonly cure?: Cure;
}

/** @internal Edits that mend a fault where one replacement cannot. They are in its own file, and none overlap. */
export interface Cure {
  readonly title: string;
  /** Each puts its text between two UTF-16 offsets. */
  readonly edits: readonly { readonly start: number; readonly end: number; readonly text: string }[];
}

export interface RelatedSpan {
  readonly at: Span;
  readonly message: string;
}

/** A diagnostic before its lines and columns are counted. */
export interface Problem extends Origin {
  readonly code: string;
  readonly message: string;
  readonly related?: readonly RelatedSpan[];
  readonly help?: string | undefined;
  readonly replacement?: string | undefined;
  /** @internal */
  readonly cure?: Cure | undefined;
}

export function diagnose(problem: Problem, severity: Severity = "error"): Diagnostic {
  const { code, message, at, related = [], help, replacement, cure } = problem;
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
    ...(cure === undefined ? {} : { cure }),
  };
}

/** An error about a path as a whole, with no place in any text. */
export function pathError(code: string, file: string, message: string, help?: string): Diagnostic {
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

/** Abandons the statement at hand. It is caught within the stage that throws it, and becomes a value there. */
export class Fault extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.message);
    this.problem = problem;
  }
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}
