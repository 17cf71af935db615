import type { Problem } from "../../../diagnostics/diagnostic.ts";
import type { Span } from "../../../source/source-file.ts";
import { closestSpelling, didYouMean } from "../../../source/suggest.ts";
import type { Diagnosis } from "../../recovery/parse-with-repairs.ts";
import * as slips from "../../recovery/slips.ts";
import {
  dropEntry,
  dropLine,
  expectation,
  expectedKeywords,
  overwrite,
  type Scene,
  startsLine,
} from "./error-scene.ts";
import { closeInnermost } from "./unbalanced-blocks.ts";

export function tooDeep({ error, found }: Scene): Diagnosis | undefined {
  if (error.kind !== "too-deep") return undefined;
  const message = "blocks and parentheses are nested too deeply here";
  return { problem: { code: "limit-exceeded", message, at: found }, repair: undefined };
}

export function mergeConflict({ file, text, line }: Scene): Diagnosis | undefined {
  return slips.mergeConflictAt(file, text, line.start);
}

const NO_MODULES = "firmware has no modules";
const FOREIGN_KEYWORDS = new Map([
  ["tristate", { help: `${NO_MODULES}: write bool`, replacement: "bool" }],
  ["def_tristate", { help: `${NO_MODULES}: write def_bool`, replacement: "def_bool" }],
  ["modules", { help: NO_MODULES, replacement: undefined }],
  ["option", { help: "Kconfig has dropped `option`, and the environment is never read", replacement: undefined }],
  ["---help---", { help: "write help", replacement: "help" }],
]);

