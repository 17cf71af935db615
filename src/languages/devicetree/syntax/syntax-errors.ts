import type { Problem } from "../../../diagnostics/diagnostic.ts";
import type { ParseError, TraceEvent } from "../../../llgen/runtime/index.ts";
import type { Span } from "../../../source/source-file.ts";
import type { Diagnosis } from "../../recovery/parse-with-repairs.ts";
import { type RepairedText, spanIn } from "../../recovery/repaired-text.ts";
import {
  dropStatement,
  expectation,
  gapBefore,
  type Scene,
  startsLine,
  startsStatement,
  wordFrom,
} from "./error-scene.ts";
import { STATEMENT_HOMES } from "./keywords.ts";
import * as nearMiss from "./near-misses.ts";
import { runParser } from "./run-parser.ts";
import { BLOCK_RULES, unbalancedBlock } from "./unbalanced-blocks.ts";

/** In order: each assumes that those before it did not fit. */
const NEAR_MISSES = [
  nearMiss.mergeConflict,
  nearMiss.unclosedString,
  nearMiss.cComment,
  nearMiss.wrongQuotes,
  nearMiss.swallowedKeyword,
  nearMiss.strayPunctuation,
  nearMiss.wrongState,
  nearMiss.wrongPlace,
  nearMiss.wrongRange,
  unbalancedBlock,
  nearMiss.misplacedStatement,
  nearMiss.misspeltKeyword,
];

function sceneOf(source: RepairedText, error: ParseError): Scene {
  const events: TraceEvent[] = [];
  runParser(source, (event) => {
    if (event.kind === "token" || (event.kind === "enter" && BLOCK_RULES.has(event.name))) events.push(event);
  });
  const tokens = events.filter(({ kind }) => kind === "token");
  const file = { path: source.file.path, text: source.text };
  const found = wordFrom(file, error.offset);
  const isBetweenStatements = error.expected.includes('"end"') || error.expected.includes("END");
  // In `device ref`, the statement is the device.
  const opener = tokens.findLast(
    ({ name }, index) => STATEMENT_HOMES.has(name.slice(1, -1)) && tokens[index - 1]?.name !== '"device"',
  );
  const keyword = isBetweenStatements || !opener ? found : wordFrom(file, opener.start);
  return { file, error, events, tokens, found, keyword };
}

function otherError(scene: Scene): Diagnosis {
  const { found, keyword, tokens } = scene;
  const isCutShort = found !== keyword && (found.text === "" || (startsLine(found) && startsStatement(found.text)));
  const continuesValue = tokens.at(-2)?.name === '"="' && tokens.at(-1)?.name === "BARE" && !startsLine(found);
  const problem: Problem = isCutShort
    ? { code: "syntax", message: `expected ${expectation(scene)} after this`, at: gapBefore(scene, found.start) }
    : { ...nearMiss.unexpected(scene), help: continuesValue ? "put text with spaces in double quotes" : undefined };
  return { problem, repair: dropStatement(keyword) };
}

/** Names the likely cause of a parse error, which is often not where the parser stopped. */
export function explainSyntaxError(source: RepairedText, error: ParseError): Diagnosis {
  const scene = sceneOf(source, error);
  const known = NEAR_MISSES.reduce<Diagnosis | undefined>((found, recognise) => found ?? recognise(scene), undefined);
  const { problem, repair } = known ?? otherError(scene);
  const inFile = ({ start, end }: Span): Span => spanIn(source, start, end);
  const related = problem.related?.map((side) => ({ ...side, at: inFile(side.at) })) ?? [];
  return { problem: { ...problem, at: inFile(problem.at), related }, repair };
}
