import { COMMAND_LINE, type Span } from "../../../source/source-file.ts";
import type { KconfigSymbol } from "../registry/symbols.ts";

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
}

/** One that no line holds. It points at the symbol, or at `at`. */
export function settingOf(symbol: KconfigSymbol, text: string, at = symbol.at): Setting {
  return { name: symbol.name, form: symbol.type === "string" ? "quoted" : "bare", text, at, nameAt: at, valueAt: at };
}

/** Whether it is such a one, as those are that a board's symbol stands for. */
export const isOfBoardSymbol = ({ at, nameAt }: Setting): boolean => at === nameAt;

/** Whether a file holds it, as opposed to a flag or a board's symbol. */
export const isOnLine = (setting: Setting): boolean =>
  !isOfBoardSymbol(setting) && setting.at.file.path !== COMMAND_LINE;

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
