import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { Kconfig } from "../../../generated/kconfig-parser.ts";
import { catchFailure, parseWithRepairs, type TextParser } from "../../../llgen/recovery/driver.ts";
import type { SourceFile } from "../../../source/source-file.ts";
import { KCONFIG_HINTS } from "./hints.ts";
import type { KconfigStatement } from "./statements.ts";

export interface ParsedKconfig {
  readonly file: SourceFile;
  /** In reading order, with those inside blocks. With problems, what could be made of the rest. */
  readonly statements: readonly KconfigStatement[];
  readonly problems: readonly Problem[];
}

/** Every repair keeps the offsets, so the statements point straight into the real file. */
export const runParser: TextParser<KconfigStatement[]> = ({ file, text: written }, trace) => {
  const text = written.endsWith("\n") ? written : `${written}\n`;
  const statements: KconfigStatement[] = [];
  const context = { file, text, isWide: /[\u0100-\uffff]/.test(text), block: undefined, statements };
  return { value: statements, failure: catchFailure(() => Kconfig.file(text, context, { trace })) };
};

export function parseKconfig(file: SourceFile): ParsedKconfig {
  const { value, problems } = parseWithRepairs(file, runParser, KCONFIG_HINTS);
  return { file, statements: value, problems };
}
