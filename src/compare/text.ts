import { abridge, countOf } from "../source/phrases.ts";
import { type Paint, printable } from "../source/terminal-text.ts";
import type { Cause, Change, Group, Impact } from "./impact.ts";
import { chipCounts, headline, placeOfCause, sectionsOf, splitCauses, subjectOf, valuesOf } from "./wording.ts";

const WIDTH = 118;
const MOST_LINES_OF_NAMES = 3;
const SHORTEST_QUOTE = 50;
const MARKS = { lost: ["red", "-"], changed: ["yellow", "~"], gained: ["green", "+"], idle: ["dim", "."] } as const;

const clean = (text: string): string => printable(text.replace(/[\t\n]/g, " "));

/** As many items as fit a few lines, and how many do not. */
function wrapped(start: string, items: readonly string[], mostLines: number): { lines: string[]; left: number } {
  const lines = [start];
  for (const [index, item] of items.entries()) {
    const isLast = lines.length === mostLines;
    const longer = `${lines.at(-1)} ${item}`;
    if (index === 0 || longer.length <= WIDTH - (isLast ? " and 999 more".length : 0)) lines.splice(-1, 1, longer);
    else if (!isLast) lines.push(`  ${item}`);
    else
      return { lines: lines.with(-1, `${lines.at(-1)} and ${items.length - index} more`), left: items.length - index };
  }
  return { lines, left: 0 };
}

/** Where the names are too many, their chips say more. */
function targetLines(group: Group, { targets: all }: Impact): string[] {
  const { targets } = group;
  if (targets.length === 1) return [...targets];
  const start = `${targets.length} targets:`;
  const whole = wrapped(start, targets, MOST_LINES_OF_NAMES);
  const chips = whole.left > 0 ? chipCounts(group, all).map(([chip, count]) => `${chip} (${count})`) : [];
  if (chips.length === 0) return whole.lines;
  return [...wrapped(start, targets, 1).lines, ...wrapped("  with", chips, MOST_LINES_OF_NAMES).lines];
}

function changeLines(change: Change, paint: Paint): string[] {
  const [style, mark] = MARKS[change.effect];
  const subject = clean(subjectOf(change)) + (change.effect === "idle" ? " (while off)" : "");
  const [before = "", after = ""] = valuesOf(change).map(clean);
  const start = `  ${paint(style, mark)} ${subject}:`;
  const fits =
    subject.length + before.length + after.length + 10 <= WIDTH || Math.max(before.length, after.length) < 30;
  return fits ? [`${start} ${before} -> ${after}`] : [start, `         ${before}`, `      -> ${after}`];
}

function causeLines(causes: readonly Cause[]): string[] {
  const { shown, more } = splitCauses(causes);
  const lines = shown.map((cause) => {
    const start = `      ${cause.side === "old" ? "deleted" : "by"} ${placeOfCause(cause)}`;
    return clean(
      cause.text ? `${start}: ${abridge(cause.text, Math.max(SHORTEST_QUOTE, WIDTH - start.length - 2))}` : start,
    );
  });
  return more ? [...lines, `      ${more}`] : lines;
}

/** Changes that follow from the same lines stand together, above them. */
function groupLines(group: Group, impact: Impact, paint: Paint): string[] {
  const byCause = new Map<string, Change[]>();
  for (const change of group.changes) {
    const key = causeLines(change.causes).join("\n");
    byCause.get(key)?.push(change) ?? byCause.set(key, [change]);
  }
  return [
    ...targetLines(group, impact).map((line) => paint("bold", clean(line))),
    ...[...byCause].flatMap(([causes, together]) => [
      ...together.flatMap((change) => changeLines(change, paint)),
      ...(causes ? causes.split("\n").map((line) => paint("dim", line)) : []),
    ]),
  ];
}

export function impactText(impact: Impact, paint: Paint): string {
  const paragraphs = sectionsOf(impact).flatMap(({ title, groups }) => {
    const count = countOf(groups.flatMap(({ changes }) => changes).length, "change");
    return [
      ...(title ? [[paint("cyan", `${title} (${count})`)]] : []),
      ...groups.map((one) => groupLines(one, impact, paint)),
    ];
  });
  return `${[[`${clean(headline(impact))}.`], ...paragraphs].map((lines) => lines.join("\n")).join("\n\n")}\n`;
}
