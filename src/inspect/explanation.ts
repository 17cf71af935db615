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
  /** The outcome and its cause in words, where the other fields do not tell it all. */
  readonly verdict?: string;
}

/** A link in a chain of causes. */
export interface ChainStep extends Quote {
  readonly note: string;
}

/** How to get another value without changing the board. */
export interface Remedy {
  readonly goal: "turn-on" | "turn-off" | "make-settable";
  /** "found" settings were tried. With "impossible" there are none, and with "not-found" there may be some. */
  readonly result: "found" | "impossible" | "not-found";
  /** Lines to add to the settings. */
  readonly settings: readonly string[];
}

/** What can be told where options have conditions of their own, and turn each other on. */
export interface OptionCauses {
  /** The value as a setting would have it. */
  readonly written: string;
  /** One sentence. */
  readonly reason: string;
  /** How many statements of each kind are left out of `assignments`, as they are for other hardware. */
  readonly folded: readonly { readonly kind: string; readonly count: number }[];
  /** From what turns it on, back to a setting or a default. */
  readonly chain: readonly ChainStep[];
  /** The condition that keeps it from being set, then the one behind that, and so on. */
  readonly obstacles: readonly ChainStep[];
  readonly remedy: Remedy | null;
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
  readonly causes?: OptionCauses;
}

export interface ObjectInImage {
  readonly image: string;
  readonly built: boolean;
  readonly statements: readonly (Candidate & { readonly source: string })[];
}

/** A statement of one of the files that are laid over each other. */
export interface LayeredCandidate extends Candidate {
  /** The file's role, such as "override". */
  readonly layer: string;
}

/** A field of a device or a leaf of a register: what each file said, in order, and what is left. */
export interface Trace {
  readonly name: string;
  readonly value: string | null;
  readonly statements: readonly LayeredCandidate[];
}

export interface PartInImage {
  readonly image: string;
  readonly kind: "device" | "register";
  readonly title: string;
  /** The chips and devices that lead to it, outermost first. */
  readonly path: readonly string[];
  /** Sentences on what the values do not show. */
  readonly notes: readonly string[];
  readonly values: readonly Trace[];
  /** All that are merged, in order. */
  readonly files: readonly { readonly layer: string; readonly file: string; readonly silent: boolean }[];
}

export type Explanation =
  | {
      readonly kind: "option";
      readonly name: string;
      readonly comment: string;
      readonly help?: string;
      readonly images: readonly OptionInImage[];
    }
  | { readonly kind: "object"; readonly name: string; readonly images: readonly ObjectInImage[] }
  | { readonly kind: "parts"; readonly name: string; readonly parts: readonly PartInImage[] }
  | {
      readonly kind: "unknown";
      readonly name: string;
      readonly suggestion: string | null;
      /** What it was looked for as, unless that is an option and an object. */
      readonly sought?: readonly string[];
    };
