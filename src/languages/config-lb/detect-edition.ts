import type { Problem } from "../../diagnostics/diagnostic.ts";
import {
  all,
  any,
  type Departure,
  type Evidence,
  exists,
  fileAt,
  mentions,
  not,
  type Sign,
  withDepartures,
} from "../../source/signs.ts";
import { boardDirectory, definitionsFile } from "./evaluate/tree-layout.ts";
import { EDITIONS, type Edition, type LbEditionName } from "./model/edition.ts";
import type { SourceCache } from "./syntax/parse.ts";
import type { Statement } from "./syntax/statements.ts";

interface LbEvidence extends Evidence {
  readonly boardDirectory: string | undefined;
  readonly definitions: ReadonlyMap<string, unknown>;
}

/** In src/config/Options.lb. */
function defines(option: string): Sign<LbEvidence> {
  return ({ definitions }) => definitions.has(option);
}

// In 2009, the 2008 edition turned into the 2010 one a trait at a time. The dates are those of coreboot's commits.
// Where a commit changed only the original tool, the sign is that of a commit close to it.

const MIRRORED_OBJECTS = mentions("src/config/Config.lb", /lib\/c_start\.o/);
const PLAIN_BOARD_TYPE: Sign<LbEvidence> = (evidence) =>
  !!evidence.boardDirectory &&
  /\bmainboard_config\b/.test(fileAt(evidence, `${evidence.boardDirectory}/chip.h`)?.text ?? "");
const ROMFS_SWITCH = defines("CONFIG_ROMFS");
const CBFS_SWITCH = defines("CONFIG_CBFS");
const STAGES = all(CBFS_SWITCH, exists("src/arch/i386/init/ldscript_cbfs.lb"));
const CBFS_AS_ROM = any(STAGES, all(CBFS_SWITCH, mentions("src/config/Options.lb", /--git-dir/)));
const LAYOUT_FILE = "src/config/failovercalculation.lb";
const CBFSTOOL_SOURCE = "util/cbfstool/cbfstool.c";

type LbDeparture = Departure<Omit<Edition, "name" | "dialect">, LbEvidence>;

const DEPARTURES: Partial<Record<LbEditionName, readonly LbDeparture[]>> = {
  2008: [
    // From 18 February
    { sign: any(MIRRORED_OBJECTS, PLAIN_BOARD_TYPE), traits: { namesBoardType: false } },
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

export interface Detection {
  /** With the tree's departures from it. */
  readonly edition: Edition;
  readonly departs: boolean;
  /** Why the tree is not supported. */
  readonly refusal: Problem | undefined;
  /** The files that were read and the paths that were probed for signs. */
  readonly inputs: ReadonlySet<string>;
  readonly probes: ReadonlyMap<string, boolean>;
}

export function exactly(edition: Edition): Detection {
  return { edition, departs: false, refusal: undefined, inputs: new Set(), probes: new Map() };
}

/** The chip dialect has had its present meaning since LinuxBIOS 1.1.7. */
function tooOld(definitions: ReadonlyMap<string, Statement<"define">>): Problem | undefined {
  const version = definitions.get("LINUXBIOS_VERSION")?.properties.default;
  if (typeof version !== "object" || version.kind !== "string" || !/^1\.1\.[0-6]$/.test(version.text)) return undefined;
  return {
    code: "unsupported-tree",
    message: `this is LinuxBIOS ${version.text}, and trees from 23 June 2003 to 21 October 2004 are not supported`,
    at: version.at,
    help: "they describe parts and devices in earlier forms of the language; use LinuxBIOS 1.1.7 or later",
  };
}

function boardOf(sources: SourceCache, tree: string, target: string): string | undefined {
  const parsed = sources.parse(target, { dialect: "chip", kind: "target" });
  const board = parsed.value?.statements.find((one) => one.kind === "mainboard");
  return board && boardDirectory(tree, board.path.text);
}

/** The definitions tell the edition, and its departures' signs what differs in this tree. */
export function detectEdition(sources: SourceCache, tree: string, target: string): Detection {
  const parsed = sources.parse(definitionsFile(tree), { dialect: "chip", kind: "definitions" });
  if (!parsed.ok) return exactly(EDITIONS[parsed.code === "missing-file" ? 2003 : 2010]);
  const definitions = new Map<string, Statement<"define">>();
  for (const statement of parsed.value.statements)
    if (statement.kind === "define") definitions.set(statement.name.text, statement);
  const hasBareNames = (version: string): boolean => definitions.has("ARCH") && definitions.has(version);
  const nearest = EDITIONS[hasBareNames("COREBOOT_VERSION") ? 2008 : hasBareNames("LINUXBIOS_VERSION") ? 2004 : 2010];

  const [inputs, probes] = [new Set<string>(), new Map<string, boolean>()];
  const evidence = { sources, tree, boardDirectory: boardOf(sources, tree, target), definitions, inputs, probes };
  const departures = DEPARTURES[nearest.name]?.filter(({ sign }) => sign(evidence)) ?? [];
  const edition = withDepartures<Edition>(nearest, departures);
  return { edition, departs: departures.length > 0, refusal: tooOld(definitions), inputs, probes };
}
