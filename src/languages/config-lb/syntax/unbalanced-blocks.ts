import type { TraceEvent } from "../../../llgen/runtime/index.ts";
import type { Problem } from "../../../source/diagnostic.ts";
import { abridge } from "../../../source/phrases.ts";
import { lineAround, type SourceFile, type Span, textOf } from "../../../source/source-file.ts";
import { type Explanation, endOfLastToken, type Scene } from "./error-scene.ts";
import { expectedAfter, runParser } from "./parsers.ts";

interface ClosedBlock {
  readonly opener: Span;
  readonly end: Span;
}

/** The line that opens a block, from its keyword on and without a comment. */
function openerAt(file: SourceFile, start: number): Span {
  const rest = file.text.slice(start, lineAround(file, start).end);
  return { file, start, end: start + (rest.split("#", 1)[0] ?? "").trimEnd().length };
}

/** Pairs each `end` with the start of the rule that took it. */
function closedBlocks(file: SourceFile, events: readonly TraceEvent[]): ClosedBlock[] {
  const ruleStarts: number[] = [];
  return events.flatMap(({ kind, name, depth, start, end }) => {
    if (kind === "enter") ruleStarts[depth] = start;
    const opened = ruleStarts[depth - 1];
    if (kind !== "token" || name !== '"end"' || opened === undefined) return [];
    return [{ opener: { file, start: opened, end: opened }, end: { file, start, end } }];
  });
}

/** How far a place is indented, if nothing else is before it on its line. */
function indentation({ file, start }: Span): number | undefined {
  let width = 0;
  for (let at = start - 1; at >= 0 && file.text[at] !== "\n"; at--) {
    if (file.text[at] !== " " && file.text[at] !== "\t") return undefined;
    width += file.text[at] === "\t" ? 8 : 1;
  }
  return width;
}

/** The first block whose `end` is further in (1) or out (-1) than its opener. That is where the count went wrong. */
function firstMisaligned(blocks: readonly ClosedBlock[], direction: 1 | -1): ClosedBlock | undefined {
  return blocks.find(
    ({ opener, end }) => Math.sign((indentation(end) ?? NaN) - (indentation(opener) ?? NaN)) === direction,
  );
}

/** `openedAt` is the start of the innermost block that is still open, unless the `end` is the file's own. */
function missingEnd(
  file: SourceFile,
  events: readonly TraceEvent[],
  openedAt: number | undefined,
  stop: Span,
): Problem {
  if (openedAt === undefined)
    return { code: "missing-end", message: "a board's Options.lb must finish with `end`", at: stop };
  const opener = openerAt(file, openedAt);
  const inner = closedBlocks(file, events).filter((block) => block.opener.start > openedAt);
  const suspect = firstMisaligned(inner, -1);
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

function extraEnd(file: SourceFile, events: readonly TraceEvent[], at: Span): Problem {
  const blocks = closedBlocks(file, events);
  const block = firstMisaligned(blocks, 1) ?? blocks.at(-1);
  const related = block && [
    { at: openerAt(file, block.opener.start), message: "this block was opened before it" },
    { at: block.end, message: "and this `end` has closed it" },
  ];
  return { code: "extra-end", message: "this `end` has no block to close", at, related };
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

export function unbalancedBlock(scene: Scene): Explanation | undefined {
  const { file, language, text, events, error, found, firstOnLine } = scene;
  if (found.text === "end" && error.expected.includes("END")) {
    return {
      problem: extraEnd(file, events, found),
      repair: { kind: "blank", start: found.start, end: found.end, harmless: false },
    };
  }
  const last = scene.tokens.at(-1);
  if (language.kind === "boardOptions" && last?.name === '"end"') {
    const at = { file, start: last.start, end: last.end };
    const related = [{ at: found, message: "this comes after it" }];
    const message = "this `end` finishes the board's Options.lb, but more follows";
    return {
      problem: { code: "extra-end", message, at, related, help: "keep one `end`, as the last word of the file" },
      repair: { kind: "blank", start: at.start, end: at.end, harmless: false },
    };
  }
  const block = error.rules.findLast(({ rule }) => BLOCK_RULES.has(rule));
  if (!error.expected.includes('"end"')) return undefined;
  if (found.text === "") {
    return {
      problem: missingEnd(file, events, block?.offset, endOfLastToken(scene, found.start)),
      repair: { kind: "close" },
    };
  }
  const fitsOutside = expectedAfter(language, `${text.slice(0, found.start)}\nend`).includes(`"${found.text}"`);
  if (!block || !fitsOutside || found.start !== firstOnLine.start) return undefined;
  // A block that is closed further on holds a misplaced statement instead.
  const closed = runParser({ path: "", text: `${text.slice(0, found.start)}end ${text.slice(found.start)}` }, language);
  if ("offset" in closed && /^end\b/.test(text.slice(closed.offset - "end ".length))) return undefined;
  const repair = { kind: "blank", start: block.offset, end: found.start, harmless: false } as const;
  return { problem: missingEnd(file, events, block.offset, found), repair };
}
