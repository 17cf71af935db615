// How coreboot's releases differ. Vendors ship trees from between releases, so each sign counts by itself.
import { type Diagnostic, pathError } from "../../diagnostics/diagnostic.ts";
import { type DeviceTreeTraits, LATEST_DEVICE_TREES } from "../../languages/devicetree/traits.ts";
import { type KconfigTraits, LATEST_KCONFIG } from "../../languages/kconfig/traits.ts";
import type { Fact } from "../../model/facts.ts";
import { STRING_OR_COMMENT } from "../../registers/declared-names.ts";
import {
  all,
  any,
  type Departure,
  type Evidence,
  exists,
  fileAt,
  not,
  type Sign,
  withDepartures,
} from "../../source/signs.ts";
import type { SourceFile, Span } from "../../source/source-file.ts";
import type { Sources } from "../../source/sources.ts";

export type BoardTraits = KconfigTraits & DeviceTreeTraits;

const MAKEFILE = "Makefile";
const SYMBOL_C = "util/kconfig/symbol.c";
const SCONFIG_SCANNER = "util/sconfig/sconfig.l";
const DEVICE_H = "src/include/device/device.h";
const PATH_H = "src/include/device/path.h";
const COMPILER_H = "src/commonlib/bsd/include/commonlib/bsd/compiler.h";

interface BoardEvidence extends Evidence {
  /** The word that was found last. */
  found: Span | undefined;
}

type BoardSign = Sign<BoardEvidence>;

const MAKE_COMMENT = /(?<!\\)#(?:.*\\\n)*.*/g;

