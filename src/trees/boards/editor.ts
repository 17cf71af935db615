import path from "node:path";
import { type DeviceTreeWorkspace, deviceTreeDocument } from "../../languages/devicetree/editor/document.ts";
import { parseDeviceTree } from "../../languages/devicetree/syntax/parse.ts";
import type { ParsedDeviceTree } from "../../languages/devicetree/syntax/statements.ts";
import { wordAround } from "../../languages/editing.ts";
import { silentDocument } from "../../languages/editor.ts";
import { kconfigDocument, settingsDocument } from "../../languages/kconfig/editor/documents.ts";
import { definitionsIn } from "../../languages/kconfig/editor/structure.ts";
import { symbolAnswers } from "../../languages/kconfig/editor/symbols.ts";
import { ALWAYS } from "../../languages/kconfig/registry/symbols.ts";
import type { ParsedKconfig } from "../../languages/kconfig/syntax/parse.ts";
import type { FileSystem } from "../../source/file-system.ts";
import type { SourceFile } from "../../source/source-file.ts";
import type { EditedFiles, EditedTree, Editor } from "../tree.ts";
import type { BoardConfiguration } from "./board.ts";
import { type BoardDocument, TreeState } from "./editor-state.ts";
import type { BoardTarget } from "./targets.ts";

// Which board to see a file through.

/** As `locate` takes it. */
const argumentOf = ({ board, file }: BoardTarget): string => board?.symbol.name ?? file;

function targetNamed(state: TreeState, files: FileSystem, setting: string, root: string): string | undefined {
  const places = [root, state.top].map((base) => path.resolve(base, setting));
  const target = state.boards.locate(places.find((place) => files.kind(place) === "file") ?? setting);
  return target.ok ? argumentOf(target.value) : undefined;
}

/** Those in use come first, then those of the file's own directory, and settings files last. */
function candidatesFor(state: TreeState, file: string, inUse: readonly string[]): BoardTarget[] {
  const rankOf = (target: BoardTarget): number => {
    const used = inUse.indexOf(argumentOf(target));
    if (used >= 0) return used - inUse.length;
    return !target.board ? 2 : file.startsWith(`${path.dirname(target.file)}/`) ? 0 : 1;
  };
  const ranked = state.boards.list().map((target) => ({ target, rank: rankOf(target) }));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ target }) => target);
}

/** Every board reads every Kconfig file, but for most of them it does nothing. */
function mostActive(state: TreeState, parsed: ParsedKconfig, candidates: BoardTarget[]): BoardTarget | undefined {
  const { boards } = state;
  const directory = `${path.dirname(parsed.file.path)}/`;
  const isNear = ({ file }: BoardTarget): boolean =>
    file.startsWith(directory) || directory.startsWith(`${path.dirname(file)}/`);
  const near = candidates.filter(isNear);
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

const OWN_FILES = {
  glob: "**/{*.cb,Kconfig,Kconfig.*,config.*}",
  pattern: /\.cb$|\/(Kconfig(\.[^/]*)?|config\.[^/]*)$/,
};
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
  const known = state?.boards.deviceTrees.parseOf(file.path);
  const parsed = known?.file.text === file.text ? known : parseDeviceTree(file);
  const workspace: DeviceTreeWorkspace | undefined = state && {
    top: state.top,
    structs: state.structs,
    chips: () => state.chips(),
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

function editedTree(state: TreeState, files: EditedFiles): EditedTree<BoardConfiguration> {
  return {
    targets: () => state.boards.targets(),
    locate: (given) => state.boards.locate(given),
    configure: (target: BoardTarget, out) => state.boards.configure(target, out),
    after: (changed) => editedTree(state.after(changed), files),
    targetNamed: (setting, root) => targetNamed(state, files.watched, setting, root),
    targetReading: (file, inUse) => targetReading(state, file, inUse),
    document: (file) => documentOf(file, state) ?? silentDocument(file),
  };
}

export const boardEditor: Editor<BoardConfiguration> = {
  ownFiles: OWN_FILES,
  open: (files, top, libraries) => editedTree(new TreeState(files, top, libraries), files),
};
