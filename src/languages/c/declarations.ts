import type { Word } from "../../source/source-file.ts";

/** A type as it is written. A pointer, an enum and a built-in type are scalars. */
export type CType =
  | { readonly kind: "scalar" }
  | { readonly kind: "array"; readonly element: CType }
  /** Such as "struct port", or the name of a typedef. */
  | { readonly kind: "named"; readonly name: string }
  | Struct
  /** A struct whose members rest on a macro, or a type that was not found. */
  | { readonly kind: "unreadable" };

/** Or a union. It has the members of its anonymous structs and unions too, and of every branch of an `#if`. */
export interface Struct {
  readonly kind: "struct";
  readonly members: ReadonlyMap<string, Member>;
}

export interface Member {
  readonly name: Word;
  readonly type: CType;
  /** As C, on one line. */
  readonly declaration: string;
  /** Its paragraphs, without the comment's marks. */
  readonly comment: readonly string[];
}

export interface TypeDefinition {
  /** As a "named" type has it. */
  readonly name: string;
  readonly at: Word;
  readonly type: CType;
}

export const SCALAR: CType = { kind: "scalar" };
export const UNREADABLE: CType = { kind: "unreadable" };
