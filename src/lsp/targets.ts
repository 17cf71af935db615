import { type ConfigureResult, configureTarget, refusal } from "../api/configure.ts";
import { markAsOriginal } from "../api/copies.ts";
import { findTop } from "../api/open-tree.ts";
import type { Libraries } from "../languages/editor.ts";
import type { Configuration } from "../model/configuration.ts";
import { getOrSet } from "../source/maps.ts";
import { type EditedFiles, type EditedTree, type Editor, reads } from "../trees/tree.ts";

/** One tree's targets, named as for `locate`. Each is evaluated on demand, and kept until the next change. */
export class Targets {
  readonly editor: Editor;
  readonly top: string;
  tree: EditedTree;
  private readonly files: EditedFiles;
  private readonly results = new Map<string, ConfigureResult>();
  private readonly lastConfigurations = new Map<string, Configuration>();
  /** What the tree's search for a target gave for a file. A search may be too slow to repeat at each keystroke. */
  private readonly searches = new Map<string, string | undefined>();

  constructor(editor: Editor, files: EditedFiles, top: string, libraries: Libraries) {
    this.editor = editor;
    this.files = files;
    this.top = top;
    this.tree = editor.open(files, top, libraries);
  }

  changed(paths: ReadonlySet<string>): void {
    this.tree = this.tree.after(paths);
    this.results.clear();
  }

  /** Forgets the searches that found nothing, or a target that no longer reads the file. */
  reviewSearches(): void {
    for (const [file, target] of this.searches) {
      if (target === undefined || !this.reads(target, file)) this.searches.delete(file);
    }
  }

  forgetSearches(): void {
    this.searches.clear();
  }

  evaluate(target: string): ConfigureResult {
    const result = getOrSet(this.results, target, () => this.configure(target));
    if (result.partial) this.lastConfigurations.set(target, result.partial);
    return result;
  }

  lastConfiguration(target: string): Configuration | undefined {
    return this.lastConfigurations.get(target);
  }

  /** The first of `preferred` that reads a file, or did before an error. Else any that the tree finds. */
  choose(file: string, preferred: readonly string[]): string | undefined {
    const chosen = preferred.find((one) => this.reads(one, file) || this.lastConfiguration(one)?.inputs.includes(file));
    if (chosen) return chosen;
    // An edit may have renamed the target that was found.
    const found = this.searches.get(file);
    if (found === undefined ? !this.searches.has(file) : !this.tree.locate(found).ok) {
      const inUse = [...this.searches.values()].flatMap((target) => target ?? []).reverse();
      this.searches.set(file, this.tree.targetReading(file, inUse));
    }
    return this.searches.get(file);
  }

  private reads(target: string, file: string): boolean {
    const { partial, diagnostics } = this.evaluate(target);
    return reads({ configuration: partial, diagnostics }, file);
  }

  private configure(given: string): ConfigureResult {
    const top = findTop({ files: this.files.watched, tree: this.top });
    const target = top.ok ? this.tree.locate(given) : top;
    return target.ok ? markAsOriginal(configureTarget(this.tree, target.value)) : refusal(given, target.errors);
  }
}
