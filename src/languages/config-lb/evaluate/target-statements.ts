import { Fault } from "../../../diagnostics/diagnostic.ts";
import { showValue } from "../../../model/option.ts";
import { displayPath, type Word } from "../../../source/source-file.ts";
import type { Expression, Statement } from "../syntax/statements.ts";
import { FatalFault, limitExceeded, MOST_IMAGES } from "./limits.ts";
import { unknownDirectory } from "./read-files.ts";
import type { Frame, Run } from "./run.ts";
import { boardDirectory } from "./tree-layout.ts";

/** The build directory's own files and make targets, and the words that make misreads as a target. */
export const RESERVED_NAMES =
  /^(all|clean|(un)?define|cbfs|cbfstool|(GNU)?[Mm]akefile(\.settings)?|newconfig\..*|.*-clean)$/;

export function checkImageName(run: Run, at: Word): void {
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

export function existingBoard(run: Run, name: Word): string {
  const { tree } = run.request;
  const directory = boardDirectory(tree, name.text);
  if (run.sources.kind(directory) !== "directory" || !/[^/]\/[^/]/.test(name.text)) {
    throw new FatalFault(unknownDirectory(run, "mainboard", `${tree}/src/mainboard`, name).problem);
  }
  return directory;
}

export function boardOptionsFile(run: Run, name: Word, directory: string): string {
  const options = `${directory}/Options.lb`;
  if (run.sources.kind(options) === undefined) {
    throw new FatalFault({
      code: "missing-file",
      message: `${displayPath(directory, run.request.tree)} has no Options.lb`,
      at: name,
      help: "create it, with `uses NAME` for each option that the board or its target reads or sets, and then `end`",
    });
  }
  return options;
}

export function giveBoardDefaults(run: Run, name: Word, directory: string): void {
  const [vendor = "", ...rest] = name.text.split("/");
  const values = { MAINBOARD: directory, MAINBOARD_VENDOR: vendor, MAINBOARD_PART_NUMBER: rest.join("/") };
  for (const [option, value] of Object.entries(values))
    run.options.assignBuiltIn(run.edition.prefix + option, value, name, undefined);
}

function pciId(run: Run, expression: Expression, frame: Frame): number {
  const id = run.options.integer(expression, "pci_rom", frame);
  if (id >= 0n && id <= 0xffffn) return Number(id);
  const message = `a PCI id is from 0 to 0xffff, not ${showValue(id)}`;
  throw new Fault({ code: "bad-pci-id", message, at: expression.at });
}

/** The statements that stand only in a target file, outside any image, and hold no others. */
export function runTargetStatement(run: Run, statement: Statement, frame: Frame): void {
  if (statement.kind === "pci_rom") {
    const { path: at, vendor, device } = statement;
    run.pciRoms.push({ at, file: at.text, vendor: pciId(run, vendor, frame), device: pciId(run, device, frame) });
  } else if (statement.kind === "buildrom") {
    run.roms.push({ statement, size: run.options.integer(statement.size, "size", frame) });
  }
}
