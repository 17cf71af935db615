import { type Diagnostic, type Problem, pathError } from "../diagnostics/diagnostic.ts";
import type { Origin, SourceFile } from "../source/source-file.ts";
import type { Sources } from "../source/sources.ts";
import type { Option } from "./option.ts";
import type { ChipPart } from "./part.ts";

export const EDITION_NAMES = ["2003", "2004", "2008", "2010", "2024"] as const;
export type EditionName = (typeof EDITION_NAMES)[number];

/** An evaluated target. Paths are absolute. Only `configure` can make one, but its fields may be copied. */
export interface Configuration {
  /** The target file. */
  readonly file: string;
  readonly tree: string;
  readonly edition: EditionName;
  /** "vendor/board". */
  readonly mainboard: string;
  readonly buildDirectory: string;
  readonly images: readonly Image[];
  readonly roms: readonly Rom[];
  /** Every file that was read. */
  readonly inputs: readonly string[];
  /**
   * @internal The same in pieces, less any that only tell the tree's release. A piece that targets share is one array,
   * so it need be searched only once.
   */
  readonly inputLists: readonly (readonly string[])[];
  /** @internal */
  readonly choices: Choices;
  /** @internal Paths of which it mattered only whether they exist. */
  readonly probes: ReadonlyMap<string, boolean>;
  /** @internal The files as they were read, and a way to look at others. */
  readonly sources: Sources;
  /** @internal The text of the target file. */
  readonly targetText: SourceFile | undefined;
  /** @internal False if an error made statements go missing. */
  readonly complete: boolean;
}

/** @internal What the caller chose, for running again the same way. */
export interface Choices {
  readonly edition: EditionName | undefined;
  readonly defines: ReadonlyMap<string, string>;
  /** Absolute paths of settings files to lay over each target's own, in order. */
  readonly fragments?: readonly string[] | undefined;
  /** The tree, and the directory of the target file, with any symbolic links left in their paths. */
  readonly given?: { readonly tree: string; readonly directory?: string } | undefined;
}

/** @internal */
export const NO_CHOICES: Choices = { edition: undefined, defines: new Map() };

/** @internal The name of the image of a target that can have only one. */
export const ONLY_IMAGE = ".";

export interface Image {
  /** It is "." where a target can have only one image. */
  readonly name: string;
  /** The exported options in their order, then the others. */
  readonly options: ReadonlyMap<string, Option>;
  /** The mainboard, or in the classic dialect the target. */
  readonly root: ChipPart;
  readonly objects: readonly BuildObject[];
  /** @internal */
  readonly origin: Origin;
}

export type ObjectList = "object" | "driver" | "initobject" | "smmobject";

export interface BuildObject {
  readonly list: ObjectList;
  /** Relative to the image's directory. */
  readonly name: string;
  /** Absolute, or relative to the image's directory for one that make generates. */
  readonly source: string;
  /** @internal */
  readonly origin: Origin;
}

export interface Rom {
  /** Relative to the build directory. */
  readonly file: string;
  /** As the `buildrom` gives it. */
  readonly size: bigint;
  readonly images: readonly Image[];
  /** @internal */
  readonly origin: Origin;
}

/** @internal An expression that a user asks of many images. */
export interface ImageCondition<Own extends Image = Image> {
  /** Where it may not mean what it seems to. */
  readonly warnings: readonly Problem[];
  /** Throws a Fault if it has no value there. */
  holds(image: Own): boolean;
}

/** Thrown for a copy that no original can complete. */
export class BadCopy extends TypeError {
  readonly diagnostic: Diagnostic;

  constructor(file: string, message: string) {
    super(message);
    this.diagnostic = pathError("not-configured", file, message, "pass what configure() gave, or a copy of its fields");
  }
}
