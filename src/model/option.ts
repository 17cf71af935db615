import type { Origin, Span } from "../source/source-file.ts";
import { abridge } from "../source/wording.ts";

export type Value = bigint | string;

/** An option as an image has it once the whole target is read. */
export interface Option {
  readonly name: string;
  /** Undefined if it has none. */
  readonly value: Value | undefined;
  /** The value in the option's format, as make gets it. */
  readonly text: string;
  /** Whether it reaches make and C. */
  readonly exported: boolean;
  readonly comment: string;
  /** @internal The one that won. */
  readonly assignment: Assignment | undefined;
}

/** @internal What gives an option a value. */
export interface Assignment extends Origin {
  /** The language's word for it, such as "default". With "define", the option has only what its definition gives. */
  readonly kind: string;
}

/** @internal Why an option has its value. */
export interface Reason {
  /** One sentence, in which the option is "it". Code is in backquotes. */
  readonly text: string;
  /** The statement that it speaks of. */
  readonly at: Span | undefined;
}

/** @internal */
export function isTrue(value: Value): boolean {
  return value !== 0n && value !== "";
}

/** @internal */
export function hex(value: bigint): string {
  return value < 0n ? `-0x${(-value).toString(16)}` : `0x${value.toString(16)}`;
}

/** @internal A value for a message: a string in quotes, and an integer in hex unless it is small. */
export function showValue(value: Value | undefined): string {
  if (value === undefined) return "none";
  if (typeof value === "string") return `"${abridge(value)}"`;
  return abridge(value > -256n && value < 256n ? String(value) : hex(value));
}

/** What an option's value rests on. */
export interface Dependencies {
  /** Statements and their conditions, the weightiest first. */
  readonly places: readonly Span[];
  /** The options that they read. */
  readonly reads: readonly string[];
}
