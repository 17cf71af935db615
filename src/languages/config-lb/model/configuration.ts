import type { BuildObject, Configuration, Image, Rom } from "../../../model/configuration.ts";
import type { ChipPart, NamedFile, Part } from "../../../model/part.ts";
import type { Origin, SourceFile, Word } from "../../../source/source-file.ts";
import type { ParsedFile, SourceCache } from "../syntax/parse.ts";
import type { LbBus, Statement } from "../syntax/statements.ts";
import type { Edition } from "./edition.ts";
import type { Evaluation, LbAssignment, LbOption, OptionDefinition } from "./option.ts";

/** The model, with what only this language's own rules, templates and explanations read. */
export interface LbConfiguration extends Configuration {
  readonly images: readonly LbImage[];
  readonly roms: readonly LbRom[];
  readonly traits: Edition;
  readonly usesCbfs: boolean;
  readonly pciRoms: readonly (PciRom & Origin)[];
  /** Where the target file names the build directory. */
  readonly namedDirectory: Word;
  readonly sources: SourceCache;
  readonly history: History;
}

export interface LbImage extends Image {
  readonly options: ReadonlyMap<string, LbOption>;
  /** The parts that are no devices, in the order of opening. */
  readonly chips: readonly ChipPart[];
  /** In the order of `.next`, from the mainboard on. */
  readonly devices: readonly LinkedDevice[];
  readonly rules: readonly MakeRule[];
  readonly makeLines: readonly string[];
  readonly linkerScripts: readonly NamedFile[];
  readonly crt0Includes: readonly Crt0Include[];
  readonly payload: string | undefined;
  /** Every `payload`, also those that a later one replaced. Their paths are as written. */
  readonly payloadStatements: readonly NamedFile[];
  /** Set when crt0.S is made from it. */
  readonly crt0Template: SourceFile | undefined;
  /** Every object statement, also those that a later one replaced. */
  readonly objectStatements: readonly BuildObject[];
  readonly replacedRules: readonly ReplacedRule[];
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

export interface PciRom {
  readonly file: string;
  readonly vendor: number;
  readonly device: number;
}

export const pciId = (id: number): string => id.toString(16).padStart(4, "0");

export interface LbRom extends Rom {
  readonly images: readonly LbImage[];
}

/** A `struct device`: the mainboard, or one or more neighbouring parts with the same address. */
export interface LinkedDevice {
  /** The first of its parts. */
  readonly part: Part;
  /** The nearest chip around it. */
  readonly chip: ChipPart;
  /** Undefined for the mainboard. */
  readonly upstream: { readonly device: LinkedDevice; readonly link: number } | undefined;
  /** The devices on each of its buses. */
  readonly links: readonly (readonly LinkedDevice[])[];
  /** All the parts that it stands for. */
  readonly parts: readonly Part[];
}

/** In the chip dialect, every image has it without being told. */
export const STATIC_OBJECT: Omit<BuildObject, "origin"> = { list: "object", name: "static.o", source: "static.c" };

/** The image that only chooses between the others. A CBFS takes no payload or RAM stage from it. */
export const FAILOVER_IMAGE = "failover";

export interface ReplacedRule {
  readonly target: string;
  readonly earlier: MakeRule;
  readonly later: MakeRule;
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
  readonly definitions: ReadonlyMap<string, OptionDefinition>;
  readonly assignments: readonly LbAssignment[];
  readonly evaluations: readonly Evaluation[];
  /** The statements whose context bit was off. What they hold is dead with them. */
  readonly skipped: readonly Visit[];
  /** The statements that acted. */
  readonly acted: readonly Visit[];
}

/** An option that the tree's own rules know, by its name without the edition's prefix. */
export function treeOption(
  { traits }: LbConfiguration,
  image: LbImage | undefined,
  name: string,
): LbOption | undefined {
  return image?.options.get(traits.prefix + name);
}

/** As make and the tree's rules test a switch. */
export const isOn = (option: LbOption | undefined): boolean => String(option?.value) === "1";

/** The size that `create` is told, in the trees that take one. It counts the images of all ROMs and of none. */
export function bootBlockSize({ traits, images }: LbConfiguration): bigint {
  const sizes = images.map(({ options }) => options.get(`${traits.prefix}ROM_IMAGE_SIZE`)?.value);
  return sizes.filter((size) => typeof size === "bigint").reduce((sum, size) => sum + size, 0n);
}

/** The files that are generated in an image's directory. */
export function imageFileNames({ traits }: LbConfiguration, image: LbImage): string[] {
  const crt0 = image.crt0Template ? "crt0.S" : "crt0_includes.h";
  const rest = traits.dialect === "chip" ? ["ldoptions", "static.c", "static.dot"] : ["chip.c"];
  return ["Makefile", "Makefile.settings", crt0, ...rest];
}

/** One number of an address. */
interface AddressField {
  readonly name: string;
  readonly highest: number;
}

const field = (name: string, highest: number): AddressField => ({ name, highest });

/** Except for pci, the names are those of the C struct. */
export const ADDRESS_FIELDS: Readonly<Record<LbBus, readonly AddressField[]>> = {
  pci: [field("slot", 0x1f), field("function", 7)],
  pnp: [field("port", 0xffff), field("device", 0xffff)],
  i2c: [field("device", 0x7f)],
  apic: [field("apic_id", 0xff)],
  apic_cluster: [field("cluster", 0xf)],
  pci_domain: [field("domain", 0xffff)],
  cpu: [field("id", 0xff)],
  cpu_bus: [field("id", 0xff)],
};
