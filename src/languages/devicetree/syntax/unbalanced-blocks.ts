import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { abridge } from "../../../source/phrases.ts";
import { textOf } from "../../../source/source-file.ts";
import {
  type ClosedBlock,
  closedBlocks,
  extraEnd,
  indentation,
  misalignedBlock,
  missingEnd,
  openerAt,
} from "../../recovery/block-balance.ts";
import { appendEnd, blank, type Diagnosis, type Repair } from "../../recovery/parse-with-repairs.ts";
import { expects, gapBefore, nextLineWith, type Scene, startsStatement } from "./error-scene.ts";
import { BLOCK_KEYWORDS } from "./keywords.ts";

export const BLOCK_RULES: ReadonlySet<string> = new Set(["chip", "device", "fwConfig", "field"]);

/** Closes a block where its indentation ends. */
export function closeByIndentation(opener: ClosedBlock["opener"]): Repair {
  const depth = indentation(opener) ?? 0;
  const at = nextLineWith(
    opener.file,
    opener.start,
    (word) => startsStatement(word.text) && (indentation(word) ?? 0) <= depth,
  );
  return { start: at, end: at, text: `\n${" ".repeat(depth)}end\n`, harmless: false };
}

/** How many more `end`s the rest of the file has than it needs. */
function surplusOfEnds({ file, found, error }: Scene): number {
  const words = file.text.slice(found.start).match(/#.*|""[^"]+""|"[^"]+"|[^\s#]+/g) ?? [];
  const open = error.rules.filter(({ rule }) => BLOCK_RULES.has(rule)).length;
  return words.filter((word) => word === "end").length - words.filter((word) => BLOCK_KEYWORDS.has(word)).length - open;
}

/** The parser notices at the end of the file, or at a statement that does not fit the block that it is left in. */
export function unbalancedBlock(scene: Scene): Diagnosis | undefined {
  const { file, events, error, found, keyword } = scene;
  if (found !== keyword || !(found.text === "" || startsStatement(found.text))) return undefined;
  const surplus = found.text === "end" ? 1 : surplusOfEnds(scene);
  const blocks = closedBlocks(file, events);
  const open = error.rules.findLast(({ rule }) => BLOCK_RULES.has(rule));
  if (surplus < 0 && open && expects(scene, "end")) {
    const inner = blocks.filter(({ opener }) => opener.start > open.offset);
    const suspect = misalignedBlock(inner, -1);
    const stop = found.text === "" ? gapBefore(scene, found.start) : found;
    const guess = closeByIndentation(suspect?.opener ?? { file, start: open.offset, end: open.offset });
    const repair = guess.start <= found.start ? guess : appendEnd(file.text.slice(0, found.start));
    const problem = missingEnd(file, suspect?.opener.start ?? open.offset, undefined, stop);
    if (!suspect) return { problem, repair };
    const related = [{ at: suspect.end, message: "it takes this one, which by its indentation is an outer block's" }];
    return { problem: { ...problem, related }, repair };
  }
  if (surplus <= 0) return undefined;
  const early = misalignedBlock(blocks, 1) ?? (found.text === "end" ? undefined : blocks.at(-1));
  if (!early)
    return found.text === "end"
      ? { problem: extraEnd(blocks, found), repair: blank(file.text, found.start, found.end, false) }
      : undefined;
  const message = `this \`end\` closes \`${abridge(textOf(openerAt(file, early.opener.start)))}\` too early`;
  const related = [
    { at: found, message: found.text === "end" ? "so this one has no block to close" : "so this is outside it" },
  ];
  const problem: Problem = {
    code: "extra-end",
    message,
    at: early.end,
    related,
    help: "there is one `end` too many, here or just above",
  };
  return { problem, repair: blank(file.text, early.end.start, early.end.end, false) };
}
