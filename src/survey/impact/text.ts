import { abridge, countOf } from "../../source/phrases.ts";
import { type Paint, printable } from "../../source/terminal-text.ts";
import type { Cause, Change, Group, Impact } from "./impact.ts";
import { headline, placeOfCause, sectionsOf, subjectOf, valuesOf } from "./wording.ts";

const WIDTH = 118;
const MOST_LINES_OF_NAMES = 3;
const MOST_CAUSES = 2;
const MARKS = { lost: ["red", "-"], changed: ["yellow", "~"], gained: ["green", "+"], idle: ["dim", "."] } as const;

const clean = (text: string): string => printable(text.replace(/[\t\n]/g, " "));

function targetLines(targets: readonly string[]): string[] {
  const lines = [targets.length > 1 ? `${targets.length} targets:` : ""];
  for (const [index, name] of targets.entries()) {
    const isFull = `${lines.at(-1)} ${name}`.length > WIDTH - (lines.length === MOST_LINES_OF_NAMES ? 14 : 0);
    if (isFull && lines.length === MOST_LINES_OF_NAMES)
      return lines.with(-1, `${lines.at(-1)} and ${targets.length - index} more`);
    if (isFull && index > 0) lines.push(`  ${name}`);
    else lines.push(`${lines.pop()} ${name}`.replace(/^ (?! )/, ""));
  }
  return lines;
}

function changeLines(change: Change, paint: Paint): string[] {
  const [style, mark] = MARKS[change.effect];
  const subject = clean(subjectOf(change));
  const [before = "", after = ""] = valuesOf(change).map(clean);
  const start = `  ${paint(style, mark)} ${subject}:`;
  const fits =
    subject.length + before.length + after.length + 10 <= WIDTH || Math.max(before.length, after.length) < 30;
  return fits ? [`${start} ${before} -> ${after}`] : [start, `         ${before}`, `      -> ${after}`];
}

function causeLines(causes: readonly Cause[]): string[] {
  return causes.slice(0, MOST_CAUSES).map((cause, index) => {
    const more = index === MOST_CAUSES - 1 && causes.length > MOST_CAUSES ? " (and others)" : "";
    const start = `      ${cause.side === "old" ? "deleted" : "by"} ${placeOfCause(cause)}${more}`;
    return clean(cause.text ? `${start}: ${abridge(cause.text, Math.max(30, WIDTH - start.length - 2))}` : start);
  });
}

/** Changes that follow from the same lines stand together, above them. */
function groupLines({ targets, changes }: Group, paint: Paint): string[] {
  const byCause = new Map<string, Change[]>();
  for (const change of changes) {
    const key = causeLines(change.causes).join("\n");
    byCause.get(key)?.push(change) ?? byCause.set(key, [change]);
  }
  return [
    ...targetLines(targets).map((line) => paint("bold", clean(line))),
    ...[...byCause].flatMap(([causes, together]) => [
      ...together.flatMap((change) => changeLines(change, paint)),
      ...(causes ? causes.split("\n").map((line) => paint("dim", line)) : []),
    ]),
  ];
}

export function impactText(impact: Impact, paint: Paint): string {
  const paragraphs = sectionsOf(impact).flatMap(({ title, groups }) => {
    const count = countOf(groups.flatMap(({ changes }) => changes).length, "change");
    return [...(title ? [[paint("cyan", `${title} (${count})`)]] : []), ...groups.map((one) => groupLines(one, paint))];
  });
  return `${[[`${clean(headline(impact))}.`], ...paragraphs].map((lines) => lines.join("\n")).join("\n\n")}\n`;
}
