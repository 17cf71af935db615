import type { Problem } from "../../../diagnostics/diagnostic.ts";
import type { Span } from "../../../source/source-file.ts";
import { closedBlocks, extraEnd, misalignedBlock, missingEnd } from "../../recovery/block-balance.ts";
import { appendEnd, blank, type Diagnosis } from "../../recovery/parse-with-repairs.ts";
import { endOfLastToken, type Scene } from "./error-scene.ts";
import { expectedAfter, runParser } from "./parsers.ts";

/** `openedAt` is the start of the innermost block that is still open, unless the `end` is the file's own. */
function unclosed({ file, events }: Scene, openedAt: number | undefined, stop: Span): Problem {
  if (openedAt === undefined)
    return { code: "missing-end", message: "a board's Options.lb must finish with `end`", at: stop };
  const inner = closedBlocks(file, events).filter((block) => block.opener.start > openedAt);
  return missingEnd(file, openedAt, misalignedBlock(inner, -1), stop);
}

export const BLOCK_RULES = new Set([
  "targetIf",
  "imageIf",
  "configIf",
  "romimage",
  "definition",
  "part",
  "device",
  "makerule",
]);

export function unbalancedBlock(scene: Scene): Diagnosis | undefined {
  const { file, language, text, events, error, found, firstOnLine } = scene;
  if (found.text === "end" && error.expected.includes("END")) {
    return {
      problem: extraEnd(closedBlocks(file, events), found),
      repair: blank(text, found.start, found.end, false),
    };
  }
  const last = scene.tokens.at(-1);
  if (language.kind === "boardOptions" && last?.name === '"end"') {
    const at = { file, start: last.start, end: last.end };
    const related = [{ at: found, message: "this comes after it" }];
    const message = "this `end` finishes the board's Options.lb, but more follows";
    return {
      problem: { code: "extra-end", message, at, related, help: "keep one `end`, as the last word of the file" },
      repair: blank(text, at.start, at.end, false),
    };
  }
  const block = error.rules.findLast(({ rule }) => BLOCK_RULES.has(rule));
  if (!error.expected.includes('"end"')) return undefined;
  if (found.text === "") {
    return {
      problem: unclosed(scene, block?.offset, endOfLastToken(scene, found.start)),
      repair: appendEnd(text),
    };
  }
  const fitsOutside = expectedAfter(language, `${text.slice(0, found.start)}\nend`).includes(`"${found.text}"`);
  if (!block || !fitsOutside || found.start !== firstOnLine.start) return undefined;
  // A block that is closed further on holds a misplaced statement instead.
  const closed = runParser({ path: "", text: `${text.slice(0, found.start)}end ${text.slice(found.start)}` }, language);
  if ("offset" in closed && /^end\b/.test(text.slice(closed.offset - "end ".length))) return undefined;
  const repair = blank(text, block.offset, found.start, false);
  return { problem: unclosed(scene, block.offset, found), repair };
}
