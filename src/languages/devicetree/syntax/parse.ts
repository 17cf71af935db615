import { Fault } from "../../../source/diagnostic.ts";
import type { SourceFile } from "../../../source/source-file.ts";
import { spanIn, unrepaired } from "../../recovery/repaired-text.ts";
import { checkFile } from "./check-file.ts";
import { checkSavedForm } from "./portability.ts";
import { runParser } from "./run-parser.ts";
import type { ParsedDeviceTree } from "./statements.ts";

export function parseDeviceTree(file: SourceFile): ParsedDeviceTree {
  const source = unrepaired(file);
  const { found, warnings, failure } = runParser(source);
  if (failure) {
    const problem =
      failure instanceof Fault
        ? failure.problem
        : { code: "syntax", message: failure.reason, at: spanIn(source, failure.offset, failure.offset) };
    return { ...found, file, errors: [problem], warnings, complete: false };
  }
  const checked = checkFile(found);
  return {
    ...found,
    file,
    errors: checked.errors,
    warnings: [...checkSavedForm(file, found), ...warnings, ...checked.warnings],
    complete: true,
  };
}
