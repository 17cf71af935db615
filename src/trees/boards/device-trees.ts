import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { attempt, Fault } from "../../diagnostics/diagnostic.ts";
import { pathMeant } from "../../diagnostics/missing-path.ts";
import { mergeDeviceTrees } from "../../languages/devicetree/merge/merge.ts";
import type { MergedTree, TreeFile } from "../../languages/devicetree/merge/merged-tree.ts";
import { type Lexicon, lexiconOf } from "../../languages/devicetree/syntax/hints.ts";
import { parseDeviceTree } from "../../languages/devicetree/syntax/parse.ts";
import type { ParsedDeviceTree } from "../../languages/devicetree/syntax/statements.ts";
import type { DeviceTreeTraits } from "../../languages/devicetree/traits.ts";
import { optionOf } from "../../languages/kconfig/options.ts";
import { findSymbol } from "../../languages/kconfig/registry/registry.ts";
import type { Values } from "../../languages/kconfig/solve/values.ts";
import { displayPath, type Origin, type SourceFile, startOfFile } from "../../source/source-file.ts";
import type { Sources } from "../../source/sources.ts";
import { abridge } from "../../source/wording.ts";

// The options that name a board's directory and its device trees.

/** The variables that the tree's Makefile copies from options. */
const MAKE_VARIABLES: ReadonlyMap<string, string> = new Map([
  ["MAINBOARDDIR", "CONFIG_MAINBOARD_DIR"],
  ["VARIANT_DIR", "CONFIG_VARIANT_DIR"],
  ["CARRIER_DIR", "CONFIG_CARRIER_DIR"],
]);
const MOST_EXPANSIONS = 100;
const LONGEST_PATH = 4096;

/** What gave an option its value. */
export function originOfOption(values: Values, option: string): Origin {
  const symbol = findSymbol(values.registry, option);
  const assignment = symbol && optionOf(values, symbol).assignment;
  return { at: assignment?.at ?? startOfFile(`${values.registry.tree}/src/Kconfig`), via: assignment?.via };
}

export function optionText(values: Values, option: string): string | undefined {
  const symbol = findSymbol(values.registry, option);
  return symbol && values.text(symbol);
}

function badName(values: Values, option: string, flaw: string, help?: string): Fault {
  return new Fault({ code: "bad-file-name", message: `${option} ${flaw}`, ...originOfOption(values, option), help });
}

/** An option's text, with each `$(NAME)` replaced as make would. */
function expandedOption(values: Values, name: string): string {
  const fail = (flaw: string): Fault => badName(values, name, flaw);
  let expanded = optionText(values, name) ?? "";
  for (let count = 0; expanded.includes("$"); count++) {
    const [reference, variable = ""] = /\$[({](\w+)[)}]/.exec(expanded) ?? [];
    const option = variable.startsWith("CONFIG_") ? variable : MAKE_VARIABLES.get(variable);
    if (reference === undefined || option === undefined)
      throw fail(`has \`${reference ?? abridge(expanded.slice(expanded.indexOf("$")))}\`, which stands for no option`);
    if (count === MOST_EXPANSIONS || expanded.length > LONGEST_PATH)
      throw fail("refers to itself, or to too many options");
    expanded = expanded.replace(reference, () => optionText(values, option) ?? "");
  }
  return expanded.trim();
}

/** "vendor/board". It is also a directory of the build, so it must stay within. Throws a Fault. */
function mainboardOf(values: Values): string {
  const option = "CONFIG_MAINBOARD_DIR";
  const mainboard = expandedOption(values, option);
  const help = "set a board and its vendor, and give that board a default for it";
  if (mainboard === "") throw badName(values, option, "is empty, so there is no board to build", help);
  const plain = path.normalize(mainboard).replace(/\/$/, "");
  if (/^(\.\.?)?(\/|$)/.test(plain) || /[^-\w/.+,@]/.test(plain))
    throw badName(values, option, `is "${abridge(mainboard)}", which is no plain path under src/mainboard`);
  return plain;
}

