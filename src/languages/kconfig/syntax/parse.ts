import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { noteQuoted } from "../../../diagnostics/filter.ts";
import { Kconfig } from "../../../generated/kconfig-parser.ts";
import { catchFailure, parseWithRepairs, type TextParser } from "../../../llgen/recovery/driver.ts";
import { lineAround, type SourceFile, type Span, type Word } from "../../../source/source-file.ts";
import { KCONFIG_HINTS } from "./hints.ts";
import { type KconfigStatement, operandsOf, type Property } from "./statements.ts";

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

/** The text starts under the keyword's line, which may end in a real comment. */
const helpLinesOf = (property: Property): Span[] =>
  property.kind === "help" ? [{ ...property, start: lineAround(property.file, property.start).end }] : [];

export function parseKconfig(file: SourceFile): ParsedKconfig {
  const { value, problems } = parseWithRepairs(file, runParser, KCONFIG_HINTS);
  noteQuoted(file, () =>
    value.flatMap((statement) => (statement.kind === "source" ? [] : statement.properties)).flatMap(helpLinesOf),
  );
  return { file, statements: value, problems };
}

function wordsIn(property: Property): Word[] {
  const expressions = [
    ...("text" in property ? [property.text] : []),
    ...("value" in property ? [property.value] : []),
    ...("target" in property ? [property.target] : []),
    ...("low" in property ? [property.low, property.high] : []),
    ...("condition" in property && property.condition ? [property.condition] : []),
  ];
  return expressions.flatMap(operandsOf).flatMap((operand) => {
    if (operand.kind === "word") return operand;
    return Array.from(operand.text.matchAll(/(?<=\$[({]CONFIG_)\w+/g), ({ 0: text, index }): Word => {
      const start = operand.start + 1 + index;
      return { file: operand.file, start, end: start + text.length, text };
    });
  });
}

/** In conditions, selects and values, and as `$(CONFIG_NAME)` in a string. */
export function usesIn({ statements }: ParsedKconfig): Word[] {
  return statements.flatMap((statement) => (statement.kind === "source" ? [] : statement.properties.flatMap(wordsIn)));
}
