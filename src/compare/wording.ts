// What the formats for people have in common.
import { countOf } from "../source/phrases.ts";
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
  return [kind === "option" ? "" : kind, what, images.length > 0 && `in ${images.join(", ")}`]
    .filter(Boolean)
    .join(" ");
}

/** Before and after, with a word for a side that has nothing. */
export function valuesOf({ kind, name, before, after }: Change): readonly [string, string] {
  const other = before ?? after;
  const isWhole = name === "" || kind === "object" || kind === "rule" || kind === "image";
  const nothing = kind === "option" && other === "y" ? "n" : isWhole ? "absent" : "unset";
  return [before ?? nothing, after ?? nothing];
}

/** The targets' chips and how many have each, the commonest first. */
export function chipCounts({ targets }: Group, all: Impact["targets"]): (readonly [chip: string, count: number])[] {
  const members = new Set(targets);
  const counts = new Map<string, number>();
  for (const { name, chip } of all)
    if (chip !== null && members.has(name)) counts.set(chip, (counts.get(chip) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a);
}

const MOST_CAUSES = 2;

/** The first few of a change's lines, and the rest. `more` counts the rest in words, if there are any. */
export function splitCauses<Line>(causes: readonly Line[]): {
  shown: Line[];
  others: Line[];
  more: string | undefined;
} {
  const others = causes.slice(MOST_CAUSES);
  const more = others.length > 0 ? `and ${countOf(others.length, "other line")}` : undefined;
  return { shown: causes.slice(0, MOST_CAUSES), others, more };
}

export const placeOfCause = ({ file, line }: Cause): string => (line > 0 ? `${file}:${line}` : file);

export interface Section {
  /** Empty if it is the only one. */
  readonly title: string;
  readonly groups: readonly Group[];
}

/** With more changes than this, the losses of all groups are drawn to the top. */
const MOST_ON_A_SCREEN = 16;

export function sectionsOf({ groups }: Impact): Section[] {
  if (groups.flatMap(({ changes }) => changes).length <= MOST_ON_A_SCREEN) return [{ title: "", groups }];
  const titles = { lost: "Lost or turned off", changed: "Changed or added", idle: "In devices that are off" };
  const sections = Object.entries(titles).map(([wanted, title]) => ({
    title,
    groups: groups
      .map(({ targets, changes }) => ({
        targets,
        changes: changes.filter(({ effect }) => (effect === "gained" ? "changed" : effect) === wanted),
      }))
      .filter(({ changes }) => changes.length > 0),
  }));
  return sections.filter((section) => section.groups.length > 0);
}
