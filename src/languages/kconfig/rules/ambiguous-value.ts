// Settings that mean one thing to C and another to make, or one thing to us and another to coreboot's conf.
import type { Problem } from "../../../diagnostics/diagnostic.ts";
import type { Rule } from "../../../lint/rule.ts";
import { verbatimOf, wideEncoding } from "../../../source/decode.ts";
import { lineAround, type SourceFile, type Span, textOf } from "../../../source/source-file.ts";
import { abridge } from "../../../source/wording.ts";
import type { SolvedTarget } from "../options.ts";
import { readNumber } from "../registry/literals.ts";
import { type KconfigSymbol, optionName } from "../registry/symbols.ts";
import { actingSettings } from "../settings/least-settings.ts";
import { byFile, isOnLine, type Setting } from "../settings/setting.ts";
import { defaultText } from "../solve/evaluate.ts";
import type { Solution } from "../solve/solver.ts";
import type { Values } from "../solve/values.ts";

type Ambiguity = Omit<Problem, "code">;

const respelt = (at: Span, message: string, replacement: string): Ambiguity => ({
  message,
  at,
  help: `write \`${abridge(replacement, 120)}\``,
  replacement,
});

function numberForMake({ type }: KconfigSymbol, setting: Setting): Ambiguity | undefined {
  const { text, valueAt: at } = setting;
  const name = optionName(setting);
  const message = `${name} does not fit into 64 bits, so C gets only a part of it`;
  if (readNumber(text, type) === undefined) return { message, at, help: "write a smaller number" };
  if (type !== "hex" || /^0x|^0*[0-7]$|^[89]$/i.test(text)) return undefined;
  const decimal = /^[1-9]\d*$/.test(text) ? BigInt(text) : undefined;
  const forMake = decimal === undefined ? `\`${text}\`, with no 0x` : `the decimal ${text}`;
  const ambiguity = respelt(at, `${name} is 0x${text} for C, but the tree's make gets ${forMake}`, `0x${text}`);
  const alternative = decimal ? `, or \`0x${decimal.toString(16)}\` for the decimal` : "";
  return { ...ambiguity, help: ambiguity.help + alternative };
}

/** Make reads the line of .config as one of a makefile. `$(NAME)` is how a path names a variable, and is left alone. */
function stringForMake(setting: Setting): Ambiguity | undefined {
  const { text, valueAt: at } = setting;
  const name = optionName(setting);
  const help = "no spelling gives both the same, so leave it out, unless only one of them reads this option";
  if (text.includes("#"))
    return { message: `C gets all of ${name}, but for make its \`#\` starts a comment`, at, help };
  const bracketed = verbatimOf(at).replace(/\$\$|\$(\w+)/g, (all, variable?: string) =>
    variable ? `$(${variable})` : all,
  );
  if (bracketed !== verbatimOf(at))
    return respelt(at, `C gets ${name} as it is, but make takes \`$\` and one letter for a variable`, bracketed);
  if (text.replace(/\$\([^)]*\)|\$\{[^}]*\}/g, "").includes("$"))
    return { message: `C gets each \`$\` of ${name}, but for make it starts a variable`, at, help };
  if (text.includes('"'))
    return { message: `C gets the inner quotes of ${name}, but the tree's make drops them`, at, help };
  if (text.includes("\\")) return { message: `C gets each backslash of ${name} once, but make gets two`, at, help };
  // Node has decoded the arguments before we see them.
  if (isOnLine(setting) || !text.includes("\ufffd")) return undefined;
  return { message: `bytes of ${name} that are no UTF-8 are lost in a flag`, at, help: "put it into a settings file" };
}

/** The lines of numbers that conf passes over, as it takes the rest of a line for the value. */
export function linesUnreadByConf({ registry, settings, rejected }: Solution): Setting[] {
  const isNumber = ({ name }: Setting): boolean => /int|hex/.test(registry.words.get(name)?.type ?? "");
  const goesOn = ({ at }: Setting): boolean => at.end < lineAround(at.file, at.start).end;
  return settings.filter(
    (line) => line.form === "bare" && isNumber(line) && isOnLine(line) && goesOn(line) && !rejected.includes(line),
  );
}

function unreadNumber({ at, name }: Setting): Ambiguity {
  const line = lineAround(at.file, at.start);
  const rest = textOf({ ...line, start: at.end }).trim();
  const message = `coreboot's conf ignores this setting of CONFIG_${name}, as ${rest ? "a comment" : "a space"} follows the number`;
  const help = `write \`${textOf(at)}\` with nothing after it`;
  return { message, at: line, help, replacement: (rest && `${rest}\n`) + textOf(at) };
}

/** `lines` are the file's settings. */
function savedForm(file: SourceFile, lines: readonly Setting[]): Ambiguity | undefined {
  const [first] = lines;
  if (file.stored === undefined || !first) return undefined;
  const bytes = Buffer.from(file.stored);
  const stored = bytes.toString("latin1");
  const unread = (at: Span, what: string): Ambiguity => ({
    message: `coreboot's conf ${what}`,
    at,
    help: "save the file as plain UTF-8, with LF line ends and plain spaces",
  });
  if (wideEncoding(bytes)) return unread(first.at, "cannot read this file, as it is in UTF-16");
  if (/\r[^\r\n]/.test(stored)) return unread(first.at, "misreads this file, as a line of it ends in CR alone");
  if (first.at.start === 0 && stored.startsWith("\xef\xbb\xbf"))
    return unread(first.at, "ignores this line, as a byte-order mark comes before it");
  const spaced = lines.find(({ form, at }) => form === "unset" && verbatimOf(at) !== textOf(at));
  return spaced && unread(spaced.at, "ignores this line, as it has a no-break space");
}

function ambiguityOf(values: Values, symbol: KconfigSymbol, setting: Setting): Ambiguity | undefined {
  // A default is the tree's own spelling, and a clamped value is not used.
  if (symbol.type === "bool" || setting.text === defaultText(values, symbol)) return undefined;
  if (values.text(symbol) !== setting.text) return undefined;
  return symbol.type === "string" ? stringForMake(setting) : numberForMake(symbol, setting);
}

/** The numbers that are in .config with no value. */
function emptyNumbers(values: Values): Ambiguity[] {
  const { traits, symbols } = values.registry;
  const isEmpty = (symbol: KconfigSymbol): boolean => values.isEmptyNumber(symbol) && values.isWritten(symbol);
  return (traits.hasEmptyNumbers ? symbols.filter(isEmpty) : []).map((symbol) => ({
    message: `${optionName(symbol)} is 0 for C but empty for make, and coreboot's conf refuses such a .config`,
    at: values.homeOf(symbol).at,
    help: values.isVisible(symbol) ? "give it a value in your settings" : "give it a default that is a number",
  }));
}

export function ambiguousValues(solution: Solution): Ambiguity[] {
  const { values, settings } = solution;
  const lines = settings.filter((line) => isOnLine(line) && line.form !== "mistyped");
  return [
    ...[...byFile(lines)].flatMap(([file, own]) => savedForm(file, own) ?? []),
    ...linesUnreadByConf(solution).map(unreadNumber),
    ...[...actingSettings(values)].flatMap(([symbol, setting]) => ambiguityOf(values, symbol, setting) ?? []),
    ...emptyNumbers(values),
  ];
}

export const ambiguousValue: Rule<SolvedTarget> = {
  name: "ambiguous-value",
  check: ({ images: [{ solution }] }) => ambiguousValues(solution),
};
