// An impact for people: as text, as markdown, and the wording that these share with the HTML page.
import { groupBy } from "../source/maps.ts";
import { type Paint, printable } from "../source/terminal-text.ts";
import { abridge, codeSpan, countOf } from "../source/wording.ts";
import type { Cause, Change, Group, Impact } from "./impact.ts";

/** "3 of 957 targets change from HEAD to the working tree (1 added)". */
export function headline({ old, new: now, compared, targets }: Impact): string {
  const between = `from ${old} to ${now}`;
  if (targets.length === 0) return `No target changes ${between}: compared ${countOf(compared, "target")}`;
  const words = { refused: "newly refused", removed: "removed", added: "added", mended: "no longer refused" };
  const counts = Object.entries(words).flatMap(([wanted, word]) => {
    const { length } = targets.filter(({ status }) => status === wanted);
    return length > 0 ? [`${length} ${word}`] : [];
  });
  const verb = targets.length === 1 ? "changes" : "change";
  return `${targets.length} of ${countOf(compared, "target")} ${verb} ${between}${counts.length > 0 ? ` (${counts.join(", ")})` : ""}`;
}

/** What changed, such as "device i2c0 > i2c 15: state". */
export function subjectOf({ kind, owner, name, images }: Change): string {
  const what = kind === "register" ? `${name} of ${owner}` : [owner, name].filter(Boolean).join(": ");
  const where = images.length > 0 ? `in ${images.join(", ")}` : "";
  return [kind === "option" ? "" : kind, what, where].filter(Boolean).join(" ");
}

/** Before and after, with a word for a side that has nothing. */
export function valuesOf({ kind, name, before, after }: Change): readonly [string, string] {
  const other = before ?? after;
  const isWhole = name === "" || kind === "object" || kind === "rule" || kind === "image";
  const nothing = kind === "option" && other === "y" ? "n" : isWhole ? "absent" : "unset";
  return [before ?? nothing, after ?? nothing];
}

/** Gives the chips of a group's targets and how many have each, as in "soc/intel/skylake (12)", the commonest first. */
type ChipCounter = (group: Group) => string[];

export function chipCounter(impact: Impact): ChipCounter {
  const chips = new Map(impact.targets.map(({ name, chip }) => [name, chip ?? undefined]));
  return ({ targets }) =>
    [...groupBy(targets, (name) => chips.get(name))]
      .sort(([, a], [, b]) => b.length - a.length)
      .map(([chip, { length }]) => `${chip} (${length})`);
}

const MOST_CAUSES = 2;

/** The first few of a change's lines, certain ones first, and the rest. `more` counts the rest in words, if there are any. */
export function splitCauses<Line extends Cause>(
  all: readonly Line[],
): { shown: Line[]; others: Line[]; more: string | undefined } {
  const causes = all.toSorted((a, b) => Number(b.certain) - Number(a.certain));
  const others = causes.slice(MOST_CAUSES);
  const more = others.length > 0 ? `and ${countOf(others.length, "other line")}` : undefined;
  return { shown: causes.slice(0, MOST_CAUSES), others, more };
}

/** What stands before a cause's place. */
export function verbOfCause({ side, certain }: Cause): string {
  if (side === "old") return certain ? "deleted" : "perhaps by deleted";
  return certain ? "by" : "perhaps by";
}

export const placeOfCause = ({ file, line }: Cause): string => (line > 0 ? `${file}:${line}` : file);

interface Section {
  /** Empty if it is the only one. */
  readonly title: string;
  readonly groups: readonly Group[];
}

const changeCount = (groups: readonly Group[]): number => groups.flatMap(({ changes }) => changes).length;

/** With more changes than this, the losses of all groups are drawn to the top. */
const MOST_ON_A_SCREEN = 16;

export function sectionsOf({ groups }: Impact): Section[] {
  if (changeCount(groups) <= MOST_ON_A_SCREEN) return [{ title: "", groups }];
  const titles = { lost: "Lost or turned off", changed: "Changed or added", idle: "In devices that are off" };
  return Object.entries(titles).flatMap(([wanted, title]) => {
    const belongs = ({ effect }: Change): boolean => (effect === "gained" ? "changed" : effect) === wanted;
    const parts = groups.map(({ targets, changes }) => ({ targets, changes: changes.filter(belongs) }));
    const filled = parts.filter(({ changes }) => changes.length > 0);
    return filled.length > 0 ? { title, groups: filled } : [];
  });
}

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
function targetLines(group: Group, chipsOf: ChipCounter): string[] {
  const { targets } = group;
  if (targets.length === 1) return [...targets];
  const start = `${targets.length} targets:`;
  const whole = wrapped(start, targets, MOST_LINES_OF_NAMES);
  const chips = whole.left > 0 ? chipsOf(group) : [];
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
    const start = `      ${verbOfCause(cause)} ${placeOfCause(cause)}`;
    const room = Math.max(SHORTEST_QUOTE, WIDTH - start.length - 2);
    return clean(cause.text ? `${start}: ${abridge(cause.text, room)}` : start);
  });
  return more ? [...lines, `      ${more}`] : lines;
}

/** Changes that follow from the same lines stand together, above them. */
function groupLines(group: Group, chipsOf: ChipCounter, paint: Paint): string[] {
  const byCause = groupBy(group.changes, ({ causes }) => causeLines(causes).join("\n"));
  return [
    ...targetLines(group, chipsOf).map((line) => paint("bold", clean(line))),
    ...[...byCause].flatMap(([causes, together]) => [
      ...together.flatMap((change) => changeLines(change, paint)),
      ...(causes ? causes.split("\n").map((line) => paint("dim", line)) : []),
    ]),
  ];
}

export function impactText(impact: Impact, paint: Paint): string {
  const chipsOf = chipCounter(impact);
  const paragraphs = [`${clean(headline(impact))}.`];
  for (const { title, groups } of sectionsOf(impact)) {
    if (title) paragraphs.push(paint("cyan", `${title} (${countOf(changeCount(groups), "change")})`));
    for (const group of groups) paragraphs.push(groupLines(group, chipsOf, paint).join("\n"));
  }
  return `${paragraphs.join("\n\n")}\n`;
}

/** GitHub refuses a comment of more than 65,536 characters. */
const MOST_CHARACTERS = 60_000;
const MOST_NAMES_UNFOLDED = 12;
const LONGEST_CELL = 300;

const code = (text: string): string => codeSpan(printable(abridge(text, LONGEST_CELL).replace(/\s+/g, " ")));

/** A table is split at its bars before code spans are read. */
const cell = (text: string): string => text.replaceAll("|", "\\|");

function causeText(cause: Cause): string {
  const verb = verbOfCause(cause);
  return `${verb === "by" ? "" : `${verb} `}${code(placeOfCause(cause))}${cause.text && ` ${code(cause.text)}`}`;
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
  let left = changeCount(impact.groups);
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
