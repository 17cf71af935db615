import { abridge, countOf } from "../source/phrases.ts";
import { printable } from "../source/terminal-text.ts";
import type { Cause, Change, Group, Impact } from "./impact.ts";
import { headline, placeOfCause, sectionsOf, splitCauses, subjectOf, valuesOf } from "./wording.ts";

/** GitHub refuses a comment of more than 65,536 characters. */
const MOST_CHARACTERS = 60_000;
const MOST_NAMES_UNFOLDED = 12;
const LONGEST_CELL = 300;

/** Nothing in a code span is markup, a link or a mention. */
function code(text: string): string {
  const plain = printable(abridge(text, LONGEST_CELL).replace(/\s+/g, " "));
  const fence = "`".repeat(1 + Math.max(0, ...(plain.match(/`+/g) ?? []).map(({ length }) => length)));
  const padding = /^[` ]|[` ]$|^$/.test(plain) ? " " : "";
  return fence + padding + plain + padding + fence;
}

/** A table is split at its bars before code spans are read. */
const cell = (text: string): string => text.replaceAll("|", "\\|");

function causeText(cause: Cause): string {
  return `${cause.side === "old" ? "deleted " : ""}${code(placeOfCause(cause))}${cause.text && ` ${code(cause.text)}`}`;
}

function row(change: Change): string {
  const { shown, more } = splitCauses(change.causes);
  const causes = [...shown.map(causeText), ...(more ? [more] : [])].join("<br>");
  const effect = change.effect === "lost" ? "**lost**" : change.effect === "idle" ? "while off" : change.effect;
  return `| ${[effect, code(subjectOf(change)), ...valuesOf(change).map(code), causes].map(cell).join(" | ")} |\n`;
}

function opening({ targets }: Group): string {
  const [count, names] = [countOf(targets.length, "target"), targets.map(code).join(", ")];
  const who =
    targets.length > MOST_NAMES_UNFOLDED
      ? `<details><summary>${count}</summary>\n\n${names}\n\n</details>`
      : `**${count}:** ${names}`;
  return `\n${who}\n\n| | What | Before | After | Line |\n| - | - | - | - | - |\n`;
}

export function impactMarkdown(impact: Impact): string {
  let text = `**${headline({ ...impact, old: code(impact.old), new: code(impact.new) })}.**\n`;
  let left = impact.groups.flatMap(({ changes }) => changes).length;
  for (const { title, groups } of sectionsOf(impact)) {
    let heading = title && `\n### ${title}\n`;
    for (const group of groups) {
      heading += opening(group);
      for (const change of group.changes) {
        const longer = text + heading + row(change);
        if (longer.length > MOST_CHARACTERS)
          return `${text}\nLeft out for length: ${countOf(left, "change")}. The text format has all.\n`;
        [text, heading] = [longer, ""];
        left--;
      }
    }
  }
  return text;
}
