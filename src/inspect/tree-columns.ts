import type { PartOutline, Row } from "./outline.ts";

export interface Box {
  readonly part: PartOutline;
  /** The parts around it, outermost first. */
  readonly above: readonly PartOutline[];
  readonly rows: readonly Row[];
}

/** In rows. A box's border and gap take about one more. */
const SHORTEST_COLUMN = 70;
/** With three, a picture can still be read at the width of a screen. */
const MOST_COLUMNS = 3;

function boxesOf(part: PartOutline, above: readonly PartOutline[]): Box[] {
  const within = [...above, part];
  return [
    { part, above, rows: [part.title, ...part.details] },
    ...part.children.flatMap((child) => boxesOf(child, within)),
  ];
}

const heightOf = (boxes: readonly Box[]): number => boxes.reduce((total, { rows }) => total + rows.length + 1, 0);

/** A tree's boxes in reading order, in one column or in several of about the same height. */
export function columnsOf(root: PartOutline, mayBreak: boolean): Box[][] {
  const boxes = boxesOf(root, []);
  const count = mayBreak ? Math.min(Math.ceil(heightOf(boxes) / SHORTEST_COLUMN), MOST_COLUMNS) : 1;
  const share = heightOf(boxes) / count;
  const columns: Box[][] = [[]];
  let filled = 0;
  for (const box of boxes) {
    const height = heightOf([box]);
    // A first child stays with its parent.
    if (
      filled + height / 2 > share &&
      box.above.at(-1)?.children[0] !== box.part &&
      filled > 0 &&
      columns.length < count
    ) {
      columns.push([]);
      filled = 0;
    }
    columns.at(-1)?.push(box);
    filled += height;
  }
  return columns;
}
