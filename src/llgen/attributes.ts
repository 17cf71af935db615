import type { Written } from "./grammar.ts";

export interface Parameter {
  readonly name: string;
  readonly type: string | undefined;
}

/** A string, the type arguments of a call, an arrow, or else one character. */
const PIECE = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`]*`|(?<=\w)<[^()]*>(?=\()|=>|./gs;

/** Splits at the commas that no bracket or string encloses. */
function splitList(list: Written | undefined, openers: string, closers: string): string[] {
  const pieces = [""];
  let depth = 0;
  for (const [token] of (list?.text ?? "").matchAll(PIECE)) {
    if (openers.includes(token)) depth++;
    if (closers.includes(token)) depth--;
    if (token === "," && depth === 0) pieces.push("");
    else pieces[pieces.length - 1] += token;
  }
  return pieces.map((piece) => piece.trim()).filter((piece) => piece !== "");
}

/** The expressions that a reference passes. */
export function argumentsOf(attributes: Written | undefined): string[] {
  return splitList(attributes, "([{", ")]}");
}

/** The attributes that a rule declares, each `name` or `name: Type`. */
export function parametersOf(attributes: Written | undefined): Parameter[] {
  return splitList(attributes, "([{<", ")]}>").map((piece) => {
    const colon = piece.indexOf(":");
    return colon < 0
      ? { name: piece, type: undefined }
      : { name: piece.slice(0, colon).trim(), type: piece.slice(colon + 1).trim() };
  });
}
