import type { Problem } from "../../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../../source/source-file.ts";
import { parseWithRepairs } from "../../recovery/parse-with-repairs.ts";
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

/** Repairs only blank text out or add to its end, so the statements' offsets are those of the real file. */
export function parseFile(file: SourceFile, language: FileForm): ParsedFile {
  const { result, problems, source } = parseWithRepairs(
    file,
    ({ text }) => runParser(file, language, text),
    ({ text }, error) => explainSyntaxError(file, language, text, error),
  );
  return { ...language, file, statements: result ?? [], problems, parsedText: source.text };
}
