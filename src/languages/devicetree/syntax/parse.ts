import type { SourceFile } from "../../../source/source-file.ts";
import { parseWithRepairs } from "../../recovery/parse-with-repairs.ts";
import { checkFile } from "./check-file.ts";
import { checkSavedForm } from "./portability.ts";
import { type Attempt, runParser } from "./run-parser.ts";
import type { ParsedDeviceTree } from "./statements.ts";
import { explainSyntaxError } from "./syntax-errors.ts";

const wordsOf = (text: string): string[] => text.match(/\w+/g) ?? [];

export function parseDeviceTree(file: SourceFile): ParsedDeviceTree {
  let last: Attempt | undefined;
  const { result, problems, source, trustworthy } = parseWithRepairs(
    file,
    (source) => {
      last = runParser(source);
      return last.failure ?? last.found;
    },
    explainSyntaxError,
  );
  // Where no repair helps, what came before the error is still worth having.
  const { found, warnings } = last as Attempt;
  const complete = problems.length === 0;
  const checked = trustworthy ? checkFile(found, complete) : { errors: [], warnings: [] };
  return {
    ...found,
    file,
    errors: [...problems, ...checked.errors],
    warnings: trustworthy ? [...checkSavedForm(file, found), ...warnings, ...checked.warnings] : [],
    complete,
    lostWords: new Set(result ? source.edits.flatMap(({ removed }) => wordsOf(removed)) : wordsOf(file.text)),
  };
}
