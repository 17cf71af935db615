// What the error recovery needs to know of Kconfig, and the mistakes that only this language has.

import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { expects } from "../../../llgen/recovery/error-site.ts";
import { byWord, type Diagnosis, type ErrorSite, type RecoveryHints } from "../../../llgen/recovery/hints.ts";
import { dropStatement, dropWithBody, replaced } from "../../../llgen/recovery/repairs.ts";
import { misplaced } from "../../../llgen/recovery/typos.ts";
import { type Span, textOf } from "../../../source/source-file.ts";

const NO_MODULES = "firmware has no modules";

const LINUX_KEYWORDS = new Map([
  ["tristate", { help: `${NO_MODULES}: write bool`, replacement: "bool" }],
  ["def_tristate", { help: `${NO_MODULES}: write def_bool`, replacement: "def_bool" }],
  ["modules", { help: NO_MODULES, replacement: undefined }],
  ["option", { help: "Kconfig has dropped `option`, and the environment is never read", replacement: undefined }],
  ["---help---", { help: "write help", replacement: "help" }],
]);

const PROPERTY_HOMES = byWord({
  "int hex string def_bool select imply range": "right under a `config` line",
  "bool prompt default help": "right under a `config` or `choice` line",
  depends: "right under a `config`, `choice`, `menu` or `comment` line",
  optional: "right under a `choice` line",
  visible: "right under a `menu` line",
});

/** What Linux's Kconfig has, or had, and coreboot has no use for. */
function unsupported(site: ErrorSite): Diagnosis | undefined {
  const { file, found, statement, line } = site;
  const refuse = (what: string, at: Span, help: string, replacement?: string): Diagnosis => {
    const problem: Problem = { code: "unsupported", message: `${what} not supported`, at, help };
    return replacement ? replaced(site, problem, replacement, help) : { problem, repair: dropStatement(site) };
  };
  if (found === statement) {
    const advice = /^\s*option (?!env|modules|\w+_\w+)/.test(line.text) ? undefined : LINUX_KEYWORDS.get(found.text);
    if (advice) return refuse(`\`${found.text}\` is`, found, advice.help, advice.replacement);
    if (/^\s*(?!CONFIG_)[-\w]+\s*[:+]?=/.test(line.text) && !PROPERTY_HOMES.has(found.text))
      return refuse("variables are", found, "write the value where it is used, or define a symbol with a default");
  }
  const call = /\$\([-\w]+,/.exec(line.text);
  const start = call ? line.start + call.index : found.start;
  if (call) return refuse("functions are", { file, start, end: start + call[0].length - 1 }, "nothing is ever run");
  if (!file.text.startsWith("$(", start)) return undefined;
  return refuse("`$(…)` outside a string is", { file, start, end: start + 2 }, "put it in double quotes");
}

const OPERATORS = byWord({ "==": "=", "=>": ">=", "=<": "<=", "<>": "!=", "& and": "&&", "| or": "||" });

function wrongOperator(site: ErrorSite): Diagnosis | undefined {
  const { found, statement } = site;
  // The first half of `==` has been taken as an operator.
  const at = expects(site, "&&") ? found : { ...found, start: found.start - 1 };
  const meant = OPERATORS.get(textOf(at).toLowerCase());
  if (meant === undefined || found.text === "" || found === statement) return undefined;
  return replaced(site, { code: "syntax", message: `\`${textOf(at)}\` is not an operator`, at }, meant);
}

/** `if` is used as in a programming language. */
function misusedIf(site: ErrorSite): Diagnosis | undefined {
  const { found, statement, heads } = site;
  if (found !== statement) return undefined;
  if (PROPERTY_HOMES.has(found.text) && heads.at(-1)?.text === "if") {
    const help = "an `if` block holds whole entries; a property takes its condition at the end, as in `select A if B`";
    const { problem, repair } = misplaced(site, found, "");
    return { problem: { ...problem, help }, repair };
  }
  if (found.text !== "else" && found.text !== "elif") return undefined;
  const message = `Kconfig has no \`${found.text}\``;
  const help = "end the block with `endif`, and open another with the opposite condition";
  return { problem: { code: "syntax", message, at: found, help }, repair: dropStatement(site) };
}

/** Prose that has lost its indentation, and so reads as a statement. */
function shallowHelp(site: ErrorSite): Diagnosis | undefined {
  const { found, statement, line, heads, tokens } = site;
  const keyword = heads.at(-1);
  if (found !== statement || keyword?.text !== "help" || tokens.at(-1)?.text.trim() !== "") return undefined;
  const problem: Problem = {
    code: "syntax",
    message: `expected a statement, found \`${found.text}\``,
    at: found,
    related: [{ at: keyword, message: "this text has ended" }],
    help: "if the line is help, indent it as far as the text's first line",
  };
  return { problem, repair: found.start > line.start ? dropWithBody(site) : dropStatement(site) };
}

export const KCONFIG_HINTS: RecoveryHints = {
  word: /^[-\w]+/,
  noToken: "\0",
  names: [],
  strings: { label: "STRING", quotes: "\"'", hasEscapes: true },
  tokens: { NEWLINE: "the end of the line", WORD: "a name", STRING: "a string in quotes", RELATION: "a comparison" },
  summaries: [
    { when: ['"config"', '"depends"'], say: "a property or a statement" },
    { when: ['"config"'], say: "a statement" },
    { when: ["WORD", "STRING"], say: "a name, a number or a string" },
  ],
  keywordsOf: { TYPE: ["bool", "int", "hex", "string"] },
  synonyms: byWord({ boolean: "bool", integer: "int", include: "source", requires: "depends on" }),
  neverKeyword: /^CONFIG_/,
  homes: PROPERTY_HOMES,
  blocks: byWord({ if: "endif", menu: "endmenu", choice: "endchoice" }),
  layout: {
    kind: "lines",
    lineEnd: "NEWLINE",
    standIns: byWord({
      "config menuconfig": "config $1",
      if: "if n",
      menu: 'menu ""',
      comment: 'comment ""',
      choice: "choice",
      help: "help",
    }),
    withBody: ["config", "menuconfig", "help"],
  },
  checks: [unsupported, wrongOperator, misusedIf],
  lastCheck: shallowHelp,
  advice: [
    { rest: /^[;,]/, help: "each statement has a line of its own, and no mark ends it" },
    { before: /^$/, rest: /^CONFIG_\w+\s*=/, help: "this belongs in a settings file; here, write a `default`" },
    { before: /^$/, rest: /^(&&|\|\||if\b)/, help: "to go on from the line before, end that with a backslash" },
    { before: /^help\b/, help: "the text starts on the next line, and is indented" },
    { before: /^depends\b/, expects: '"on"', help: "write `depends on`" },
    { before: /^depends\b/, rest: /^if\b/, help: "write `depends on A || !B` for `depends on A if B`" },
    { before: /^default\b/, rest: /^=/, help: "a default has no `=`: write `default VALUE`" },
    { before: /^select\b/, rest: /^(?!if\b)[\w&]/, help: "give each symbol a `select` of its own" },
    { before: /^select\b/, rest: /^!/, help: "`select` can only turn a symbol on" },
    { before: /^select\b/, rest: /^=/, help: "`select` takes no value; it turns a bool on" },
    { before: /^default\b/, rest: /^[+*<]/, help: "Kconfig has no arithmetic" },
    { before: /^default\b/, rest: /^[./]/, help: "text goes in double quotes" },
    {
      before: /^(source|mainmenu|menu|comment|prompt|bool|int|hex|string)\s*$/,
      rest: /^[^#]/,
      help: "text goes in double quotes",
    },
  ],
};
