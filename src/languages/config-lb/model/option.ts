import { Fault } from "../../../diagnostics/diagnostic.ts";
import { hex, type Option, showValue, type Value } from "../../../model/option.ts";
import { type Origin, type Span, textOf, type Word } from "../../../source/source-file.ts";
import { abridge } from "../../../source/wording.ts";
import type { Delayed, ExportWhen, Expression, NameExpression, ValueSyntax } from "../syntax/statements.ts";

export interface LbOption extends Option {
  readonly assignment: LbAssignment | undefined;
}

interface Conversion {
  readonly type: "s" | "d" | "x";
  readonly flags: string;
  readonly width: number;
}

/** A printf format: plain texts, with a conversion between each two. */
export interface Format {
  readonly texts: readonly string[];
  readonly conversions: readonly Conversion[];
}

export interface OptionDefinition {
  readonly name: string;
  /** The name in its `define`, or in the classic dialect its first mention. */
  readonly at: Span;
  /** Absent in the classic dialect, which shows integers in hex and text as it is. */
  readonly format?: Format | undefined;
  readonly formatAt?: Span | undefined;
  readonly exportWhen: ExportWhen;
  readonly comment: string;
}

export type AssignmentKind = "define" | "built-in" | "default" | "option" | "command-line";

export interface LbAssignment extends Origin {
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
  readonly blockedBy: LbAssignment | undefined;
  /** Orders assignments and evaluations in time. */
  readonly step: number;
}

export interface Read {
  readonly name: NameExpression;
  readonly assignment: LbAssignment;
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

export function isDelayed(value: LbAssignment["value"]): value is Delayed {
  return typeof value === "object";
}

/** The assignments or evaluations that bear on an image: its own and the global ones. */
export function concerns(image: string, event: { readonly image: string | undefined }): boolean {
  return event.image === undefined || event.image === image;
}

const WIDEST_FIELD = 1000;

export function parseFormat(word: Word): Format {
  const texts = [""];
  const conversions: Conversion[] = [];
  const pieces = /%%|%([-+ #0]*)(\d*)(.?)|[^%]+/gs;
  for (let piece = pieces.exec(word.text); piece; piece = pieces.exec(word.text)) {
    const [whole, flags = "", digits, type] = piece;
    const width = Number(digits);
    if (type === undefined) {
      texts[texts.length - 1] += whole === "%%" ? "%" : whole;
    } else if (type !== "s" && type !== "d" && type !== "x") {
      const help = "a format knows %s, %d and %x, with flags and a width; write %% for a percent sign";
      throw new Fault({ code: "bad-format", message: `${abridge(whole)} is not a conversion`, at: word, help });
    } else if (width > WIDEST_FIELD) {
      throw new Fault({ code: "limit-exceeded", message: `a format's width may be at most ${WIDEST_FIELD}`, at: word });
    } else {
      conversions.push({ type, flags, width });
      texts.push("");
    }
  }
  return { texts, conversions };
}

function pad(text: string, { flags, width }: Conversion): string {
  return width === 0 ? text : flags.includes("-") ? text.padEnd(width) : text.padStart(width);
}

/** Appends one converted value. A minus sign goes in front of a `0x` that the format spells out. */
function append(before: string, conversion: Conversion, value: Value): string {
  const { type, flags, width } = conversion;
  if (typeof value === "string" || type === "s") return before + pad(String(value), conversion);
  const digits = (value < 0n ? -value : value).toString(type === "x" ? 16 : 10);
  if (value >= 0n && flags === "") return before + pad(digits, conversion);
  const sign = value < 0n ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
  const signGoesFirst = sign === "-" && /0x$/i.test(before);
  const prefix = (signGoesFirst ? "" : sign) + (type === "x" && flags.includes("#") ? "0x" : "");
  const zeroPadded = flags.includes("0") && !flags.includes("-");
  const field = pad(prefix + (zeroPadded ? digits.padStart(width - prefix.length, "0") : digits), conversion);
  return (signGoesFirst ? `${before.slice(0, -2)}-${before.slice(-2)}` : before) + field;
}

export function applyFormat({ texts, conversions }: Format, values: readonly Value[]): string {
  let text = texts[0] ?? "";
  for (let index = 0; index < conversions.length; index++) {
    text = append(text, conversions[index] as Conversion, values[index] ?? "") + texts[index + 1];
  }
  return text;
}

/** The first value that is a string where the format wants a number, or -1. */
export function firstMisfit({ conversions }: Format, values: readonly Value[]): number {
  return conversions.findIndex(({ type }, index) => type !== "s" && typeof values[index] === "string");
}

/** A value as make gets it. */
export function formatOption({ format }: OptionDefinition, value: Value): string {
  if (format) return applyFormat(format, [value]);
  return typeof value === "string" ? value : hex(value);
}

/** A value for a message. A delayed one is shown as it is written. */
export function showAssigned(value: LbAssignment["value"]): string {
  return typeof value === "object" ? abridge(textOf(value.at).replace(/\s+/g, " ")) : showValue(value);
}
