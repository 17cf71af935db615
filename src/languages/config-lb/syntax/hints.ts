// What the error recovery needs to know of Config.lb, and the mistakes that only this language has.

import { change, type Problem } from "../../../diagnostics/diagnostic.ts";
import { extraEnd } from "../../../llgen/recovery/blocks.ts";
import { expects, gapBefore, unexpected } from "../../../llgen/recovery/error-site.ts";
import { byWord, type Diagnosis, type ErrorSite, type RecoveryHints } from "../../../llgen/recovery/hints.ts";
import { blank } from "../../../llgen/recovery/repairs.ts";
import { endsInCComment } from "../../../llgen/recovery/typos.ts";
import type { Span } from "../../../source/source-file.ts";
import type { Dialect } from "./statements.ts";

export const STATEMENT_KEYWORDS: ReadonlySet<string> = new Set(
  `uses default option print payload dir include config register object driver initobject smmobject mainboardinit init
  initinclude ldscript makedefine addaction pci_rom buildrom depends action io mem irq drq if else end chip arch device
  makerule romimage define mainboard`.split(/\s+/),
);

/** Text that a script such as abuild should have replaced. */
export const PLACEHOLDER = /^__[A-Z][A-Z0-9_]*__$/;

export function unfilledPlaceholder(text: string, at: Span): Problem {
  return {
    code: "unfilled-placeholder",
    message: `${text} is a placeholder that has not been filled in`,
    at,
    help: "this file is a template for a script such as abuild; replace the placeholder, or use the board's Config.lb",
  };
}

function placeholder({ found }: ErrorSite): Diagnosis | undefined {
  if (!PLACEHOLDER.test(found.text)) return undefined;
  return { problem: unfilledPlaceholder(found.text, found), repair: blank(found) };
}

/** The 0 has been taken as the address, so the parser stops at the x. */
function prefixedAddress(site: ErrorSite): Diagnosis | undefined {
  const { tokens, found } = site;
  const zero = tokens.at(-1);
  if (zero?.label !== "ADDRESS" || zero.text !== "0" || zero.end !== found.start) return undefined;
  const digits = /^x([\da-f]+)$/i.exec(found.text)?.[1];
  if (digits === undefined) return undefined;
  const at = { ...found, start: zero.start, text: `0${found.text}` };
  const help = `an address is hex without 0x: write ${digits}`;
  const problem = { ...unexpected(site, at, ["ADDRESS"]), help, replacement: digits };
  return { problem, repair: blank({ ...at, end: at.start + "0x".length }) };
}

function notATarget({ file, error, found, tokens }: ErrorSite): Diagnosis | undefined {
  if (found.text === "loadoptions") {
    const message = "`loadoptions` is from trees of mid-2003 to late 2004, which are not supported";
    const help = "a target file starts with `target` and `mainboard`; the options are loaded without being asked for";
    return { problem: { code: "unsupported-tree", message, at: found, help }, repair: undefined };
  }
  if (error.rules[0]?.rule !== "targetFile" || tokens.length > 0) return undefined;
  if (found.text !== "" && !STATEMENT_KEYWORDS.has(found.text)) return undefined;
  const help = "a target file starts with `target NAME` and `mainboard VENDOR/BOARD`";
  const problem: Problem =
    found.text === ""
      ? { code: "empty-file", message: "the target file is empty", at: { file, start: 0, end: 0 }, help }
      : { code: "not-a-target", message: `expected \`target\`, found \`${found.text}\``, at: found, help };
  return { problem, repair: undefined };
}

