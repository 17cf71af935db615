import type { Place, PlainValue } from "./plain-data.ts";

/** A statement or expression as it is written, on one line. */
export interface Quote extends Place {
  readonly text: string;
}

/** A statement that would decide an option or an object, and what became of it. */
export interface Candidate extends Quote {
  /** "ignored" came too late: an `option` or a -D flag stood in its way. "dead" is in a branch that is off. */
  readonly outcome: "won" | "overridden" | "ignored" | "dead";
  /** Whether it ran outside any image. */
  readonly global: boolean;
  /** What it gave, for an option's assignment that ran. */
  readonly gave: string | null;
  /** The statement that beat it, or the condition that is off. */
  readonly because: Quote | null;
  /** For a dead one: the truth that its condition would need. */
  readonly needs: boolean | null;
}

export interface OptionInImage extends PlainValue {
  readonly image: string;
  readonly text: string;
  readonly exported: boolean;
  /** In the order in which they were reached. */
  readonly assignments: readonly Candidate[];
  /** The options that the winning value was computed from, with the values that they had then. */
  readonly computedFrom: readonly (PlainValue & { readonly name: string; readonly setAt: Place })[];
  /** The statements that read it, with the value that each saw. Make text that mentions it saw none. */
  readonly readBy: readonly (Quote & PlainValue)[];
}

export interface ObjectInImage {
  readonly image: string;
  readonly built: boolean;
  readonly statements: readonly (Candidate & { readonly source: string })[];
}

export type Explanation =
  | {
      readonly kind: "option";
      readonly name: string;
      readonly comment: string;
      readonly images: readonly OptionInImage[];
    }
  | { readonly kind: "object"; readonly name: string; readonly images: readonly ObjectInImage[] }
  | { readonly kind: "unknown"; readonly name: string; readonly suggestion: string | null };
