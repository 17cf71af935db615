// What a language tells those who ask about all the targets of a tree.
import type { Image } from "../model/configuration.ts";
import type { Option } from "../model/option.ts";
import type { Problem } from "../source/diagnostic.ts";
import type { SourceFile } from "../source/source-file.ts";

/** A target as people know it. What cannot be made out is empty. */
export interface Description {
  readonly vendor: string;
  /** The product's name. */
  readonly board: string;
  /** Of the board's sources, from the tree's top. */
  readonly directory: string;
  readonly help: string;
}

export interface Condition<Own extends Image = Image> {
  /** Where it may not mean what it seems to. */
  readonly warnings: readonly Problem[];
  /** Throws a Fault if it has no value there. */
  holds(image: Own): boolean;
}

export interface Catalogue<OwnTarget, Own extends Image = Image> {
  describe(target: OwnTarget): Description;
  /** Those that any target has. */
  optionNames(): ReadonlySet<string>;
  /** The text that goes beyond its comment, or none. */
  helpOf(option: string): string;
  /** As `image.options` has it, without working out the others. */
  optionIn(image: Own, name: string): Option | undefined;
  /**
   * Where all images have the same options: at least those whose value or origin is not as in an earlier image.
   * Without one, all.
   */
  optionsSince?(image: Own, earlier: Own | undefined): readonly Option[];
  /** Reads a text that holds one expression of the tree's language. Throws a Fault. */
  condition(text: SourceFile): Condition<Own>;
}
