import type { NamedFile } from "../../../model/part.ts";
import { Fault } from "../../../source/diagnostic.ts";
import type { ObjectList, Statement } from "../syntax/statements.ts";
import { headOf } from "../syntax/walk.ts";
import type { ImageDraft } from "./image-draft.ts";
import { CHARACTERS_PER_PART } from "./limits.ts";
import { enclosingChip, enclosingPart, openChip, openDevice } from "./parts.ts";
import { unknownDirectory } from "./read-files.ts";
import type { Frame, Run } from "./run.ts";
import { runFile, runStatements, within } from "./statements.ts";
import * as layout from "./tree-layout.ts";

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
export function runImageStatement(run: Run, statement: Statement, frame: Frame, image: ImageDraft): void {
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
    case "device": {
      const part = openDevice(run, statement, frame, image);
      runStatements(run, statement.body, within(frame, statement.at, { part }));
      break;
    }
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
      image.crt0Includes.push({ ...namedFile(run, statement, frame), written: statement.path.text, marker });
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
      image.payloadStatements.push({ path: statement.path.text, at: statement.path, via });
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
