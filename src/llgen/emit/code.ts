import type { Span } from "../../source/source-file.ts";
import type { Written } from "../grammar.ts";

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

/** Code from around the grammar, as it is. */
export function copiedLines(code: Written | undefined): CodeLine[] {
  return code?.text ? [...code.text.split("\n").map((text) => ({ text, from: code })), { text: "" }] : [];
}

/** An action as statements, moved to the left margin. */
export function actionLines(action: Written): CodeLine[] {
  const code = action.text.trim();
  if (code === "") return [];
  const [first = "", ...rest] = (code.endsWith(";") ? code : `${code};`).split("\n");
  const verbatim = code.includes("`");
  const margins = rest.filter((text) => text.trim() !== "").map((text) => text.search(/\S/));
  const margin = verbatim ? 0 : margins.reduce((a, b) => Math.min(a, b), Infinity);
  return [{ text: first, from: action }, ...rest.map((text) => ({ text: text.slice(margin), from: action, verbatim }))];
}

/** Text that cannot end a comment of either kind. */
export function commentText(text: string): string {
  return text.replace(/[\n\r\u2028\u2029]/g, " ").replaceAll("*/", "*\\/");
}

export function joinLines(code: readonly CodeLine[]): string {
  return `${code
    .map(({ text }) => text)
    .join("\n")
    .trimEnd()}\n`;
}
