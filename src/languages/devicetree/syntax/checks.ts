// The faults that show in one file alone, and so are looked for once, however many boards read it.
import { type Fix, type Problem, remove } from "../../../diagnostics/diagnostic.ts";
import { repeats } from "../../../lint/rule.ts";
import { describeFound } from "../../../llgen/recovery/error-site.ts";
import { cCommentAt, unclosedStringAt } from "../../../llgen/recovery/typos.ts";
import { type Span, textOf, type Word } from "../../../source/source-file.ts";
import { abridge } from "../../../source/wording.ts";
import { hex } from "../buses.ts";
import type { LackingKeywords } from "../traits.ts";
import {
  type ChipStatement,
  type DeviceSetting,
  type DeviceStatement,
  probeText,
  type RegisterStatement,
  type Statements,
} from "./statements.ts";

// Words of a device tree are pasted into C. The first checks find those that C will not read as they were meant.

const BROKEN_C = "broken-c";

const C_PUNCTUATION = new RegExp(
  [
    /\/\*[\s\S]*?(?:\*\/|$)|\/\/.*/, // comments
    /"(?:[^"\\\n]|\\[\s\S])*"|'(?:[^'\\\n]|\\[^'\n]{1,9}|\\')'/, // literals
    /#[ \t]*(?:if|ifn?def|elif|else|endif|include|define|undef)\b(?:[^\\\n]|\\[\s\S])*/, // directives
    /[()[\]{}"'#;\u2018-\u201f]/, // what can spoil an initialiser
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);
/** The usual name, number, string, element or macro call. */
const PLAINLY_SOUND = /^(?:"[^"\\\n]*"|\w+(?:\([\w |,]*\)|\[\w+\])?(?:\.\w+)?)$/;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

function flawOfInitialiser(text: string): string | undefined {
  if (PLAINLY_SOUND.test(text)) return undefined;
  if (text.trim() === "") return "it is blank";
  const awaited: string[] = [];
  for (const { 0: mark, index } of text.matchAll(C_PUNCTUATION)) {
    if (mark.startsWith("//") && index + mark.length === text.length)
      return "its `//` comment hides the comma that follows it";
    if (mark.startsWith("/*") && !mark.slice(2).endsWith("*/")) return "its comment is not closed";
    if (mark.length > 1) continue;
    const closer = CLOSERS[mark];
    if (closer) awaited.push(closer);
    else if (mark === "#") return "within quotes, `#` does not start a comment";
    else if (mark !== awaited.pop()) return `it has a stray \`${mark}\``;
  }
  if (awaited.length > 0) return `it lacks a \`${awaited.at(-1)}\``;
  return text.trimEnd().endsWith(",") ? "it ends in a comma" : undefined;
}

/** For a register's key or value, or a constant. */
function checkExpression(at: Word): Problem | undefined {
  const flaw = flawOfInitialiser(at.text);
  return flaw === undefined ? undefined : { code: BROKEN_C, message: `this will not be valid C: ${flaw}`, at };
}

