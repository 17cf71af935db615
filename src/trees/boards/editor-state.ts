import path from "node:path";
import { ChipStructs } from "../../languages/c/chip-structs.ts";
import { parseDeviceTree } from "../../languages/devicetree/syntax/parse.ts";
import type { ParsedDeviceTree } from "../../languages/devicetree/syntax/statements.ts";
import type { Document, Libraries } from "../../languages/editor.ts";
import type { Registry } from "../../languages/kconfig/registry/registry.ts";
import { findFiles } from "../../source/file-system.ts";
import type { SourceFile } from "../../source/source-file.ts";
import { readSource, Sources } from "../../source/sources.ts";
import type { EditedFiles } from "../tree.ts";
import type { BoardConfiguration } from "./board.ts";
import { BoardTree } from "./board-tree.ts";
import type { BoardTarget } from "./targets.ts";

const NO_CHOICES = { edition: undefined, defines: new Map() };

/** What is known of a tree between two changes. Kconfig and the C headers are read again only when one of theirs changes. */
export class TreeState {
  readonly top: string;
  readonly structs: ChipStructs;
  private readonly files: EditedFiles;
  private readonly libraries: Libraries;
  private readonly kconfigSources: Sources;
  /** By the board's name. They follow from Kconfig alone. */
  private readonly boardFiles: Map<string, readonly string[]>;
  /** By path. They are kept for as long as the text is the same. */
  private readonly searched: Map<string, ParsedDeviceTree>;
  private latest: BoardTree | undefined;
  private isCurrent = false;
  private chipPaths: readonly string[] | undefined;

  constructor(
    files: EditedFiles,
    top: string,
    libraries: Libraries,
    earlier?: TreeState,
    changed: Iterable<string> = [],
  ) {
    this.top = top;
    this.files = files;
    this.libraries = libraries;
    const next = (sources: Sources | undefined): Sources => sources?.after(changed) ?? new Sources(files.watched, 0);
    this.kconfigSources = next(earlier?.kconfigSources);
    this.boardFiles = earlier?.kconfigSources === this.kconfigSources ? earlier.boardFiles : new Map();
    this.searched = earlier?.searched ?? new Map();
    this.latest = earlier?.latest;
    const headers = next(earlier?.structs.sources);
    this.structs =
      earlier?.structs.sources === headers ? earlier.structs : new ChipStructs(headers, top, () => libraries.cParser());
  }

  after(changed: ReadonlySet<string>): TreeState {
    return new TreeState(this.files, this.top, this.libraries, this, changed);
  }

  /** It is made when it is first asked for, so edits that come together cost one reading. */
  get boards(): BoardTree {
    if (this.latest && this.isCurrent) return this.latest;
    this.latest = new BoardTree(
      new Sources(this.files.watched, 0),
      this.top,
      NO_CHOICES,
      this.latest,
      this.kconfigSources,
    );
    this.isCurrent = true;
    return this.latest;
  }

  get registry(): Registry {
    return this.boards.registry;
  }

  settingsFiles(): string[] {
    return this.boards.list().flatMap(({ board, file }) => (board ? [] : file));
  }

  deviceTreeFilesOf(target: BoardTarget): readonly string[] {
    const files = this.boardFiles.get(target.name) ?? this.boards.deviceTreeFilesOf(target);
    if (target.board) this.boardFiles.set(target.name, files);
    return files;
  }

  /** The files under a directory of the tree, by a test of their names. */
  find(directory: string, wanted: (name: string) => boolean): string[] {
    return findFiles(this.files.unwatched, `${this.top}/${directory}`, wanted);
  }

  holding(text: string, paths: Iterable<string>): SourceFile[] {
    return [...paths].flatMap((one) => {
      const file = readSource(this.files.unwatched, one).value;
      return file?.text.includes(text) ? file : [];
    });
  }

  /** For a device tree that a search has found, and that need not be watched. */
  searchedParse(file: SourceFile): ParsedDeviceTree {
    const known = this.searched.get(file.path);
    const parsed = known?.file.text === file.text ? known : parseDeviceTree(file);
    this.searched.set(file.path, parsed);
    return parsed;
  }

  /** Under src. Those with a chip.h or a chip.c. */
  chips(): readonly string[] {
    const isHome = ({ name, kind }: { name: string; kind: string }): boolean => kind !== "file" && name !== "mainboard";
    this.chipPaths ??= this.files.unwatched
      .list(`${this.top}/src`)
      .filter(isHome)
      .flatMap(({ name }) => this.find(`src/${name}`, (file) => /^chip\.[ch]$/.test(file)))
      .map((file) => path.relative(`${this.top}/src`, path.dirname(file)))
      .filter((chip, index, all) => chip !== all[index - 1]);
    return this.chipPaths;
  }
}

export type BoardDocument = Document<BoardConfiguration>;
