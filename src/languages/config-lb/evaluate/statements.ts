// The statements that hold others or read files. They call each other, and so share this file.
import { Fault } from "../../../diagnostics/diagnostic.ts";
import { ONLY_IMAGE } from "../../../model/configuration.ts";
import { isTrue, showValue } from "../../../model/option.ts";
import type { Origin, Span } from "../../../source/source-file.ts";
import { countOf } from "../../../source/wording.ts";
import { applyFormat, firstMisfit, parseFormat } from "../model/option.ts";
import { type FileKind, headOf, type Statement } from "../syntax/statements.ts";
import { applyOverride } from "./definitions.ts";
import { ImageDraft } from "./image-draft.ts";
import { enclosingPart, openChip, openDevice, runImageStatement } from "./image-statements.ts";
import { CHARACTERS_PER_PART, DEEPEST_NESTING, limitExceeded } from "./limits.ts";
import { readStatements, unknownDirectory } from "./read-files.ts";
import type { Frame, Run } from "./run.ts";
import {
  boardOptionsFile,
  checkImageName,
  existingBoard,
  giveBoardDefaults,
  runTargetStatement,
} from "./target-statements.ts";
import { boardDirectory, CONFIG_FILE, commonConfigFile, partBase } from "./tree-layout.ts";

export function print(run: Run, { format: word, values: given }: Statement<"print">, frame: Frame): void {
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

/** A frame one level further in. */
function within(frame: Frame, at: Span, changes: Partial<Frame>): Frame {
  if (frame.depth >= DEEPEST_NESTING) {
    throw limitExceeded(at, `blocks and included files may nest ${DEEPEST_NESTING} deep, and this is deeper`);
  }
  const { via = frame.via, directory = frame.directory, part = frame.part, image = frame.image } = changes;
  return { via, directory, part, image, options: changes.options ?? frame.options, depth: frame.depth + 1 };
}

/** Runs the statements whose context bit is on. In the body of an `if`, `outcome` is its condition's truth. */
export function runStatements(run: Run, statements: readonly Statement[], frame: Frame, outcome?: boolean): void {
  const { via, image, directory } = frame;
  for (const statement of statements) {
    const bit = outcome === undefined || statement.context.holds === outcome;
    (bit ? run.acted : run.skipped).push({ statement, via, image: image?.name, directory, step: run.options.step });
    run.options.statement = statement.at;
    try {
      run.budget.spend(statement.at, bit && !("body" in statement) ? statement.at.end - statement.at.start : 0);
      if (bit) runStatement(run, statement, frame);
    } catch (error) {
      run.recover(error, via);
      if ("body" in statement) run.complete = false;
    }
  }
}

/** Runs a file for the statement at `at`. If it cannot be read, that is reported and evaluation goes on. */
function runFile(run: Run, file: string, kind: FileKind, at: Span, frame: Frame, directory: string): void {
  const via: Origin = { at, via: frame.via };
  const statements = run.carryOn(() => readStatements(run, file, kind, at, via), frame.via);
  if (!statements) run.complete = false;
  runStatements(run, statements ?? [], within(frame, at, { via, directory }));
}

function runPart(run: Run, statement: Statement<"part">, frame: Frame, image: ImageDraft): void {
  const { tree } = run.request;
  const { part: kind, path: name, label } = statement;
  const { file, directory } = run.destination(statement, frame);
  const path = directory.startsWith(`${tree}/src/`) ? directory.slice(`${tree}/src/`.length) : name.text;
  const origin = { at: headOf(statement), via: frame.via };
  run.budget.spend(origin.at, CHARACTERS_PER_PART + 4 * path.length);
  const part = openChip(image, enclosingPart(statement, frame), { kind, path, label }, origin);
  const inside = within(frame, name, { part, directory });
  if (kind === "arch") run.options.assignBuiltIn(`${run.edition.prefix}ARCH`, name.text, name, frame.via);

  const isClassicArch = kind === "arch" && run.edition.dialect === "classic";
  const makeBase = `${directory}/config/make.base.lb`;
  if (run.sources.kind(directory) !== "directory") {
    run.recover(unknownDirectory(run, kind, partBase(tree, statement), name), frame.via);
    run.complete = false;
  } else if (isClassicArch && run.probe(makeBase)) {
    runFile(run, makeBase, "config", name, inside, directory);
  } else {
    runFile(run, file, "config", name, inside, directory);
    if (isClassicArch) runFile(run, commonConfigFile(tree), "config", name, inside, directory);
  }
  runStatements(run, statement.body, inside);
}

/** Opens the mainboard part and reads its files. */
function openBoard(run: Run, board: Statement<"mainboard">, frame: Frame, image: ImageDraft): Frame {
  const name = board.path;
  const directory = boardDirectory(run.request.tree, name.text);
  const description = { kind: "mainboard", path: `mainboard/${name.text}`, label: undefined } as const;
  const part = openChip(image, frame.part, description, { at: headOf(board), via: undefined });
  if (!run.edition.namesBoardType) part.typeName = "mainboard";
  image.root ??= part;
  const inside = within(frame, name, { part, directory });
  if (run.edition.dialect === "chip") runFile(run, `${directory}/Options.lb`, "boardOptions", name, inside, directory);
  runFile(run, `${directory}/${CONFIG_FILE}`, "config", name, inside, directory);
  return inside;
}

/** The classic dialect has one image, with the target as its first part and the mainboard within. */
function runClassicBoard(run: Run, board: Statement<"mainboard">, frame: Frame): void {
  const target = run.acted[0]?.statement as Statement<"target">;
  const origin = { at: target.at, via: undefined };
  const image = new ImageDraft(ONLY_IMAGE, origin);
  run.images.set(image.name, image);
  image.nextPartNumber = 1;
  const part = openChip(image, undefined, { kind: "target", path: target.path.text, label: undefined }, origin);
  image.root = part;
  for (const name of run.request.defines.keys()) applyOverride(run, name, frame, () => new Set());
  runStatements(run, board.body, openBoard(run, board, within(frame, board.path, { image, part }), image));
}

function runMainboard(run: Run, board: Statement<"mainboard">, frame: Frame): void {
  const name = board.path;
  const directory = existingBoard(run, name);
  run.mainboard = board;
  run.options.board = name;
  const isClassic = run.edition.dialect === "classic";
  if (!isClassic) runFile(run, boardOptionsFile(run, name, directory), "boardOptions", name, frame, directory);
  giveBoardDefaults(run, name, directory);
  if (isClassic) runClassicBoard(run, board, frame);
}

function runImage(run: Run, statement: Statement<"romimage">, frame: Frame): void {
  const { name } = statement;
  checkImageName(run, name);
  const image = new ImageDraft(name.text, { at: headOf(statement), via: undefined });
  run.images.set(image.name, image);
  const inside = within(frame, name, { image, options: image });
  runFile(run, commonConfigFile(run.request.tree), "config", image.origin.at, inside, `${run.request.tree}/src/config`);
  runStatements(run, statement.body, inside);
  if (run.mainboard) openBoard(run, run.mainboard, inside, image);
}

/** The grammar keeps these from standing outside an image. */
function runInImage(run: Run, statement: Statement, frame: Frame, image: ImageDraft): void {
  if (statement.kind === "part") {
    runPart(run, statement, frame, image);
  } else if (statement.kind === "device") {
    const part = openDevice(run, statement, frame, image);
    runStatements(run, statement.body, within(frame, statement.at, { part }));
  } else if (statement.kind === "dir" || statement.kind === "include") {
    const { file, directory } = run.destination(statement, frame);
    runFile(run, file, "config", statement.path, frame, directory);
  } else {
    runImageStatement(run, statement, frame, image);
  }
}

function runStatement(run: Run, statement: Statement, frame: Frame): void {
  switch (statement.kind) {
    case "uses":
      run.options.use(statement.names, frame);
      break;
    case "option":
      if (frame.part && run.edition.dialect === "chip") {
        const message = "`option` cannot stand inside a part";
        const help = "use `default` here, or set the option in the target file";
        throw new Fault({ code: "option-in-part", message, at: statement.at, help });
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
    case "mainboard":
      runMainboard(run, statement, frame);
      break;
    case "romimage":
      runImage(run, statement, frame);
      break;
    default:
      if (frame.image) runInImage(run, statement, frame, frame.image);
      else runTargetStatement(run, statement, frame);
  }
}