/** A word that starts with a quote but is no string keeps its quotes. That is meant only where it is a C string. */
function checkQuoting(at: Word): Problem | undefined {
  const { text } = at;
  if (!text.startsWith('"') || at.end - at.start !== text.length || /^(?:"(?:[^"\\]|\\.)*")+$/.test(text))
    return undefined;
  const string = /^(?:""[^"]+""|"[^"]+")(?=[^"]+$)/.exec(text)?.[0];
  if (string === undefined && text.split('"').length % 2 === 0) return unclosedStringAt({ ...at, end: at.start + 1 });
  if (string === undefined)
    return { code: "syntax", message: "a string cannot hold a quote", at, help: '""text"" gives C\'s "text"' };
  const rest = { ...at, start: at.start + string.length };
  if (/^\/[/*]/.test(text.slice(string.length))) return cCommentAt(at.file, rest.start);
  const message = `expected white space after the string, found ${describeFound(text.slice(string.length))}`;
  return { code: "syntax", message, at: rest, ...(/"[;,]$/.test(text) && { help: "delete it", replacement: "" }) };
}

/** For text that is put between quotes. */
function checkStringContent(at: Word): Problem | undefined {
  if (/^(?:[^"\\\n]|\\[\s\S])*$/.test(at.text)) return undefined;
  const help = 'it gets its quotes in C, so write it on one line, as "name"';
  return { code: BROKEN_C, message: "this will not be a valid C string", at, help };
}

/** For a word that becomes a C name, or a part of one. */
function checkName(at: Word, role: string, pattern = /^\w+$/): Problem | undefined {
  if (pattern.test(at.text)) return undefined;
  const message = `\`${abridge(at.text)}\` will not make a C name`;
  return { code: BROKEN_C, message, at, help: `${role} may have only letters, digits and \`_\`` };
}

const LARGEST_SUBSYSTEM_ID = 0xffff;
const LARGEST_INSTANCE_ID = 255n;

interface Findings {
  readonly errors: Problem[];
  /** A check that passes gives undefined. */
  readonly warnings: (Problem | undefined)[];
}

export const spaced = (at: Span): string => textOf(at).replace(/\s+/g, " ");

/** Deletes a statement, if it says just what the earlier one does. */
function removeRepeat(own: Span, earlier: Span): Fix | undefined {
  return spaced(own) === spaced(earlier) ? remove(own) : undefined;
}

function checkChip({ path, registers }: ChipStatement, { errors, warnings }: Findings): void {
  warnings.push(checkName(path, "a directory of a chip", /^[A-Za-z_][\w/-]*$/));
  const keys = new Map<string, RegisterStatement>();
  for (const register of registers) {
    const { key } = register;
    const earlier = keys.get(key.text);
    if (earlier) {
      const message = `register ${abridge(key.text)} is set twice in one chip block`;
      const related = [{ at: earlier.key, message: "first here" }];
      const fix = removeRepeat(register.at, earlier.at);
      errors.push({ code: "duplicate-register", message, at: key, related, fix });
    } else keys.set(key.text, register);
    warnings.push(/^\s*[A-Za-z_]/.test(key.text) ? checkExpression(key) : checkName(key, "a field", /^[A-Za-z_]/));
    if (register.kind === "use") continue;
    const misquoted = checkQuoting(register.value);
    if (misquoted) errors.push(misquoted);
    else warnings.push(checkExpression(register.value));
  }
}

function checkSetting(setting: DeviceSetting, { errors, warnings }: Findings): void {
  if (setting.kind === "ops") warnings.push(checkName(setting.name, "the name of a struct", /^[A-Za-z_]\w*$/));
  if (setting.kind === "smbios_slot_desc")
    for (const word of [setting.type, setting.length, setting.width]) warnings.push(word && checkExpression(word));
  if (setting.kind === "smbios_slot_desc" || setting.kind === "smbios_dev_info")
    warnings.push(setting.name && checkStringContent(setting.name));
  if (setting.kind === "smbios_dev_info" && setting.id.value > LARGEST_INSTANCE_ID)
    errors.push({ code: "out-of-range", message: `an ID is at most ${LARGEST_INSTANCE_ID}`, at: setting.id });
  if (setting.kind !== "subsystemid") return;
  for (const at of [setting.vendor, setting.device].filter(({ value }) => value > LARGEST_SUBSYSTEM_ID))
    warnings.push({ code: "out-of-range", message: `${hex(at.value)} does not fit the 16 bits of a subsystem ID`, at });
}

/** What a device may say only once. */
function subjectOf(setting: DeviceSetting): string {
  if (setting.kind === "resource") return `${setting.space} ${hex(setting.index.value)}`;
  if (setting.kind === "ioapic_irq") return `ioapic_irq ${setting.pin}`;
  return setting.kind === "probe" || setting.kind === "unprovisioned" ? `probe ${probeText(setting)}` : setting.kind;
}

/** `counts` may leave out the repeats that have been reported. */
export function checkRepeats(
  settings: readonly DeviceSetting[],
  { errors, warnings }: Findings,
  counts: (earlier: DeviceSetting, later: DeviceSetting) => boolean = () => true,
): void {
  for (const [earlier, setting] of repeats(settings, subjectOf)) {
    const { kind, at } = setting;
    if (!counts(earlier, setting)) continue;
    const isOverwritten = kind === "subsystemid" || kind === "ioapic_irq" || kind.startsWith("smbios");
    const message = `this device has \`${abridge(subjectOf(setting))}\` twice${isOverwritten ? ", and only this one counts" : ""}`;
    const related = [{ at: earlier.at, message: "first here" }];
    const problem: Problem = { code: "repeated-statement", message, at, related, fix: removeRepeat(at, earlier.at) };
    (kind === "ops" || kind === "probe" ? errors : warnings).push(problem);
  }
}

/** The statements of a device that only other releases have. */
function checkRelease(
  { place, settings, whole }: DeviceStatement,
  lacking: LackingKeywords,
  { errors }: Findings,
): void {
  function check(keyword: string, what: string, at: Span, statement: Span): void {
    const [side, release] = lacking.get(keyword) ?? [];
    const message = `${what} exists only ${side} coreboot ${release}, and this tree's sconfig refuses it`;
    if (side === "since")
      errors.push({ code: "newer-statement", message, at, help: "do without it, or use a later release" });
    else errors.push({ code: "retired-statement", message, at, help: "delete it", fix: remove(statement) });
  }
  if (place.kind === "address" && lacking.has(place.bus.text))
    check(place.bus.text, `the bus \`${place.bus.text}\``, place.bus, whole);
  for (const { kind, at } of settings)
    if (lacking.has(kind)) check(kind, kind === "unprovisioned" ? "`probe unprovisioned`" : `\`${kind}\``, at, at);
}

function checkDevice({ settings }: DeviceStatement, findings: Findings): void {
  for (const setting of settings) checkSetting(setting, findings);
  if (settings.length > 1) checkRepeats(settings, findings);
}

function emptyChip({ at, path }: ChipStatement): Problem {
  const help = "a chip needs a device directly in it, or nothing would point at its registers";
  return { code: "empty-chip", message: `chip ${abridge(path.text)} has no device`, at, help };
}

export function duplicateAlias(at: Word, earlier: Word): Problem {
  const message = `there is an alias ${abridge(at.text)} already`;
  return { code: "duplicate-alias", message, at, related: [{ at: earlier, message: "first here" }] };
}

function checkAliases(devices: readonly DeviceStatement[], { errors, warnings }: Findings): void {
  const aliases = new Map<string, Word>();
  for (const { alias } of devices) {
    if (!alias) continue;
    warnings.push(checkName(alias, "an alias"));
    const earlier = aliases.get(alias.text);
    if (earlier) errors.push(duplicateAlias(alias, earlier));
    else aliases.set(alias.text, alias);
  }
}

/** Unless the statements are `complete`, a chip may have lost its device to a syntax error. */
export function checkFile(
  statements: Statements,
  complete: boolean,
  lacking: LackingKeywords,
): Record<keyof Findings, Problem[]> {
  const { chips, devices, fields } = statements;
  const empty = complete ? chips.filter((chip) => chip.devices.length === 0) : [];
  const findings: Findings = { errors: empty.map(emptyChip), warnings: [] };
  for (const chip of chips) checkChip(chip, findings);
  checkAliases(devices, findings);
  for (const device of devices) {
    checkRelease(device, lacking, findings);
    checkDevice(device, findings);
  }
  for (const { name, options } of fields) {
    findings.warnings.push(checkName(name, "a field's name"));
    for (const option of options) findings.warnings.push(checkName(option.name, "an option's name"));
  }
  return { errors: findings.errors, warnings: findings.warnings.filter((problem) => problem !== undefined) };
}
