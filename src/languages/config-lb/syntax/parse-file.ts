import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { parseWithRepairs } from "../../../llgen/recovery/driver.ts";
import type { SourceFile } from "../../../source/source-file.ts";
import { LB_HINTS } from "./hints.ts";
import { type FileForm, parserFor } from "./parsers.ts";
import type { Statement } from "./statements.ts";

export interface ParsedFile extends FileForm {
  readonly file: SourceFile;
  /** With problems, what could be made of the rest. */
  readonly statements: readonly Statement[];
  readonly problems: readonly Problem[];
  /** The text that the statements come from: the file's, with broken parts blanked out. */
  readonly parsedText: string;
}

export function parseFile(file: SourceFile, language: FileForm): ParsedFile {
  const { value, problems, source } = parseWithRepairs(file, parserFor(language), LB_HINTS[language.dialect]);
  return { ...language, file, statements: value, problems, parsedText: source.text };
}
