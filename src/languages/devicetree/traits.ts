// What sconfig reads and writes in some releases and not in others.

/** Those that the templates are given. */
export interface TemplateTraits {
  /** A device has an array of buses. An address that comes again opens the next. */
  readonly hasLinks: boolean;
  /** A device's `upstream` and `downstream` are called `bus` and `link_list`. */
  readonly hasLinkList: boolean;
  readonly hasUnprovisionedProbe: boolean;
  readonly hasIdentityHeader: boolean;
  /** Without it, the attribute is called `__unused`. */
  readonly hasMaybeUnused: boolean;
  /** The tree's device.h has these macros, so static.h need not. */
  readonly definesDevPtr: boolean;
  readonly definesConfigOfSoc: boolean;
}

export interface DeviceTreeTraits extends TemplateTraits {
  /** The buses `lapic` and `ioapic`, and the statement `ioapic_irq`. */
  readonly hasInterruptControllers: boolean;
  readonly hasMdio: boolean;
  readonly hasOps: boolean;
  /** The statement `smbios_dev_info`. */
  readonly hasDeviceInfo: boolean;
  /** The member of a domain's path that holds its number. */
  readonly domainField: "domain_id" | "domain";
  /** Otherwise every PCI device's pointer is named as if it were in domain 0. */
  readonly namesPointersByDomain: boolean;
}

export const LATEST_DEVICE_TREES: DeviceTreeTraits = {
  hasLinks: false,
  hasLinkList: false,
  hasUnprovisionedProbe: true,
  hasIdentityHeader: true,
  hasMaybeUnused: true,
  definesDevPtr: false,
  definesConfigOfSoc: false,
  hasInterruptControllers: false,
  hasMdio: true,
  hasOps: true,
  hasDeviceInfo: true,
  domainField: "domain_id",
  namesPointersByDomain: true,
};

/** The keywords that only the trees with a trait have. */
interface ReleaseKeywords {
  readonly words: readonly string[];
  readonly trait: keyof DeviceTreeTraits;
  /** For messages: the first release with them, or the last. */
  readonly period: readonly ["since" | "until", release: string];
}

export const IOAPIC_PINS = ["INTA", "INTB", "INTC", "INTD"] as const;

const RELEASE_KEYWORDS: readonly ReleaseKeywords[] = [
  {
    words: ["lapic", "ioapic", "ioapic_irq", ...IOAPIC_PINS],
    trait: "hasInterruptControllers",
    period: ["until", "4.19"],
  },
  { words: ["smbios_dev_info"], trait: "hasDeviceInfo", period: ["since", "4.15"] },
  { words: ["ops"], trait: "hasOps", period: ["since", "4.18"] },
  { words: ["mdio"], trait: "hasMdio", period: ["since", "4.19"] },
  { words: ["unprovisioned"], trait: "hasUnprovisionedProbe", period: ["since", "24.08"] },
];

/** The keywords of other releases that a tree lacks, each with when it exists. */
export type LackingKeywords = ReadonlyMap<string, ReleaseKeywords["period"]>;

export function lackingKeywords(traits: DeviceTreeTraits): LackingKeywords {
  const lacking = RELEASE_KEYWORDS.filter(({ trait }) => !traits[trait]);
  return new Map(lacking.flatMap(({ words, period }) => words.map((word) => [word, period])));
}
