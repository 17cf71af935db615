import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../../source/suggest.ts";
import type { Diagnosis, Repair } from "../../recovery/parse-with-repairs.ts";
import { dropLine, overwrite, type Scene, startsLine } from "./error-scene.ts";
import type { Block } from "./statements.ts";

const isOpen = (block: Block): boolean => block.end === block.at.end;

/** Innermost first. */
function openBlocks({ statements }: Scene): Block[] {
  return statements.filter((statement): statement is Block => "end" in statement && isOpen(statement)).reverse();
}

/** Takes the line for the end of the innermost block. Where the keyword has no room, the block ends with the file. */
export function closeInnermost(scene: Scene): Repair {
  const { text, line } = scene;
  const closing = `end${openBlocks(scene)[0]?.kind}`;
  const fits = closing.length <= line.end - line.start;
  return fits ? overwrite(text, line.start, line.end, closing) : closeAtEnd(scene, [closing]);
}

/** Drops the line, and puts closing keywords at the end of the file. */
function closeAtEnd({ text, line }: Scene, keywords: readonly string[]): Repair {
  const dropped = overwrite(text, line.start, line.end);
  return { ...dropped, end: text.length, text: `${dropped.text}${text.slice(line.end)}${keywords.join("\n")}\n` };
}

function unclosed({ kind, at }: Block): Diagnosis["problem"] {
  const help = `end it with \`end${kind}\`, in the same file`;
  return { code: "unclosed-block", message: `this \`${kind}\` is not closed`, at, help };
}

export function unbalancedBlock(scene: Scene): Diagnosis | undefined {
  const { text, error, keyword, line } = scene;
  const [innermost, ...outer] = openBlocks(scene);
  if (error.offset >= text.length && innermost) {
    const repair = { start: text.length, end: text.length, text: `\n\nend${innermost.kind}\n`, harmless: true };
    return { problem: unclosed(innermost), repair };
  }
  if (!startsLine(scene)) return undefined;
  if (/^(else|elif)$/.test(keyword.text)) {
    const help = "end the block with `endif`, and open another with the opposite condition";
    const problem: Problem = { code: "syntax", message: `Kconfig has no \`${keyword.text}\``, at: keyword, help };
    return { problem, repair: dropLine(scene) };
  }
  if (!/^(end|endif|endmenu|endchoice|fi)$/.test(keyword.text)) return undefined;
  const dropped = overwrite(text, line.start, line.end);
  if (!innermost) {
    const help = "a block must end in the file that opens it";
    const problem: Problem = {
      code: "unmatched-end",
      message: `\`${keyword.text}\` has no block to close`,
      at: keyword,
      help,
    };
    return { problem, repair: dropped };
  }
  const closing = `end${innermost.kind}`;
  const rest = text.slice(line.end);
  const count = (word: string): number => rest.match(new RegExp(String.raw`^[ \t]*${word}\b`, "gm"))?.length ?? 0;
  const stillOpen = 1 + outer.filter(({ kind }) => kind === innermost.kind).length;
  const closesLater = count(closing) - count(innermost.kind) >= stillOpen;
  const related = [{ at: innermost.at, message: `this \`${innermost.kind}\` is still open` }];
  const problem: Problem = {
    code: "unmatched-end",
    message: `expected \`${closing}\`, found \`${keyword.text}\``,
    at: keyword,
  };
  if (closesLater) return { problem: { ...problem, related }, repair: dropped };
  if (!outer.some(({ kind }) => keyword.text === `end${kind}`)) {
    return { problem: { ...problem, related, ...didYouMean(closing) }, repair: closeInnermost(scene) };
  }
  // The keyword is an outer block's. Both then end with the file.
  return {
    problem: { ...unclosed(innermost), related: [{ at: keyword, message: "an outer block ends here" }] },
    repair: closeAtEnd(scene, [closing, keyword.text]),
  };
}
