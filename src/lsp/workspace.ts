import path from "node:path";
import { pathToFileURL } from "node:url";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { findTreeAbove } from "../api/locate.ts";
import { type ConfigureResult, configure, diskFiles, type FileSystem, memoryFiles } from "../index.ts";
import { definitionsFile } from "../languages/config-lb/evaluate/tree-layout.ts";
import type { LbConfiguration } from "../languages/config-lb/model/configuration.ts";
import { type ParsedFile, parseFile } from "../languages/config-lb/syntax/parse-file.ts";
import type { FileKind } from "../languages/config-lb/syntax/statements.ts";
import { decodeText } from "../source/decode.ts";
import { type Client, clientOf } from "./client.ts";
import { ObservedDisk } from "./observed-disk.ts";
import { firstTargetReading, reads } from "./targets.ts";
import { documentPath } from "./uris.ts";

export interface Settings {
  /** The target to evaluate other files through. */
  readonly target?: string;
  /** The tree's top, for files that are not under it. */
  readonly tree?: string;
}

/** An open document, and what is known of it. */
export interface View {
  readonly uri: string;
  readonly parsed: ParsedFile;
  readonly tree: string | undefined;
  /** Of the target that it is evaluated through. Undefined if no target reads it. */
  readonly result: ConfigureResult | undefined;
  /** That result's, or the last one that the target had while an error leaves it none. */
  readonly configuration: LbConfiguration | undefined;
}

interface Overlays {
  readonly plain: FileSystem;
  readonly observed: FileSystem;
}

/** Each may have to be evaluated at every edit. */
const REMEMBERED_TARGETS = 8;

/** A byte-order mark becomes a space, so that the editor's columns stay right. */
const textOf = (document: TextDocument): string => document.getText().replace(/^\ufeff/, " ");

export function kindOf(file: string, text: string, tree: string | undefined): FileKind {
  if (path.basename(file) === "Options.lb") return file.endsWith("/config/Options.lb") ? "definitions" : "boardOptions";
  if (/^[ \t]*target\s/m.test(text)) return "target";
  return tree !== undefined && !file.startsWith(`${tree}/src/`) ? "target" : "config";
}

/** The open documents, each evaluated through a target. All is worked out on demand, and kept until the next change. */
export class Workspace {
  root: string = process.cwd();
  client: Client = clientOf({});
  private settings: Settings = {};
  private readonly documents: () => readonly TextDocument[];
  private readonly warn: (message: string) => void;
  private warnedOf: string | undefined;
  private readonly disk = new ObservedDisk();
  private overlays: Overlays | undefined;
  private readonly paths = new Map<string, string>();
  private readonly views = new Map<string, View>();
  private readonly results = new Map<string, ConfigureResult>();
  private readonly lastConfigurations = new Map<string, LbConfiguration>();
  /** Newest first. */
  private openedTargets: string[] = [];
  /** What a search of the tree gave for a file. A search is too slow to repeat at each keystroke. */
  private readonly searches = new Map<string, string | undefined>();

  constructor(documents: () => readonly TextDocument[], warn: (message: string) => void) {
    this.documents = documents;
    this.warn = warn;
  }

  /** For searches of the whole tree, which look at too many files to keep an eye on. */
  get files(): FileSystem {
    return this.overlay().plain;
  }

  /** Whether a file that the views rest on has appeared, changed or gone. */
  isOutdated(): boolean {
    return this.disk.hasChanged();
  }

  edited(): void {
    this.overlays = undefined;
    this.disk.forget();
    this.paths.clear();
    this.views.clear();
    this.results.clear();
  }

  diskChanged(): void {
    this.edited();
    for (const [file, target] of this.searches) {
      if (target === undefined || !reads(this.evaluate(target), file)) this.searches.delete(file);
    }
  }

  opened(uri: string): void {
    this.edited();
    const file = this.pathOf(uri);
    if (this.parse(uri)?.kind !== "target") return;
    this.openedTargets = [...new Set([file, ...this.openedTargets])].slice(0, REMEMBERED_TARGETS);
  }

