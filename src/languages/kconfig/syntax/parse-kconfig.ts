import { Kconfig } from "../../../generated/kconfig-parser.ts";
import { ParseError } from "../../../llgen/runtime/index.ts";
import type { Problem } from "../../../source/diagnostic.ts";
import type { SourceFile } from "../../../source/source-file.ts";
import type { Statement } from "./statements.ts";
import { explainSyntaxError } from "./syntax-errors.ts";

export interface ParsedKconfig {
  readonly file: SourceFile;
  /** In reading order, with those inside blocks. With problems, what could be made of the rest. */
  readonly statements: readonly Statement[];
  readonly problems: readonly Problem[];
}

/** Each repair parses the file again, so a large file gets fewer. */
const MOST_REPAIRS = 30;
const MOST_REPARSED_CHARACTERS = 4_000_000;

/** After a syntax error, mends or drops the line and tries again, so that the rest still serves lint and the editor. */
export function parseKconfig(file: SourceFile): ParsedKconfig {
  const problems: Problem[] = [];
  const repairs = Math.min(MOST_REPAIRS, MOST_REPARSED_CHARACTERS / file.text.length);
  let text = file.text.endsWith("\n") ? file.text : `${file.text}\n`;
  for (let attempt = 0; ; attempt++) {
    const statements: Statement[] = [];
    try {
      Kconfig.file(text, { file, text, block: undefined, statements });
      return { file, statements, problems };
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      const { problem, repaired } = explainSyntaxError({ file, text, statements, error });
      // A repair can leave the next error at the same place.
      if (!problems.some(({ at }) => at.start === problem.at.start)) problems.push(problem);
      if (repaired === undefined || repaired === text || attempt >= repairs) return { file, statements, problems };
      text = repaired;
    }
  }
}
