import type { Problem } from "../diagnostics/diagnostic.ts";
import type { Origin, SourceFile, Word } from "../source/source-file.ts";
import type { Sources } from "../source/sources.ts";
import type { EditionName } from "./edition.ts";
import { isTrue, type Option } from "./option.ts";
import type { ChipPart, NamedFile, Part } from "./part.ts";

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
  /** @internal */
  readonly pciRoms: readonly PciRom[];
  /** @internal */
  readonly choices: Choices;
  /** @internal Paths of which it mattered only whether they exist. */
  readonly probes: ReadonlyMap<string, boolean>;
  /** @internal The files as they were read, and a way to look at others. */
  readonly sources: Sources;
  /** @internal The text of the target file. */
  readonly targetText: SourceFile | undefined;
  /** @internal Where the target file names a build directory. */
  readonly namedDirectory: Word | undefined;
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
  /** @internal Each is a run of neighbouring parts that are the links of one device. */
  readonly linkedParts: readonly (readonly Part[])[];
  /** @internal */
  readonly rules: readonly MakeRule[];
  /** @internal */
  readonly makeLines: readonly string[];
  /** @internal */
  readonly payload: string | undefined;
  /** @internal */
  readonly linkerScripts: readonly NamedFile[];
  /** @internal */
  readonly crt0Includes: readonly Crt0Include[];
  /** @internal If the parts were merged from files that lie over each other: those, lowest first. */
  readonly layers?: readonly string[];
  /** @internal Set when crt0.S is made from it. */
  readonly crt0Template?: SourceFile | undefined;
  /** @internal */
  readonly fwConfig?: readonly FwConfigField[];
  /** @internal The options that are not off, zero or empty, where that is quicker than looking at all. */
  optionsSet?(): readonly Option[];
}

/** @internal Bits of the word that tells the firmware which parts a unit has. */
export interface FwConfigField extends Origin {
  readonly name: string;
  /** The lowest and highest bit of each range. */
  readonly bits: readonly (readonly [from: number, to: number])[];
  readonly options: readonly (Origin & { readonly name: string; readonly value: bigint })[];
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

export interface MakeRule extends Origin {
  readonly targets: readonly string[];
  readonly depends: readonly string[];
  readonly actions: readonly string[];
}

export interface Crt0Include extends NamedFile {
  /** As it stands in the #include line. */
  readonly written: string;
  /** The template line that it replaces, for an `initinclude`. */
  readonly marker: string | undefined;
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

export interface PciRom {
  readonly file: string;
  readonly vendor: number;
  readonly device: number;
}

/** @internal The options that are not off, zero or empty. */
export function optionsSetIn(image: Image): readonly Option[] {
  return (
    image.optionsSet?.() ?? [...image.options.values()].filter(({ value }) => value !== undefined && isTrue(value))
  );
}

/** @internal An expression that a user asks of many images. */
export interface ImageCondition<Own extends Image = Image> {
  /** Where it may not mean what it seems to. */
  readonly warnings: readonly Problem[];
  /** Throws a Fault if it has no value there. */
  holds(image: Own): boolean;
}
