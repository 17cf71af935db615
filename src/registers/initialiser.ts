/** `to` is empty unless it is GCC's range, `[from ... to]`. */
export type Designator =
  | { readonly kind: "field"; readonly name: string }
  | { readonly kind: "index"; readonly from: readonly string[]; readonly to: readonly string[] };

/** Offsets count from the start of the register's text. */
export type Initialiser = { readonly start: number; readonly end: number } & (
  | { readonly kind: "expression"; readonly tokens: readonly string[] }
  | { readonly kind: "list"; readonly elements: readonly Element[] }
);

export interface Element {
  /** Empty for one that takes the next place. */
  readonly path: readonly Designator[];
  readonly value: Initialiser;
  readonly start: number;
}