/** In the order of merging. Throws a Fault. */
function deviceTreesOf(values: Values, mainboard: string): { role: TreeFile["role"]; option: string; path: string }[] {
  const source = `${values.registry.tree}/src`;
  const board = `${source}/mainboard/${mainboard}`;
  const places = [
    { role: "chipset", option: "CONFIG_CHIPSET_DEVICETREE", base: source },
    { role: "board", option: "CONFIG_DEVICETREE", base: board },
    { role: "override", option: "CONFIG_OVERRIDE_DEVICETREE", base: board },
  ] as const;
  return places.flatMap(({ role, option, base }) => {
    const name = expandedOption(values, option);
    if (name === "" && role === "board") throw badName(values, option, "is empty, but a board needs a device tree");
    return name === "" ? [] : [{ role, option, path: path.join(base, name) }];
  });
}

/** None if the options name none. */
export function deviceTreeFilesIn(values: Values | undefined): string[] {
  const named = values && attempt(() => deviceTreesOf(values, mainboardOf(values))).value;
  return named?.map(({ path }) => path) ?? [];
}

/** One of the `known` parses, if it is of the same text and for the same keywords. */
export function parseAgain(
  file: SourceFile,
  lexicon: Lexicon,
  ...known: (ParsedDeviceTree | undefined)[]
): ParsedDeviceTree {
  return (
    known.find((parsed) => parsed?.file.text === file.text && parsed.lexicon === lexicon) ??
    parseDeviceTree(file, lexicon)
  );
}

/** A tree's .cb files. Each is parsed once. */
export class DeviceTrees {
  private readonly sources: Sources;
  private readonly top: string;
  private readonly traits: DeviceTreeTraits;
  readonly lexicon: Lexicon;
  private readonly parses: Map<string, ParsedDeviceTree>;
  /** The earlier tree's own map, which may gain parses after ours is copied from it. */
  private readonly earlierParses: ReadonlyMap<string, ParsedDeviceTree> | undefined;

  constructor(sources: Sources, top: string, traits: DeviceTreeTraits, earlier?: DeviceTrees) {
    // Equal traits stay one object, so that parses and merges can be compared by identity.
    const same = earlier && isDeepStrictEqual(earlier.traits, traits) ? earlier : undefined;
    this.traits = same?.traits ?? traits;
    this.lexicon = same?.lexicon ?? lexiconOf(traits);
    this.parses = new Map(earlier?.parses);
    this.earlierParses = earlier?.parses;
    this.sources = sources;
    this.top = top;
  }

  /** Of the files that the options name. Throws a Fault. */
  merge(values: Values): { mainboard: string; merged: MergedTree } {
    const mainboard = mainboardOf(values);
    const files = deviceTreesOf(values, mainboard).map(({ role, option, path: file }): TreeFile => {
      const origin = originOfOption(values, option);
      // The error's include stack ends at the line that names the file.
      return { role, via: { at: origin.at }, parsed: this.parse(file, option, origin) };
    });
    return { mainboard, merged: mergeDeviceTrees(files, this.sources, this.top, this.traits) };
  }

  private parse(file: string, option: string, origin: Origin): ParsedDeviceTree {
    const source = this.sources.read(file);
    if (source.ok) return this.parsed(source.value);
    const meant = source.code === "missing-file" ? pathMeant(this.sources.files, file) : undefined;
    const exists = meant !== undefined && this.sources.kind(path.resolve(meant)) === "file";
    const message = `${option} names ${displayPath(file, this.top)}, which ${source.reason}`;
    const help = exists ? `did you mean ${displayPath(meant, this.top)}?` : undefined;
    throw new Fault({ code: source.code, message, ...origin, help });
  }

  /** Undefined if it cannot be read. */
  parseOf(file: string): ParsedDeviceTree | undefined {
    const source = this.sources.read(file);
    return source.ok ? this.parsed(source.value) : undefined;
  }

  /** The paths that a merge of the file may ask about. */
  probesOf(file: string): string[] {
    const chips = this.parseOf(file)?.chips ?? [];
    return chips.flatMap(({ path: { text } }) => [`${this.top}/src/${text}`, `${this.top}/src/${text}/chip.h`]);
  }

  private parsed(source: SourceFile): ParsedDeviceTree {
    const parsed = parseAgain(source, this.lexicon, this.parses.get(source.path), this.earlierParses?.get(source.path));
    this.parses.set(source.path, parsed);
    return parsed;
  }
}
