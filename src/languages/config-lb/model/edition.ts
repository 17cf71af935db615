import type { EditionName } from "../../../model/edition.ts";
import type { Dialect } from "../syntax/statements.ts";

export type LbEditionName = Extract<EditionName, "2003" | "2004" | "2008" | "2010">;

/** What the trees of one period expect of the generated files. */
export interface Edition {
  readonly name: LbEditionName;
  readonly dialect: Dialect;
  /** The options whose definitions mark a tree of this edition. */
  readonly telltales: readonly string[];
  /** The file that an image's Makefile builds. */
  readonly imageFile: string;
  /** What stands before ARCH, MAINBOARD and the other built-in names. */
  readonly prefix: string;
  /** Whether an object goes under its source's path, or straight into the image's directory. */
  readonly mirrorsSourcePaths: boolean;
  /** Whether options reach C through settings.h, or as -D flags. */
  readonly hasSettingsHeader: boolean;
  /** What stands before the union in a device's path. */
  readonly pathUnion: string;
  /** Whether the board's C type is named after the board. */
  readonly namesBoardType: boolean;
  /** Whether a ROM is a CBFS, in a tree that has cbfstool. */
  readonly knowsCbfs: boolean;
  readonly objectsVariable: string;
  /** Whether a .S source goes through a .s file. */
  readonly preprocessesAssembly: boolean;
}

const EDITION_2004: Edition = {
  name: "2004",
  dialect: "chip",
  telltales: ["ARCH", "LINUXBIOS_VERSION"],
  imageFile: "linuxbios.rom",
  prefix: "",
  mirrorsSourcePaths: false,
  hasSettingsHeader: false,
  pathUnion: ".u=",
  namesBoardType: true,
  knowsCbfs: false,
  objectsVariable: "OBJECTS",
  preprocessesAssembly: true,
};

export const EDITIONS: Readonly<Record<LbEditionName, Edition>> = {
  2003: {
    ...EDITION_2004,
    name: "2003",
    dialect: "classic",
    telltales: [],
    imageFile: "linuxbios.strip",
    objectsVariable: "OBJECTS-1",
    preprocessesAssembly: false,
  },
  2004: EDITION_2004,
  2008: { ...EDITION_2004, name: "2008", telltales: ["ARCH", "COREBOOT_VERSION"], imageFile: "coreboot.rom" },
  2010: {
    ...EDITION_2004,
    name: "2010",
    telltales: [],
    imageFile: "coreboot.rom",
    prefix: "CONFIG_",
    mirrorsSourcePaths: true,
    hasSettingsHeader: true,
    pathUnion: "",
    namesBoardType: false,
    knowsCbfs: true,
  },
};
