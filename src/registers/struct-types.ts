// The C types that registers fill. languages/c reads them from chip.h, and device trees are checked against them.
import type { Span, Word } from "../source/source-file.ts";

/** A type as it is written. A pointer, an enum and a built-in type are scalars. */
export type CType =
  | { readonly kind: "scalar" }
  | { readonly kind: "array"; readonly element: CType }
  /** Such as "struct port", or the name of a typedef. */
  | { readonly kind: "named"; readonly name: string }
  | Struct
  /** A struct whose members depend on a macro, or a type that was not found. */
  | { readonly kind: "unreadable" };

/** A struct or a union. It has the members of its anonymous structs and unions too, and of every branch of an `#if`. */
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
  /** Such as "struct port", or the name of a typedef. */
  readonly name: string;
  readonly at: Word;
  readonly type: CType;
}

export const SCALAR: CType = { kind: "scalar" };
export const UNREADABLE: CType = { kind: "unreadable" };

/** The prefix of a chip's names in C, as in `struct soc_intel_alderlake_config`. */
export const typeNameOf = (path: string): string => path.replace(/[/-]/g, "_");

/** The C types that one chip.h can see. */
export interface ChipTypes {
  /** The struct that the chip's registers fill. */
  readonly config: TypeDefinition | undefined;
  /** Follows names. The result is never a "named" type. */
  resolve(type: CType): CType;
  /** A macro may stand for a member of another name. */
  isMacro(name: string): boolean;
}

/** The C files of a tree's chips. A chip is given by its path under src. */
export interface ChipHeaders {
  /** The path of its chip.h, if it has one. */
  headerOf(chip: string): string | undefined;
  /** Where its operations are defined. A chip with no header has them too. */
  driverOf(chip: string): Span | undefined;
  /** `mainChip` is the outermost chip of the device tree. Undefined without a chip.h, and while the parser loads. */
  typesOf(chip: string, mainChip: string): ChipTypes | undefined;
}