/** A board's Options.lb has an `end` that closes no block. */
function endOfOptions(site: ErrorSite): Diagnosis | undefined {
  const { file, error, found, tokens } = site;
  const last = tokens.at(-1);
  if (error.rules[0]?.rule !== "boardOptionsFile" || found.text === "end") return undefined;
  if (last?.label === '"end"') {
    const message = "this `end` finishes the board's Options.lb, but more follows";
    const help = "keep one `end`, as the last word of the file";
    return extraEnd(last, message, [{ at: found, message: "this comes after it" }], help);
  }
  if (found.text !== "" || !expects(site, "end")) return undefined;
  const message = "a board's Options.lb must finish with `end`";
  const fix = change("Add `end`", found, file.text.endsWith("\n") ? "end\n" : "\nend\n");
  return {
    problem: { code: "missing-end", message, at: gapBefore(site, found.start), fix },
    repair: { ...blank(found), text: "\nend" },
  };
}

function hintsOf(blocks: string, homes: Record<string, string>): RecoveryHints {
  const statements = new Set([...STATEMENT_KEYWORDS, ...byWord(homes).keys()]);
  return {
    word: /^\w+/,
    noToken: "\n\0",
    names: ["NAME", "PATH"],
    strings: { label: "STRING", quotes: '"', hasEscapes: true },
    tokens: {
      END: "the end of the file",
      NAME: "a name",
      NUMBER: "a number",
      ADDRESS: "an address in bare hex digits",
      PATH: "a path",
      STRING: "a string in double quotes",
      OPERATOR: "an operator",
      LINE: "text on the same line",
    },
    summaries: [
      { when: ['"{"'], say: "a value (a number, an option's name, a string or an expression)" },
      { when: ['"option"'], say: "a statement", besides: /^(?!"\w+")|^"(end|else|io|mem|irq|drq)"/ },
    ],
    homes: byWord(homes),
    blocks: byWord({ [blocks]: "end" }),
    layout: { kind: "free", statements, neverEmpty: ["if", "romimage", "define", "makerule"] },
    isProse: (before) => endsInCComment(before) || /\b(comment|print)\s*"(?:[^"\\]|\\[\s\S])*$/.test(before),
    tooDeep: "blocks and parentheses may nest 500 deep, and this is deeper",
    checks: [placeholder, prefixedAddress, notATarget, endOfOptions],
    advice: [
      {
        before: /\bregister\s*"[^"]*"\s*=\s*$/,
        help: 'a register\'s value is C text: put it in double quotes, as in register "baud" = "115200"',
      },
      { expects: "OPERATOR", rest: /^[=<>&|%^!]/, help: "the operators are && || + - * / << >= and !" },
      { expects: "OPERATOR", before: /\d$/, rest: /^[a-z]/i, help: "a number has no suffix; write 512 * 1024" },
      { expects: "NUMBER", rest: /^-/, help: "there is no minus sign; write 0 - 1" },
      { rest: /^;/, help: "statements end without a semicolon" },
    ],
  };
}

export const LB_HINTS: Record<Dialect, RecoveryHints> = {
  chip: hintsOf("if romimage define chip arch device makerule", {
    "target mainboard": "once, at the top of a target file",
    "romimage buildrom pci_rom": "in a target file, outside any romimage",
    define: "in src/config/Options.lb",
    "format export comment write": "in a define block of src/config/Options.lb",
    default: "in a board's Options.lb or a Config.lb; a target file uses `option`",
    "option print if": "in a target file or a Config.lb",
    uses: "in a board's Options.lb, a Config.lb or a target file",
    payload: "in a romimage or a Config.lb",
    "dir include arch chip config register device object driver initobject smmobject": "in a Config.lb under src",
    "mainboardinit init initinclude ldscript makedefine makerule addaction": "in a Config.lb under src",
    "io mem irq drq": "directly after a device's `on` or `off`",
    "depends action": "in a makerule",
    else: "in an `if`, once",
    "northbridge southbridge superio cpu dep act":
      "in the classic dialect, which a tree without src/config/Options.lb uses",
  }),
  classic: hintsOf("if arch cpu northbridge southbridge superio", {
    "target mainboard": "once, at the top of a target file",
    "dep act": "in a makerule",
    else: "in an `if`, once",
    "uses define romimage buildrom pci_rom chip device config include print depends action initobject smmobject":
      "in the chip dialect, but this tree is read as classic, as it has no src/config/Options.lb or --edition says so",
  }),
};
