import { Fault } from "../../../source/diagnostic.ts";
import { displayPath } from "../../../source/format-diagnostic.ts";
import { showValue } from "../model/format.ts";
import type { Expression, Statement, Word } from "../syntax/statements.ts";
import { headOf } from "../syntax/walk.ts";
import { integerOf } from "./arithmetic.ts";
import { ImageDraft } from "./image-draft.ts";
import { FatalFault, limitExceeded, MOST_IMAGES } from "./limits.ts";
import { applyOverride } from "./overrides.ts";
import { openChip } from "./parts.ts";
import { unknownDirectory } from "./read-files.ts";
import type { Frame, Run } from "./run.ts";
import { runFile, runStatements, within } from "./statements.ts";
import { boardDirectory, CONFIG_FILE, commonConfigFile } from "./tree-layout.ts";

/** The build directory's own files and make targets, and the words that make misreads as a target. */
export const RESERVED_NAMES =
  /^(all|clean|(un)?define|cbfs|cbfstool|(GNU)?[Mm]akefile(\.settings)?|newconfig\..*|.*-clean)$/;

function checkImageName(run: Run, at: Word): void {
  const bad = (message: string): Fault => new Fault({ code: "bad-image-name", message, at });
  if (!/^[\w\u00c0-\u1fff\u3001-\ud7ff][-+.\w\u00c0-\u1fff\u3001-\ud7ff]{0,63}$/.test(at.text)) {
    throw bad(
      "an image's name is a directory and a make target: use up to 64 letters, digits and _, or - + . after the first",
    );
  }
  if (RESERVED_NAMES.test(at.text))
    throw bad(`an image cannot be called ${at.text}: the build directory needs that name`);
  const earlier = run.images.get(at.text);
  if (earlier) {
    const related = [{ at: earlier.origin.at, message: "the first one" }];
    throw new Fault({ code: "duplicate-image", message: `there are two images called "${at.text}"`, at, related });
  }
  if (run.images.size >= MOST_IMAGES) throw limitExceeded(at, `a target may have at most ${MOST_IMAGES} images`);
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

function giveBoardDefaults(run: Run, name: Word, directory: string): void {
  const [vendor = "", ...rest] = name.text.split("/");
  const values = { MAINBOARD: directory, MAINBOARD_VENDOR: vendor, MAINBOARD_PART_NUMBER: rest.join("/") };
  for (const [option, value] of Object.entries(values))
    run.options.assignBuiltIn(run.edition.prefix + option, value, name, undefined);
}

/** The classic dialect has one image, with the target as its first part and the mainboard within. */
function runClassicBoard(run: Run, board: Statement<"mainboard">, frame: Frame): void {
  const target = run.acted[0]?.statement as Statement<"target">;
  const origin = { at: target.at, via: undefined };
  const image = new ImageDraft(".", origin);
  run.images.set(image.name, image);
  image.nextPartNumber = 1;
  const part = openChip(image, undefined, { kind: "target", path: target.path.text, label: undefined }, origin);
  image.root = part;
  for (const name of run.request.defines.keys()) applyOverride(run, name, frame, () => new Set());
  runStatements(run, board.body, openBoard(run, board, within(frame, board.path, { image, part }), image));
}

function runMainboard(run: Run, board: Statement<"mainboard">, frame: Frame): void {
  const { tree } = run.request;
  const name = board.path;
  const directory = boardDirectory(tree, name.text);
  if (run.sources.kind(directory) !== "directory" || !/[^/]\/[^/]/.test(name.text)) {
    throw new FatalFault(unknownDirectory(run, "mainboard", `${tree}/src/mainboard`, name).problem);
  }
  run.mainboard = board;
  run.options.board = name;
  if (run.edition.dialect === "classic") {
    giveBoardDefaults(run, name, directory);
    runClassicBoard(run, board, frame);
    return;
  }
  const options = `${directory}/Options.lb`;
  if (run.sources.kind(options) === undefined) {
    throw new FatalFault({
      code: "missing-file",
      message: `${displayPath(directory, tree)} has no Options.lb`,
      at: name,
      help: "create it, with `uses NAME` for each option that the board or its target reads or sets, and then `end`",
    });
  }
  runFile(run, options, "boardOptions", name, frame, directory);
  giveBoardDefaults(run, name, directory);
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

function pciId(run: Run, expression: Expression, frame: Frame): number {
  const id = integerOf(run.options.evaluate(expression, "pci_rom", frame).result, expression);
  if (id >= 0n && id <= 0xffffn) return Number(id);
  throw new Fault({
    code: "bad-pci-id",
    message: `a PCI id is from 0 to 0xffff, not ${showValue(id)}`,
    at: expression.at,
  });
}

/** The statements that stand only in a target file, outside any image. */
export function runTargetStatement(run: Run, statement: Statement, frame: Frame): void {
  switch (statement.kind) {
    case "mainboard":
      runMainboard(run, statement, frame);
      break;
    case "romimage":
      runImage(run, statement, frame);
      break;
    case "pci_rom": {
      const { path, vendor, device } = statement;
      run.pciRoms.push({
        at: path,
        file: path.text,
        vendor: pciId(run, vendor, frame),
        device: pciId(run, device, frame),
      });
      break;
    }
    case "buildrom":
      run.roms.push({
        statement,
        size: integerOf(run.options.evaluate(statement.size, "size", frame).result, statement.size),
      });
      break;
  }
}
