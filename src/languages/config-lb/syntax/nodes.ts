import { Fault } from "../../../diagnostics/diagnostic.ts";
import { cCommentAt } from "../../../llgen/recovery/typos.ts";
import type { Scanner } from "../../../llgen/runtime/index.ts";
import type { Span, Word } from "../../../source/source-file.ts";
import type { Branch, Context, Expression, Statement, ValueSyntax } from "./statements.ts";

export const WIDEST_INTEGER_BITS = 4096;

/** From `start` to the end of the last token. */
export function span({ file }: Context, start: number, { end }: Scanner): Span {
  return { file, start, end };
}

/** The last token. */
export function word({ file }: Context, { start, end }: Scanner): Word {
  return { file, start, end, text: file.text.slice(start, end) };
}

/** The last token, as a string. `\"` gives a quote, and every other backslash stays. */
export function string({ file }: Context, { start, end }: Scanner): Word {
  const raw = file.text.slice(start + 1, end - 1);
  const text = raw.includes('\\"') ? raw.replace(/\\[\s\S]/g, (pair) => (pair === '\\"' ? '"' : pair)) : raw;
  return { file, start, end, text };
}

/** In a list of paths, the words of a `//` comment would pass for more of them. */
export function listedPath(path: Word): Word {
  if (path.text.startsWith("//")) throw new Fault(cCommentAt(path.file, path.start));
  return path;
}

export function number(at: Word): Expression {
  if (at.text.length < 100) return { kind: "number", at, value: BigInt(at.text) };
  // The length is checked first, as converting a huge number is slow.
  const value = at.text.length <= WIDEST_INTEGER_BITS ? BigInt(at.text) : undefined;
  if (value !== undefined && value >> BigInt(WIDEST_INTEGER_BITS) === 0n) return { kind: "number", at, value };
  throw new Fault({ code: "limit-exceeded", message: `a number may have at most ${WIDEST_INTEGER_BITS} bits`, at });
}

/** The value of a classic `default`: an integer, else text. */
export function restOfLine(context: Context, scanner: Scanner): ValueSyntax {
  const line = word(context, scanner);
  const text = line.text.replace(/(^|\s)#.*/s, "").trim();
  const start = line.start + line.text.indexOf(text);
  const at = { file: line.file, start, end: start + text.length, text };
  return /^(0x[0-9a-f]+|\d+)$/i.test(text) ? number(at) : { kind: "string", at, text };
}

export function narrow(outer: Context, start: number, condition: Expression): Branch {
  return { file: outer.file, start, condition, holds: true, outer };
}

export function flip({ file, start, condition, holds, outer }: Branch): Branch {
  return { file, start, condition, holds: !holds, outer };
}

export function conditional(branch: Branch, body: readonly Statement[], scanner: Scanner): Statement {
  const { outer, start, condition } = branch;
  return { kind: "if", at: span(outer, start, scanner), context: outer, condition, body };
}
