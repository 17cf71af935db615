// Blocks that are not closed, or closed too often. A parser notices either only much later.

import { change, type Fix, type Problem, type RelatedSpan, remove } from "../../diagnostics/diagnostic.ts";
import { lineAround, type SourceFile, type Span, textOf, type Word } from "../../source/source-file.ts";
import { abridge, didYouMean } from "../../source/wording.ts";
import { expects, gapBefore, indentation, mayEnd, startsStatement } from "./error-site.ts";
import type { ClosedBlock, Diagnosis, ErrorSite, FreeLayout } from "./hints.ts";
import { blank, closeAtEnd, dropStatement, statementAfter, surplusOfEnds } from "./repairs.ts";

const point = (file: SourceFile, offset: number): Span => ({ file, start: offset, end: offset });

/** The line that opens a block, from its keyword on and without a comment. */
function openingLine({ file, start }: Span): Span {
  const [text = ""] = /^(?:"[^"\n]*"|\\\n|[^#\n])*/.exec(file.text.slice(start, start + 2000)) ?? [];
  return { file, start, end: start + text.trimEnd().length };
}

const quoted = (opener: Span): string => `\`${abridge(textOf(openingLine(opener)))}\``;

/**
 * The block where the count went wrong: the first whose `end` is further in (1) or out (-1) than its opener.
 * A wrong count shifts the `end` of every block around it too, which tells it from mere untidiness.
 */
