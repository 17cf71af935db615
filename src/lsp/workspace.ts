import path from "node:path";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { findTreeAbove } from "../api/open-tree.ts";
import { type Configuration, type ConfigureResult, diskFiles } from "../index.ts";
import type { Document, Libraries } from "../languages/editor.ts";
import { getOrSet } from "../source/maps.ts";
import { documentOutsideTrees, editorOfTree } from "../trees/editors.ts";
import type { EditedFiles } from "../trees/tree.ts";
import { type Client, clientOf, type Settings, settingsOf } from "./client.ts";
import { ObservedDisk } from "./observed-disk.ts";
import { OpenDocuments } from "./open-documents.ts";
import { Targets } from "./targets.ts";

/** An open document, and what is known of it. */
export interface View {
  readonly uri: string;
  readonly document: Document;
  /** Of the target that it is evaluated through. Absent if no target reads it. */
  readonly result?: ConfigureResult;
  /** The result's configuration. While an error leaves the target none, it is the last that it had. */
  readonly configuration?: Configuration | undefined;
}

/** Each may have to be evaluated at every edit. */
const REMEMBERED_TARGETS = 8;

/** The open documents, each evaluated through a target. A view is worked out on demand, and kept until the next change. */
export class Workspace {
  root: string = process.cwd();
  client: Client = clientOf({});
  readonly documents = new OpenDocuments();
  private settings: Settings = {};
  private readonly currentDocuments: () => readonly TextDocument[];
  private readonly warn: (message: string) => void;
  private readonly libraries: Libraries;
  private warnedOf: string | undefined;
  private readonly disk = new ObservedDisk();
  private readonly files: EditedFiles = {
    watched: this.documents.over(this.disk),
    unwatched: this.documents.over(diskFiles),
  };
  private readonly views = new Map<string, View | undefined>();
  /** By the top of their tree. */
  private readonly targets = new Map<string, Targets>();
  /** Newest first. */
  private openedTargets: string[] = [];

  constructor(currentDocuments: () => readonly TextDocument[], warn: (message: string) => void, libraries: Libraries) {
    this.currentDocuments = currentDocuments;
    this.warn = warn;
    this.libraries = libraries;
  }

  opened(uri: string): void {
    this.edited();
    const document = this.parse(uri)?.document;
    if (!document?.isTarget) return;
    this.openedTargets = [...new Set([document.file.path, ...this.openedTargets])].slice(0, REMEMBERED_TARGETS);
  }

  edited(): void {
    this.takeIn([]);
  }

  closed(): void {
    this.diskChanged([...this.changesOnDisk(), ...this.disk.takeMissing()]);
  }

  /** The paths that the views rest on and that have changed, come or gone. Each is given once, for `diskChanged`. */
  changesOnDisk(): string[] {
    return this.disk.takeChanges();
  }

  /** Other files than `paths` may have changed too, if no view rests on them. */
  diskChanged(paths: readonly string[]): void {
    this.takeIn(paths);
    for (const targets of this.targets.values()) targets.reviewSearches();
  }

  useSettings(given: unknown): void {
    this.settings = settingsOf(given);
    for (const targets of this.targets.values()) targets.forgetSearches();
    this.edited();
  }

  allViews(): View[] {
    return this.documents.uris().flatMap((uri) => this.view(uri) ?? []);
  }

  /** Undefined for a document that is not open, or whose kind of tree has no editor. */
  view(uri: string): View | undefined {
    return getOrSet(this.views, uri, () => this.evaluate(uri));
  }

  private takeIn(changedOnDisk: readonly string[]): void {
    const changed = new Set([...changedOnDisk, ...this.documents.update(this.currentDocuments())]);
    for (const targets of this.targets.values()) targets.changed(changed);
    this.views.clear();
  }

  private evaluate(uri: string): View | undefined {
    const { document, targets } = this.parse(uri) ?? {};
    if (!document || !targets) return document && { uri, document };
    const file = document.file.path;
    const target = document.isTarget ? file : targets.choose(file, this.preferredOf(targets));
    if (target === undefined) return { uri, document };
    return { uri, document, result: targets.evaluate(target), configuration: targets.lastConfiguration(target) };
  }

  private parse(uri: string): { document: Document; targets?: Targets } | undefined {
    const file = this.documents.fileOf(uri);
    if (!file) return undefined;
    const top = this.treeOf(file.path);
    if (top === undefined) return { document: documentOutsideTrees(file) };
    const targets = this.targetsOf(top);
    return targets && { document: targets.tree.document(file), targets };
  }

  private treeOf(file: string): string | undefined {
    const { tree } = this.settings;
    return (
      findTreeAbove(this.files.watched, path.dirname(file)) ??
      (tree && diskFiles.realPath(path.resolve(this.root, tree)))
    );
  }

  /** A checkout of another commit can change a tree's kind. */
  private targetsOf(top: string): Targets | undefined {
    const editor = editorOfTree(this.files.watched, top);
    if (!editor) this.targets.delete(top);
    else if (this.targets.get(top)?.editor !== editor)
      this.targets.set(top, new Targets(editor, this.files, top, this.libraries));
    return this.targets.get(top);
  }

  /** The target in the settings and those that were opened, but none of another tree. */
  private preferredOf(targets: Targets): string[] {
    const named = this.namedTarget(targets);
    return [...(named ? [named] : []), ...this.openedTargets].filter((given) => {
      const target = targets.tree.locate(given);
      return !target.ok || this.treeOf(target.value.file) === targets.top;
    });
  }

  private namedTarget({ tree, top }: Targets): string | undefined {
    const { target } = this.settings;
    if (target === undefined) return undefined;
    const found = tree.targetNamed(target, this.root);
    if (!found && this.warnedOf !== target) {
      this.warnedOf = target;
      this.warn(`newconfig: the target in the settings, ${target}, does not exist in ${top}`);
    }
    return found;
  }
}
