import path from "node:path";
import { type Problem, type RelatedSpan, remove } from "../../../diagnostics/diagnostic.ts";
import { getOrSet, groupBy } from "../../../source/maps.ts";
import { textOf } from "../../../source/source-file.ts";
import { abridge, someOf } from "../../../source/wording.ts";
import { describeObstacles, obstaclesOf } from "../explain/definitions.ts";
import { valueSourceOf } from "../explain/reasons.ts";
import { describeChange, editFor, findSettingChange, type SettingChange } from "../explain/settings-search.ts";
import { readNumber } from "../registry/literals.ts";
import { type KconfigSymbol, optionName, whensOf } from "../registry/symbols.ts";
import { clamping, keptSetting } from "../solve/evaluate.ts";
import type { Solution } from "../solve/solver.ts";
import type { Values } from "../solve/values.ts";
import { boolLine, isIgnoredNotSet, isOnLine, quote, type Setting, setsEmptyNumber } from "./setting.ts";

/** A whole .config of another board has hundreds of ignored lines, and each search for a fix tries many settings. */
const MOST_SEARCHES = 10;

type IgnoredBecause =
  "mistyped" | "undefined" | "overridden" | "hidden" | "selected" | "choice" | "clamped" | "retyped";

export interface IgnoredSetting extends Problem {
  readonly code: "ignored-setting";
  readonly setting: Setting;
  readonly because: IgnoredBecause;
  /** Set where a fragment overrides it, which is what a fragment is for. */
  readonly isMeant?: boolean;
  /** What to do to another setting so that this one counts. */
  readonly remedy?: string | undefined;
}

type Finding = Pick<IgnoredSetting, "because" | "message" | "related" | "help" | "replacement" | "fix" | "remedy">;

export function isFollowed(values: Values, symbol: KconfigSymbol, { text, form }: Setting): boolean {
  const result = values.text(symbol);
  if (symbol.type === "string") return result === (form === "quoted" ? text : "");
  if (result === text || symbol.type === "bool") return result === text;
  const number = readNumber(text, symbol.type);
  return number !== undefined && number === readNumber(result, symbol.type);
}

export function valueInWords(values: Values, symbol: KconfigSymbol): string {
  if (symbol.type === "bool") return values.isOn(symbol.id) ? "on" : "off";
  return symbol.type === "string" ? quote(values.text(symbol)) : values.text(symbol) || "empty";
}

const stays = (values: Values, symbol: KconfigSymbol): string =>
  `${optionName(symbol)} stays ${abridge(valueInWords(values, symbol))}`;

/** The advice for a line that another setting could make count. */
function changeOrDelete(values: Values, { at }: Setting, change?: SettingChange): Partial<Finding> {
  if (!change) return { help: "delete this line", fix: remove(at) };
  const remedy = describeChange(values, change);
  return { remedy, help: `${remedy}, or delete this line`, fix: editFor(values, change, at.file) };
}

/** Where the value that stands comes from. */
function winningSide(values: Values, symbol: KconfigSymbol): RelatedSpan[] {
  const { kind, by } = valueSourceOf(values, symbol);
  if (kind === "setting") return [{ at: by.at, message: "this line wins" }];
  if (kind === "default") return [{ at: by.at, message: "this default counts" }];
  if (kind === "first-member") return [{ at: by.at, message: "this takes its first visible member" }];
  return by ? [{ at: by.at, message: `${by.owner.name} turns it on` }] : [];
}

function hidden(values: Values, symbol: KconfigSymbol, setting: Setting, searches: boolean): Finding {
  const hasPrompt = symbol.prompts.length > 0;
  const obstacles = hasPrompt ? obstaclesOf(values, symbol) : [];
  const [failure] = obstacles;
  const why = failure ? describeObstacles(values, obstacles) : `it has no prompt${hasPrompt ? " for this board" : ""}`;
  const side = failure
    ? { at: failure.at, message: "its prompt needs this" }
    : { at: values.homeOf(symbol).at, message: "only Kconfig files give it a value" };
  const prompts = searches ? whensOf(symbol.prompts) : [];
  const change = findSettingChange(values, prompts, (trial) => isFollowed(trial, symbol, setting));
  return {
    because: "hidden",
    message: `${stays(values, symbol)}, as ${why}`,
    related: [side, ...winningSide(values, symbol)],
    ...changeOrDelete(values, setting, change),
  };
}

