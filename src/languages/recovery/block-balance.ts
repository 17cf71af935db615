// Finds by the indentation where an `end` is missing or one too many, which the parser notices only much later.

import type { Problem } from "../../diagnostics/diagnostic.ts";
import type { TraceEvent } from "../../llgen/runtime/index.ts";
import { abridge } from "../../source/phrases.ts";
import { lineAround, type SourceFile, type Span, textOf } from "../../source/source-file.ts";

export interface ClosedBlock {
  readonly opener: Span;
  readonly end: Span;
}

/** The line that opens a block, from its keyword on and without a comment. */
export function openerAt(file: SourceFile, start: number): Span {
  const rest = file.text.slice(start, lineAround(file, start).end);
  return { file, start, end: start + (rest.split("#", 1)[0] ?? "").trimEnd().length };
}

/** Pairs each `end` with the start of the rule that took it. */
export function closedBlocks(file: SourceFile, events: readonly TraceEvent[]): ClosedBlock[] {
  const ruleStarts: number[] = [];
  return events.flatMap(({ kind, name, depth, start, end }) => {
    if (kind === "enter") ruleStarts[depth] = start;
    const opened = ruleStarts[depth - 1];
    if (kind !== "token" || name !== '"end"' || opened === undefined) return [];
    return [{ opener: { file, start: opened, end: opened }, end: { file, start, end } }];
  });
}

/** How far a place is indented, if nothing else is before it on its line. */
export function indentation({ file, start }: Span): number | undefined {
  let width = 0;
  for (let at = start - 1; at >= 0 && file.text[at] !== "\n"; at--) {
    if (file.text[at] !== " " && file.text[at] !== "\t") return undefined;
    width += file.text[at] === "\t" ? 8 : 1;
  }
  return width;
}

/**
 * The block where the count went wrong: the first whose `end` is further in (1) or out (-1) than its opener.
 * A wrong count shifts the `end` of every block around it too, which tells it from mere untidiness.
 */
export function misalignedBlock(blocks: readonly ClosedBlock[], direction: 1 | -1): ClosedBlock | undefined {
  const isMisaligned = ({ opener, end }: ClosedBlock): boolean => {
    const isSecondEnd = /\bend[ \t]+$/.test(end.file.text.slice(Math.max(end.start - 20, 0), end.start));
    const isFarIn = isSecondEnd && lineAround(end.file, end.start).start > opener.start;
    return Math.sign((isFarIn ? Infinity : (indentation(end) ?? NaN)) - (indentation(opener) ?? NaN)) === direction;
  };
  let best: ClosedBlock | undefined;
  let alignedFrom = Infinity;
  for (const block of blocks.toReversed()) {
    if (block.opener.start > alignedFrom) continue;
    if (isMisaligned(block)) best = block;
    else alignedFrom = block.opener.start;
  }
  return best ?? blocks.find(isMisaligned);
}

/** The block that opens at `openedAt` is still open at `stop`. */
export function missingEnd(file: SourceFile, openedAt: number, suspect: ClosedBlock | undefined, stop: Span): Problem {
  const opener = openerAt(file, openedAt);
  const guess = "by the indentation, this is the block that lacks one";
  return {
    code: "missing-end",
    message: `\`${abridge(textOf(opener))}\` has no \`end\``,
    at: opener,
    related: [
      ...(suspect ? [{ at: openerAt(file, suspect.opener.start), message: guess }] : []),
      { at: stop, message: "it is still open here" },
    ],
  };
}

export function extraEnd(blocks: readonly ClosedBlock[], at: Span): Problem {
  const block = misalignedBlock(blocks, 1) ?? blocks.at(-1);
  const related = block && [
    { at: openerAt(at.file, block.opener.start), message: "this block was opened before it" },
    { at: block.end, message: "and this `end` has closed it" },
  ];
  return { code: "extra-end", message: "this `end` has no block to close", at, related };
}
