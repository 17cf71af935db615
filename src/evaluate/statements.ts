import { applyFormat, firstMisfit, parseFormat, showValue } from "../model/format.ts";
import { isTrue } from "../model/option.ts";
import type { NamedFile } from "../model/part.ts";
import { Fault } from "../source/diagnostic.ts";
import { countOf } from "../source/phrases.ts";
import type { Origin, Span } from "../source/source-file.ts";
import type { FileKind, ObjectList, Statement } from "../syntax/statements.ts";
import { headOf } from "../syntax/walk.ts";
import type { ImageDraft } from "./image-draft.ts";
import { DEEPEST_NESTING, limitExceeded } from "./limits.ts";
import { enclosingChip, enclosingPart, openChip, openDevice } from "./parts.ts";
import { readStatements, unknownDirectory } from "./read-files.ts";
import type { Frame, Run } from "./run.ts";
import { runTargetStatement } from "./target-statements.ts";
import * as layout from "./tree-layout.ts";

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

function runPart(run: Run, statement: Statement<"part">, frame: Frame, image: ImageDraft): void {
  const { tree } = run.request;
  const { part: kind, path: name, label } = statement;
  const { file, directory } = run.destination(statement, frame);
  const path = directory.startsWith(`${tree}/src/`) ? directory.slice(`${tree}/src/`.length) : name.text;
  const part = openChip(
    image,
    enclosingPart(statement, frame),
    { kind, path, label },
    { at: headOf(statement), via: frame.via },
  );
  const inside = within(frame, name, { part, directory });
  if (kind === "arch") run.options.assignBuiltIn(`${run.edition.prefix}ARCH`, name.text, name, frame.via);

  const isClassicArch = kind === "arch" && run.edition.dialect === "classic";
  const makeBase = `${directory}/config/make.base.lb`;
  if (run.sources.kind(directory) !== "directory") {
    run.recover(unknownDirectory(run, kind, layout.partBase(tree, statement), name), frame.via);
    run.complete = false;
  } else if (isClassicArch && run.probe(makeBase)) {
    runFile(run, makeBase, "config", name, inside, directory);
  } else {
    runFile(run, file, "config", name, inside, directory);
    if (isClassicArch) runFile(run, layout.commonConfigFile(tree), "config", name, inside, directory);
  }
  runStatements(run, statement.body, inside);
}

function print(run: Run, { format: word, values: given }: Statement<"print">, frame: Frame): void {
  const format = parseFormat(word);
  if (format.conversions.length !== given.length) {
    const message = `this format takes ${countOf(format.conversions.length, "value")}, but is given ${given.length}`;
    throw new Fault({ code: "bad-format", message, at: word });
  }
  const values = given.map((value) => {
    const expression = value.kind === "delayed" ? value.expression : value;
    const result =
      expression.kind === "string" ? expression.text : run.options.evaluate(expression, "print", frame).result;
    run.budget.spend(value.at, 1000 + String(result).length);
    return result;
  });
  const misfit = firstMisfit(format, values);
  if (misfit >= 0) {
    const message = `%${format.conversions[misfit]?.type} needs a number, but this is the string ${showValue(values[misfit])}`;
    throw new Fault({ code: "format-mismatch", message, at: given[misfit]?.at ?? word });
  }
  run.messages.push(applyFormat(format, values));
}

function addObject(run: Run, statement: Statement<ObjectList>, frame: Frame, image: ImageDraft): void {
  const { kind: list, path: at } = statement;
  const { file: source, object: name } = run.destination(statement, frame);
  if (name === undefined)
    throw new Fault({ code: "bad-object", message: "an object's name must end in .o, .c or .S", at });
  image.addObject({ list, name, source, origin: { at, via: frame.via } });
}

function namedFile(run: Run, statement: layout.PathStatement, frame: Frame): NamedFile {
  return { path: run.destination(statement, frame).file, at: statement.path, via: frame.via };
}

/** The statements that add to an image. The grammar keeps them from standing outside one. */
function runImageStatement(run: Run, statement: Statement, frame: Frame, image: ImageDraft): void {
  const { via } = frame;
  switch (statement.kind) {
    case "dir":
    case "include": {
      const { file, directory } = run.destination(statement, frame);
      runFile(run, file, "config", statement.path, frame, directory);
      break;
    }
    case "part":
      runPart(run, statement, frame, image);
      break;
    case "device":
      runStatements(
        run,
        statement.body,
        within(frame, statement.at, { part: openDevice(run, statement, frame, image) }),
      );
      break;
    case "config":
      enclosingChip(statement, frame).headers.push(namedFile(run, statement, frame));
      break;
    case "register": {
      const { field, text } = statement;
      const chip = enclosingChip(statement, frame);
      chip.registers.set(field.text, text);
      chip.registerStatements.push({ field: field.text, text, at: statement.at, via });
      break;
    }
    case "attachment":
      enclosingChip(statement, frame).attachments.push(statement);
      break;
    case "object":
    case "driver":
    case "initobject":
    case "smmobject":
      addObject(run, statement, frame, image);
      break;
    case "mainboardinit":
    case "initinclude": {
      const marker = statement.kind === "initinclude" ? statement.marker.text : undefined;
      image.crt0Includes.push({
        path: run.destination(statement, frame).file,
        written: statement.path.text,
        marker,
        at: statement.path,
        via,
      });
      break;
    }
    case "init":
      image.crt0Template = namedFile(run, statement, frame);
      break;
    case "ldscript":
      image.linkerScripts.push(namedFile(run, statement, frame));
      break;
    case "makedefine":
      image.makeLines.push(statement.text);
      break;
    case "payload":
      image.payload = statement.path.text;
      image.makeLines.push(`PAYLOAD:=${statement.path.text}`);
      break;
    case "makerule":
      image.addRule(statement, via);
      break;
    case "addaction":
      image.addAction(statement);
      break;
  }
}

function runStatement(run: Run, statement: Statement, frame: Frame): void {
  switch (statement.kind) {
    case "uses":
      for (const name of statement.names) run.options.use(name, frame);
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
