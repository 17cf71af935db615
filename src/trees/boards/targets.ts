import path from "node:path";
import {
  type Diagnostic,
  diagnose,
  diagnoseErrors,
  type Failure,
  failure,
  pathFailure,
  type Result,
  success,
} from "../../diagnostics/diagnostic.ts";
import { missingTarget } from "../../diagnostics/missing-path.ts";
import { BOARD_IS_GONE, type Board, boardMeant } from "../../languages/kconfig/registry/boards.ts";
import { findSymbol, type Registry } from "../../languages/kconfig/registry/registry.ts";
import { parseSettings } from "../../languages/kconfig/settings/parse-settings.ts";
import { boardSettings, quote, type Setting } from "../../languages/kconfig/settings/setting.ts";
import type { Choices } from "../../model/configuration.ts";
import { isUnder } from "../../source/file-system.ts";
import { COMMAND_LINE, type SourceFile } from "../../source/source-file.ts";
import type { Sources } from "../../source/sources.ts";
import { didYouMean } from "../../source/wording.ts";
import type { Target } from "../tree.ts";

/** Without a board, `file` holds its settings. */
export interface BoardTarget extends Target {
  readonly board: Board | undefined;
}

/** Under the tree's top. It holds the build directories. */
export const DEFAULT_OUT = "build";

const PREFIX = "BOARD_";

/** As `locateTarget` and a command line take it. */
export const argumentOf = ({ board, file }: BoardTarget): string => board?.symbol.name ?? file;

/** Whether a file lies in a target's own directory, or below it. */
export const isBeside = (target: BoardTarget, file: string): boolean => isUnder(file, path.dirname(target.file));

function boardTarget(board: Board): BoardTarget {
  const name = board.symbol.name.slice(PREFIX.length);
  return { name, directory: name, file: board.at.file.path, board };
}

function fileTarget(file: string): BoardTarget {
  const name = path.basename(file);
  return { name, directory: name, file, board: undefined };
}

/** The boards, and then the settings files that the tree keeps. */
export function targetsOf(sources: Sources, top: string, boards: readonly Board[]): BoardTarget[] {
  const files = sources
    .list(`${top}/configs`)
    .flatMap(({ name }) => (name.startsWith("config.") ? [`${top}/configs/${name}`] : []))
    .filter((file) => sources.kind(file) !== "directory");
  return [...boards.map(boardTarget), ...files.sort().map(fileTarget)];
}

function unknownBoard(given: string, targets: readonly BoardTarget[], top: string): Failure {
  const boards = targets.flatMap(({ board }) => board ?? []);
  const { help = BOARD_IS_GONE } = didYouMean(boardMeant(boards, given)?.symbol.name);
  return pathFailure("no-such-target", top, `${given} is neither a board of this tree nor a file`, help);
}

/** A directory may be that of a board's build, or of its sources. */
function directoryGiven(given: string, directory: string, targets: readonly BoardTarget[]): Failure {
  const isMainboards = directory.includes("/src/mainboard/");
  const boards = targets.filter(({ board, file }) => board && isMainboards && file.startsWith(`${directory}/`));
  const some = boards.slice(0, 5).map(({ name }) => PREFIX + name);
  if (boards.length > some.length) some.push(`and ${boards.length - some.length} more`);
  const help =
    boards.length > 0
      ? `name one of its boards: ${some.join(", ")}`
      : "name a settings file or a board's symbol, or use --all for every target of a tree";
  return pathFailure("no-such-target", directory, `${given} is a directory`, help);
}

/** A settings file, a board's symbol, or a target's name. A link to the file itself is kept, as it gives the name. */
export function locateTarget(
  { files }: Sources,
  top: string,
  given: string,
  all: () => readonly BoardTarget[],
): Result<BoardTarget> {
  const file = path.resolve(given);
  const kind = files.kind(file);
  if (kind !== undefined && kind !== "directory") {
    const [directory, base] = [files.realPath(path.dirname(file)), path.basename(file)];
    const isSource = isUnder(directory, `${top}/src`) && /\.cb$|^Kconfig(\.|$)/.test(base);
    if (!isSource) return success(fileTarget(path.join(directory, base)));
    const help = `name a board's symbol, such as ${PREFIX}VENDOR_NAME`;
    return pathFailure("no-such-target", file, `${given} is read by boards, and is no settings file`, help);
  }
  const name = given.replace(/^(CONFIG_)?BOARD_/, "");
  const target = all().find((one) => one.name === name) ?? all().find((one) => one.name === given);
  if (target) return success(target);
  if (kind === "directory") return directoryGiven(given, files.realPath(file), all());
  const mainboard = path.resolve(top, "src/mainboard", given);
  if (files.kind(mainboard) === "directory") return directoryGiven(given, mainboard, all());
  return /^[-\w]+$/.test(given) && !given.endsWith("config")
    ? unknownBoard(given, all(), top)
    : failure(missingTarget(files, given));
}

interface TargetSettings {
  /** Undefined for a board's symbol. */
  readonly file: SourceFile | undefined;
  /** That one and the fragments. */
  readonly files: readonly SourceFile[];
  readonly settings: readonly Setting[];
  readonly errors: readonly Diagnostic[];
}

/** The shell has taken the quotes off a string, so they are put back. */
function flagText(registry: Registry, name: string, value: string): SourceFile {
  const isBareString = findSymbol(registry, name)?.type === "string" && !/^".*"$/s.test(value);
  const text = `CONFIG_${name.replace(/^CONFIG_/, "")}=${isBareString ? quote(value) : value}`;
  return { path: COMMAND_LINE, text };
}

/** Those of its file or its board's symbol, then the fragments, and then the -D flags. */
export function readTargetSettings(
  sources: Sources,
  registry: Registry,
  { board, file }: BoardTarget,
  { defines, fragments = [] }: Choices,
): Result<TargetSettings> {
  const files: SourceFile[] = [];
  for (const name of board ? fragments : [file, ...fragments]) {
    const source = sources.read(name);
    if (!source.ok) return pathFailure(source.code, name, `the settings file ${source.reason}`);
    files.push(source.value);
  }
  const flags = Array.from(defines, ([name, value]) => flagText(registry, name, value));
  const broken = flags.find(({ text }) => /[\n\r]/.test(text));
  if (broken) {
    const at = { file: broken, start: 0, end: broken.text.indexOf("=") };
    const message = "a -D flag is one line of the settings, so it cannot hold a line break";
    return failure(diagnose({ code: "bad-define", message, at }));
  }
  const parsed = [...files, ...flags].map((text) => parseSettings(text, registry.traits));
  return success({
    file: board ? undefined : files[0],
    files: [...new Set(files)],
    settings: [...(board ? boardSettings(board) : []), ...parsed.flatMap(({ settings }) => settings)],
    errors: parsed.flatMap(({ problems }) => diagnoseErrors(problems)),
  });
}