function misalignedBlock(blocks: readonly ClosedBlock[], direction: 1 | -1): ClosedBlock | undefined {
  const isMisaligned = ({ opener, closer }: ClosedBlock): boolean => {
    const isSecondEnd = /\bend[ \t]+$/.test(closer.file.text.slice(Math.max(closer.start - 20, 0), closer.start));
    const isFarIn = isSecondEnd && lineAround(closer.file, closer.start).start > opener.start;
    return Math.sign((isFarIn ? Infinity : (indentation(closer) ?? NaN)) - (indentation(opener) ?? NaN)) === direction;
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

/** It goes after the block's last line, and not after the blank lines that follow that. */
function addEnd(site: ErrorSite, { neverEmpty }: FreeLayout, opener: Word): Fix | undefined {
  const { file } = site;
  const line = lineAround(file, opener.start);
  const next = statementAfter(site, opener).start;
  const { end } = lineAround(file, file.text.slice(0, next).trimEnd().length);
  // Then the body is not indented, and nothing shows where it ends.
  if (neverEmpty?.includes(opener.text) && !/^[ \t]*[^\s#]/m.test(file.text.slice(line.end, next))) return undefined;
  const isOneLine = end === line.end && !textOf(line).includes("#");
  return change("Add `end`", point(file, end), isOneLine ? " end" : `\n${/^[ \t]*/.exec(textOf(line))?.[0]}end`);
}

function missingEnd(site: ErrorSite, layout: FreeLayout, innermost: Word): Diagnosis {
  const { hints, file, found, closed } = site;
  const inner = closed.filter(({ opener }) => opener.start > innermost.start);
  const suspect = misalignedBlock(inner, -1);
  const opener = suspect?.opener ?? innermost;
  const related = suspect
    ? { at: suspect.closer, message: "it takes this one, which by its indentation is an outer block's" }
    : { at: found.text === "" ? gapBefore(site, found.start) : found, message: "it is still open here" };
  const problem: Problem = {
    code: "missing-end",
    message: `${quoted(opener)} has no \`end\``,
    at: openingLine(opener),
    related: [related],
    fix: addEnd(site, layout, opener),
  };
  if (!hints.mapsOffsets && found.text !== "")
    return { problem, repair: blank({ file, start: innermost.start, end: found.start }, false) };
  const at = hints.mapsOffsets ? Math.min(statementAfter(site, opener).start, found.start) : found.start;
  const indent = (word: Span): string => " ".repeat(indentation(word) ?? 0);
  const text = `\n${indent(opener)}end\n${indent(point(file, at))}`;
  return { problem, repair: { start: at, end: at, text, harmless: false } };
}

export function extraEnd(at: Span, message: string, related: readonly RelatedSpan[], help?: string): Diagnosis {
  return { problem: { code: "extra-end", message, at, related, help, fix: remove(at) }, repair: blank(at, false) };
}

/** Where `end` closes every block, only the indentation shows which block has none, or one too many. */
function unbalancedEnd(site: ErrorSite, layout: FreeLayout): Diagnosis | undefined {
  const { hints, found, open, closed } = site;
  if (!mayEnd(site.error.expected) || !(found.text === "" || startsStatement(hints, found.text))) return undefined;
  const isEnd = found.text === "end";
  const surplus = isEnd ? 1 : surplusOfEnds(site);
  const [innermost, last] = [open.at(-1), closed.at(-1)];
  if (surplus < 0 && innermost) return missingEnd(site, layout, innermost);
  if (surplus <= 0) return undefined;
  const fitsInLast = !isEnd && last && site.expectedAt(last.closer.start).includes(`"${found.text}"`);
  const early = misalignedBlock(closed, 1) ?? (fitsInLast ? last : undefined);
  if (early) {
    const related = [{ at: found, message: isEnd ? "so this one has no block to close" : "so this is outside it" }];
    const help = "there is one `end` too many, here or just above";
    return extraEnd(early.closer, `this \`end\` closes ${quoted(early.opener)} too early`, related, help);
  }
  const related = last && [
    { at: openingLine(last.opener), message: "this block was opened before it" },
    { at: last.closer, message: "and this `end` has closed it" },
  ];
  return isEnd ? extraEnd(found, "this `end` has no block to close", related ?? []) : undefined;
}

/** Where each kind of block has a closing keyword of its own, that keyword shows which block is meant. */
function unmatchedCloser(site: ErrorSite): Diagnosis | undefined {
  const { hints, file, original, found, statement, line, open } = site;
  const closerOf = ({ text }: Word): string | undefined => hints.blocks.get(text);
  const innermost = open.at(-1);
  const closer = (innermost && closerOf(innermost)) ?? "";
  const unclosed = (opener: Word, place: number, lead: string): Problem => ({
    code: "unclosed-block",
    message: `this \`${opener.text}\` is not closed`,
    at: openingLine(opener),
    help: `end it with \`${closer}\`, in the same file`,
    fix: change(`Add \`${closer}\``, point(file, place), `${lead}${closer}\n`),
  });
  if (innermost && found.start === file.text.length && expects(site, closer)) {
    const problem = unclosed(innermost, found.start, original.text.endsWith("\n") ? "" : "\n");
    return { problem, repair: closeAtEnd({ ...site, line: found }, [closer]) };
  }
  if (found !== statement || ![...hints.blocks.values(), "end", "fi"].includes(found.text)) return undefined;
  if (!innermost) {
    const message = `\`${found.text}\` has no block to close`;
    const help = "a block must end in the file that opens it";
    return { problem: { code: "unmatched-end", message, at: found, help, fix: remove(line) }, repair: blank(line) };
  }
  const problem: Problem = {
    code: "unmatched-end",
    message: `expected \`${closer}\`, found \`${found.text}\``,
    at: found,
    related: [{ at: openingLine(innermost), message: `this \`${innermost.text}\` is still open` }],
  };
  const later = (file.text.slice(line.end).match(/^[ \t]*\w+/gm) ?? []).map((word) => word.trim());
  const openers = [...open.map(({ text }) => text), ...later].filter((word) => hints.blocks.get(word) === closer);
  if (later.filter((word) => word === closer).length >= openers.length) return { problem, repair: blank(line) };
  if (!open.some((opener) => closerOf(opener) === found.text))
    return { problem: { ...problem, ...didYouMean(closer) }, repair: dropStatement(site, found, closer) };
  // The keyword is an outer block's. Both then end with the file.
  const related = [{ at: found, message: "an outer block ends here" }];
  return {
    problem: { ...unclosed(innermost, line.start, ""), related },
    repair: closeAtEnd(site, [closer, found.text]),
  };
}

export function unbalancedBlock(site: ErrorSite): Diagnosis | undefined {
  const { layout } = site.hints;
  return layout.kind === "lines" ? unmatchedCloser(site) : unbalancedEnd(site, layout);
}
