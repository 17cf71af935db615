import { NOTICE } from "../../../render/notice.ts";
import { type RegenerationData, type Rerun, regenerationData } from "../../../render/regeneration-data.ts";
import { FAILOVER_IMAGE, type LbConfiguration, type LbRom, romSizeOption } from "../model/configuration.ts";
import type { ImageData } from "./image-data.ts";
import { assignmentsAmong, assignmentsBehind } from "./make-variables.ts";

export interface RomData {
  readonly file: string;
  readonly size: string;
  /** The lengths that its joined images may have. */
  readonly joinedSizes: readonly string[];
  readonly imageFiles: readonly string[];
  readonly compression: readonly { readonly name: string; readonly value: number }[];
  readonly images: readonly {
    readonly name: string;
    readonly payload: string | undefined;
    readonly hasRamStage: boolean;
  }[];
}

/** What a template knows as `build`. */
export interface BuildData extends RegenerationData {
  readonly notice: string;
  readonly top: string;
  readonly directory: string;
  readonly mainboard: string;
  readonly edition: string;
  readonly imageFile: string;
  readonly prefix: string;
  readonly objectsVariable: string;
  readonly hasSettingsHeader: boolean;
  readonly usesCbfs: boolean;
  readonly images: readonly string[];
  readonly roms: readonly RomData[];
  readonly pciRoms: readonly { readonly file: string; readonly vendor: string; readonly device: string }[];
  readonly goals: readonly string[];
  /** What `make clean` removes, besides what the images' own rules do. */
  readonly products: readonly string[];
  /** The lines of make that give HOSTCC and HOSTCXX their values in the first image. */
  readonly hostCompilerLines: readonly string[];
  readonly outputs: readonly string[];
}

const COMPRESSION_OPTIONS = ["CONFIG_COMPRESS", "CONFIG_COMPRESSED_PAYLOAD_LZMA"];

/** Boards may leave the start of the flash free for a VGA BIOS, and say so in their first image's offset. */
function joinedSizes(configuration: LbConfiguration, { size, images }: LbRom): string[] {
  const sizes = [size, ...images.map((image) => romSizeOption(configuration, image)?.value)].filter(
    (one) => typeof one === "bigint",
  );
  const gap = images[0]?.options.get(`${configuration.traits.prefix}ROM_SECTION_OFFSET`)?.value;
  const behindGap = typeof gap === "bigint" ? sizes.map((whole) => whole - gap) : [];
  return [...new Set([...sizes, ...behindGap])].map(String);
}

function romData(configuration: LbConfiguration, rom: LbRom): RomData {
  const { file, size, images } = rom;
  const [first] = images;
  const ownSize = first && romSizeOption(configuration, first)?.value;
  return {
    file,
    size: String(typeof ownSize === "bigint" ? ownSize : size),
    joinedSizes: joinedSizes(configuration, rom),
    imageFiles: images.map(({ name }) => `${name}/${configuration.traits.imageFile}`),
    compression: COMPRESSION_OPTIONS.map((name) => ({
      name,
      value: String(first?.options.get(name)?.value) === "1" ? 1 : 0,
    })),
    images: images.map(({ name, payload }) => {
      const hasRamStage = name !== FAILOVER_IMAGE;
      return { name, hasRamStage, payload: hasRamStage && payload !== "/dev/null" ? payload : undefined };
    }),
  };
}

function hostCompilerLines({ options, makeLines }: ImageData): string[] {
  const assignments = [
    ...options.map(({ name, makeText }) => ({ name, line: `${name} := ${makeText}` })),
    ...assignmentsAmong(makeLines),
  ];
  return assignmentsBehind(["HOSTCC", "HOSTCXX"], assignments).map(({ line }) => line);
}

export function buildData(
  configuration: LbConfiguration,
  firstImage: ImageData | undefined,
  outputs: readonly string[],
  rerun: Rerun,
): BuildData {
  const { traits, images, roms, usesCbfs } = configuration;
  const romFiles = roms.map(({ file }) => file);
  const sharedTools = images
    .flatMap(({ rules }) => rules.flatMap(({ targets, actions }) => (actions.length > 0 ? targets : [])))
    .flatMap((target) => /^\.\.\/([\w-][\w.-]*)$/.exec(target)?.[1] ?? []);
  const pciId = (id: number): string => id.toString(16).padStart(4, "0");
  return {
    notice: NOTICE,
    top: configuration.tree,
    directory: configuration.buildDirectory,
    mainboard: configuration.mainboard,
    edition: traits.name,
    imageFile: traits.imageFile,
    prefix: traits.prefix,
    objectsVariable: traits.objectsVariable,
    hasSettingsHeader: traits.hasSettingsHeader,
    usesCbfs,
    images: images.map(({ name }) => name),
    roms: roms.map((rom) => romData(configuration, rom)),
    pciRoms: configuration.pciRoms.map(({ file, vendor, device }) => ({
      file,
      vendor: pciId(vendor),
      device: pciId(device),
    })),
    goals: roms.length > 0 ? romFiles : images.map(({ name }) => name),
    products: [...romFiles, ...(usesCbfs ? romFiles.map((file) => `${file}.bootblock`) : []), ...new Set(sharedTools)],
    hostCompilerLines: usesCbfs && firstImage ? hostCompilerLines(firstImage) : [],
    outputs,
    ...regenerationData(configuration, rerun),
  };
}
