import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { Kconfig } from "../../../generated/kconfig-parser.ts";
import { ParseError } from "../../../llgen/runtime/index.ts";
import type { SourceFile } from "../../../source/source-file.ts";
import { parseWithRepairs } from "../../recovery/parse-with-repairs.ts";
import type { KconfigStatement } from "./statements.ts";
import { explainSyntaxError } from "./syntax-errors.ts";

export interface ParsedKconfig {
  readonly file: SourceFile;
  /** In reading order, with those inside blocks. With problems, what could be made of the rest. */
  readonly statements: readonly KconfigStatement[];
  readonly problems: readonly Problem[];
}

const withLastLineEnd = (text: string): string => (text.endsWith("\n") ? text : `${text}\n`);

/** Every repair keeps the offsets, so the statements point straight into the real file. */
export function parseKconfig(file: SourceFile): ParsedKconfig {
  let statements: KconfigStatement[] = [];
  function parse(text: string): ParseError | undefined {
    statements = [];
    try {
      Kconfig.file(text, { file, text, isWide: /[\u0100-\uffff]/.test(text), block: undefined, statements });
      return undefined;
    } catch (error) {
      if (error instanceof ParseError) return error;
      throw error;
    }
  }
  const { problems } = parseWithRepairs(
    file,
    ({ text }) => parse(withLastLineEnd(text)),
    ({ text }, error) => explainSyntaxError({ file, text: withLastLineEnd(text), statements, error }),
  );
  // A repair can leave the next error at the same place.
  const isNew = ({ at }: Problem, index: number): boolean => at.start !== problems[index - 1]?.at.start;
  return { file, statements, problems: problems.filter(isNew) };
}
