import { ONLY_IMAGE } from "../model/configuration.ts";
import { dotLabel } from "../render/quoting.ts";
import { displayPath } from "../source/source-file.ts";
import { displayWidth, printable } from "../source/terminal-text.ts";
import { abridge } from "../source/wording.ts";
import { layerOf, type NamedTree, type PartOutline, type Row, setAtText } from "./outline.ts";

/** Places stand in a column, unless a long row pushes its own further. */
const PLACE_COLUMN = 72;

/** A tree as indented lines. */
export function treeLines(tree: NamedTree): string[] {
  function line(lead: string, row: Row): string {
    const [text, place] = [lead + row.text, setAtText(row, tree)];
    return place ? `${text}${" ".repeat(Math.max(PLACE_COLUMN - displayWidth(text), 2))}${place}` : text;
  }
  function linesOf({ title, details, children }: PartOutline, lead: string, indent: string): string[] {
    const stem = children.length > 0 ? "│ " : "  ";
    return [
      line(lead, title),
      ...details.map((detail) => line(`${indent}${stem}  `, detail)),
      ...children.flatMap((child, index) =>
        index < children.length - 1
          ? linesOf(child, `${indent}├─ `, `${indent}│  `)
          : linesOf(child, `${indent}└─ `, `${indent}   `),
      ),
    ];
  }
  return linesOf(tree.root, "", "");
}

interface Box {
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
function columnsOf(root: PartOutline, mayBreak: boolean): Box[][] {
  const boxes = boxesOf(root, []);
  const count = mayBreak ? Math.min(Math.ceil(heightOf(boxes) / SHORTEST_COLUMN), MOST_COLUMNS) : 1;
  const share = heightOf(boxes) / count;
  const columns: Box[][] = [[]];
  let filled = 0;
  for (const box of boxes) {
    const height = heightOf([box]);
    // A first child stays with its parent.
    const isFirstChild = box.above.at(-1)?.children[0] === box.part;
    if (filled + height / 2 > share && !isFirstChild && filled > 0 && columns.length < count) {
      columns.push([]);
      filled = 0;
    }
    columns.at(-1)?.push(box);
    filled += height;
  }
  return columns;
}

const STYLES = { chip: "solid", on: "rounded", off: "rounded,dashed" };

/** One graph for Graphviz, with a cluster for each image. */
export function treeDot(trees: readonly NamedTree[]): string {
  const clusters = trees.flatMap((tree, index) => {
    const { image, root } = tree;
    const id = ({ number }: PartOutline): string => `image${index}_part${number}`;
    function statements(part: PartOutline): string[] {
      const rows = [part.title, ...part.details].map((row) => {
        const place = setAtText(row, tree);
        return place ? `${row.text}  (${place})` : row.text;
      });
      return [
        `\t\t${id(part)} [label=${dotLabel(rows)}, style="${STYLES[part.look]}"];`,
        ...part.children.flatMap((child) => [`\t\t${id(part)} -> ${id(child)};`, ...statements(child)]),
      ];
    }
    return [`\tsubgraph cluster_${index} {`, `\t\tlabel=${dotLabel([image])};`, ...statements(root), "\t}"];
  });
  return ["digraph parts {", "\trankdir=LR;", '\tnode [shape=box, fontname="sans-serif"];', ...clusters, "}", ""].join(
    "\n",
  );
}

/** A monospaced font makes the width of a text known without measuring it. */
const CELL_WIDTH = 7.3;
const LINE_HEIGHT = 16;
const PADDING = 7;
const INDENT = 30;
const GAP = 8;
const MARGIN = 16;
const MARK_WIDTH = 14;
const INK = "#0f172a";
const FAINT = "#64748b";

const COLOURS = {
  chip: { fill: "#dbeafe", stroke: "#2563eb", text: INK },
  on: { fill: "#dcfce7", stroke: "#16a34a", text: INK },
  off: { fill: "#f8fafc", stroke: "#94a3b8", text: FAINT },
};

/** For the files of a merged tree, lowest first. They differ in shape too, for those who cannot tell colours apart. */
const MARKS = [
  { glyph: "○", fill: FAINT },
  { glyph: "■", fill: "#1d4ed8" },
  { glyph: "▲", fill: "#c2410c" },
];

const visible = (text: string): string => printable(abridge(text, 80)).replaceAll("\t", " ");
const escapeXml = (text: string): string => text.replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);

class Drawing {
  readonly shapes: string[] = [];
  right = 0;
  bottom = 0;

