import { Fault, type Problem } from "../../../source/diagnostic.ts";
import type { SourceFile } from "../../../source/source-file.ts";
import type { Repair } from "./error-scene.ts";
import { type FileForm, runParser } from "./parsers.ts";
import type { Statement } from "./statements.ts";
import { explainSyntaxError } from "./syntax-errors.ts";

export interface ParsedFile extends FileForm {
  readonly file: SourceFile;
  /** With problems, what could be made of the rest. */
  readonly statements: readonly Statement[];
  readonly problems: readonly Problem[];
  /** The text that the statements come from: the file's, with broken parts blanked out. */
  readonly parsedText: string;
}

/** Each repair parses the file again, so a large file gets fewer. */
const MOST_REPAIRS = 30;
const MOST_REPARSED_CHARACTERS = 2_000_000;

/** Blanking keeps every offset, so the statements still point into the real file. */
function repaired(text: string, repair: Repair): string {
  if (repair.kind === "close") return `${text}\nend`;
  return (
    text.slice(0, repair.start) + text.slice(repair.start, repair.end).replace(/[^\n]/g, " ") + text.slice(repair.end)
  );
}

/** After a syntax error, drops the broken lines and tries again, so that the rest still serves lint and the editor. */
export function parseFile(file: SourceFile, language: FileForm): ParsedFile {
  const problems: Problem[] = [];
  const repairs = Math.min(MOST_REPAIRS, MOST_REPARSED_CHARACTERS / file.text.length);
  let parsedText = file.text;
  let trustworthy = true;
  for (let attempt = 0; attempt <= repairs; attempt++) {
    const outcome = runParser(file, language, parsedText);
    if (Array.isArray(outcome)) return { ...language, file, statements: outcome, problems, parsedText };
    const { problem, repair } =
      outcome instanceof Fault
        ? { problem: outcome.problem, repair: undefined }
        : explainSyntaxError(file, language, parsedText, outcome);
    if (trustworthy) problems.push(problem);
    if (!repair) break;
    // Once a repair may have unbalanced the blocks, further errors could be of our own making.
    trustworthy &&= repair.kind === "blank" && repair.harmless;
    const before = parsedText;
    parsedText = repaired(parsedText, repair);
    if (parsedText === before) break;
  }
  return { ...language, file, statements: [], problems, parsedText };
}
