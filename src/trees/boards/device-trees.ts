import path from "node:path";
import { Fault } from "../../diagnostics/diagnostic.ts";
import { pathMeant } from "../../diagnostics/missing-path.ts";
import { mergeDeviceTrees } from "../../languages/devicetree/merge/merge.ts";
import type { MergedTree, TreeFile } from "../../languages/devicetree/merge/merged-tree.ts";
import { parseDeviceTree } from "../../languages/devicetree/syntax/parse.ts";
import type { ParsedDeviceTree } from "../../languages/devicetree/syntax/statements.ts";
import { displayPath, type Origin, type SourceFile } from "../../source/source-file.ts";
import type { Sources } from "../../source/sources.ts";
import type { DeviceTreeName } from "./file-names.ts";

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
