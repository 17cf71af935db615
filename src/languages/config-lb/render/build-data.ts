import { NOTICE } from "../../../render/notice.ts";
import { type RegenerationData, type Rerun, regenerationData } from "../../../render/regeneration-data.ts";
import {
  bootBlockSize,
  FAILOVER_IMAGE,
  isOn,
  type LbConfiguration,
  type LbRom,
  pciId,
  treeOption,
} from "../model/configuration.ts";
import type { Edition } from "../model/edition.ts";
import type { ImageData } from "./image-data.ts";
import { assignmentsAmong, assignmentsBehind } from "./make-data.ts";

interface RomData {
  readonly file: string;
  readonly size: string;
  /** The lengths that its joined images may have. */
  readonly joinedSizes: readonly string[];
  readonly imageFiles: readonly string[];
  /** What a CBFS's boot block is joined from. */
  readonly bootBlockFiles: readonly string[];
  /** Set where `create` takes it. */
  readonly bootBlockSize: string | undefined;
  readonly compression: readonly { readonly name: string; readonly value: number }[];
  readonly images: readonly {
    readonly name: string;
    readonly payload: string | undefined;
    readonly hasRamStage: boolean;
  }[];
}

interface CbfsData {
  /** The deepest directory that cbfstool's Makefile writes to and does not create. */
  readonly toolDirectory: string;
  readonly pciRomType: string;
  readonly addsStages: boolean;
  /** The option that turns LZMA on for payloads and coreboot_apc, if they can have it. */
  readonly payloadCompression: string | undefined;
  /** The same for coreboot_ram. */
  readonly stageCompression: string;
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
  readonly settingsFlag: string;
  readonly usesCbfs: boolean;
  readonly leavesBootBlock: boolean;
  readonly cbfs: CbfsData;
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

const STAGE_COMPRESSION = "CONFIG_COMPRESS";
const PAYLOAD_COMPRESSION = "CONFIG_COMPRESSED_PAYLOAD_LZMA";
const COMPRESSIONS = [STAGE_COMPRESSION, PAYLOAD_COMPRESSION];

function cbfsData(traits: Edition): CbfsData {
  return {
    toolDirectory: traits.hasFirstCbfstool ? "cbfs/tools/lzma" : "cbfs",
    pciRomType: traits.pciRomType,
    addsStages: traits.addsStages,
    payloadCompression: traits.compressesPayloads ? PAYLOAD_COMPRESSION : undefined,
    stageCompression: traits.compressesStageLikePayload ? PAYLOAD_COMPRESSION : STAGE_COMPRESSION,
  };
}

/** Boards may leave the start of the flash free for a VGA BIOS, and say so in their first image's offset. */
function joinedSizes(configuration: LbConfiguration, { size, images }: LbRom): string[] {
  const claimed = images.map((image) => treeOption(configuration, image, "ROM_SIZE")?.value);
  const sizes = [size, ...claimed].filter((one) => typeof one === "bigint");
  const gap = treeOption(configuration, images[0], "ROM_SECTION_OFFSET")?.value;
  const behindGap = typeof gap === "bigint" ? sizes.map((whole) => whole - gap) : [];
  return [...new Set([...sizes, ...behindGap])].map(String);
}

function romData(configuration: LbConfiguration, rom: LbRom): RomData {
  const { file, size, images } = rom;
  const { traits, usesCbfs } = configuration;
  const [first] = images;
  const inEachImage = (part: string): string[] => images.map(({ name }) => `${name}/${part}`);
  const ownSize = treeOption(configuration, first, "ROM_SIZE")?.value;
  return {
    file,
    size: String(typeof ownSize === "bigint" ? ownSize : size),
    joinedSizes: joinedSizes(configuration, rom),
    imageFiles: inEachImage(traits.imageFile),
    bootBlockFiles: inEachImage(traits.bootBlockPart === "strip" ? "coreboot.strip" : traits.imageFile),
    bootBlockSize: usesCbfs && traits.givesBootBlockSize ? String(bootBlockSize(configuration)) : undefined,
    compression: COMPRESSIONS.map((name) => ({ name, value: isOn(first?.options.get(name)) ? 1 : 0 })),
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
  const { traits, images, roms, pciRoms, usesCbfs } = configuration;
  const romFiles = roms.map(({ file }) => file);
  const bootBlocks = usesCbfs || traits.leavesBootBlock ? romFiles.map((file) => `${file}.bootblock`) : [];
  const sharedTools = images
    .flatMap(({ rules }) => rules.flatMap(({ targets, actions }) => (actions.length > 0 ? targets : [])))
    .flatMap((target) => /^\.\.\/([\w-][\w.-]*)$/.exec(target)?.[1] ?? []);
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
    settingsFlag: traits.settingsFlag,
    usesCbfs,
    leavesBootBlock: traits.leavesBootBlock,
    cbfs: cbfsData(traits),
    images: images.map(({ name }) => name),
    roms: roms.map((rom) => romData(configuration, rom)),
    pciRoms: pciRoms.map(({ file, vendor, device }) => ({ file, vendor: pciId(vendor), device: pciId(device) })),
    goals: roms.length > 0 ? romFiles : images.map(({ name }) => name),
    products: [...romFiles, ...bootBlocks, ...new Set(sharedTools)],
    hostCompilerLines: usesCbfs && firstImage ? hostCompilerLines(firstImage) : [],
    outputs,
    ...regenerationData(configuration, rerun),
  };
}
