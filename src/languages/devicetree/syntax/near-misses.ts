import type { Code } from "../../../diagnostics/codes.ts";
import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { abridge } from "../../../source/phrases.ts";
import { lineAround, textOf, type Word } from "../../../source/source-file.ts";
import { closestSpelling, didYouMean } from "../../../source/suggest.ts";
import type { Diagnosis } from "../../recovery/parse-with-repairs.ts";
import * as slips from "../../recovery/slips.ts";
import {
  dropStatement,
  expectation,
  expectedKeywords,
  expects,
  gapBefore,
  overwrite,
  type Scene,
  startsLine,
  startsStatement,
  wordFrom,
} from "./error-scene.ts";
import { FOREIGN_WORDS, STATEMENT_HOMES, STATES } from "./keywords.ts";

export const unexpected = (scene: Scene, code: Code = "syntax"): Problem => ({
  code,
  message: `expected ${expectation(scene)}, found ${slips.describeFound(scene.found.text)}`,
  at: scene.found,
});

/** A problem with one cure, which is also its repair. */
function curable(problem: Problem, replacement: string, help = `did you mean ${replacement}?`): Diagnosis {
  return { problem: { ...problem, help, replacement }, repair: overwrite(problem.at, replacement) };
}

export function mergeConflict({ file, found }: Scene): Diagnosis | undefined {
  return startsLine(found) ? slips.mergeConflictAt(file, file.text, found.start) : undefined;
}

/** One that is glued to a word reads as a part of it. */
export function cComment({ file, tokens, found }: Scene): Diagnosis | undefined {
  const last = tokens.at(-1);
  for (const { start, end } of last?.name === "BARE" ? [last, found] : [found]) {
    const before = /^(?:"[^"]*"|[\w.]*)(?=\/[/*])/.exec(file.text.slice(start, end))?.[0];
    if (before !== undefined) return slips.dropCComment(file, file.text, start + before.length);
  }
  return undefined;
}