/** What Linux's Kconfig has, or had, and coreboot has no use for. */
export function unsupported(scene: Scene): Diagnosis | undefined {
  const { file, text, found, keyword, line } = scene;
  const refuse = (what: string, at: Span, help: string): Diagnosis => ({
    problem: { code: "unsupported", message: `${what} not supported`, at, help },
    repair: dropLine(scene),
  });
  const foreign = startsLine(scene) && !/^\s*option (?!env|modules|\w+_\w+)/.test(line.text);
  const advice = foreign ? FOREIGN_KEYWORDS.get(keyword.text) : undefined;
  if (advice) {
    const { problem } = refuse(`\`${keyword.text}\` is`, keyword, advice.help);
    const { replacement } = advice;
    const repair = replacement ? overwrite(text, keyword.start, keyword.end, replacement) : dropLine(scene);
    return { problem: { ...problem, replacement }, repair };
  }
  if (startsLine(scene) && /^\s*(?!CONFIG_)[-\w]+\s*[:+]?=/.test(line.text) && !PROPERTY_HOMES.has(keyword.text)) {
    return refuse("variables are", keyword, "write the value where it is used, or define a symbol with a default");
  }
  const call = /\$\([-\w]+,/.exec(line.text);
  const start = call ? line.start + call.index : found.start;
  if (call) return refuse("functions are", { file, start, end: start + call[0].length - 1 }, "nothing is ever run");
  if (!text.startsWith("$(", start)) return undefined;
  return refuse("`$(…)` outside a string is", { file, start, end: start + 2 }, "put it in double quotes");
}

export function unclosedString(scene: Scene): Diagnosis | undefined {
  const { found, error } = scene;
  if (!/^["']$/.test(found.text) || !error.expected.includes("STRING")) return undefined;
  const problem = slips.unclosedStringAt(found);
  return {
    problem: found.text === '"' ? problem : { ...problem, help: "end it with a quote: '" },
    repair: dropLine(scene),
  };
}

export function curlyQuote(scene: Scene): Diagnosis | undefined {
  const { found } = scene;
  return slips.CURLY_QUOTE.test(found.text) ? { problem: slips.wrongQuote(found), repair: dropLine(scene) } : undefined;
}

export function cComment({ file, text, found: { start } }: Scene): Diagnosis | undefined {
  return slips.startsCComment(text, start) ? slips.dropCComment(file, text, start) : undefined;
}

const OPERATORS = new Map(
  Object.entries({ "==": "=", "=>": ">=", "=<": "<=", "<>": "!=", "&": "&&", "|": "||", and: "&&", or: "||" }),
);

export function wrongOperator(scene: Scene): Diagnosis | undefined {
  const { file, text, found, error } = scene;
  // The first half of `==` has been taken as an operator.
  const start = error.expected.includes('"&&"') ? found.start : found.start - 1;
  const written = text.slice(start, found.end);
  const meant = OPERATORS.get(written.toLowerCase());
  if (meant === undefined || found.text === "" || startsLine(scene)) return undefined;
  const at = { file, start, end: found.end };
  const problem: Problem = { code: "syntax", message: `\`${written}\` is not an operator`, at, ...didYouMean(meant) };
  return { problem, repair: meant.length > written.length ? dropLine(scene) : overwrite(text, start, at.end, meant) };
}

const homes = (home: string, keywords: string): [string, string][] => keywords.split(" ").map((word) => [word, home]);
const PROPERTY_HOMES = new Map([
  ...homes("`config`", "int hex string def_bool select imply range"),
  ...homes("`config` or `choice`", "bool prompt default help"),
  ...homes("`config`, `choice`, `menu` or `comment`", "depends"),
  ...homes("`choice`", "optional"),
  ...homes("`menu`", "visible"),
]);

export function misplacedProperty(scene: Scene): Diagnosis | undefined {
  const { keyword, statements } = scene;
  const home = startsLine(scene) ? PROPERTY_HOMES.get(keyword.text) : undefined;
  if (home === undefined) return undefined;
  const help =
    statements.at(-1)?.kind === "if"
      ? "an `if` block holds whole entries; a property takes its condition at the end, as in `select A if B`"
      : `it belongs right under a ${home} line`;
  const problem: Problem = {
    code: "misplaced-statement",
    message: `\`${keyword.text}\` cannot stand here`,
    at: keyword,
    help,
  };
  return { problem, repair: dropLine(scene) };
}

const SYNONYMS = new Map(
  Object.entries({ boolean: "bool", integer: "int", include: "source", requires: "depends on" }),
);

export function misspeltKeyword(scene: Scene): Diagnosis | undefined {
  const { text, found, error } = scene;
  const keywords = expectedKeywords(scene);
  const synonym = startsLine(scene) ? SYNONYMS.get(found.text) : undefined;
  const meant = synonym ?? (/^(?!CONFIG_)\w/.test(found.text) ? closestSpelling(found.text, keywords) : undefined);
  if (meant === undefined) return undefined;
  const message =
    meant === found.text.toLowerCase()
      ? slips.wrongCaseMessage(found.text)
      : `expected ${expectation(error.expected)}, found \`${found.text}\``;
  const problem: Problem = { code: "unknown-keyword", message, at: found, ...didYouMean(meant) };
  if (meant.length <= found.text.length) return { problem, repair: overwrite(text, found.start, found.end, meant) };
  if (meant.startsWith("end")) return { problem, repair: closeInnermost(scene) };
  return { problem, repair: dropLine(scene, startsLine(scene) ? meant : undefined) };
}

/** Prose that has lost its indentation, and so reads as a statement. */
export function shallowHelp(scene: Scene): Diagnosis | undefined {
  const { file, text, statements, line, keyword } = scene;
  const entry = statements.at(-1);
  const last = entry && "properties" in entry ? entry.properties.at(-1) : undefined;
  if (!startsLine(scene) || last?.kind !== "help" || text.slice(last.end, line.start).trim() !== "") return undefined;
  const problem: Problem = {
    code: "syntax",
    message: `expected a statement, found \`${keyword.text}\``,
    at: keyword,
    related: [{ at: { file, start: last.start, end: last.start + "help".length }, message: "this text has ended" }],
    help: "if the line is help, indent it as far as the text's first line",
  };
  return { problem, repair: keyword.start > line.start ? dropEntry(scene) : dropLine(scene) };
}
