// A tree of boards in the editor: what is kept between edits, and which board to see a file through.

import path from "node:path";
import { ChipStructs } from "../../languages/c/chip-structs.ts";
import { type DeviceTreeWorkspace, deviceTreeDocument } from "../../languages/devicetree/editor/document.ts";
import { lexiconOf } from "../../languages/devicetree/syntax/hints.ts";
import type { ParsedDeviceTree } from "../../languages/devicetree/syntax/statements.ts";
import { LATEST_DEVICE_TREES } from "../../languages/devicetree/traits.ts";
import { wordAround } from "../../languages/editing.ts";
import { type Document, type Libraries, silentDocument } from "../../languages/editor.ts";
import { kconfigDocument, settingsDocument } from "../../languages/kconfig/editor/documents.ts";
import { definitionsIn } from "../../languages/kconfig/editor/structure.ts";
import { symbolAnswers } from "../../languages/kconfig/editor/symbols.ts";
import type { Registry } from "../../languages/kconfig/registry/registry.ts";
import { ALWAYS } from "../../languages/kconfig/registry/symbols.ts";
import type { ParsedKconfig } from "../../languages/kconfig/syntax/parse.ts";
import { NO_CHOICES } from "../../model/configuration.ts";
import { findFiles, isUnder } from "../../source/file-system.ts";
import { lazy } from "../../source/maps.ts";
import type { SourceFile } from "../../source/source-file.ts";
import { readSource, Sources } from "../../source/sources.ts";
import type { EditedFiles, EditedTree, Editor } from "../tree.ts";
import type { BoardConfiguration } from "./board.ts";
import { BoardTree } from "./board-tree.ts";
import { parseAgain } from "./device-trees.ts";
import { argumentOf, type BoardTarget, isBeside } from "./targets.ts";

/** What is known of a tree between two changes. Kconfig and the C headers are read again only when one of theirs changes. */
class TreeState {
  readonly top: string;
  readonly structs: ChipStructs;
  readonly files: EditedFiles;
  private readonly kconfigSources: Sources;
  /** By the board's name. They follow from Kconfig alone. */
  private readonly boardFiles: Map<string, readonly string[]>;
  /** By path. They are kept for as long as the text is the same. */
  private readonly searched: Map<string, ParsedDeviceTree>;
  private latest: BoardTree | undefined;
  private isCurrent = false;

  constructor(files: EditedFiles, top: string, libraries: Libraries, earlier?: TreeState, changed: string[] = []) {
    this.top = top;
    this.files = files;
    const next = (sources: Sources | undefined): Sources => sources?.after(changed) ?? new Sources(files.watched, 0);
    this.kconfigSources = next(earlier?.kconfigSources);
    this.boardFiles = earlier?.kconfigSources === this.kconfigSources ? earlier.boardFiles : new Map();
    this.searched = earlier?.searched ?? new Map();
    this.latest = earlier?.latest;
    const headers = next(earlier?.structs.sources);
    this.structs =
      earlier?.structs.sources === headers ? earlier.structs : new ChipStructs(headers, top, () => libraries.cParser());
  }

  /** It is made when it is first asked for, so edits that come together cost one reading. */
  get boards(): BoardTree {
    if (this.latest && this.isCurrent) return this.latest;
    const sources = new Sources(this.files.watched, 0);
    this.latest = new BoardTree(sources, this.top, NO_CHOICES, this.latest, this.kconfigSources);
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
    const parsed = parseAgain(file, this.boards.deviceTrees.lexicon, this.searched.get(file.path));
    this.searched.set(file.path, parsed);
    return parsed;
  }

  /** Under src. Those with a chip.h or a chip.c. */
  readonly chips = lazy(() =>
    this.files.unwatched
      .list(`${this.top}/src`)
      .filter(({ name, kind }) => kind !== "file" && name !== "mainboard")
      .flatMap(({ name }) => this.find(`src/${name}`, (file) => /^chip\.[ch]$/.test(file)))
      .map((file) => path.relative(`${this.top}/src`, path.dirname(file)))
      .filter((chip, index, all) => chip !== all[index - 1]),
  );
}

type BoardDocument = Document<BoardConfiguration>;

function targetNamed(state: TreeState, setting: string, root: string): string | undefined {
  const places = [root, state.top].map((base) => path.resolve(base, setting));
  const target = state.boards.locate(places.find((place) => state.files.watched.kind(place) === "file") ?? setting);
  return target.ok ? argumentOf(target.value) : undefined;
}

/** Those in use come first, then those of the file's own directory, and settings files last. */
function candidatesFor(state: TreeState, file: string, inUse: readonly string[]): BoardTarget[] {
  const rankOf = (target: BoardTarget): number => {
    const used = inUse.indexOf(argumentOf(target));
    if (used >= 0) return used - inUse.length;
    return !target.board ? 2 : isBeside(target, file) ? 0 : 1;
  };
  const ranked = state.boards.list().map((target) => ({ target, rank: rankOf(target) }));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ target }) => target);
}

