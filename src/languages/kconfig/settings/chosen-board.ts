// Checks that the settings get the board that they ask for. Kconfig silently falls back on a default board, whose
// firmware would then be flashed to another machine.
import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { lineSpan, type SourceFile } from "../../../source/source-file.ts";
import {
  type Board,
  boardMeant,
  boardsOf,
  type Hardware,
  hardwareByName,
  hardwareOf,
  startsLikeBoard,
  titleOf,
} from "../registry/boards.ts";
import { optionName } from "../registry/symbols.ts";
import { type Solution, unknownLines } from "../solve/solver.ts";
import type { Values } from "../solve/values.ts";
import { type IgnoredSetting, ignoredSettings } from "./ignored-settings.ts";
import { unknownOption } from "./rejected-lines.ts";
import type { Setting } from "./setting.ts";

/** Symbols that boards select. If one was removed along with its board, the error should name the board. */
const OF_A_FAMILY = /_(COMMON|BASEBOARD|BASE|SERIES|OPTIONS|ROMSIZE)(_|$)/;

/** Each is compared with all the boards. */
const MOST_SUSPECTS = 200;

export function chosenBoard(values: Values): Board | undefined {
  return boardsOf(values.registry).find(({ symbol }) => values.isOn(symbol.id));
}

function isOn({ values, registry }: Solution, { name }: Setting): boolean {
  const symbol = registry.words.get(name);
  return symbol !== undefined && values.isOn(symbol.id);
}

/** The lines that turn on a symbol with such a name, and those of them that name a board, or a vendor, of the tree. */
function linesFor({ registry, settings }: Solution, kind: Hardware): { alike: Setting[]; naming: Setting[] } {
  const alike = settings.filter(
    ({ name, form, text }) => form === "bare" && text === "y" && hardwareByName(name) === kind,
  );
  return { alike, naming: alike.filter(({ name }) => hardwareOf(registry, registry.words.get(name))) };
}

const namesBoard = (solution: Solution): boolean =>
  linesFor(solution, "board").naming.some((line) => isOn(solution, line));

/** conf ends a .config with symbols that have no prompt, and lines after those were added by hand. */
function isAppended({ registry, settings }: Solution, { at }: Setting): boolean {
  const follows = (line: Setting): boolean => line.at.file === at.file && line.at.start > at.start;
  return !settings.some((line) => follows(line) && registry.words.get(line.name)?.prompts.length === 0);
}

/** The lines that ask for a board, or a vendor, and get another. */
function unmetRequests(solution: Solution, kind: Hardware): Setting[] {
  const { registry, wholeFiles } = solution;
  const { alike, naming } = linesFor(solution, kind);
  const winner = naming.findLast((line) => isOn(solution, line));
  function asks(line: Setting): boolean {
    if (naming.includes(line)) return true;
    const isOnlyOne = !naming.some(({ at }) => at.file === line.at.file);
    // The symbol of a board in an older release may now be that of a family of boards.
    if (registry.words.has(line.name)) return !winner && registry.words.has(`VENDOR_${line.name.split("_")[1]}`);
    // A whole .config also holds the symbols that its board selects, such as BOARD_ACME_COMMON.
    return !wholeFiles.has(line.at.file) || isOnlyOne || isAppended(solution, line);
  }
  /** A fragment or a flag may replace the board, but not that of a whole .config, whose other values would stay. */
  function isReplaced(line: Setting): boolean {
    const isLater = winner && winner.at.file !== line.at.file && alike.indexOf(winner) > alike.indexOf(line);
    return !!isLater && !line.isSynthetic && !(wholeFiles.has(line.at.file) && naming.includes(line));
  }
  return alike.filter((line) => !isOn(solution, line) && asks(line) && !isReplaced(line));
}

/** If no line names a board: the unknown lines that look like a board with a typo. */
function misspeltRequests(solution: Solution): Setting[] {
  const suspects = unknownLines(solution).filter(({ text }) => /^(y|yes|true|on|1)$/i.test(text));
  if (suspects.length === 0 || namesBoard(solution)) return [];
  const boards = boardsOf(solution.registry);
  return suspects.slice(0, MOST_SUSPECTS).filter(({ name }) => startsLikeBoard(name) || boardMeant(boards, name));
}

function adviceFor(solution: Solution, line: Setting, why: IgnoredSetting | undefined): string {
  if (solution.wholeFiles.has(line.at.file) && namesBoard(solution))
    return "it would get the values that this whole .config holds for the first, so run `newconfig adopt` and change the board there";
  if (line.isSynthetic) return "meet its conditions with -D, or name the board that you want";
  const isBeaten = why?.because === "choice" || why?.because === "overridden";
  return (isBeaten ? why.help : why?.remedy) ?? "`newconfig boards` lists the boards";
}

/** The error for settings that ask for a board or a vendor, and do not get it. */
export function unchosenBoard(solution: Solution): Problem | undefined {
  const { registry, values } = solution;
  const unmet = unmetRequests(solution, "board").concat(unmetRequests(solution, "vendor"), misspeltRequests(solution));
  const line = unmet.find(({ name }) => !OF_A_FAMILY.test(name)) ?? unmet[0];
  if (!line) return undefined;
  if (!registry.words.has(line.name)) return unknownOption(registry, line, hardwareByName(line.name) ?? "board");
  const why = ignoredSettings({ ...solution, settings: [line] })[0];
  const instead = chosenBoard(values);
  return {
    code: "board-not-chosen",
    message: why?.message ?? `${optionName(line)} stays off`,
    at: line.at,
    related: why?.related,
    help: `${instead ? titleOf(instead) : "another board"} would be built in its place; ${adviceFor(solution, line, why)}`,
    fix: why?.remedy ? why.fix : undefined,
  };
}

/** The warning for settings that name no board. `file` holds them. */
export function defaultBoard(solution: Solution, file: SourceFile): Omit<Problem, "code"> | undefined {
  const board = namesBoard(solution) ? undefined : chosenBoard(solution.values);
  if (!board) return undefined;
  const lines = [board.vendor, board.symbol].flatMap((symbol) =>
    symbol && solution.values.requestedValues.lines.get(symbol)?.text !== "y" ? `${optionName(symbol)}=y` : [],
  );
  return {
    message: `these settings name no board, so the firmware is for the default, ${titleOf(board)} (${board.symbol.name})`,
    at: linesFor(solution, "vendor").naming.at(-1)?.at ?? lineSpan(file, 1),
    help: `if that is your board, add \`${lines.join("` and `")}\`; \`newconfig boards\` lists the others`,
  };
}
