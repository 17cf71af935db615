import type { Option, Value } from "../../../model/option.ts";
import type { Origin, Span } from "../../../source/source-file.ts";
import type { Delayed, ExportWhen, Expression, NameExpression, ValueSyntax } from "../syntax/statements.ts";

export interface LbOption extends Option {
  readonly assignment: Assignment | undefined;
}

export interface Conversion {
  readonly type: "s" | "d" | "x";
  readonly flags: string;
  readonly width: number;
}

/** A printf format: plain texts, with a conversion between each two. */
export interface Format {
  readonly texts: readonly string[];
  readonly conversions: readonly Conversion[];
}

export interface Definition {
  readonly name: string;
  /** The name in its `define`, or in the classic dialect its first mention. */
  readonly at: Span;
  /** Absent in the classic dialect, which shows integers in hex and text as it is. */
  readonly format: Format | undefined;
  readonly formatAt: Span | undefined;
  readonly exportWhen: ExportWhen;
  readonly comment: string;
}

export type AssignmentKind = "define" | "built-in" | "default" | "option" | "command-line";

export interface Assignment extends Origin {
  readonly name: string;
  readonly kind: AssignmentKind;
  /** The image whose copy it writes. Undefined for the global value. */
  readonly image: string | undefined;
  /** Undefined for `default none`, and after an error. */
  readonly value: Value | Delayed | undefined;
  readonly syntax: ValueSyntax | undefined;
  /** How the value was computed, if from other options. */
  readonly evaluation: Evaluation | undefined;
  /** Set if it had no effect: the assignment that stood in its way. */
  readonly blockedBy: Assignment | undefined;
  /** Orders assignments and evaluations in time. */
  readonly step: number;
}

export interface Read {
  readonly name: NameExpression;
  readonly assignment: Assignment;
  readonly value: Value;
  /** Whether a delayed option made this read on the expression's behalf. */
  readonly indirect: boolean;
}

/** One evaluation of an expression that read options. */
export interface Evaluation extends Origin {
  readonly purpose: "condition" | "assignment" | "export" | "print" | "size" | "resource" | "pci_rom";
  /** The option that is being assigned or exported. */
  readonly subject: string | undefined;
  readonly expression: Expression;
  readonly image: string | undefined;
  readonly result: Value;
  readonly reads: readonly Read[];
  readonly step: number;
}

export function isDelayed(value: Assignment["value"]): value is Delayed {
  return typeof value === "object";
}

/** The assignments or evaluations that bear on an image: its own and the global ones. */
export function concerns(image: string, event: { readonly image: string | undefined }): boolean {
  return event.image === undefined || event.image === image;
}
