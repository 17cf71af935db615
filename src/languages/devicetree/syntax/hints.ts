// What the error recovery needs to know of device trees, and the mistakes that only they have.

import type { Problem } from "../../../diagnostics/diagnostic.ts";
import {
  expectation,
  expects,
  gapBefore,
  mayEnd,
  startsStatement,
  unexpected,
  wordAt,
} from "../../../llgen/recovery/error-site.ts";
import { byWord, type Diagnosis, type ErrorSite, type RecoveryHints } from "../../../llgen/recovery/hints.ts";
import { blank, overwrite, replaced } from "../../../llgen/recovery/repairs.ts";
import { endsInCComment, incomplete, misplaced } from "../../../llgen/recovery/typos.ts";
import { listOf } from "../../../source/wording.ts";
import { BUSES } from "../buses.ts";
import { type DeviceTreeTraits, IOAPIC_PINS, type LackingKeywords, lackingKeywords } from "../traits.ts";

const STATES: readonly string[] = ["on", "off", "hidden", "mandatory"];

const STATEMENT_HOMES = byWord({
  chip: "at the top of a file, in a chip or in a device",
  "device register": "in a chip or in a device",
  "use ref": "directly in a chip, outside its devices",
  "io irq drq subsystemid ops probe smbios_slot_desc smbios_dev_info ioapic_irq": "directly in a device",
  fw_config: "at the top of a file, outside any chip",
  field: "in `fw_config`",
  option: "in a `field`",
});

function strayPunctuation(site: ErrorSite): Diagnosis | undefined {
  const { found } = site;
  const mark = /^[;,:{}]/.exec(found.text)?.[0];
  if (!mark) return undefined;
  const problem = unexpected(site, { ...found, end: found.start + 1, text: mark });
  if (expects(site, "=")) return replaced(site, problem, " =", "write `=`");
  if (mark === "}" && expects(site, "end")) return replaced(site, problem, " end", "a block is closed by `end`");
  return replaced(site, problem, "", mark === "{" ? "a block has no braces" : "only white space separates");
}

function wrongState(site: ErrorSite): Diagnosis | undefined {
  const { hints, tokens, found } = site;
  if (!expects(site, "on")) return undefined;
  const last = tokens.at(-1);
  if (last?.label === "BARE" && STATES.includes(last.text)) return incomplete(site, last);
  if (found.text === "" || startsStatement(hints, found.text)) {
    const at = gapBefore(site, found.start);
    const problem: Problem = { code: "missing-state", message: `expected ${expectation(site)} after this`, at };
    return { problem, repair: overwrite(site, at, " on") };
  }
  const isAlias = STATES.includes(wordAt(site, found.end).text) && /^(?!alias$)[A-Za-z_]\w*$/.test(found.text);
  return isAlias && expects(site, "alias") ? replaced(site, unexpected(site), `alias ${found.text}`) : undefined;
}

function misplacedAlias(site: ErrorSite): Diagnosis | undefined {
  const { found, error } = site;
  if (found.text !== "alias") return undefined;
  const repair = blank({ ...found, end: wordAt(site, found.end).end });
  if (mayEnd(error.expected)) return { ...misplaced(site, found, "between a device's address and its state"), repair };
  const help = "a `device ref` cannot have an alias; write the bus and address";
  return expects(site, "on") ? { problem: { ...unexpected(site), help }, repair } : undefined;
}

function wrongAddress(site: ErrorSite): Diagnosis | undefined {
  const { found, statement, error } = site;
  if (expects(site, "pci") && /^[A-Za-z_]\w+$/.test(found.text) && STATES.includes(wordAt(site, found.end).text))
    return replaced(site, unexpected(site), `ref ${found.text}`);
  if (statement.text !== "device" || !error.expected.includes("NUMBER")) return undefined;
  const numbers = /^(?:0x)?([\da-f]+)h?(?:[.:,](?:0x)?([\da-f]+)h?)?$/i.exec(found.text)?.slice(1);
  return numbers && replaced(site, unexpected(site), numbers.filter(Boolean).join("."));
}

function wrongRange(site: ErrorSite): Diagnosis | undefined {
  const { error, found } = site;
  const bits = /^(\d+)[-:,](\d+)$/.exec(found.text);
  if (!bits || !error.expected.includes("NUMBER") || error.rules.at(-1)?.rule !== "field") return undefined;
  return replaced(site, unexpected(site), `${bits[1]} ${bits[2]}`);
}

const HINTS: RecoveryHints = {
  word: /^[^\s#]+/,
  noToken: " \u00ab",
  names: ["BARE", "BARE_KEY"],
  strings: { label: "QUOTED", quotes: '"', hasEscapes: false },
  tokens: {
    QUOTED: "a name",
    "register QUOTED": "text in double quotes",
    "chip QUOTED": "a path",
    NUMBER: "a number",
    "device NUMBER": "an address in hex, such as 1f.3",
    BARE: "",
    BARE_KEY: "",
    END: "",
    '"|"': "",
  },
  summaries: [
    { when: ['"on"'], say: "`on`, `off`, `hidden` or `mandatory`" },
    { when: ['"register"'], say: "a statement or `end`" },
  ],
  synonyms: byWord({
    "enable enabled true yes okay": "on",
    "disable disabled false no": "off",
    pci_domain: "domain",
    "apic_cluster lapic_cluster cpu_bus": "cpu_cluster",
    "subsystem subsystem_id": "subsystemid",
  }),
  homes: STATEMENT_HOMES,
  blocks: byWord({ "chip device fw_config field": "end" }),
  layout: { kind: "free", statements: new Set(STATEMENT_HOMES.keys()) },
  mapsOffsets: true,
  isProse: endsInCComment,
  checks: [strayPunctuation, wrongState, misplacedAlias, wrongAddress, wrongRange],
  advice: [{ before: /\bregister\b[^=]*=\s*[^\s"]\S*\s+$/, help: "put text with spaces in double quotes" }],
};

/** The words of one tree's sconfig. */
export interface Lexicon {
  /** Every word that it will not take for a name. */
  readonly keywords: ReadonlySet<string>;
  readonly lacking: LackingKeywords;
  /** They suggest no keyword that it lacks. */
  readonly hints: RecoveryHints;
}

export function lexiconOf(traits: DeviceTreeTraits): Lexicon {
  const lacking = lackingKeywords(traits);
  const own = (words: Iterable<string>): string[] => [...words].filter((word) => !lacking.has(word));
  const buses = own(Object.keys(BUSES));
  const others = own([...STATEMENT_HOMES.keys(), ...IOAPIC_PINS, ..."end alias as inherit unprovisioned".split(" ")]);
  const hints = {
    ...HINTS,
    summaries: [{ when: ['"pci"'], say: `\`ref\` or a bus (${listOf(buses, "or")})` }, ...HINTS.summaries],
    keywordsOf: Object.fromEntries(Array.from(lacking.keys(), (word) => [`"${word}"`, []])),
  };
  return { keywords: new Set([...STATES, ...buses, ...others]), lacking, hints };
}
