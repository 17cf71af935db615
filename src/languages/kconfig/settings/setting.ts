import type { Span } from "../../../source/source-file.ts";

/** What grammar/settings.g makes of a line that is not empty. */
export type Line =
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

/** In double quotes, as settings files and C have it. */
export function quote(text: string): string {
  return text.includes('"') || text.includes("\\") ? `"${text.replace(/["\\]/g, "\\$&")}"` : `"${text}"`;
}

/** The line that turns a bool on or off. */
export function boolLine(name: string, on: boolean): string {
  return on ? `CONFIG_${name}=y` : `# CONFIG_${name} is not set`;
}
