import { Fault } from "../../../diagnostics/diagnostic.ts";
import type { ChipPart, NamedFile, Part, Resource } from "../../../model/part.ts";
import type { Origin, Span } from "../../../source/source-file.ts";
import { abridge } from "../../../source/wording.ts";
import { ADDRESS_FIELDS } from "../model/configuration.ts";
import { type Expression, headOf, type Statement } from "../syntax/statements.ts";
import type { ChipDraft, ImageDraft, PartDraft } from "./image-draft.ts";
import { CHARACTERS_PER_PART } from "./limits.ts";
import type { Frame, Run } from "./run.ts";
import type * as layout from "./tree-layout.ts";

const cIdentifier = (text: string): string => text.replace(/\W/g, "_");

export function openChip(
  image: ImageDraft,
  parent: PartDraft | undefined,
  { kind, path, label }: Pick<ChipPart, "kind" | "path" | "label">,
  origin: Origin,
): ChipDraft {
  const chip: ChipDraft = {
    kind,
    number: image.nextPartNumber++,
    parent,
    children: [],
    origin,
    path,
    label,
    registers: new Map(),
    typeName: cIdentifier(path),
    headers: [],
    registerStatements: [],
    fields: [],
  };
  parent?.children.push(chip);
  image.chips.push(chip);
  return chip;
}

function misplaced(statement: Statement, place: string): Fault {
  const keyword = statement.kind === "part" ? statement.part : statement.kind;
  const message = `\`${keyword}\` can stand only ${place}`;
  return new Fault({ code: "misplaced-statement", message, at: headOf(statement) });
}

export function enclosingPart(statement: Statement, { part }: Frame): PartDraft {
  if (part) return part;
  throw misplaced(statement, "inside the mainboard, which src/config/Config.lb is read before");
}

function enclosingChip(statement: Statement, { part }: Frame): ChipDraft {
  if (part && part.kind !== "device") return part;
  throw misplaced(statement, part ? "directly in a chip, not in a device" : "in a chip or a mainboard");
}

function addressOf({ bus, address, at }: Statement<"device">): number[] {
  const fields = ADDRESS_FIELDS[bus];
  const bad = (place: Span, message: string): Fault => new Fault({ code: "bad-address", message, at: place });
  if (address.length !== fields.length) {
    const whole = { file: at.file, start: address[0]?.start ?? at.start, end: address.at(-1)?.end ?? at.end };
    const form = fields.map(({ name }) => name.toUpperCase()).join(".");
    throw bad(whole, `an address on the ${bus} bus is written ${form}`);
  }
  return address.map((digits, index) => {
    const { name = "", highest = 0 } = fields[index] ?? {};
    const value = Number.parseInt(digits.text, 16);
    if (value <= highest) return value;
    const most = highest.toString(16);
    throw bad(digits, `${bus} ${name} ${abridge(digits.text)} is too high: it is in hex, and at most ${most}`);
  });
}

/** The C type name of the chip around a part. Each device repeats it in static.c. */
function typeNameAround(part: Part | undefined): string {
  return part?.kind === "device" ? typeNameAround(part.parent) : (part?.typeName ?? "");
}

/** The resources stand before any `uses` of the device's own, so they see the options of the part around it. */
export function openDevice(run: Run, statement: Statement<"device">, frame: Frame, image: ImageDraft): PartDraft {
  const parent = enclosingPart(statement, frame);
  const { via } = frame;
  const origin = { at: headOf(statement), via };
  run.budget.spend(origin.at, CHARACTERS_PER_PART + 4 * typeNameAround(parent).length);
  const valueOfOperand = (operand: Expression): bigint =>
    operand.kind === "number"
      ? operand.value
      : run.options.integer(operand, "resource", { ...frame, resourceOf: origin.at });
  const resources = statement.resources.map(({ kind, at, index, base }): Resource => {
    const resource = { kind, index: valueOfOperand(index), base: valueOfOperand(base), origin: { at, via } };
    run.budget.spend(at, 100);
    return resource;
  });
  const device = {
    kind: "device" as const,
    number: image.nextPartNumber++,
    parent,
    children: [] as Part[],
    origin,
    bus: statement.bus,
    address: addressOf(statement),
    enabled: statement.enabled,
    fields: [],
    resources,
  };
  parent.children.push(device);
  return device;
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
    case "attachment": {
      const { keyword: name, text, at } = statement;
      enclosingChip(statement, frame).fields.push({ name, text, at, via });
      break;
    }
    case "object":
    case "driver":
    case "initobject":
    case "smmobject": {
      const { kind: list, path: at } = statement;
      const { file: source, object: name } = run.destination(statement, frame);
      if (!name) throw new Fault({ code: "bad-object", message: "an object's name must end in .o, .c or .S", at });
      image.addObject({ list, name, source, origin: { at, via } });
      break;
    }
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
