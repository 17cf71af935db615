// In 2009, the 2008 edition turned into the 2010 one a trait at a time. The dates are those of coreboot's commits.
// Where a commit changed only the original tool, the sign is that of a commit close to it.

import type { Edition, LbEditionName } from "../model/edition.ts";
import { all, any, boardMentions, defines, exists, mentions, not, type Sign } from "./signs.ts";

/** How the trees that show a sign differ from their edition. */
export interface Departure {
  readonly sign: Sign;
  readonly traits: Partial<Omit<Edition, "name" | "dialect" | "telltales">>;
}

const MIRRORED_OBJECTS = mentions("src/config/Config.lb", /lib\/c_start\.o/);
const ROMFS_SWITCH = defines("CONFIG_ROMFS");
const CBFS_SWITCH = defines("CONFIG_CBFS");
const STAGES = all(CBFS_SWITCH, exists("src/arch/i386/init/ldscript_cbfs.lb"));
const CBFS_AS_ROM = any(STAGES, all(CBFS_SWITCH, mentions("src/config/Options.lb", /--git-dir/)));
const LAYOUT_FILE = "src/config/failovercalculation.lb";
const CBFSTOOL_SOURCE = "util/cbfstool/cbfstool.c";

/** Of two rows that give the same trait, the later one wins. */
export const DEPARTURES: Readonly<Record<LbEditionName, readonly Departure[]>> = {
  2003: [],
  2004: [],
  2008: [
    // From 18 February
    {
      sign: any(MIRRORED_OBJECTS, boardMentions("chip.h", /\bmainboard_config\b/)),
      traits: { namesBoardType: false },
    },
    // From 28 February
    { sign: MIRRORED_OBJECTS, traits: { mirrorsSourcePaths: true } },
    {
      sign: any(CBFS_SWITCH, all(MIRRORED_OBJECTS, not(mentions("src/include/device/path.h", /\}\s*u;/)))),
      traits: { pathUnion: "" },
    },
    // From 31 March, and under its new name from 14 April
    { sign: ROMFS_SWITCH, traits: { cbfsSwitch: "CONFIG_ROMFS" } },
    { sign: CBFS_SWITCH, traits: { cbfsSwitch: "CONFIG_CBFS" } },
    // From 2 April
    {
      sign: any(CBFS_SWITCH, all(ROMFS_SWITCH, not(defines("CONFIG_CHIP_NAME")))),
      traits: { hasSettingsHeader: true, settingsFlag: "--include=settings.h" },
    },
    // From 3 April
    {
      sign: any(CBFS_SWITCH, all(ROMFS_SWITCH, mentions("src/arch/i386/Config.lb", /\bCONFIG_ROMFS\b/))),
      traits: { leavesBootBlock: true },
    },
    // From 21 April
    {
      sign: any(
        CBFS_AS_ROM,
        all(CBFS_SWITCH, exists(LAYOUT_FILE), not(mentions("util/romcc/romcc.c", /"--include="/))),
      ),
      traits: { settingsFlag: "-include $(CURDIR)/settings.h" },
    },
    // From 23 April
    { sign: CBFS_AS_ROM, traits: { knowsCbfs: true, leavesBootBlock: false } },
    // From 25 April
    {
      sign: any(STAGES, all(CBFS_AS_ROM, not(mentions("src/boot/selfboot.c", /cbfs_self_decompress/)))),
      traits: { compressesPayloads: true },
    },
    // From 13 May
    {
      sign: any(STAGES, all(CBFS_AS_ROM, mentions("util/cbfstool/add.c", /"optionrom"/))),
      traits: { pciRomType: "optionrom" },
    },
    // From 27 May
    { sign: STAGES, traits: { addsStages: true } },
    // From 6 June
    { sign: all(CBFS_SWITCH, mentions(LAYOUT_FILE, /\bCONFIG_CBFS\b/)), traits: { bootBlockPart: "section" } },
  ],
  // The prefix came on 30 June.
  2010: [
    // Until 14 September
    { sign: all(CBFS_SWITCH, exists("util/cbfstool/tools/lzma")), traits: { hasFirstCbfstool: true } },
    // Until 30 September
    {
      sign: all(CBFS_SWITCH, not(mentions("src/boot/selfboot.c", /\bbounce_high\b/))),
      traits: { compressesStageLikePayload: true },
    },
    // Until 3 October
    { sign: CBFS_SWITCH, traits: { cbfsSwitch: "CONFIG_CBFS", bootBlockPart: "section" } },
    // Until 11 November. Where cbfstool's usage text does not tell, a directory that went on 6 November does.
    {
      sign: any(
        CBFS_SWITCH,
        all(
          // From 27 November. It spares the later trees a read.
          not(defines("CONFIG_ID_SECTION_OFFSET")),
          exists("util/cbfstool"),
          not(mentions(CBFSTOOL_SOURCE, /create SIZE BOOTBLOCK\b/)),
          any(mentions(CBFSTOOL_SOURCE, /\bBSIZE\b/), exists("src/drivers/pci/onboard")),
        ),
      ),
      traits: { givesBootBlockSize: true },
    },
  ],
};
