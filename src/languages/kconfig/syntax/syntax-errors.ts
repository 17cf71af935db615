import type { Diagnosis } from "../../recovery/parse-with-repairs.ts";
import { describeFound } from "../../recovery/slips.ts";
import { type Attempt, dropLine, expectation, type Scene, sceneOf } from "./error-scene.ts";
import * as nearMiss from "./near-misses.ts";
import { unbalancedBlock } from "./unbalanced-blocks.ts";

/** Habits from C, make and settings files. */
function hintFor({ found, keyword, line, error: { expected } }: Scene): string | undefined {
  const isFirst = found.start === keyword.start;
  if (found.text === ";" || found.text === ",") return "each statement has a line of its own, and no mark ends it";
  if (isFirst && /^\s*CONFIG_\w+\s*=/.test(line.text))
    return "this belongs in a settings file; here, write a `default`";
  if (isFirst && /^\s*(&&|\|\||if\b)/.test(line.text))
    return "to go on from the line before, end that with a backslash";
  if (keyword.text === "help") return "the text starts on the next line, and is indented";
  if (keyword.text === "depends" && expected.includes('"on"')) return "write `depends on`";
  if (keyword.text === "depends" && found.text === "if") return "write `depends on A || !B` for `depends on A if B`";
  if (keyword.text === "default" && found.text === "=") return "a default has no `=`: write `default VALUE`";
  if (keyword.text === "select" && /^(?!if$)[\w&]/.test(found.text)) return "give each symbol a `select` of its own";
  if (keyword.text === "select" && found.text === "!") return "`select` can only turn a symbol on";
  if (keyword.text === "select" && found.text === "=") return "`select` takes no value; it turns a bool on";
  if (keyword.text === "default" && /^[+*<]/.test(found.text)) return "Kconfig has no arithmetic";
  if (keyword.text === "default" && /^[./]/.test(found.text)) return "text goes in double quotes";
  if (expected.includes("STRING") && !expected.includes("WORD") && found.text !== "")
    return "text goes in double quotes";
  return undefined;
}

function unexpected(scene: Scene): Diagnosis {
  const { found, error } = scene;
  const what = found.text === "" ? "the end of the line" : describeFound(found.text);
  const message = `expected ${expectation(error.expected)}, found ${what}`;
  return { problem: { code: "syntax", message, at: found, help: hintFor(scene) }, repair: dropLine(scene) };
}

/** In order: each assumes that those before it did not fit. */
const NEAR_MISSES = [
  nearMiss.tooDeep,
  nearMiss.mergeConflict,
  nearMiss.unsupported,
  nearMiss.unclosedString,
  nearMiss.curlyQuote,
  nearMiss.cComment,
  nearMiss.wrongOperator,
  unbalancedBlock,
  nearMiss.misplacedProperty,
  nearMiss.misspeltKeyword,
  nearMiss.shallowHelp,
];

/** Names the likely cause of a parse error, and gives a text that gets past it. */
export function explainSyntaxError(attempt: Attempt): Diagnosis {
  const scene = sceneOf(attempt);
  for (const recognise of NEAR_MISSES) {
    const explanation = recognise(scene);
    if (explanation) return explanation;
  }
  return unexpected(scene);
}
