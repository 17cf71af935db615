import path from "node:path";
import type { Database } from "node-sqlite3-wasm";
import { lint } from "../../api/lint.ts";
import { failure, type Result, success } from "../../diagnostics/diagnostic.ts";
import { diskFiles } from "../../source/disk.ts";
import type { SourceFile } from "../../source/source-file.ts";
import { countOf } from "../../source/wording.ts";
import { answer } from "../../survey/database/query.ts";
import { emptyDatabase, obstacleToSaving, openSaved, save } from "../../survey/database/saved-database.ts";
import { databaseOf } from "../../survey/database/tree-writer.ts";
import { withProgress } from "../../terminal/channel.ts";
import { EXIT, type ExitStatus, type Terminal, WrongCall } from "../../terminal/terminal.ts";
import { argumentText, type EvaluationFlags, report, surveyOf, withFaultsOfArguments } from "../arguments.ts";
import { printAnswer } from "../tables.ts";

interface QueryFlags extends EvaluationFlags {
  readonly format: string;
  readonly save?: string;
  readonly force?: boolean;
  readonly database?: string;
}

function withDatabase(terminal: Terminal, opened: Result<Database>, work: (open: Database) => void): ExitStatus {
  if (!opened.ok) return report(terminal, opened.errors);
  const database = opened.value;
  try {
    return withFaultsOfArguments(terminal, () => {
      work(database);
      return EXIT.success;
    });
  } finally {
    database.close();
  }
}

/** Reads the tree, and saves its database if that is asked for. */
function build({ err }: Terminal, tree: string | undefined, flags: QueryFlags): Result<Database> {
  const file = flags.save === undefined ? undefined : diskFiles.realPath(path.resolve(flags.save));
  const obstacle = file && obstacleToSaving(file, flags.force === true);
  if (obstacle) return failure(obstacle);
  const opened = surveyOf(err, tree, flags);
  if (!opened.ok) return opened;
  const subject = opened.value;
  const overrides = { ...flags.define, "--with": flags.with?.map((one) => path.resolve(one)) };
  const database = databaseOf(subject, withProgress(subject.examine(subject.targets), err), lint, overrides);
  const unsaved = file && save(database, file);
  if (unsaved) database.close();
  else if (file) err.writeLines([`saved ${countOf(subject.targets.length, "target")} in ${flags.save}`]);
  return unsaved ? failure(unsaved) : success(database);
}

function run(terminal: Terminal, sql: SourceFile | undefined, tree: string | undefined, flags: QueryFlags): ExitStatus {
  const print = (database: Database): void => sql && printAnswer(terminal.out, answer(database, sql), flags.format);
  if (flags.database !== undefined) return withDatabase(terminal, openSaved(flags.database), print);
  // A typo in the SQL shows at once, not after the tree has been read.
  const checked = sql ? withDatabase(terminal, success(emptyDatabase()), (empty) => answer(empty, sql)) : EXIT.success;
  return checked === EXIT.success ? withDatabase(terminal, build(terminal, tree, flags), print) : checked;
}

/** Every query has a space or a sign of SQL in it. */
const isPath = (text: string): boolean => !/[\s*(]/.test(text) || diskFiles.kind(text) === "directory";

export function query(
  terminal: Terminal,
  first: string | undefined,
  second: string | undefined,
  flags: QueryFlags,
): ExitStatus {
  const isOnlyTree = flags.save !== undefined && first !== undefined && second === undefined && isPath(first);
  const [sql, tree] = isOnlyTree ? [undefined, first] : [first, second];
  if (sql === undefined && flags.save === undefined) throw new WrongCall("give a query in SQL, or --save FILE");
  if (flags.force && flags.save === undefined) throw new WrongCall("--force is only for --save");
  if (flags.database !== undefined && (tree ?? flags.save ?? flags.define ?? flags.with ?? flags.edition) !== undefined)
    throw new WrongCall("--database reads no tree, so it goes with no treetop, --save, -D, --with or --edition");
  return run(terminal, sql === undefined ? undefined : argumentText(sql).file, tree, flags);
}
