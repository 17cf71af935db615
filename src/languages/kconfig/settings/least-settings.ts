// Tells what a user chose from the defaults that a whole .config holds beside it.
import type { SourceFile } from "../../../source/source-file.ts";
import type { KconfigSymbol } from "../registry/symbols.ts";
import { keptSetting, valuesFrom } from "../solve/evaluate.ts";
import type { Values } from "../solve/values.ts";
import { byFile, lineFor, type Setting } from "./setting.ts";

const HEADER_OF_CONF = /^#\n# Automatically generated (file|make config)\b/;

/**
 * The files that are a whole .config. Such a file starts with conf's header, or lists most of the hidden symbols that
 * have a value. Nobody types those, and no defconfig has them.
 */
export function wholeFilesOf(values: Values, settings: readonly Setting[]): Set<SourceFile> {
  const { words, symbols } = values.registry;
  const isDerived = (symbol: KconfigSymbol): boolean => values.isWritten(symbol) && !values.isVisible(symbol);
  function listsMost(lines: readonly Setting[]): boolean {
    const { size } = new Set(lines.flatMap(({ name }) => words.get(name) ?? []).filter(isDerived));
    return size > 2 && size * 2 > symbols.filter(isDerived).length;
  }
  const files = [...byFile(settings)];
  return new Set(files.flatMap(([file, lines]) => (HEADER_OF_CONF.test(file.text) || listsMost(lines) ? file : [])));
}

/** The line that gives a symbol its present value. */
export function settingLine(values: Values, symbol: KconfigSymbol): string {
  return lineFor(symbol, values.text(symbol));
}

/** The values without a symbol's own setting, or for a member without that of its choice. */
export function valuesWithout(values: Values, symbol: KconfigSymbol): Values {
  const [lines, picks] = [new Map(values.requestedValues.lines), new Map(values.requestedValues.picks)];
  lines.delete(symbol);
  if (symbol.choice) picks.delete(symbol.choice);
  return valuesFrom(values, { lines, picks }, values.buildDirectory);
}

/** The lines that give a symbol its value, by that symbol. */
export function actingSettings(values: Values): Map<KconfigSymbol, Setting> {
  const { lines, picks } = values.requestedValues;
  const acting = new Map(
    [...lines].filter(([symbol]) => !symbol.choice && values.isVisible(symbol) && keptSetting(values, symbol)),
  );
  for (const { member, setting } of picks.values())
    if (values.isOn(member.id) && values.isVisible(member)) acting.set(member, setting);
  return acting;
}

/** The acting settings that differ from the defaults. They are enough to give the same values. */
export function leastSettings(values: Values): Map<KconfigSymbol, Setting> {
  const differs = (symbol: KconfigSymbol): boolean =>
    valuesWithout(values, symbol).text(symbol) !== values.text(symbol);
  return new Map([...actingSettings(values)].filter(([symbol]) => differs(symbol)));
}
