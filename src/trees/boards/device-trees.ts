import path from "node:path";
import { Fault } from "../../diagnostics/diagnostic.ts";
import { pathMeant } from "../../diagnostics/missing-path.ts";
import { mergeDeviceTrees } from "../../languages/devicetree/merge/merge.ts";
import type { MergedTree, TreeFile } from "../../languages/devicetree/merge/merged-tree.ts";
import { parseDeviceTree } from "../../languages/devicetree/syntax/parse.ts";
import type { ParsedDeviceTree } from "../../languages/devicetree/syntax/statements.ts";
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

interface DeviceTreeName {
  readonly role: TreeFile["role"];
  readonly option: string;
  readonly path: string;
}

/** What gave an option its value. */
export function originOfOption(values: Values, option: string): Origin {
  const symbol = findSymbol(values.registry, option);
  const { at, via } = (symbol && optionOf(values, symbol).assignment) ?? {
    at: startOfFile(`${values.registry.tree}/src/Kconfig`),
  };
  return { at, via };
}

function badName(values: Values, option: string, flaw: string, help?: string): Fault {
  return new Fault({ code: "bad-file-name", message: `${option} ${flaw}`, ...originOfOption(values, option), help });
}

/** Replaces each `$(NAME)` as make would. `textOf` gives an option's text. */
function expandName(text: string, textOf: (option: string) => string, fail: (flaw: string) => Error): string {
  let expanded = text;
  for (let count = 0; expanded.includes("$"); count++) {
    const [reference, variable = ""] = /\$[({](\w+)[)}]/.exec(expanded) ?? [];
    const option = variable.startsWith("CONFIG_") ? variable : MAKE_VARIABLES.get(variable);
    if (reference === undefined || option === undefined)
      throw fail(`has \`${reference ?? abridge(expanded.slice(expanded.indexOf("$")))}\`, which stands for no option`);
    if (count === MOST_EXPANSIONS || expanded.length > LONGEST_PATH)
      throw fail("refers to itself, or to too many options");
    expanded = expanded.replace(reference, () => textOf(option));
  }
  return expanded.trim();
}

function expandedOption(values: Values, option: string): string {
  const textOf = (name: string): string => {
    const symbol = findSymbol(values.registry, name);
    return symbol ? values.text(symbol) : "";
  };
  return expandName(textOf(option), textOf, (flaw) => badName(values, option, flaw));
}

/** "vendor/board". It is also a directory of the build, so it must stay within. Throws a Fault. */
export function mainboardOf(values: Values): string {
  const option = "CONFIG_MAINBOARD_DIR";
  const mainboard = expandedOption(values, option);
  if (mainboard === "")
    throw badName(
      values,
      option,
      "is empty, so there is no board to build",
      "set a board and its vendor, and give that board a default for it",
    );
  const plain = path.normalize(mainboard).replace(/\/$/, "");
  if (/^(\.\.?)?(\/|$)/.test(plain) || /[^-\w/.+,@]/.test(plain))
    throw badName(values, option, `is "${abridge(mainboard)}", which is no plain path under src/mainboard`);
  return plain;
}

/** In the order of merging. Throws a Fault. */
export function deviceTreesOf(values: Values, mainboard: string): DeviceTreeName[] {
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
  try {
    return values ? deviceTreesOf(values, mainboardOf(values)).map(({ path }) => path) : [];
  } catch (error) {
    if (error instanceof Fault) return [];
    throw error;
  }
}

/** A tree's .cb files. Each is parsed once. */
export class DeviceTrees {
  private readonly sources: Sources;
  private readonly top: string;
  private readonly parses: Map<string, ParsedDeviceTree>;
  /** The earlier tree's own map, which may gain parses after ours is copied from it. */
  private readonly earlierParses: ReadonlyMap<string, ParsedDeviceTree> | undefined;

  constructor(sources: Sources, top: string, earlier?: DeviceTrees) {
    this.parses = new Map(earlier?.parses);
    this.earlierParses = earlier?.parses;
    this.sources = sources;
    this.top = top;
  }

  /** Throws a Fault for a file that cannot be read. */
  merge(named: readonly DeviceTreeName[], originOf: (option: string) => Origin): MergedTree {
    const files = named.map(({ role, option, path: file }): TreeFile => {
      // The error's include stack ends at the line that names the file.
      const via = { at: originOf(option).at };
      return { role, via, parsed: this.parse(file, option, originOf) };
    });
    return mergeDeviceTrees(files, this.sources, this.top);
  }

  private parse(file: string, option: string, originOf: (option: string) => Origin): ParsedDeviceTree {
    const source = this.sources.read(file);
    if (!source.ok) {
      const meant = source.code === "missing-file" ? pathMeant(this.sources.files, file) : undefined;
      const exists = meant !== undefined && this.sources.kind(path.resolve(meant)) === "file";
      throw new Fault({
        code: source.code,
        message: `${option} names ${displayPath(file, this.top)}, which ${source.reason}`,
        ...originOf(option),
        help: exists ? `did you mean ${displayPath(meant, this.top)}?` : undefined,
      });
    }
    return this.parsed(source.value);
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
    const fits = (known: ParsedDeviceTree | undefined): boolean =>
      known !== undefined && (known.file === source || known.file.text === source.text);
    const parsed =
      [this.parses, this.earlierParses].map((all) => all?.get(source.path)).find(fits) ?? parseDeviceTree(source);
    this.parses.set(source.path, parsed);
    return parsed;
  }
}
