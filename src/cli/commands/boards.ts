import type { OpenSurvey } from "../../api/inspect.ts";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import { optionNamed } from "../../languages/lone-expression.ts";
import { diskFiles } from "../../source/disk.ts";
import { abridge, countOf } from "../../source/wording.ts";
import {
  type BoardFilter,
  ChipFilter,
  cellOf,
  type ListedBoard,
  listBoards,
  namedBoard,
  searchTargets,
} from "../../survey/boards.ts";
import { withProgress } from "../../terminal/channel.ts";
import { EXIT, type ExitStatus, type Terminal, WrongCall } from "../../terminal/terminal.ts";
import { argumentText, type EvaluationFlags, report, surveyOf, withFaultsOfArguments } from "../arguments.ts";
import { table, writeCsv } from "../tables.ts";

interface BoardsFlags extends EvaluationFlags {
  readonly format: string;
  readonly where?: readonly string[];
  readonly chip?: readonly string[];
  readonly search?: string;
  readonly show?: readonly string[];
}

const COLUMNS = ["target", "vendor", "board", "directory"] as const;

function wantedBy({ where = [], chip = [], show = [] }: BoardsFlags, { catalogue }: OpenSurvey): BoardFilter {
  const shown = show.flatMap((list) => list.split(","));
  return {
    conditions: where.map((text) => catalogue.condition(argumentText(text).file)),
    chips: new ChipFilter(chip.map(argumentText)),
    isFiltered: where.length + chip.length > 0,
    options: [...new Set(shown.map((name) => optionNamed(argumentText(name), catalogue.optionNames())))],
  };
}

function print(
  { out, err }: Terminal,
  boards: readonly ListedBoard[],
  options: readonly string[],
  format: string,
): void {
  const cells = (board: ListedBoard): string[] => [
    ...COLUMNS.map((column) => board[column]),
    ...options.map((option) => cellOf(board, option)),
  ];
  const refused = boards.filter((board) => board.refused !== null).map(({ target }) => target);
  if (format === "json") out.writeJson(boards);
  else if (format === "csv")
    writeCsv(out, [[...COLUMNS, ...options, "refused"], ...boards.map((board) => [...cells(board), board.refused])]);
  else if (format === "names") {
    out.writeLines(boards.map(({ target }) => target));
    if (refused.length > 0) err.writeLines([`note: refused, so it will not build: ${refused.join(", ")}`]);
  } else {
    const heading = [...COLUMNS.map((column) => column.toUpperCase()), ...options];
    const rows = boards.map((board) => [
      ...cells(board)
        .map((cell) => abridge(cell))
        .with(0, board.target),
      board.refused === null ? "" : `refused: ${abridge(board.refused, 100)}`,
    ]);
    const total = countOf(boards.length, "target") + (refused.length > 0 ? `, ${refused.length} refused` : "");
    out.writeLines(boards.length === 0 ? ["no targets match"] : [...table([heading, ...rows]), total]);
  }
}

function list(terminal: Terminal, subject: OpenSurvey, flags: BoardsFlags): ExitStatus {
  const { err } = terminal;
  const wanted = wantedBy(flags, subject);
  for (const warning of wanted.conditions.flatMap(({ warnings }) => warnings))
    err.writeDiagnostic(diagnose(warning, "warning"));
  const found = flags.search === undefined ? subject.targets : searchTargets(subject, flags.search);
  const needsOnlyNames = flags.format === "names" && !wanted.isFiltered && !flags.define && !flags.with;
  const { boards, unjudged } = needsOnlyNames
    ? { boards: found.map((target) => namedBoard(subject, target)), unjudged: [] }
    : listBoards(subject, withProgress(subject.examine(found), err), wanted);

  // A chip that the tree has may just be unused, or unused by what the search found.
  const unseen = wanted.chips.unseen().flatMap((problem) => {
    const exists = diskFiles.kind(`${subject.top}/src/${problem.chip}`) === "directory";
    return exists && found !== subject.targets ? [] : diagnose(problem, exists ? "warning" : "error");
  });
  if (report(terminal, unseen) !== EXIT.success) return EXIT.wrongCall;
  print(terminal, boards, wanted.options, flags.format);
  if (unjudged.length > 0)
    err.writeLines([`warning: left out, as errors leave nothing to filter by: ${unjudged.join(", ")}`]);
  return EXIT.success;
}

export function boards(terminal: Terminal, tree: string | undefined, flags: BoardsFlags): ExitStatus {
  if (flags.search !== undefined && !/[\p{L}\p{N}]/u.test(flags.search)) throw new WrongCall("--search needs a word");
  const subject = surveyOf(terminal.err, tree, flags);
  if (!subject.ok) return report(terminal, subject.errors);
  return withFaultsOfArguments(terminal, () => list(terminal, subject.value, flags));
}
