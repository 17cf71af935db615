// Kconfig, in stages:
//   syntax/    parses one file into statements.
//   registry/  follows `source` from src/Kconfig (read-files), adds each entry to its symbol (entries), turns conditions
//              into nodes (draft), warns (checks) and orders the nodes (graph). All boards share the result.
//   settings/  reads a defconfig or .config as the values that it requests, and edits such files.
//   solve/     gives every node its value for one target's settings. evaluate.ts has the semantics of coreboot's conf,
//              and traits.ts lists where those differ between releases.
// options.ts and settings-data.ts hand a solution to the model and the templates. explain/, rules/ and editor/ read it.
import type { Problem } from "../../../diagnostics/diagnostic.ts";
import type { Sources } from "../../../source/sources.ts";
import { helpText } from "../syntax/help-text.ts";
import type { KconfigTraits } from "../traits.ts";
import { checkEntries } from "./checks.ts";
import { Draft, type MenuItem } from "./draft.ts";
import { cycleErrors, type Graph, linkGraph } from "./graph.ts";
import { type FilesRead, readFiles } from "./read-files.ts";
import type { GuardedProperty, KconfigChoice, KconfigSymbol } from "./symbols.ts";

/** The limit for errors, and again for warnings. */
const MOST_PROBLEMS = 100;

/** All that a tree's Kconfig files say. It is the same for every target. */
export interface Registry extends FilesRead {
  readonly tree: string;
  readonly traits: KconfigTraits;
  /** Those with a type, in the order of their first definitions. */
  readonly symbols: readonly KconfigSymbol[];
  /** By name, without `CONFIG_`: the symbols, and the words that have no definition. */
  readonly words: ReadonlyMap<string, KconfigSymbol>;
  readonly choices: readonly KconfigChoice[];
  /** They are in auto.conf and config.h, as bools. */
  readonly namedChoices: ReadonlyMap<string, KconfigChoice>;
  /** Symbols and headings, as a menu shows them. */
  readonly items: readonly MenuItem[];
  readonly graph: Graph;
  /** How many texts a solution holds. */
  readonly slots: number;
  /** With errors, the rest is what could be made out, and can still be solved. */
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
  /** A cache that matches its symbols with those of another revision of the tree. See `pairingOf`. */
  readonly pairings: WeakMap<Registry, Int32Array>;
  /** A cache of the `when` of each clause in a long list. See `Values.firstActive`. */
  readonly conditionsOfLists: Map<readonly GuardedProperty[], Int32Array>;
}

/** Reads src/Kconfig and all that it sources. A file that is as `earlier` read it is not parsed again. */
export function readRegistry(sources: Sources, tree: string, traits: KconfigTraits, earlier?: Registry): Registry {
  const draft = new Draft(tree);
  const read = readFiles(draft, sources, earlier?.files);
  const { words, choices, items, slots } = draft;
  const namedChoices = new Map([...draft.namedChoices].filter(([, { type }]) => type === "bool"));
  // After an error, a line that was dropped would explain most warnings.
  if (draft.errors.length === 0) checkEntries(draft, [...read.files.values()]);
  const graph = linkGraph(draft.nodes);
  const symbols: KconfigSymbol[] = [];
  items.forEach(({ entry }) => void (entry.kind === "symbol" && entry.type && symbols.push(entry)));
  const errors = draft.errors.concat(cycleErrors(graph)).slice(0, MOST_PROBLEMS);
  const warnings = draft.warnings.slice(0, MOST_PROBLEMS);
  return {
    ...read,
    tree,
    traits,
    symbols,
    words,
    choices,
    namedChoices,
    items,
    graph,
    slots,
    errors,
    warnings,
    pairings: new WeakMap(),
    conditionsOfLists: new Map(),
  };
}

/** The symbol that has a type and this name, with or without `CONFIG_`. */
export function findSymbol({ words }: Registry, name: string): KconfigSymbol | undefined {
  return [words.get(name.replace(/^CONFIG_/, "")), words.get(name)].find((symbol) => symbol?.type !== undefined);
}

/** The help of the first definition that has some. Where a board is known, use `helpFor`. */
export function helpOf({ definitions }: Pick<KconfigSymbol, "definitions">): string | undefined {
  for (const { statement } of definitions) {
    const help = statement.properties.findLast(({ kind }) => kind === "help");
    if (help) return helpText(help);
  }
  return undefined;
}
