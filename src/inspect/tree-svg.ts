import { ONLY_IMAGE } from "../model/configuration.ts";
import { abridge } from "../source/phrases.ts";
import { displayPath } from "../source/source-file.ts";
import { displayWidth, printable } from "../source/terminal-text.ts";
import { layerOf, type NamedTree, type PartOutline, type Row, setAtText } from "./outline.ts";
import { type Box, columnsOf } from "./tree-columns.ts";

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
    const [width, height] = [
      Math.ceil(cells * CELL_WIDTH) + 2 * PADDING + markWidth,
      rows.length * LINE_HEIGHT + PADDING,
    ];
    const { fill, stroke, text } = COLOURS[look];
    const outline = `rx="${look === "chip" ? 2 : 9}" fill="${fill}" stroke="${stroke}"${look === "off" ? ' stroke-dasharray="4 3"' : ""}`;
    this.shapes.push(`<rect x="${x}" y="${y}" width="${width}" height="${height}" ${outline}/>`);
    rows.forEach((row: Row, index) => {
      const baseline = y + (index + 1) * LINE_HEIGHT;
      const place = setAtText(row, tree).split("/").at(-1);
      const tooltip = place && `${place}: ${abridge(row.text, 400)}`;
      this.mark(x + PADDING, baseline, layerOf(row, tree));
      this.text(
        x + PADDING + markWidth,
        baseline,
        visible(row.text),
        text,
        index === 0 ? ' font-weight="bold"' : "",
        tooltip,
      );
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
      drawing.mark(left, MARGIN + 10 + layer * LINE_HEIGHT, layer);
      drawing.text(
        left + MARK_WIDTH,
        MARGIN + 10 + layer * LINE_HEIGHT,
        printable(`set by ${displayPath(file, top)}`),
        INK,
      );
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