/** An unclosed string runs on to the next quote, which opens another, and the parser fails only after that. */
export function unclosedString({ file, tokens, found, keyword }: Scene): Diagnosis | undefined {
  const last = tokens.at(-1);
  if (!last || file.text[last.start] !== '"') return undefined;
  const text = file.text.slice(last.start, last.end);
  const opensAnother = last.end === found.start && /[\s="]"$/.test(text);
  if (last.name === "QUOTED" ? !opensAnother : /^""$|^"+[^"]+"/.test(text)) return undefined;
  const problem = slips.unclosedStringAt({ file, start: last.start, end: last.start + 1 });
  const closer = { file, start: last.end - 1, end: last.end };
  const related = opensAnother
    ? [{ at: closer, message: "it runs up to this quote, as a string cannot hold one" }]
    : [];
  const statement = keyword === found ? tokens.findLast(({ name }) => startsStatement(name.slice(1, -1))) : keyword;
  return { problem: { ...problem, related }, repair: dropStatement({ ...(statement ?? last), file }) };
}

export function wrongQuotes({ file, found }: Scene): Diagnosis | undefined {
  const quote = found.text.charAt(0);
  if (!slips.CURLY_QUOTE.test(quote) && quote !== "'") return undefined;
  const rest = { ...lineAround(file, found.start), start: found.start };
  const straight = textOf(rest).replace(quote === "'" ? /'/g : new RegExp(slips.CURLY_QUOTE, "g"), '"');
  return {
    problem: slips.wrongQuote({ ...found, end: found.start + 1, text: quote }),
    repair: overwrite(rest, straight),
  };
}

/** `ops` with nothing after it takes the next keyword for a name, and the parser fails later. */
export function swallowedKeyword(scene: Scene): Diagnosis | undefined {
  const { file, tokens } = scene;
  const index = tokens.findIndex(({ name, start, end }, place) => {
    if (!name.startsWith("BARE")) return false;
    const text = file.text.slice(start, end);
    if (STATES.includes(text)) return place === tokens.length - 1 && expects(scene, "on");
    return text === "end" || (startsStatement(text) && startsLine({ file, start, end }));
  });
  const swallowed = tokens[index];
  if (!swallowed) return undefined;
  const word = wordFrom(file, swallowed.start);
  const opener = tokens.slice(0, index).findLast(({ name }) => startsStatement(name.slice(1, -1)) && name !== '"ref"');
  const problem: Problem = {
    code: "syntax",
    message: `expected ${opener?.name === '"register"' ? "text in double quotes" : "a name"} after this`,
    at: gapBefore(scene, word.start),
    related: [{ at: word, message: "this is a keyword" }],
  };
  return { problem, repair: dropStatement({ ...(opener ?? swallowed), file }) };
}

export function wrongState(scene: Scene): Diagnosis | undefined {
  const { file, found } = scene;
  if (!expects(scene, "on")) return undefined;
  if (found.text === "" || startsStatement(found.text)) {
    const at = gapBefore(scene, found.start);
    const problem: Problem = { code: "missing-state", message: `expected ${expectation(scene)} after this`, at };
    return { problem, repair: overwrite(at, " on") };
  }
  const next = wordFrom(file, found.end);
  if (found.text === "alias") {
    const help = "a `device ref` cannot have an alias; write the bus and address";
    return { problem: { ...unexpected(scene), help }, repair: overwrite({ ...found, end: next.end }, "") };
  }
  const isAlias = expects(scene, "alias") && STATES.includes(next.text) && /^[A-Za-z_]\w*$/.test(found.text);
  return isAlias ? curable(unexpected(scene), `alias ${found.text}`) : undefined;
}

export function wrongPlace(scene: Scene): Diagnosis | undefined {
  const { file, found, keyword, error } = scene;
  if (expects(scene, "pci") && /^[A-Za-z_]\w+$/.test(found.text) && STATES.includes(wordFrom(file, found.end).text))
    return curable(unexpected(scene), `ref ${found.text}`);
  if (keyword.text !== "device" || !error.expected.includes("NUMBER")) return undefined;
  const numbers = /^(?:0x)?([\da-f]+)h?(?:[.:,](?:0x)?([\da-f]+)h?)?$/i.exec(found.text)?.slice(1);
  return numbers && curable(unexpected(scene), numbers.filter(Boolean).join("."));
}

export function wrongRange(scene: Scene): Diagnosis | undefined {
  const bits = scene.error.expected.includes("NUMBER") && /^(\d+)[-:,](\d+)$/.exec(scene.found.text);
  return bits && scene.error.rules.at(-1)?.rule === "field"
    ? curable(unexpected(scene), `${bits[1]} ${bits[2]}`)
    : undefined;
}

export function strayPunctuation(scene: Scene): Diagnosis | undefined {
  const { found } = scene;
  const mark = /^[;,:{}]/.exec(found.text)?.[0];
  if (!mark) return undefined;
  const at = { ...found, end: found.start + 1, text: mark };
  const problem = unexpected({ ...scene, found: at });
  if (expects(scene, "=")) return curable(problem, " =", "write `=`");
  if (mark === "}" && expects(scene, "end")) return curable(problem, " end", "a block is closed by `end`");
  return curable(problem, "", mark === "{" ? "a block has no braces" : "only white space separates");
}

export function misplacedStatement({ file, found, keyword }: Scene): Diagnosis | undefined {
  if (found !== keyword) return undefined;
  const home = found.text === "alias" ? "between a device's address and its state" : STATEMENT_HOMES.get(found.text);
  if (!home) return undefined;
  const help = `\`${found.text}\` belongs ${home}`;
  const problem: Problem = {
    code: "misplaced-statement",
    message: `\`${found.text}\` cannot stand here`,
    at: found,
    help,
  };
  const words = { ...found, end: wordFrom(file, found.end).end };
  return { problem, repair: found.text === "alias" ? overwrite(words, "") : dropStatement(found) };
}

/** After a statement with an optional name at its end, a misspelt keyword on the next line is taken for that. */
export function misspeltKeyword(scene: Scene): Diagnosis | undefined {
  const { file, tokens, error } = scene;
  const keywords = expectedKeywords(error);
  const names = tokens.slice(-2).filter(({ name, start, end }) => name === "BARE" && startsLine({ file, start, end }));
  for (const word of [...names.map(({ start }) => wordFrom(file, start)), scene.found]) {
    const text = /^[\p{L}\w]*/u.exec(word.text)?.[0] ?? "";
    const found: Word = { ...word, end: word.start + text.length, text };
    const foreign = FOREIGN_WORDS.get(text.toLowerCase());
    const meant = foreign && keywords.includes(foreign) ? foreign : closestSpelling(text, keywords);
    if (meant === undefined) continue;
    const problem = { ...unexpected({ ...scene, found }, "unknown-keyword"), ...didYouMean(meant) };
    const message = meant === text.toLowerCase() ? slips.wrongCaseMessage(abridge(text)) : problem.message;
    return { problem: { ...problem, message }, repair: overwrite(found, meant) };
  }
  return undefined;
}
