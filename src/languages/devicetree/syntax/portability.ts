// What we accept, though sconfig's scanner would refuse it or read it otherwise. These files are sent upstream.
import { isUtf8 } from "node:buffer";
import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { type RepairedText, spanIn } from "../../../llgen/recovery/repairs.ts";
import type { TraceEvent } from "../../../llgen/runtime/index.ts";
import { lineSpan, type SourceFile, type Span, type Word } from "../../../source/source-file.ts";
import { abridge } from "../../../source/wording.ts";
import type { Statements } from "./statements.ts";

const CODE = "not-for-sconfig";

/** sconfig splits words only at white space, and knows a keyword or a number wherever it stands. */
export function checkToken(
  source: RepairedText,
  { name, start, end }: TraceEvent,
  keywords: ReadonlySet<string>,
): Problem | undefined {
  const next = source.text.charAt(end);
  const isSpaced = next === " " || next === "\n" || next === "\t" || next === "";
  const isBare = name === "BARE" || name === "BARE_KEY";
  if (isSpaced && !isBare) return undefined;
  const text = source.text.slice(start, end);
  const at = spanIn(source, start, end);
  if (isBare && (keywords.has(text) || /^(0x)?[\da-fA-F.]+$/.test(text))) {
    const message = `sconfig takes \`${abridge(text)}\` for a ${keywords.has(text) ? "keyword" : "number"}, and refuses it here`;
    return { code: CODE, message, at, help: "put it in double quotes", replacement: `"${text}"` };
  }
  if (isSpaced || /\s/.test(text)) return undefined;
  const message = `sconfig reads \`${abridge(text)}\` and the \`${next}\` after it as one word`;
  return { code: CODE, message, at, help: "put a space between them", replacement: `${text} ` };
}

/** The first line with a character that decoding has replaced, outside a comment. */
function firstLineWith(file: SourceFile, stored: string, characters: string): Span | undefined {
  const found = new RegExp(`(?<![^\\n])[^#\\n]*[${characters}]`).exec(stored);
  return found ? lineSpan(file, stored.slice(0, found.index).split(/\r\n?|\n/).length) : undefined;
}

function* textsOf({ chips, devices }: Statements): Generator<Word | undefined> {
  for (const { registers } of chips) for (const one of registers) if (one.kind === "register") yield one.value;
  for (const { settings } of devices) for (const one of settings) if ("name" in one) yield one.name;
}

function* checkStoredForm(file: SourceFile, content: Uint8Array | string, statements: Statements): Generator<Problem> {
  const bytes = Buffer.from(content);
  const top = { file, start: 0, end: 0 };
  const help = "save it as plain UTF-8, with LF line ends";
  if (bytes.includes(0)) return yield { code: CODE, message: "sconfig cannot read UTF-16", at: top, help };

  const stored = bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
  if (/^(\ufeff|\xef\xbb\xbf)/.test(stored))
    yield { code: CODE, message: "sconfig refuses a file that starts with a byte-order mark", at: top, help };
  const carriageReturn = firstLineWith(file, stored, "\\r\\x1a") ?? (/\r(?!\n)/.test(stored) ? top : undefined);
  if (carriageReturn) yield { code: CODE, message: "sconfig knows only LF as a line end", at: carriageReturn, help };
  const space = firstLineWith(file, stored, "\\u00a0\\u202f");
  const message = "this line has a no-break space, which is a plain space to newconfig but not to sconfig";
  if (space) yield { code: CODE, message, at: space, help: "type a plain space" };
  if (isUtf8(bytes)) return;
  for (const at of textsOf(statements)) {
    if (at === undefined || !/[\u0080-\uffff]/.test(at.text)) continue;
    const message =
      "this file is not UTF-8, so newconfig and sconfig may give the firmware different bytes for this text";
    yield { code: CODE, message, at, help };
  }
}

export function checkSavedForm(file: SourceFile, statements: Statements): Problem[] {
  const { text, stored } = file;
  const problems = stored === undefined ? [] : [...checkStoredForm(file, stored, statements)];
  const lastLine = text.lastIndexOf("\n") + 1;
  const lastBlock = [...statements.chips, ...statements.fields].reduce((end, { whole }) => Math.max(end, whole.end), 0);
  const comment = text.indexOf("#", Math.max(lastLine, lastBlock));
  if (comment < 0) return problems;
  const at = { file, start: comment, end: text.length };
  const message = "sconfig refuses a last comment that has no line end";
  return [...problems, { code: CODE, message, at, help: "end the line", replacement: `${text.slice(comment)}\n` }];
}
