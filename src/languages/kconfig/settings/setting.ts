import { groupBy } from "../../../source/maps.ts";
import { COMMAND_LINE, type SourceFile, type Span } from "../../../source/source-file.ts";
import type { Board } from "../registry/boards.ts";
import { isNumberOfType } from "../registry/literals.ts";
import type { Registry } from "../registry/registry.ts";
import type { KconfigChoice, KconfigSymbol } from "../registry/symbols.ts";

/** What grammar/settings.g makes of a line that is not empty. */
export type SettingsLine =
  | { readonly kind: "assignment"; readonly name: Span; readonly value: Span; readonly stray: Span | undefined }
  | { readonly kind: "unset" | "comment" | "stray"; readonly at: Span };

export interface Setting {
  /** Without `CONFIG_`. */
  readonly name: string;
  /** "mistyped" is a comment that comes close to `is not set`. It sets nothing. */
  readonly form: "bare" | "quoted" | "unset" | "mistyped";
  /** Without quotes and escapes. It is "n" for `is not set`. */
  readonly text: string;
  readonly at: Span;
  /** With its `CONFIG_`. */
  readonly nameAt: Span;
  readonly valueAt: Span;
  /** Set where no text holds it: it stands for a board that is named by its symbol, or is being tried. */
  readonly isSynthetic?: true;
}

/** A synthetic setting. It points at the symbol, or at `at`. */
export function settingOf(symbol: KconfigSymbol, text: string, at = symbol.at): Setting {
  const form = symbol.type === "string" ? "quoted" : "bare";
  return { name: symbol.name, form, text, at, nameAt: at, valueAt: at, isSynthetic: true };
}

/** Whether a file holds it, as opposed to a flag or a board's symbol. */
export const isOnLine = (setting: Setting): boolean => !setting.isSynthetic && setting.at.file.path !== COMMAND_LINE;

export const byFile = (settings: readonly Setting[]): Map<SourceFile, Setting[]> =>
  groupBy(settings, ({ at }) => at.file);

/** In double quotes, as settings files and C have it. */
export function quote(text: string): string {
  return text.includes('"') || text.includes("\\") ? `"${text.replace(/["\\]/g, "\\$&")}"` : `"${text}"`;
}

/** The line that turns a bool on or off. */
export function boolLine(name: string, on: boolean): string {
  return on ? `CONFIG_${name}=y` : `# CONFIG_${name} is not set`;
}

/** The line that gives a symbol a value. */
export function lineFor({ name, type }: KconfigSymbol, text: string): string {
  return type === "bool" ? boolLine(name, text === "y") : `CONFIG_${name}=${type === "string" ? quote(text) : text}`;
}

/** What a board's symbol stands for as a target. The settings point at the symbols' definitions. */
export function boardSettings({ symbol, vendor, at }: Board): Setting[] {
  return [...(vendor ? [settingOf(vendor, "y", vendor.definitions[0]?.at)] : []), settingOf(symbol, "y", at)];
}

/** What a list of settings asks for. */
export interface RequestedValues {
  /** The last valid line for each symbol. */
  readonly lines: ReadonlyMap<KconfigSymbol, Setting>;
  /** The last member of each choice that a line sets to y. A later `is not set` does not take that back. */
  readonly picks: ReadonlyMap<KconfigChoice, { readonly member: KconfigSymbol; readonly setting: Setting }>;
}

/** An `is not set` that conf takes, and that does nothing. */
export function isIgnoredNotSet({ traits }: Registry, { type }: KconfigSymbol, { form }: Setting): boolean {
  return form === "unset" && type !== "bool" && (type === "string" || traits.readsNotSetLoosely);
}

/** conf writes a number with no value so, though it then refuses the line. */
export function setsEmptyNumber({ traits, words }: Registry, { name, form, text }: Setting): boolean {
  return traits.hasEmptyNumbers && form === "bare" && text === "" && /int|hex/.test(words.get(name)?.type ?? "");
}

function fits({ type }: KconfigSymbol, { form, text }: Setting): boolean {
  if (type === "string") return form === "quoted";
  if (form === "quoted") return false;
  return type === "int" || type === "hex" ? isNumberOfType(text, type) : text === "y" || text === "n";
}

/**
 * The rejected lines name no symbol of the tree, or give a value of another type. Settings of words that the Kconfig
 * files only mention are not among them, as with coreboot's tool.
 */
export function readRequestedValues(
  registry: Registry,
  settings: readonly Setting[],
): { requestedValues: RequestedValues; rejected: Setting[] } {
  const lines = new Map<KconfigSymbol, Setting>();
  const picks = new Map<KconfigChoice, { member: KconfigSymbol; setting: Setting }>();
  const rejected: Setting[] = [];
  for (const setting of settings) {
    const symbol = registry.words.get(setting.name);
    if (setting.form === "mistyped" || (symbol ? !symbol.type : registry.namedChoices.has(setting.name))) continue;
    if (symbol && isIgnoredNotSet(registry, symbol, setting)) continue;
    if (!symbol || !fits(symbol, setting)) rejected.push(setting);
    else {
      lines.set(symbol, setting);
      if (symbol.choice && setting.text === "y") picks.set(symbol.choice, { member: symbol, setting });
    }
  }
  return { requestedValues: { lines, picks }, rejected };
}
