// Words of a device tree are pasted into C. These checks find those that C will not read as they were meant.
import type { Problem } from "../../../source/diagnostic.ts";
import { abridge } from "../../../source/phrases.ts";
import { textOf, type Word } from "../../../source/source-file.ts";

const CODE = "broken-c";

const LANDMARK = new RegExp(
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
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

function flawOfInitialiser(text: string): string | undefined {
  if (/^[\w.[\]]+$/.test(text)) return undefined;
  if (text.trim() === "") return "it is blank";
  const awaited: string[] = [];
  for (const { 0: mark, index } of text.matchAll(LANDMARK)) {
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
export function checkExpression(at: Word): Problem | undefined {
  const flaw = flawOfInitialiser(at.text);
  if (flaw) return { code: CODE, message: `this will not be valid C: ${flaw}`, at };
  if (at.text === '""' || !at.text.startsWith('"') || textOf(at) !== at.text) return undefined;
  const message = "with a quote inside it, this text keeps its outer quotes too, and C will read it as a string";
  return { code: CODE, message, at };
}

/** For text that is put between quotes. */
export function checkStringContent(at: Word): Problem | undefined {
  if (/^(?:[^"\\\n]|\\[\s\S])*$/.test(at.text)) return undefined;
  const help = 'it gets its quotes in C, so write it on one line, as "name"';
  return { code: CODE, message: "this will not be a valid C string", at, help };
}

/** For a word that becomes a C name, or a part of one. */
export function checkName(at: Word, role: string, pattern = /^\w+$/): Problem | undefined {
  if (pattern.test(at.text)) return undefined;
  const message = `\`${abridge(at.text)}\` will not make a C name`;
  return { code: CODE, message, at, help: `${role} may have only letters, digits and \`_\`` };
}
