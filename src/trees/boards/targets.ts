import path from "node:path";
import { type Failure, failure, pathFailure, type Result, success } from "../../diagnostics/diagnostic.ts";
import { missingTarget } from "../../diagnostics/missing-path.ts";
import { BOARD_IS_GONE, type Board, boardMeant } from "../../languages/kconfig/registry/boards.ts";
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
  const some = boards
    .slice(0, 5)
    .map(({ name }) => PREFIX + name)
    .join(", ");
  const help =
    boards.length > 0
      ? `name one of its boards: ${some}${boards.length > 5 ? `, and ${boards.length - 5} more` : ""}`
      : "name a settings file or a board's symbol, or use --all for every target of a tree";
  return pathFailure("no-such-target", directory, `${given} is a directory`, help);
}

/** A settings file, a board's symbol, or a target's name. A link to the file itself is kept, as it gives the name. */
export function locateTarget(
  sources: Sources,
  top: string,
  given: string,
  all: () => readonly BoardTarget[],
): Result<BoardTarget> {
  const { files } = sources;
  const file = path.resolve(given);
  const kind = files.kind(file);
  if (kind !== undefined && kind !== "directory") {
    const [directory, base] = [files.realPath(path.dirname(file)), path.basename(file)];
    const isSource = `${directory}/`.startsWith(`${top}/src/`) && /\.cb$|^Kconfig(\.|$)/.test(base);
    if (!isSource) return success(fileTarget(path.join(directory, base)));
    return pathFailure(
      "no-such-target",
      file,
      `${given} is read by boards, and is no settings file`,
      `name a board's symbol, such as ${PREFIX}VENDOR_NAME`,
    );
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
