// Lines of generated code.

import { transform } from "sucrase";
import type { Span } from "../../source/source-file.ts";

/** A line of output. One that the grammar's author wrote knows where from. */
export interface CodeLine {
  readonly text: string;
  readonly from?: Span;
  /** Inside a template literal, white space is content. */
  readonly verbatim?: boolean;
}

export function lines(...texts: string[]): CodeLine[] {
  return texts.map((text) => ({ text }));
}

export function indented(body: readonly CodeLine[]): CodeLine[] {
  return body.map((line) => (line.verbatim || line.text === "" ? line : { ...line, text: `  ${line.text}` }));
}

export function block(opening: string, body: readonly CodeLine[], closing = "}"): CodeLine[] {
  return [{ text: opening }, ...indented(body), { text: closing }];
}

/** Text that cannot end a comment of either kind. */
export function commentText(text: string): string {
  return text.replace(/[\n\r\u2028\u2029]/g, " ").replaceAll("*/", "*\\/");
}

export function joinLines(code: readonly CodeLine[]): string {
  const text = code.map((line) => line.text).join("\n");
  return `${text.trimEnd()}\n`;
}

export type ModuleFormat = "module" | "commonjs";

/** TypeScript without its types. Every line keeps its number. Throws for a syntax error. */
export function toJavaScript(code: string, format: ModuleFormat): string {
  return transform(code, {
    transforms: format === "module" ? ["typescript"] : ["typescript", "imports"],
    disableESTransforms: true,
  }).code;
}

const RESERVED_WORDS = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

export const isReservedWord = (name: string): boolean => RESERVED_WORDS.has(name);
