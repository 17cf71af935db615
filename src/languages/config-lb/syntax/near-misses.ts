import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { keywordOf } from "../../../llgen/runtime/vocabulary.ts";
import { lineAround } from "../../../source/source-file.ts";
import { closestSpelling, didYouMean } from "../../../source/suggest.ts";
import { blank, type Diagnosis } from "../../recovery/parse-with-repairs.ts";
import {
  CURLY_QUOTE,
  dropCComment,
  mergeConflictAt,
  startsCComment,
  unclosedStringAt,
  wrongCaseMessage,
  wrongQuote,
} from "../../recovery/slips.ts";
import { dropLine, endOfLastToken, expectation, type Scene } from "./error-scene.ts";
import { KEYWORD_HOMES, STATEMENT_KEYWORDS } from "./keywords.ts";
import { expectedAfter } from "./parsers.ts";
import { PLACEHOLDER, unfilledPlaceholder } from "./placeholder.ts";

export function tooDeep({ error, found }: Scene): Diagnosis | undefined {
  if (error.kind !== "too-deep") return undefined;
  const message = "blocks and parentheses may nest 500 deep, and this is deeper";
  return { problem: { code: "limit-exceeded", message, at: found }, repair: undefined };
}

export function mergeConflict({ file, text, firstOnLine }: Scene): Diagnosis | undefined {
  return mergeConflictAt(file, text, firstOnLine.start);
}

/** An unclosed string runs on to the next quote, and the parser fails only after that. */
export function unclosedString({ file, text, tokens, found, error }: Scene): Diagnosis | undefined {
  const runaway = tokens.find(({ name, start, end }) => {
    if (name !== "STRING" || !text.slice(start, end).includes("\n")) return false;
    const closesLikeAnOpening = /[^\s,#]/.test(text.charAt(end));
    return closesLikeAnOpening || (end === tokens.at(-1)?.end && !text.slice(end, found.start).includes("\n"));
  });
  const start = runaway?.start ?? (found.text === '"' && error.expected.includes("STRING") ? found.start : undefined);
  if (start === undefined) return undefined;
  const at = { file, start, end: start + 1 };
  return { problem: unclosedStringAt(at), repair: dropLine(at, text, "") };
}

export function wrongQuotes({ text, found, firstOnLine, error }: Scene): Diagnosis | undefined {
  if (!CURLY_QUOTE.test(found.text) && !(found.text === "'" && error.expected.includes("STRING"))) return undefined;
  return { problem: wrongQuote(found), repair: dropLine(found, text, firstOnLine.text) };
}

/** The slash may already have been taken as a division or a path. */
export function cComment({ file, text, tokens, found }: Scene): Diagnosis | undefined {
  const line = lineAround(file, found.start);
  const starts = [...tokens.slice(-40).filter((token) => token.start >= line.start), found].map(({ start }) => start);
  const start = starts.find((at) => startsCComment(text, at));
  return start === undefined ? undefined : dropCComment(file, text, start);
}

export function placeholder({ text, found }: Scene): Diagnosis | undefined {
  if (!PLACEHOLDER.test(found.text)) return undefined;
  const problem = unfilledPlaceholder(found.text, found);
  return { problem, repair: blank(text, found.start, found.end, true) };
}

/** The 0 has been taken as the address, so the parser stops at the x. */
export function prefixedAddress({ file, text, tokens, found }: Scene): Diagnosis | undefined {
  const zero = tokens.at(-1);
  if (zero?.name !== "ADDRESS" || text.slice(zero.start, found.start) !== "0" || !/^x[\da-f]+$/i.test(found.text))
    return undefined;
  const { start } = zero;
  const digits = found.text.slice(1);
  const problem: Problem = {
    code: "syntax",
    message: `expected ${expectation(["ADDRESS"])}, found \`0${found.text}\``,
    at: { file, start, end: found.end },
    help: `an address is hex without 0x: write ${digits}`,
    replacement: digits,
  };
  return { problem, repair: blank(text, start, start + "0x".length, true) };
}

export function notATarget({ file, language, found, tokens }: Scene): Diagnosis | undefined {
  if (found.text === "loadoptions") {
    const message = "`loadoptions` is from trees of mid-2003 to late 2004, which are not supported";
    const help = "a target file starts with `target` and `mainboard`; the options are loaded without being asked for";
    return { problem: { code: "unsupported-tree", message, at: found, help }, repair: undefined };
  }
  if (language.kind !== "target" || tokens.length > 0) return undefined;
  if (found.text !== "" && !STATEMENT_KEYWORDS.has(found.text)) return undefined;
  const help = "a target file starts with `target NAME` and `mainboard VENDOR/BOARD`";
  const problem: Problem =
    found.text === ""
      ? { code: "empty-file", message: "the target file is empty", at: { file, start: 0, end: 0 }, help }
      : { code: "not-a-target", message: `expected \`target\`, found \`${found.text}\``, at: found, help };
  return { problem, repair: undefined };
}

/** `option X =` with nothing after it takes the next line's keyword for a name. */
export function swallowedKeyword(scene: Scene): Diagnosis | undefined {
  const { file, text, tokens, language, found } = scene;
  const swallowed = tokens.slice(-2).find(({ name, start, end }) => {
    const startsLine = text.slice(lineAround(file, start).start, start).trim() === "";
    return (name === "NAME" || name === "PATH") && STATEMENT_KEYWORDS.has(text.slice(start, end)) && startsLine;
  });
  const isCutShort =
    found.text === "" || (found.start === scene.firstOnLine.start && STATEMENT_KEYWORDS.has(found.text));
  const start = swallowed?.start ?? (isCutShort ? found.start : undefined);
  const expected = start === undefined ? [] : expectedAfter(language, text.slice(0, start));
  if (start === undefined || expected.length === 0 || expected.some((label) => label === '"end"' || label === "END")) {
    return undefined;
  }
  const at = endOfLastToken(scene, start);
  const keyword = /\w+/.exec(text.slice(lineAround(file, at.start).start, at.start))?.[0] ?? "";
  const problem: Problem = { code: "syntax", message: `expected ${expectation(expected)} after this`, at };
  return { problem, repair: dropLine(at, text, keyword) };
}

/** A misspelt keyword after `uses` or `makerule` reads as one more name, so the line's first word is tried too. */
export function misspeltKeyword({ language, text, tokens, error, found, firstOnLine }: Scene): Diagnosis | undefined {
  const wasName = tokens.slice(-40).some(({ name, start }) => start === firstOnLine.start && !keywordOf(name));
  for (const at of wasName ? [firstOnLine, found] : [found]) {
    const expected = at === found ? error.expected : expectedAfter(language, text.slice(0, at.start));
    const keywords = expected.flatMap((label) => keywordOf(label) ?? []);
    const home = keywords.length > 0 && at.start === firstOnLine.start && KEYWORD_HOMES[language.dialect].get(at.text);
    if (home) {
      const help = `\`${at.text}\` belongs ${home}`;
      const problem: Problem = { code: "misplaced-statement", message: `\`${at.text}\` cannot stand here`, at, help };
      return { problem, repair: dropLine(at, text, at.text) };
    }
    const meant = /^\w/.test(at.text) ? closestSpelling(at.text, keywords) : undefined;
    if (meant === undefined) continue;
    const message =
      meant === at.text.toLowerCase()
        ? wrongCaseMessage(at.text)
        : `expected ${expectation(expected)}, found \`${at.text}\``;
    return {
      problem: { code: "unknown-keyword", message, at, ...didYouMean(meant) },
      repair: dropLine(at, text, meant),
    };
  }
  return undefined;
}
