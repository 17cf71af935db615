import type { EditionName } from "../../../model/configuration.ts";
import type { Dialect } from "../syntax/statements.ts";

export type LbEditionName = Extract<EditionName, "2003" | "2004" | "2008" | "2010">;

/** How a tree's CBFS is put together. */
interface CbfsForm {
  /** What an image gives to the boot block: its coreboot.strip, or its image file, which may be padded to its section. */
  readonly bootBlockPart: "strip" | "section" | "image";
  /** Whether `create` takes the boot block's size. */
  readonly givesBootBlockSize: boolean;
  /** The first cbfstool keeps its compressors in tools/, and places the boot block by the size that it is given. */
  readonly hasFirstCbfstool: boolean;
  readonly pciRomType: string;
  readonly compressesPayloads: boolean;
  /** Whether coreboot_ram and coreboot_apc are files of the CBFS, or inside the images. */
  readonly addsStages: boolean;
  /** Whether coreboot_ram follows the payload's option, or CONFIG_COMPRESS. */
  readonly compressesStageLikePayload: boolean;
}

/** What the trees of one period expect of the generated files. */
export interface Edition extends CbfsForm {
  readonly name: LbEditionName;
  readonly dialect: Dialect;
  /** The file that an image's Makefile builds. */
  readonly imageFile: string;
  /** What stands before ARCH, MAINBOARD and the other built-in names. */
  readonly prefix: string;
  /** Whether an object goes under its source's path, or straight into the image's directory. */
  readonly mirrorsSourcePaths: boolean;
  /** Whether options reach C through settings.h, or as -D flags. */
  readonly hasSettingsHeader: boolean;
  /** How the compiler is told of settings.h. */
  readonly settingsFlag: string;
  /** What stands before the union in a device's path. */
  readonly pathUnion: string;
  /** Whether the board's C type is named after the board. */
  readonly namesBoardType: boolean;
  /** Whether a ROM can be a CBFS. */
  readonly knowsCbfs: boolean;
  /** The option that asks for a CBFS. Without one, it is enough that the tree has cbfstool. */
  readonly cbfsSwitch: string | undefined;
  /** Whether joining a ROM also joins a boot block, for a CBFS beside it. */
  readonly leavesBootBlock: boolean;
  readonly objectsVariable: string;
  /** Whether a .S source goes through a .s file. */
  readonly preprocessesAssembly: boolean;
}

const EDITION_2004: Edition = {
  name: "2004",
  dialect: "chip",
  imageFile: "linuxbios.rom",
  prefix: "",
  mirrorsSourcePaths: false,
  hasSettingsHeader: false,
  settingsFlag: "-include $(CURDIR)/settings.h",
  pathUnion: ".u=",
  namesBoardType: true,
  knowsCbfs: false,
  cbfsSwitch: undefined,
  leavesBootBlock: false,
  objectsVariable: "OBJECTS",
  preprocessesAssembly: true,
  // The first form of CBFS, for the trees of 2009 that depart from the 2008 edition.
  bootBlockPart: "strip",
  givesBootBlockSize: true,
  hasFirstCbfstool: true,
  pciRomType: "48",
  compressesPayloads: false,
  addsStages: false,
  compressesStageLikePayload: true,
};

export const EDITIONS: Readonly<Record<LbEditionName, Edition>> = {
  2003: {
    ...EDITION_2004,
    name: "2003",
    dialect: "classic",
    imageFile: "linuxbios.strip",
    objectsVariable: "OBJECTS-1",
    preprocessesAssembly: false,
  },
  2004: EDITION_2004,
  2008: { ...EDITION_2004, name: "2008", imageFile: "coreboot.rom" },
  2010: {
    ...EDITION_2004,
    name: "2010",
    imageFile: "coreboot.rom",
    prefix: "CONFIG_",
    mirrorsSourcePaths: true,
    hasSettingsHeader: true,
    pathUnion: "",
    namesBoardType: false,
    knowsCbfs: true,
    bootBlockPart: "image",
    givesBootBlockSize: false,
    hasFirstCbfstool: false,
    pciRomType: "optionrom",
    compressesPayloads: true,
    addsStages: true,
    compressesStageLikePayload: false,
  },
};