/** Every board reads every Kconfig file, but for most of them it does nothing. */
function mostActive(state: TreeState, parsed: ParsedKconfig, candidates: BoardTarget[]): BoardTarget | undefined {
  const { boards } = state;
  const directory = path.dirname(parsed.file.path);
  const near = candidates.filter((target) => isUnder(target.file, directory) || isBeside(target, directory));
  const compared = near.length > 0 ? near : candidates;
  // An entry with no condition acts for all, so there it counts whether its symbol is on.
  const nodes = definitionsIn(boards.registry, parsed).map(({ guard, statement }) =>
    guard === ALWAYS && statement.kind === "config"
      ? (boards.registry.words.get(statement.at.text)?.id ?? guard)
      : guard,
  );
  const scores: number[] = [];
  for (const target of compared) {
    const values = boards.valuesOf(target);
    const score = nodes.filter((node) => values?.isOn(node)).length;
    if ((score * 2 >= nodes.length && score > 0) || nodes.length === 0) return target;
    scores.push(score);
  }
  // Any that does better than halfway will do, so that a board in use is kept.
  const halfway = (Math.min(...scores) + Math.max(...scores)) / 2;
  return compared[scores.findIndex((score) => score > halfway)] ?? compared[0];
}

function targetReading(state: TreeState, file: string, inUse: readonly string[]): string | undefined {
  const kconfig = state.boards.registry.files.get(file);
  if (!kconfig && !file.endsWith(".cb")) return undefined;
  const candidates = candidatesFor(state, file, inUse);
  const found = kconfig
    ? mostActive(state, kconfig, candidates)
    : candidates.find((target) => state.deviceTreeFilesOf(target).includes(file));
  return found && argumentOf(found);
}

const SETTINGS_NAME = /^config\.(?!(h|mk)$)|(\.|def)config$|^\.config\./;
const STARTS_WITH_SETTING = /^(?:[ \t]*(?:#.*)?\n){0,100}?(CONFIG_[-\w]+=|# CONFIG_[-\w]+ is not set)/;

function searchDeviceTrees(state: TreeState, text: string, beside: string | undefined): ParsedDeviceTree[] {
  const boards = (): (readonly string[])[] => state.boards.list().map((one) => state.deviceTreeFilesOf(one));
  const paths =
    beside === undefined
      ? state.find("src", (name) => name.endsWith(".cb"))
      : boards().flatMap((files) => (files.includes(beside) ? files : []));
  return state.holding(text, new Set(paths)).map((file) => state.searchedParse(file));
}

/** A register's text may name an option, and then Kconfig answers. */
function deviceTreeWithOptions(file: SourceFile, state: TreeState | undefined): BoardDocument {
  const trees = state?.boards.deviceTrees;
  const parsed = parseAgain(file, trees?.lexicon ?? lexiconOf(LATEST_DEVICE_TREES), trees?.parseOf(file.path));
  const workspace: DeviceTreeWorkspace | undefined = state && {
    top: state.top,
    structs: state.structs,
    chips: state.chips,
    search: (text, beside) => searchDeviceTrees(state, text, beside),
  };
  const [document, symbols] = [deviceTreeDocument(parsed, workspace), symbolAnswers(state, file)];
  const answersAt = (offset: number): Pick<BoardDocument, "hover" | "definitions" | "references"> => {
    const { start, text } = wordAround(file, offset, /\w/);
    return text.startsWith("CONFIG_") || file.text.endsWith("CONFIG(", start) ? symbols : document;
  };
  return {
    ...document,
    file,
    hover: (offset, board) => answersAt(offset).hover(offset, board),
    definitions: (offset, board) => answersAt(offset).definitions(offset, board),
    references: (offset, board, withDefinitions) => answersAt(offset).references(offset, board, withDefinitions),
  };
}

/** A settings file may have any name. Outside a tree, Config.lb's target files end in .config too. */
function documentOf(file: SourceFile, state: TreeState | undefined): BoardDocument | undefined {
  const name = path.basename(file.path);
  if (name.endsWith(".cb")) return deviceTreeWithOptions(file, state);
  if (/^Kconfig($|[._-])/.test(name) || state?.boards.registry.files.has(file.path))
    return kconfigDocument(file, state);
  const isSettings = (state && SETTINGS_NAME.test(name)) || STARTS_WITH_SETTING.test(file.text);
  return isSettings ? settingsDocument(file, state) : undefined;
}

/** Undefined for a file that is plainly of another language. */
export const looseDocument = (file: SourceFile): BoardDocument | undefined => documentOf(file, undefined);

function editedTree(state: TreeState, libraries: Libraries): EditedTree<BoardConfiguration> {
  return {
    targets: () => state.boards.targets(),
    locate: (given) => state.boards.locate(given),
    configure: (target: BoardTarget, out) => state.boards.configure(target, out),
    after: (changed) => editedTree(new TreeState(state.files, state.top, libraries, state, [...changed]), libraries),
    targetNamed: (setting, root) => targetNamed(state, setting, root),
    targetReading: (file, inUse) => targetReading(state, file, inUse),
    document: (file) => documentOf(file, state) ?? silentDocument(file),
  };
}

export const boardEditor: Editor<BoardConfiguration> = {
  ownFiles: { glob: "**/{*.cb,Kconfig,Kconfig.*,config.*}", pattern: /\.cb$|\/(Kconfig(\.[^/]*)?|config\.[^/]*)$/ },
  open: (files, top, libraries) => editedTree(new TreeState(files, top, libraries), libraries),
};
