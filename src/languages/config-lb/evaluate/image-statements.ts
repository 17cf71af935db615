import { Fault } from "../../../diagnostics/diagnostic.ts";
import type { ObjectList } from "../../../model/configuration.ts";
import type { NamedFile } from "../../../model/part.ts";
import type { Statement } from "../syntax/statements.ts";
import type { ImageDraft } from "./image-draft.ts";
import { enclosingChip } from "./parts.ts";
import type { Frame, Run } from "./run.ts";
import type * as layout from "./tree-layout.ts";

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

/** The statements that add to an image and hold no others. The grammar keeps them from standing outside one. */
export function runImageStatement(run: Run, statement: Statement, frame: Frame, image: ImageDraft): void {
  const { via } = frame;
  switch (statement.kind) {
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
