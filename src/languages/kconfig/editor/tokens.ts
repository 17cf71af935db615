import { Kconfig } from "../../../generated/kconfig-parser.ts";
import { ParseError, type TraceEvent } from "../../../llgen/runtime/index.ts";
import { keywordOf } from "../../../llgen/runtime/vocabulary.ts";
import { type SourceFile, textOf } from "../../../source/source-file.ts";
import { commentsIn } from "../../editing.ts";
import type { Token } from "../../editor.ts";
import type { ParsedSettings } from "../settings/parse-settings.ts";
import type { ParsedKconfig } from "../syntax/parse-kconfig.ts";

/** The file's text with any broken lines blanked out. */
export const repairedText = ({ file, statements }: ParsedKconfig): string => statements[0]?.context.text ?? file.text;

/** The tokens of a text, as far as it parses. */
export function scan(file: SourceFile, text: string): { events: TraceEvent[]; error: ParseError | undefined } {
  const events: TraceEvent[] = [];
  const trace = (event: TraceEvent): void => void (event.kind === "token" && events.push(event));
  try {
    Kconfig.file(text, { file, text, isWide: false, block: undefined, statements: [] }, { trace });
    return { events, error: undefined };
  } catch (error) {
    if (error instanceof ParseError) return { events, error };
    throw error;
  }
}

const typeOfWord = (word: string): Token["type"] =>
  /^(-?\d+|0x[\da-f]+)$/i.test(word) ? "number" : word === "y" || word === "n" ? "keyword" : "variable";

function typeOf(label: string, text: string): Token["type"] {
  if (label === "WORD") return typeOfWord(text);
  if (label === "STRING") return "string";
  return label === "TYPE" || keywordOf(label) ? "keyword" : "operator";
}

/** Help text has none. */
export function kconfigTokens(parsed: ParsedKconfig): Token[] {
  const { file } = parsed;
  const text = repairedText(parsed);
  return scan(file, text)
    .events.flatMap(({ name, start, end }): Token[] => {
      if (name === "NEWLINE") return commentsIn(file, text, start, end);
      const length = keywordOf(name)?.length ?? end - start;
      return [{ type: typeOf(name, text.slice(start, end)), at: { file, start, end: start + length } }];
    })
    .filter(({ at }) => at.start < file.text.length);
}

/** `is not set` looks like a comment but is none, and a slip in it makes it one. The colours tell them apart. */
export function settingsTokens(file: SourceFile, { settings }: ParsedSettings): Token[] {
  const lines = settings.filter(({ form }) => form !== "mistyped");
  const tokens = lines.flatMap(({ form, at, nameAt, valueAt }, index): Token[] => [
    ...commentsIn(file, file.text, lines[index - 1]?.at.end ?? 0, at.start),
    { type: "variable", at: nameAt },
    form === "unset"
      ? { type: "keyword", at: { ...at, start: nameAt.end } }
      : { type: form === "quoted" ? "string" : typeOfWord(textOf(valueAt)), at: valueAt },
  ]);
  return [...tokens, ...commentsIn(file, file.text, lines.at(-1)?.at.end ?? 0, file.text.length)];
}
