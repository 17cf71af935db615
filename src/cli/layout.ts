import type { Place } from "../inspect/plain-data.ts";
import { ONLY_IMAGE } from "../model/configuration.ts";
import { displayPlace } from "../source/source-file.ts";
import { displayWidth, printable } from "../source/terminal-text.ts";

export const shownPlace = (place: Place): string => displayPlace(place, process.cwd());

/** Rows with their columns lined up. A cell wider than `widest` pushes on only its own row. */
export function table(rows: readonly (readonly string[])[], widest = Number.POSITIVE_INFINITY): string[] {
  const cells = rows.map((row) => row.map((cell) => printable(cell.replace(/[\t\n]/g, " "))));
  const widths: number[] = [];
  for (const row of cells)
    for (const [column, cell] of row.entries())
      widths[column] = Math.max(widths[column] ?? 0, displayWidth(cell) > widest ? 0 : displayWidth(cell));
  return cells.map((row) =>
    row
      .map((cell, column) => cell + " ".repeat(Math.max(0, (widths[column] ?? 0) - displayWidth(cell))))
      .join("  ")
      .trimEnd(),
  );
}

/** Merges the images that have the same thing to show. */
export function groupAlike<Item extends { readonly image: string }>(
  items: readonly Item[],
  keyOf: (item: Item) => string,
): Item[] {
  const groups = new Map<string, Item>();
  for (const item of items) {
    const earlier = groups.get(keyOf(item));
    groups.set(keyOf(item), earlier ? { ...earlier, image: `${earlier.image}, ${item.image}` } : item);
  }
  return [...groups.values()];
}

/** A section for each image, under its name. The classic dialect's one image has none. */
export function sections(items: readonly { readonly image: string; readonly lines: readonly string[] }[]): string[] {
  return groupAlike(items, ({ lines }) => lines.join("\n")).flatMap(({ image, lines }, index) => [
    ...(index > 0 ? [""] : []),
    ...(image === ONLY_IMAGE ? [] : [`${image}:`]),
    ...lines.map((line) => (image === ONLY_IMAGE ? line : `  ${line}`)),
  ]);
}
