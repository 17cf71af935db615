import { Fault } from "../../../source/diagnostic.ts";
import type { Origin, Span } from "../../../source/source-file.ts";
import { isTrue } from "../model/option.ts";
import type { FileKind, Statement } from "../syntax/statements.ts";
import { runImageStatement } from "./image-statements.ts";
import { DEEPEST_NESTING, limitExceeded } from "./limits.ts";
import { print } from "./print.ts";
import { readStatements } from "./read-files.ts";
import type { Frame, Run } from "./run.ts";
import { runTargetStatement } from "./target-statements.ts";

/** A frame one level further in. */
export function within(frame: Frame, at: Span, changes: Partial<Frame>): Frame {
  if (frame.depth >= DEEPEST_NESTING) {
    throw limitExceeded(at, `blocks and included files may nest ${DEEPEST_NESTING} deep, and this is deeper`);
  }
  const {
    via = frame.via,
    directory = frame.directory,
    part = frame.part,
    image = frame.image,
    options = frame.options,
  } = changes;
  return { via, directory, part, image, options, depth: frame.depth + 1 };
}

/** Runs the statements whose context bit is on. In the body of an `if`, `outcome` is its condition's truth. */
export function runStatements(run: Run, statements: readonly Statement[], frame: Frame, outcome?: boolean): void {
  for (const statement of statements) {
    const bit = outcome === undefined || statement.context.holds === outcome;
    const visit = {
      statement,
      via: frame.via,
      image: frame.image?.name,
      directory: frame.directory,
      step: run.options.step,
    };
    (bit ? run.acted : run.skipped).push(visit);
    try {
      run.budget.spend(statement.at, bit && !("body" in statement) ? statement.at.end - statement.at.start : 0);
      if (bit) runStatement(run, statement, frame);
    } catch (error) {
      run.recover(error, frame.via);
      if ("body" in statement) run.complete = false;
    }
  }
}

/** Runs a file for the statement at `at`. If it cannot be read, that is reported and evaluation goes on. */
export function runFile(run: Run, file: string, kind: FileKind, at: Span, frame: Frame, directory: string): void {
  const via: Origin = { at, via: frame.via };
  let statements: readonly Statement[] = [];
  try {
    statements = readStatements(run, file, kind, at, via);
  } catch (error) {
    run.recover(error, frame.via);
    run.complete = false;
  }
  runStatements(run, statements, within(frame, at, { via, directory }));
}

function runStatement(run: Run, statement: Statement, frame: Frame): void {
  switch (statement.kind) {
    case "uses":
      run.options.use(statement.names, frame);
      break;
    case "option":
      if (frame.part && run.edition.dialect === "chip") {
        const help = "use `default` here, or set the option in the target file";
        throw new Fault({
          code: "option-in-part",
          message: "`option` cannot stand inside a part",
          at: statement.at,
          help,
        });
      }
      run.options.assign("option", statement.name, statement.value, frame);
      break;
    case "default":
      run.options.assign("default", statement.name, statement.value, frame);
      break;
    case "if": {
      const outcome = isTrue(run.options.evaluate(statement.condition, "condition", frame).result);
      runStatements(run, statement.body, within(frame, statement.at, {}), outcome);
      break;
    }
    case "print":
      print(run, statement, frame);
      break;
    default:
      if (frame.image) runImageStatement(run, statement, frame, frame.image);
      else runTargetStatement(run, statement, frame);
  }
}
