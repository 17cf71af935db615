import { CURRENT_BUSES } from "../buses.ts";

const words = (text: string): string[] => text.split(" ");

export const STATES: readonly string[] = words("on off hidden mandatory");

/** Where the statement that each keyword starts may stand. */
export const STATEMENT_HOMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    chip: "at the top of a file, in a chip or in a device",
    "device register": "in a chip or in a device",
    "use ref": "directly in a chip, outside its devices",
    "io irq drq subsystemid ops probe smbios_slot_desc smbios_dev_info": "directly in a device",
    fw_config: "at the top of a file, outside any chip",
    field: "in `fw_config`",
    option: "in a `field`",
  }).flatMap(([keywords, home]) => words(keywords).map((keyword) => [keyword, home])),
);

export const BLOCK_KEYWORDS: ReadonlySet<string> = new Set(words("chip device fw_config field"));

/** Every word that sconfig will not take for a name. */
export const KEYWORDS: ReadonlySet<string> = new Set([
  ...STATEMENT_HOMES.keys(),
  ...STATES,
  ...CURRENT_BUSES,
  ...words("end alias as inherit unprovisioned"),
]);

/** Words of other languages and of older trees, with the keyword that does their job. */
export const FOREIGN_WORDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    on: "enable enabled true yes okay",
    off: "disable disabled false no",
    domain: "pci_domain",
    cpu_cluster: "apic_cluster lapic_cluster cpu_bus",
    subsystemid: "subsystem subsystem_id",
  }).flatMap(([keyword, others]) => words(others).map((other) => [other, keyword])),
);
