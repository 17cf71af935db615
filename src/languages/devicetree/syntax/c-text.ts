// Words of a device tree are pasted into C. These checks find those that C will not read as they were meant.
import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { describeFound } from "../../../llgen/recovery/error-site.ts";
import { cCommentAt, unclosedStringAt } from "../../../llgen/recovery/typos.ts";
import { abridge } from "../../../source/phrases.ts";
import type { Word } from "../../../source/source-file.ts";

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
/** The usual name, number, string, element or macro call. */
const PLAINLY_SOUND = /^(?:"[^"\\\n]*"|\w+(?:\([\w |,]*\)|\[\w+\])?(?:\.\w+)?)$/;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

function flawOfInitialiser(text: string): string | undefined {
  if (PLAINLY_SOUND.test(text)) return undefined;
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
  return flaw === undefined ? undefined : { code: CODE, message: `this will not be valid C: ${flaw}`, at };
}

/** A word that starts with a quote but is no string keeps its quotes. That is meant only where it is a C string. */
export function checkQuoting(at: Word): Problem | undefined {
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
