import type { ParseError, TraceEvent } from "../../../llgen/runtime/index.ts";
import { lineAround, type SourceFile } from "../../../source/source-file.ts";
import type { Diagnosis } from "../../recovery/parse-with-repairs.ts";
import { describeFound } from "../../recovery/slips.ts";
import { dropLine, endOfLastToken, expectation, type Scene, wordAt } from "./error-scene.ts";
import * as nearMiss from "./near-misses.ts";
import { type FileForm, runParser } from "./parsers.ts";
import { BLOCK_RULES, unbalancedBlock } from "./unbalanced-blocks.ts";

/** Habits from C and other languages. */
function hintFor({ text, tokens, error: { expected }, found }: Scene): string | undefined {
  const before = text.charAt(found.start - 1);
  if (tokens.at(-3)?.name === '"register"' && tokens.at(-1)?.name === '"="')
    return 'a register\'s value is C text: put it in double quotes, as in register "baud" = "115200"';
  if (expected.includes("OPERATOR") && /^[=<>&|%^!]/.test(found.text))
    return "the operators are && || + - * / << >= and !";
  if (expected.includes("OPERATOR") && /\d/.test(before) && /^[a-z]/i.test(found.text))
    return "a number has no suffix; write 512 * 1024";
  if (expected.includes("NUMBER") && found.text === "-") return "there is no minus sign; write 0 - 1";
  return found.text === ";" ? "statements end without a semicolon" : undefined;
}

function unexpected(scene: Scene): Diagnosis {
  const { text, error, found, firstOnLine } = scene;
  const at = found.text === "" ? endOfLastToken(scene, found.start) : found;
  const help = hintFor(scene);
  return {
    problem: {
      code: "syntax",
      message: `expected ${expectation(error.expected)}, found ${describeFound(found.text)}`,
      at,
      help,
    },
    repair: dropLine(at, text, firstOnLine.text),
  };
}

/** In order: each assumes that those before it did not fit. */
const NEAR_MISSES = [
  nearMiss.tooDeep,
  nearMiss.mergeConflict,
  nearMiss.unclosedString,
  nearMiss.cComment,
  nearMiss.wrongQuotes,
  nearMiss.placeholder,
  nearMiss.prefixedAddress,
  nearMiss.notATarget,
  nearMiss.swallowedKeyword,
  unbalancedBlock,
  nearMiss.misspeltKeyword,
];

/** Names the likely cause of a parse error, which is often not where the parser stopped. */
export function explainSyntaxError(file: SourceFile, language: FileForm, text: string, error: ParseError): Diagnosis {
  const events: TraceEvent[] = [];
  runParser(file, language, text, (event) => {
    if (event.kind === "token" || (event.kind === "enter" && BLOCK_RULES.has(event.name))) events.push(event);
  });
  const lineStart = Math.min(lineAround(file, error.offset).start, error.offset);
  const indent = text.slice(lineStart, error.offset).search(/\S|$/);
  const scene: Scene = {
    file,
    language,
    text,
    error,
    events,
    tokens: events.filter(({ kind }) => kind === "token"),
    found: wordAt(file, text, error.offset),
    firstOnLine: wordAt(file, text, lineStart + indent),
  };
  for (const recognise of NEAR_MISSES) {
    const explanation = recognise(scene);
    if (explanation) return explanation;
  }
  return unexpected(scene);
}