  text(x: number, y: number, text: string, fill: string, more = "", tooltip = ""): void {
    const title = tooltip && `<title>${escapeXml(printable(tooltip))}</title>`;
    this.shapes.push(`<text x="${x}" y="${y}" fill="${fill}"${more}>${escapeXml(text)}${title}</text>`);
    this.right = Math.max(this.right, x + Math.ceil(displayWidth(text) * CELL_WIDTH));
  }

  /** Stands for one of a merged tree's files. */
  mark(x: number, y: number, layer: number): void {
    const mark = MARKS[layer];
    if (mark) this.text(x, y, mark.glyph, mark.fill);
  }

  /** Returns its bottom. */
  box({ part: { look }, rows }: Box, x: number, y: number, tree: NamedTree): number {
    const markWidth = rows.some((row) => layerOf(row, tree) >= 0) ? MARK_WIDTH : 0;
    const cells = rows.reduce((most, { text }) => Math.max(most, displayWidth(visible(text))), 0);
    const width = Math.ceil(cells * CELL_WIDTH) + 2 * PADDING + markWidth;
    const height = rows.length * LINE_HEIGHT + PADDING;
    const { fill, stroke, text } = COLOURS[look];
    const outline = `rx="${look === "chip" ? 2 : 9}" fill="${fill}" stroke="${stroke}"${look === "off" ? ' stroke-dasharray="4 3"' : ""}`;
    this.shapes.push(`<rect x="${x}" y="${y}" width="${width}" height="${height}" ${outline}/>`);
    rows.forEach((row: Row, index) => {
      const baseline = y + (index + 1) * LINE_HEIGHT;
      const place = setAtText(row, tree).split("/").at(-1);
      const tooltip = place && `${place}: ${abridge(row.text, 400)}`;
      this.mark(x + PADDING, baseline, layerOf(row, tree));
      const weight = index === 0 ? ' font-weight="bold"' : "";
      this.text(x + PADDING + markWidth, baseline, visible(row.text), text, weight, tooltip);
    });
    this.right = Math.max(this.right, x + width);
    return y + height;
  }

  /** Boxes step down and to the right. A line from above the column leads to those whose parent is in an earlier one. */
  column(boxes: readonly Box[], left: number, top: number, tree: NamedTree): void {
    const bottoms = new Map<PartOutline | undefined, number>();
    let y = top;
    for (const box of boxes) {
      const x = left + box.above.length * INDENT;
      const from = bottoms.get(box.above.at(-1)) ?? top - GAP;
      if (box.above.length > 0)
        this.shapes.push(`<path d="M${x - INDENT / 2} ${from}V${y + 12}H${x}" fill="none" stroke="${FAINT}"/>`);
      const bottom = this.box(box, x, y, tree);
      bottoms.set(box.part, bottom);
      y = bottom + GAP;
    }
    this.bottom = Math.max(this.bottom, y);
  }
}

/** The trees side by side. Each has its name, and a key to its layers. */
export function treeSvg(trees: readonly NamedTree[], top: string): string {
  const drawing = new Drawing();
  const nextLeft = (): number => drawing.right + (drawing.right === 0 ? MARGIN : 2 * MARGIN);
  for (const tree of trees) {
    const layers = [...tree.layers.keys()];
    let left = nextLeft();
    if (tree.image !== ONLY_IMAGE) {
      drawing.text(left, MARGIN + 10, visible(tree.image), INK, ' font-size="14" font-weight="bold"');
      drawing.right = left + Math.ceil(displayWidth(tree.image) * 9);
    }
    layers.forEach((file, layer) => {
      const baseline = MARGIN + 10 + layer * LINE_HEIGHT;
      drawing.mark(left, baseline, layer);
      drawing.text(left + MARK_WIDTH, baseline, printable(`set by ${displayPath(file, top)}`), INK);
    });
    const y = MARGIN + 20 + layers.length * LINE_HEIGHT;
    for (const boxes of columnsOf(tree.root, tree.mayBreak)) {
      const within = boxes[0]?.above.slice(1).map(({ title }) => title.text.replace(/^chip | on$/g, "")) ?? [];
      if (within.length > 0) drawing.text(left, y - GAP - 6, visible(`in ${within.slice(-3).join(" › ")}`), FAINT);
      drawing.column(boxes, left, y, tree);
      left = nextLeft();
    }
  }
  const [width, height] = [drawing.right + MARGIN, drawing.bottom + GAP];
  const size = `width="${width}" height="${height}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="12">`,
    `<rect ${size} fill="#ffffff"/>`,
    ...drawing.shapes,
    "</svg>\n",
  ].join("\n");
}