function whyIgnored(values: Values, symbol: KconfigSymbol, setting: Setting, searches: boolean): Finding | undefined {
  const name = optionName(symbol);
  const staysAs = (why: string): string => `${stays(values, symbol)}, as ${why}`;
  const deleteOne = { help: "delete one of the two lines", fix: remove(setting.at) };
  if (setting.form === "mistyped") {
    if (symbol.type !== "bool") return undefined;
    const replacement = boolLine(symbol.name, false);
    const message = staysAs("this is only a comment");
    return { because: "mistyped", message, help: `write exactly \`${replacement}\``, replacement };
  }
  if (isIgnoredNotSet(values.registry, symbol, setting)) {
    const message = staysAs(`\`is not set\` does nothing to a ${symbol.type === "string" ? "string" : "number"}`);
    if (symbol.type !== "string")
      return { because: "mistyped", message, help: "write a number, or delete this line", fix: remove(setting.at) };
    const replacement = `${name}=""`;
    return { because: "mistyped", message, help: `write \`${replacement}\``, replacement };
  }
  const last = values.requestedValues.lines.get(symbol);
  if (last && last.text !== setting.text) {
    const related = [{ at: last.at, message: "this line wins" }];
    return { because: "overridden", message: `${name} is set again later`, related, ...deleteOne };
  }
  if (!values.isVisible(symbol)) return hidden(values, symbol, setting, searches);

  const clamped = clamping(values, symbol, setting.text);
  if (clamped) {
    const { range, bound } = clamped;
    const related = [{ at: range.at, message: "this range holds" }];
    const outcome = keptSetting(values, symbol) ? `${name} becomes ${bound}` : stays(values, symbol);
    const message = `${outcome}, as ${abridge(setting.text)} is out of its range`;
    const help = `write a value from ${values.text(range.low)} to ${values.text(range.high)}`;
    return { because: "clamped", message, related, help, replacement: `${name}=${bound}` };
  }
  const related = winningSide(values, symbol);
  const { kind, by } = valueSourceOf(values, symbol);
  if (kind === "select") {
    const selects = searches ? whensOf(symbol.selectedBy).filter((when) => values.isOn(when)) : [];
    const change = findSettingChange(values, selects, (trial) => !trial.isOn(symbol.id));
    const message = staysAs(`${by.owner.name} selects it`);
    return { because: "selected", message, related, ...changeOrDelete(values, setting, change) };
  }
  if (setting.text === "y")
    return { because: "choice", message: staysAs("its choice has only one member on"), related, ...deleteOne };
  const message = staysAs("its choice must have one member on");
  return { because: "choice", message, related, help: "set the member that you want to y" };
}

function undefinedWord({ registry }: Values, setting: Setting): Finding | undefined {
  const word = registry.words.get(setting.name);
  const choice = registry.namedChoices.get(setting.name)?.definitions[0];
  const known = choice ?? word?.definitions[0] ?? word;
  if (!known || setting.text === "n") return undefined;
  const why = choice ? "it names a choice" : word?.definitions.length ? "it has no type" : "no Kconfig file defines it";
  return {
    because: "undefined",
    message: `${optionName(setting)} has no effect, as ${why}`,
    related: [{ at: known.at, message: "it is named here" }],
    help: choice ? "set one of its members instead" : "delete this line",
    fix: choice ? undefined : remove(setting.at),
  };
}

function retyped(values: Values, symbol: KconfigSymbol, setting: Setting): Finding {
  return {
    because: "retyped",
    message: `${stays(values, symbol)}, as its type in this tree is ${symbol.type}`,
    related: [{ at: values.homeOf(symbol).at, message: "it is defined here" }],
    help: "write a value of that type, or delete this line",
    fix: remove(setting.at),
  };
}

function withoutValue(values: Values, symbol: KconfigSymbol, setting: Setting): Finding {
  const message = `${stays(values, symbol)}, as this line has no value`;
  return { because: "mistyped", message, related: winningSide(values, symbol), ...changeOrDelete(values, setting) };
}

/** The line of a later file that has the last word on the same symbol or choice. */
function overridingLine({ registry, values, settings }: Solution, setting: Setting): Setting | undefined {
  const { lines, picks } = values.requestedValues;
  const symbol = registry.words.get(setting.name);
  const last = symbol && ((symbol.choice && picks.get(symbol.choice)?.setting) || lines.get(symbol));
  if (!last || !isOnLine(last) || last.at.file === setting.at.file) return undefined;
  return settings.indexOf(last) > settings.indexOf(setting) ? last : undefined;
}

/** What each fragment takes back of an earlier file, in a line for people. */
export function overridesOf(solution: Solution): string[] {
  const { settings, values } = solution;
  const byFiles = groupBy(settings, (setting) => {
    const [symbol, later] = [values.registry.words.get(setting.name), overridingLine(solution, setting)];
    if (!symbol?.type || !later || !isOnLine(setting) || setting.form === "mistyped") return undefined;
    const names = [later, setting].map(({ at }) => path.basename(at.file.path));
    return isFollowed(values, symbol, setting) ? undefined : names.join(" overrides ");
  });
  return Array.from(byFiles, ([files, lines]) => `${files} in ${someOf(lines.map(optionName))}`);
}

/** The lines that the result does not follow, each with why. Unknown symbols and errors are not among them. */
export function ignoredSettings(solution: Solution): IgnoredSetting[] {
  const { settings, values, rejected, outdated } = solution;
  const faulty = new Set(rejected.filter((setting) => !outdated.has(setting)));
  const ignored: IgnoredSetting[] = [];
  /** By the text of a line, so that repeating one costs nothing. */
  const findings = new Map<string, Finding | undefined>();
  for (const setting of settings) {
    const symbol = values.registry.words.get(setting.name);
    const isEmpty = outdated.has(setting) && setsEmptyNumber(values.registry, setting);
    const isRetyped = symbol && outdated.has(setting) && !isEmpty;
    if (faulty.has(setting) || (symbol?.type && !isRetyped && isFollowed(values, symbol, setting))) continue;
    const finding = getOrSet(findings, textOf(setting.at), () => {
      if (isRetyped) return retyped(values, symbol, setting);
      if (!symbol?.type) return undefinedWord(values, setting);
      if (isEmpty) return withoutValue(values, symbol, setting);
      return whyIgnored(values, symbol, setting, ignored.length < MOST_SEARCHES);
    });
    if (!finding) continue;
    const isMeant = /overridden|choice/.test(finding.because) && overridingLine(solution, setting) !== undefined;
    const advice = isMeant ? { help: undefined, fix: undefined } : setting.isSynthetic ? { fix: undefined } : {};
    ignored.push({ code: "ignored-setting", at: setting.at, setting, ...finding, isMeant, ...advice });
  }
  return ignored;
}
