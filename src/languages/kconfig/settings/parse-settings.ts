import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { noteQuoted } from "../../../diagnostics/filter.ts";
import { Settings } from "../../../generated/settings-parser.ts";
import { markerOn, mergeConflict, unclosedStringAt } from "../../../llgen/recovery/typos.ts";
import { verbatimOf } from "../../../source/decode.ts";
import { type SourceFile, type Span, textOf } from "../../../source/source-file.ts";
import { abridge, closestSpelling } from "../../../source/wording.ts";
import type { KconfigTraits } from "../traits.ts";
import { boolLine, quote, type Setting } from "./setting.ts";

/** A longer line is no typo, and the patterns below would be slow on it. */
const LONGEST_LINE = 1000;
const FORMS = "a setting is `CONFIG_X=value` or `# CONFIG_X is not set`";

function meansNotSet(words: string): boolean {
  const letters = words.toLowerCase().replace(/[^a-z]/g, "");
  return /^(isnotset.*|notset|isunset|unset)$/.test(letters) || closestSpelling(letters, ["isnotset"]) !== undefined;
}

/** The setting that a comment would be, were it spelt exactly so. */
function mistypedUnset(at: Span): Setting[] {
  const [, name, words = ""] =
    /^\s*#[#\s]*(?:CONFIG[-_ ]*)?([-\w]+)[ \t]([^=]*)$/i.exec(textOf(at).slice(0, LONGEST_LINE)) ?? [];
  if (name === undefined || !meansNotSet(words)) return [];
  return [{ name, form: "mistyped", text: "n", at, nameAt: { ...at }, valueAt: at }];
}

function rewrite(at: Span, message: string, replacement: string): Problem {
  return { code: "syntax", message, at, help: `write ${abridge(replacement, 120)}`, replacement };
}

/** Why a line is neither a setting nor a comment. */
function strayLine(at: Span): Problem {
  const marker = markerOn(at);
  if (marker) return { ...mergeConflict(marker).problem, at };
  const text = textOf(at);
  const other: Problem = { code: "syntax", message: "this line is neither a setting nor a comment", at, help: FORMS };
  if (text.length > LONGEST_LINE) return other;
  const replacement = text.replace(/^\s*(\/\/|\/\*|;+)|\s*\*\/\s*$/g, (_, opening) => (opening ? "#" : ""));
  if (/^\s*(\/\/|\/\*|;)/.test(text)) return { ...other, help: "a comment starts with #", replacement };
  const [, unsetName, words = ""] = /^\s*CONFIG_([-\w]+)[ \t]([^=]*)$/.exec(text) ?? [];
  if (unsetName && meansNotSet(words)) return rewrite(at, "`is not set` needs its #", boolLine(unsetName, false));

  const nearSetting = /^(\s*)(export\s+|#define\s+|-D\s*|select\s+)?(CONFIG_)?([-\w]+)(\s*[:?]?=\s*|:\s*|\s+|$)(.*)$/i;
  const [, indentation, lead, prefix, name, sign = "", value = ""] = nearSetting.exec(text) ?? [];
  if (name === undefined || (!prefix && !lead && !sign.includes("="))) return other;
  const meant = `CONFIG_${name}=${value.trim() || "y"}`;
  if (lead) return rewrite(at, `a setting has no \`${lead.trim()}\` before it`, meant);
  if (prefix !== "CONFIG_") return rewrite(at, "a setting's name starts with CONFIG_", meant);
  if (indentation) return rewrite(at, "a setting cannot be indented", meant);
  if (sign.trim() !== "=") return rewrite(at, "expected `=` after the name", meant);
  return rewrite(at, "a setting has no spaces around its `=`", meant);
}

/** Why a line goes on after its value. */
function strayAfterValue(value: Span, stray: Span): Problem {
  const at = { ...value, end: stray.end };
  const [written, rest] = [textOf(at).trim(), textOf(stray).trim()];
  if (value.start === value.end && !textOf(stray).startsWith('"')) {
    return rewrite(at, "a setting has no spaces around its `=`", written);
  }
  if (value.start === value.end) return unclosedStringAt({ ...stray, end: stray.start + 1 });
  if (/^[;,]$/.test(rest)) return rewrite(at, `a setting has no \`${rest}\` after it`, textOf(value));
  if (!written.startsWith('"')) return rewrite(at, "text must be in double quotes", quote(unquoted(written)));
  const help = 'each setting has a line of its own, and a quote inside a string is written \\"';
  return { code: "syntax", message: `expected the end of the line, found \`${abridge(rest)}\``, at: stray, help };
}

/** Without the single or curly quotes around it. */
export function unquoted(text: string): string {
  return /^['"\u2018\u201c\u201e](.*)['"\u2019\u201c\u201d]$/s.exec(text)?.[1] ?? text;
}

const MOST_PROBLEMS = 100;

export interface ParsedSettings {
  /** In order. */
  readonly settings: readonly Setting[];
  /** The errors that show without a registry. */
  readonly problems: readonly Problem[];
}

function assignment(nameAt: Span, valueAt: Span): Setting {
  const written = verbatimOf(valueAt);
  const isQuoted = written.startsWith('"');
  return {
    name: textOf(nameAt).slice("CONFIG_".length),
    form: isQuoted ? "quoted" : "bare",
    text: isQuoted ? written.slice(1, -1).replace(/\\([^\n])/g, "$1") : written,
    at: { ...nameAt, end: valueAt.end },
    nameAt,
    valueAt,
  };
}

const UNSET = /^# CONFIG_[-\w]+ is not set/;

function unset(at: Span): Setting {
  const nameAt = { file: at.file, start: at.start + "# ".length, end: at.end - " is not set".length };
  return { name: textOf(nameAt).slice("CONFIG_".length), form: "unset", text: "n", at, nameAt, valueAt: at };
}

/** What a comment sets, or was meant to. */
function settingsInComment(at: Span, { readsNotSetLoosely }: KconfigTraits): Setting[] {
  const start = readsNotSetLoosely ? UNSET.exec(textOf(at))?.[0] : undefined;
  return start ? [unset({ ...at, end: at.start + start.length })] : mistypedUnset(at);
}

/** Reads a defconfig or a .config. A line with an error is left out. */
export function parseSettings(file: SourceFile, traits: KconfigTraits): ParsedSettings {
  const settings: Setting[] = [];
  const problems: Problem[] = [];
  for (const line of Settings.lines(file.text.endsWith("\n") ? file.text : `${file.text}\n`, file)) {
    if (line.kind === "assignment" && !line.stray) settings.push(assignment(line.name, line.value));
    else if (line.kind === "unset") settings.push(unset(line.at));
    else if (line.kind === "comment") settings.push(...settingsInComment(line.at, traits));
    else if (problems.length >= MOST_PROBLEMS) continue;
    else if (line.kind === "stray") problems.push(strayLine(line.at));
    else if (line.kind === "assignment" && line.stray) problems.push(strayAfterValue(line.value, line.stray));
  }
  noteQuoted(file, () => settings.flatMap(({ form, valueAt }) => (form === "quoted" ? valueAt : [])));
  return { settings, problems };
}
