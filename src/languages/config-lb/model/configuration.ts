import type { ChipPart, Device, NamedFile } from "../../../model/part.ts";
import type { Origin, SourceFile } from "../../../source/source-file.ts";
import type { ParsedFile } from "../syntax/parse-file.ts";
import type { SourceCache } from "../syntax/source-cache.ts";
import type { ObjectList, Statement } from "../syntax/statements.ts";
import type { Edition, EditionName } from "./edition.ts";
import type { Assignment, Definition, Evaluation, Option } from "./option.ts";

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
  readonly traits: Edition;
  /** @internal */
  readonly usesCbfs: boolean;
  /** @internal */
  readonly pciRoms: readonly PciRom[];
  /** @internal The same, with their places. */
  readonly pciRomStatements: readonly (PciRom & Origin)[];
  /** @internal What the caller chose, for running again the same way. */
  readonly choices: { readonly edition: EditionName | undefined; readonly defines: ReadonlyMap<string, string> };
  /** @internal Paths of which it mattered only whether they exist. */
  readonly probes: ReadonlyMap<string, boolean>;
  /** @internal The files as they were read, and a way to look at others. */
  readonly sources: SourceCache;
  /** @internal */
  readonly history: History;
}

export interface Image {
  /** The classic dialect's one image is ".". */
  readonly name: string;
  /** The exported options in their order, then the others. */
  readonly options: ReadonlyMap<string, Option>;
  /** The mainboard, or in the classic dialect the target. */
  readonly root: ChipPart;
  readonly objects: readonly BuildObject[];
  /** @internal */
  readonly origin: Origin;
  /** @internal The parts that are no devices, in the order of opening. */
  readonly chips: readonly ChipPart[];
  /** @internal In the order of `.next`, from the mainboard on. */
  readonly devices: readonly Device[];
  /** @internal */
  readonly rules: readonly MakeRule[];
  /** @internal */
  readonly makeLines: readonly string[];
  /** @internal */
  readonly payload: string | undefined;
  /** @internal Every `payload`, also those that a later one replaced. Their paths are as written. */
  readonly payloadStatements: readonly NamedFile[];
  /** @internal */
  readonly linkerScripts: readonly NamedFile[];
  /** @internal */
  readonly crt0Includes: readonly Crt0Include[];
  /** @internal Set when crt0.S is made from it. */
  readonly crt0Template: SourceFile | undefined;
  /** @internal Every object statement, also those that a later one replaced. */
  readonly objectStatements: readonly BuildObject[];
  /** @internal */
  readonly replacedRules: readonly ReplacedRule[];
}

export interface BuildObject {
  readonly list: ObjectList;
  /** Relative to the image's directory. */
  readonly name: string;
  /** Absolute, or relative to the image's directory for one that make generates. */
  readonly source: string;
  /** @internal */
  readonly origin: Origin;
}

/** @internal In the chip dialect, every image has it without being told. */
export const STATIC_OBJECT: Omit<BuildObject, "origin"> = { list: "object", name: "static.o", source: "static.c" };

/** @internal The image that only chooses between the others. A CBFS takes no payload or RAM stage from it. */
export const FAILOVER_IMAGE = "failover";

export interface MakeRule extends Origin {
  readonly targets: readonly string[];
  readonly depends: readonly string[];
  readonly actions: readonly string[];
}

export interface ReplacedRule {
  readonly target: string;
  readonly earlier: MakeRule;
  readonly later: MakeRule;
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

/** A statement that was reached, and where. */
export interface Visit {
  readonly statement: Statement;
  readonly via: Origin | undefined;
  readonly image: string | undefined;
  /** The current directory. */
  readonly directory: string;
  /** The step of the next assignment or evaluation. */
  readonly step: number;
}

/** How the configuration came about. Lint, explain and the editor are views of it. */
export interface History {
  readonly files: readonly ParsedFile[];
  readonly definitions: ReadonlyMap<string, Definition>;
  readonly assignments: readonly Assignment[];
  readonly evaluations: readonly Evaluation[];
  /** The statements whose context bit was off. What they hold is dead with them. */
  readonly skipped: readonly Visit[];
  /** The statements that acted. */
  readonly acted: readonly Visit[];
  /** False if an error made statements go missing. */
  readonly complete: boolean;
}

/** @internal */
export function romSizeOption({ traits }: Configuration, image: Image): Option | undefined {
  return image.options.get(`${traits.prefix}ROM_SIZE`);
}

/** @internal The files that are generated in an image's directory. */
export function imageFileNames({ traits }: Configuration, image: Image): string[] {
  const crt0 = image.crt0Template ? "crt0.S" : "crt0_includes.h";
  const rest = traits.dialect === "chip" ? ["ldoptions", "static.c", "static.dot"] : ["chip.c"];
  return ["Makefile", "Makefile.settings", crt0, ...rest];
}
