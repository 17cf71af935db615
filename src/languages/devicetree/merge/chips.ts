import { abridge } from "../../../source/phrases.ts";
import type { Word } from "../../../source/source-file.ts";
import type { Sources } from "../../../source/sources.ts";
import { closestName, didYouMean } from "../../../source/suggest.ts";
import { type MergeReport, MOST_SUGGESTIONS } from "./draft.ts";
import type { Chip, TreeFile } from "./merged-tree.ts";

export const typeNameOf = (path: string): string => path.replace(/[/-]/g, "_");

/** Looks up the chips that blocks name, and remembers what it asked of the disk. */
export class Chips {
  readonly probes = new Map<string, boolean>();
  private readonly known = new Map<string, Chip>();
  private readonly sources: Sources;
  private readonly top: string;
  private readonly report: MergeReport;

  constructor(sources: Sources, tree: string, report: MergeReport) {
    this.sources = sources;
    this.top = `${tree}/src`;
    this.report = report;
  }

  named(path: Word, file: TreeFile): Chip {
    const chip = this.known.get(path.text) ?? this.lookUp(path, file);
    this.known.set(path.text, chip);
    return chip;
  }

  private exists(path: string): boolean {
    const exists = this.sources.kind(`${this.top}/${path}`) !== undefined;
    this.probes.set(`${this.top}/${path}`, exists);
    return exists;
  }

  private lookUp(at: Word, { via }: TreeFile): Chip {
    const path = at.text;
    const hasHeader = this.exists(`${path}/chip.h`);
    // AMD's root complexes are named like directories, but have none.
    const isMissing = !hasHeader && !path.includes("/root_complex") && !this.exists(path);
    if (isMissing) {
      const message = `there is no chip src/${abridge(path)}`;
      const { errors } = this.report;
      const meant = errors.length < MOST_SUGGESTIONS ? this.closestPath(path) : undefined;
      errors.push({ code: "unknown-chip", message, at, via, ...didYouMean(meant) });
    }
    return { path, typeName: typeNameOf(path), hasHeader: hasHeader || isMissing };
  }

  private closestPath(typed: string): string | undefined {
    let path = "";
    for (const name of typed.replace(/^\/?src\//, "").split(/[/\\]+/)) {
      const names = this.sources
        .list(`${this.top}${path}`)
        .flatMap((entry) => (entry.kind === "file" ? [] : entry.name))
        .sort();
      const meant = names.includes(name) ? name : closestName(name, names);
      if (meant === undefined) return undefined;
      path += `/${meant}`;
    }
    return path.slice(1);
  }
}
