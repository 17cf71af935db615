import type { Database } from "node-sqlite3-wasm";
import { databaseOf } from "../../api/tree-database.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { diskFiles } from "../../source/disk.ts";
import { countOf } from "../../source/phrases.ts";
import type { SourceFile } from "../../source/source-file.ts";
import { answer } from "../../survey/database/answer.ts";
import { emptyDatabase, openSaved, placeToSave, save } from "../../survey/database/saved-database.ts";
import { EXIT, type ExitStatus, type Terminal, WrongCall } from "../../terminal/terminal.ts";
import { argumentText, withFaultsOfArguments } from "../argument-text.ts";
import { printAnswer } from "../print-answer.ts";
import { withProgress } from "../progress.ts";
import { subjectOf } from "../subject-flags.ts";
import { type EvaluationFlags, evaluationOptions, report } from "../target-flags.ts";

interface QueryFlags extends EvaluationFlags {
  readonly format: string;
  readonly save?: string;
  readonly force?: boolean;
  readonly database?: string;
}

function withDatabase(terminal: Terminal, database: Database | Diagnostic, work: (open: Database) => void): ExitStatus {
  if ("code" in database) return report(terminal, [database]);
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
function build({ err }: Terminal, tree: string | undefined, flags: QueryFlags): Database | Diagnostic {
  const file = flags.save === undefined ? undefined : placeToSave(flags.save, flags.force === true);
  if (typeof file === "object") return file;
  const subject = subjectOf(err, tree, flags);
  if ("code" in subject) return subject;
  const database = databaseOf(subject, withProgress(subject.examine(subject.targets), err), evaluationOptions(flags));
  if (file === undefined) return database;
  const failure = save(database, file);
  if (failure) database.close();
  else err.writeLines([`saved ${countOf(subject.targets.length, "target")} in ${flags.save}`]);
  return failure ?? database;
}

function run(terminal: Terminal, sql: SourceFile | undefined, tree: string | undefined, flags: QueryFlags): ExitStatus {
  const print = (database: Database): void => sql && printAnswer(terminal.out, answer(database, sql), flags.format);
  if (flags.database !== undefined) return withDatabase(terminal, openSaved(flags.database), print);
  // A slip in the SQL shows at once, not after the tree has been read.
  const checked = sql ? withDatabase(terminal, emptyDatabase(), (empty) => answer(empty, sql)) : EXIT.success;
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