  useSettings(given: unknown): void {
    const { target, tree } = (given ?? {}) as Record<string, unknown>;
    const text = (value: unknown): string | undefined =>
      typeof value === "string" && value !== "" ? value : undefined;
    this.settings = { target: text(target), tree: text(tree) };
    this.searches.clear();
    this.edited();
  }

  /** The URI that the editor knows a file by, which may lead through a symbolic link. */
  uriOf(file: string): string {
    return this.documents().find(({ uri }) => this.pathOf(uri) === file)?.uri ?? pathToFileURL(file).href;
  }

  allViews(): View[] {
    return this.documents().flatMap(({ uri }) => this.view(uri) ?? []);
  }

  view(uri: string): View | undefined {
    const known = this.views.get(uri);
    const parsed = known ? undefined : this.parse(uri);
    if (!parsed) return known;
    const { path: file } = parsed.file;
    const tree = this.treeOf(file);
    const target = parsed.kind === "target" ? tree && file : tree && this.targetReading(file, tree);
    const result = target ? this.evaluate(target) : undefined;
    const view = { uri, parsed, tree, result, configuration: target ? this.lastConfigurations.get(target) : undefined };
    this.views.set(uri, view);
    return view;
  }

  private pathOf(uri: string): string {
    const file = this.paths.get(uri) ?? documentPath(uri);
    this.paths.set(uri, file);
    return file;
  }

  /** The open documents over the disk. */
  private overlay(): Overlays {
    if (this.overlays) return this.overlays;
    const texts = Object.fromEntries(this.documents().map((one) => [this.pathOf(one.uri), textOf(one)]));
    this.overlays = { plain: memoryFiles(texts, diskFiles), observed: memoryFiles(texts, this.disk) };
    return this.overlays;
  }

  private parse(uri: string): ParsedFile | undefined {
    const document = this.documents().find((one) => one.uri === uri);
    if (!document) return undefined;
    const file = { path: this.pathOf(uri), text: decodeText(textOf(document)) ?? "" };
    const tree = this.treeOf(file.path);
    const dialect =
      tree !== undefined && this.overlay().observed.kind(definitionsFile(tree)) === undefined ? "classic" : "chip";
    return parseFile(file, { dialect, kind: kindOf(file.path, file.text, tree) });
  }

  private treeOf(file: string): string | undefined {
    const { tree } = this.settings;
    return (
      findTreeAbove(this.overlay().observed, path.dirname(file)) ??
      (tree && diskFiles.realPath(path.resolve(this.root, tree)))
    );
  }

  private evaluate(target: string): ConfigureResult {
    const result =
      this.results.get(target) ??
      configure({ config: target, tree: this.treeOf(target), files: this.overlay().observed });
    this.results.set(target, result);
    if (result.partial) this.lastConfigurations.set(target, result.partial as LbConfiguration);
    return result;
  }

  private namedTarget(tree: string): string | undefined {
    const { target } = this.settings;
    if (target === undefined) return undefined;
    const places = [this.root, tree, path.join(tree, "targets")].map((base) => path.resolve(base, target));
    const found = places.find((place) => this.overlay().observed.kind(place));
    if (!found && this.warnedOf !== target) {
      this.warnedOf = target;
      this.warn(`newconfig: the target in the settings, ${target}, does not exist in ${tree}`);
    }
    return found;
  }

  private targetReading(file: string, tree: string): string | undefined {
    const named = this.namedTarget(tree);
    const preferred = [...(named ? [named] : []), ...this.openedTargets];
    const chosen = preferred.find(
      (target) => reads(this.evaluate(target), file) || this.lastConfigurations.get(target)?.inputs.includes(file),
    );
    if (chosen) return chosen;
    if (!this.searches.has(file)) this.searches.set(file, firstTargetReading(this.files, tree, file));
    return this.searches.get(file);
  }
}
