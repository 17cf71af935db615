import type { SourceFile, Span, Word } from "../../../source/source-file.ts";
import { wordAround } from "../../editing.ts";
import { findSymbol, type Registry } from "../registry/registry.ts";
import type { KconfigChoice, KconfigDefinition, KconfigSymbol } from "../registry/symbols.ts";
import type { Values } from "../solve/values.ts";
import type { ParsedKconfig } from "../syntax/parse-kconfig.ts";
import { operandsOf, type Property } from "../syntax/statements.ts";

export const NAME_CHARACTER = /[-\w]/;

export interface NamedSymbol {
  readonly at: Word;
  readonly symbol: KconfigSymbol;
}

/** With or without `CONFIG_`, so also in a settings file, in a string and in a register's text. */
export function symbolAt(registry: Registry, file: SourceFile, offset: number): NamedSymbol | undefined {
  for (const character of [NAME_CHARACTER, /\w/]) {
    const at = wordAround(file, offset, character);
    const symbol = findSymbol(registry, at.text);
    if (symbol) return { at, symbol };
  }
  return undefined;
}

/** Hundreds of boards may define one symbol, so those that act for this board are enough. One with a prompt is first. */
export function definitionsOf(
  { definitions, prompts }: KconfigSymbol | KconfigChoice,
  values: Values | undefined,
): Span[] {
  const acting = definitions.filter(({ guard }) => values?.isOn(guard));
  const hasPrompt = (one: KconfigDefinition): number => Number(prompts.some(({ definition }) => definition === one));
  return (acting.length > 0 ? acting : definitions).toSorted((a, b) => hasPrompt(b) - hasPrompt(a)).map(({ at }) => at);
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

export function mentionsIn(parsed: ParsedKconfig, name: string, withDefinitions: boolean): Span[] {
  if (!parsed.file.text.includes(name)) return [];
  const defined = parsed.statements.flatMap((one) => (one.kind === "config" && withDefinitions ? one.at : []));
  return [...defined, ...usesIn(parsed)].filter(({ text }) => text === name).sort((a, b) => a.start - b.start);
}
