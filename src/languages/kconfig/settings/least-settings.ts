// Tells what a user chose from the defaults that a whole .config holds beside it.
import type { SourceFile } from "../../../source/source-file.ts";
import type { KconfigSymbol } from "../registry/symbols.ts";
import { valuesFrom } from "../solve/evaluate.ts";
import type { Values } from "../solve/values.ts";
import { lineFor, type Setting } from "./setting.ts";

const HEADER_OF_CONF = /^#\n# Automatically generated (file|make config)\b/;

/**
 * The files that are a whole .config. Such a file starts with conf's header, or lists most of the hidden symbols that
 * have a value. Nobody types those, and no defconfig has them.
 */
export function wholeFilesOf(values: Values, settings: readonly Setting[]): Set<SourceFile> {
  const { words, symbols } = values.registry;
  const isDerived = (symbol: KconfigSymbol): boolean => values.isWritten(symbol) && !values.isVisible(symbol);
  const derived = new Map<SourceFile, Set<KconfigSymbol>>();
  for (const { name, at } of settings) {
    const [symbol, named] = [words.get(name), derived.get(at.file) ?? new Set<KconfigSymbol>()];
    derived.set(at.file, symbol && isDerived(symbol) ? named.add(symbol) : named);
  }
  const isMost = ({ size }: Set<KconfigSymbol>): boolean => size > 2 && size * 2 > symbols.filter(isDerived).length;
  return new Set(
    [...derived].flatMap(([file, named]) => (HEADER_OF_CONF.test(file.text) || isMost(named) ? file : [])),
  );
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
  const picked = [...picks.values()].filter(({ member }) => values.isOn(member.id));
  const all = [
    ...[...lines].filter(([{ choice }]) => !choice),
    ...picked.map((one) => [one.member, one.setting] as const),
  ];
  return new Map(all.filter(([symbol]) => values.isVisible(symbol)));
}

/** The acting settings that differ from the defaults. They are enough to give the same values. */
export function leastSettings(values: Values): Map<KconfigSymbol, Setting> {
  return new Map(
    [...actingSettings(values)].filter(
      ([symbol]) => valuesWithout(values, symbol).text(symbol) !== values.text(symbol),
    ),
  );
}
