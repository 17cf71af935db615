import type { Option, Value } from "../model/option.ts";
import { locate, type Span } from "../source/source-file.ts";

/** From 1, with the column in code points. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** An integer is a decimal string, which JSON keeps exact. */
export interface PlainValue {
  readonly type: "integer" | "string" | "none";
  readonly value: string | null;
}

export interface PlainOption extends PlainValue {
  readonly name: string;
  /** In the option's format, as make gets it. */
  readonly text: string;
  readonly exported: boolean;
  readonly comment: string;
  /** The assignment that won. */
  readonly origin: (Place & { readonly kind: string }) | null;
}

export function placeOf(span: Span): Place {
  const { file, line, column } = locate(span);
  return { file, line, column };
}

export function plainValue(value: Value | undefined): PlainValue {
  if (value === undefined) return { type: "none", value: null };
  return { type: typeof value === "bigint" ? "integer" : "string", value: String(value) };
}

/** @internal */
export function plainOption({ name, value, text, exported, comment, assignment }: Option): PlainOption {
  const origin = assignment ? { kind: assignment.kind, ...placeOf(assignment.at) } : null;
  return { name, ...plainValue(value), text, exported, comment, origin };
}