/** Whether a file has a whole word, or a pattern around it, outside its comments. Undefined if it is missing. */
function isIn(evidence: BoardEvidence, name: string, word: string, pattern?: RegExp): boolean | undefined {
  const file = fileAt(evidence, `${evidence.tree}/${name}`);
  // A copy of only the configuration files may have an empty stand-in.
  if (!file || !/\S/.test(file.text)) return undefined;
  if (!file.text.includes(word)) return false;
  const blanked = (piece: string): string => (/^["']/.test(piece) ? piece : " ".repeat(piece.length));
  const code = file.text.replace(name === MAKEFILE ? MAKE_COMMENT : STRING_OR_COMMENT, blanked);
  const match = (pattern ?? new RegExp(`\\b${word}\\b`)).exec(code);
  if (match) evidence.found = { file, start: match.index, end: match.index + match[0].length };
  return match !== null;
}

function has(file: string, word: string, pattern?: RegExp): BoardSign {
  return (evidence) => isIn(evidence, file, word, pattern) === true;
}

/** A file that is missing or empty gives no sign. */
function lacks(file: string, word: string): BoardSign {
  return (evidence) => isIn(evidence, file, word) === false;
}

/** From the last that is refused to the first that has none of the signs. */
const RELEASES = [
  "4.14",
  "4.15",
  "4.16",
  "4.17",
  "4.18",
  "4.19",
  "4.20",
  "4.21",
  "4.22",
  "24.02",
  "24.05",
  "24.08",
  "24.12",
] as const;

interface OlderTraits extends Departure<BoardTraits, BoardEvidence> {
  /** The last release with the sign. It only serves to name the tree. */
  readonly until: (typeof RELEASES)[number];
}

const LINKS = has(DEVICE_H, "link_num");
/** It went on 10 August 2023. Where a commit changed only sconfig, the sign is that of a commit close to it. */
const HYPERTRANSPORT = has(DEVICE_H, "ht_link_up");

const NO_DEVICE_INFO = all(HYPERTRANSPORT, lacks(DEVICE_H, "smbios_instance_id"));

const DEPARTURES: readonly OlderTraits[] = [
  { until: "24.08", sign: has(DEVICE_H, "DEV_PTR"), traits: { definesDevPtr: true } },
  { until: "24.08", sign: has(DEVICE_H, "config_of_soc"), traits: { definesConfigOfSoc: true } },
  {
    until: "24.05",
    sign: lacks(DEVICE_H, "enable_on_unprovisioned_fw_config"),
    traits: { hasUnprovisionedProbe: false },
  },
  { until: "24.05", sign: lacks(PATH_H, "domain_id"), traits: { domainField: "domain" } },
  {
    until: "24.02",
    sign: has(SYMBOL_C, "symbol_empty"),
    traits: { hasEmptyNumbers: true, forgetsOutOfRange: true, readsNotSetLoosely: true },
  },
  { until: "4.22", sign: lacks(SYMBOL_C, "range_sym"), traits: { reprintsBounds: true } },
  { until: "4.22", sign: has(DEVICE_H, "link_list"), traits: { hasLinkList: true } },
  { until: "4.22", sign: LINKS, traits: { hasLinks: true } },
  { until: "4.22", sign: has(MAKEFILE, "KCONFIG_STRICT"), traits: { skipsUnknownSettings: true } },
  // From 31 July 2023, the name has the domain.
  { until: "4.20", sign: HYPERTRANSPORT, traits: { namesPointersByDomain: false } },
  {
    until: "4.20",
    sign: has(SYMBOL_C, '"0"', /\bcase\s+S_HEX\s*:\s*return\s+"0"\s*;/),
    traits: { savesNonZeroNumbers: true },
  },
  { until: "4.19", sign: all(LINKS, not(exists("src/include/identity.h"))), traits: { hasIdentityHeader: false } },
  { until: "4.19", sign: has(DEVICE_H, "pci_irq_info"), traits: { hasInterruptControllers: true } },
  { until: "4.18", sign: has(SYMBOL_C, "sym_escape_string_value"), traits: { repeatsIdleChoices: true } },
  { until: "4.18", sign: lacks(PATH_H, "DEVICE_PATH_MDIO"), traits: { hasMdio: false } },
  // `ops` came on 15 September 2022, and the field on the 4th. A fork may have taken the statement alone.
  {
    until: "4.17",
    sign: all(HYPERTRANSPORT, lacks(DEVICE_H, "hotplug_port"), not(has(SCONFIG_SCANNER, "ops"))),
    traits: { hasOps: false },
  },
  { until: "4.17", sign: lacks(COMPILER_H, "__maybe_unused"), traits: { hasMaybeUnused: false } },
  // The last weeks before 4.15 lack nothing else.
  { until: "4.14", sign: NO_DEVICE_INFO, traits: { hasDeviceInfo: false } },
];

/** Such a tree has another Kconfig, or other rules for merging device trees. */
const TOO_OLD: readonly { readonly sign: BoardSign; readonly file: string; readonly cause: string }[] = [
  {
    sign: all(any(has(MAKEFILE, "KCONFIG_STRICT"), has(MAKEFILE, "KCONFIG_AUTOHEADER")), lacks(MAKEFILE, "syncconfig")),
    file: MAKEFILE,
    cause: "its Makefile has no syncconfig, so its Kconfig follows other rules",
  },
  // Kconfig changed in July 2021, but sconfig went on changing until 20 September.
  {
    sign: all(NO_DEVICE_INFO, lacks(DEVICE_H, "DEV_PTR")),
    file: DEVICE_H,
    cause: "its device.h has no DEV_PTR, so its sconfig follows other rules",
  },
];

/** The releases that show just these signs, or else the two that the tree lies between. */
function titleOf(shown: readonly OlderTraits[]): string {
  const placeOf = ({ until }: OlderTraits): number => RELEASES.indexOf(until);
  if (shown.length === 0) return `coreboot ${RELEASES.at(-1)} or later`;
  const last = Math.min(...shown.map(placeOf));
  const first = Math.max(0, ...DEPARTURES.filter((row) => !shown.includes(row)).map(placeOf)) + 1;
  if (first > last) return `coreboot between ${RELEASES[last]} and ${RELEASES[first]}`;
  if (first === last) return `coreboot ${RELEASES[last]}`;
  return `coreboot ${RELEASES[first]} ${last - first === 1 ? "or" : "to"} ${RELEASES[last]}`;
}

/** What a tree's signs tell of it. */
export interface Release {
  /** Such as "coreboot 4.21 or 4.22". */
  readonly title: string;
  readonly traits: BoardTraits;
  /** The error for building a tree whose tools follow other rules than ours. It can still be looked at. */
  readonly tooOld: Diagnostic | undefined;
  readonly errors: readonly Diagnostic[];
  /** The files that were read and the paths that were probed for signs. */
  readonly inputs: readonly SourceFile[];
  readonly probes: ReadonlyMap<string, boolean>;
  /** Each trait with the word that tells it, for comparing two trees. */
  readonly facts: Fact[];
}

/** A sign may hide in a file that is there, but cannot be read. */
function unreadable({ sources, probes }: Evidence): Diagnostic[] {
  return [...probes].flatMap(([file, isThere]) => {
    const read = isThere ? sources.read(file) : undefined;
    return read?.ok === false
      ? pathError(read.code, file, `this file tells the tree's release, but it ${read.reason}`)
      : [];
  });
}

const factOf = (name: string, value: unknown, at: Span | undefined): Fact => ({
  name,
  text: typeof value === "string" ? value : value ? "yes" : "no",
  origin: at && { at },
});

export function releaseOf(sources: Sources, tree: string): Release {
  const evidence: BoardEvidence = { sources, tree, inputs: new Set(), probes: new Map(), found: undefined };
  const places = new Map<object, Span | undefined>();
  function isShown(row: { readonly sign: BoardSign }): boolean {
    evidence.found = undefined;
    const shows = row.sign(evidence);
    places.set(row, evidence.found);
    return shows;
  }
  const shown = DEPARTURES.filter(isShown);
  const tooOld = TOO_OLD.find(isShown);
  const traits = withDepartures<BoardTraits>({ ...LATEST_KCONFIG, ...LATEST_DEVICE_TREES }, shown);
  const factsOf = (row: OlderTraits): Fact[] =>
    Object.keys(row.traits).map((name) => factOf(name, traits[name as keyof BoardTraits], places.get(row)));
  const message = `this tree is older than coreboot ${RELEASES[1]}: ${tooOld?.cause}`;
  return {
    title: tooOld ? `coreboot before ${RELEASES[1]}` : titleOf(shown),
    traits,
    tooOld:
      tooOld && pathError("unsupported-tree", `${tree}/${tooOld.file}`, message, `use release ${RELEASES[1]} or later`),
    errors: unreadable(evidence),
    inputs: [...evidence.inputs].flatMap((file) => sources.read(file).value ?? []),
    probes: evidence.probes,
    facts: [factOf("canBeBuilt", !tooOld, tooOld && places.get(tooOld)), ...DEPARTURES.flatMap(factsOf)],
  };
}
