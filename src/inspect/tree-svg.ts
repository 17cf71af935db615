import { abridge } from "../source/phrases.ts";
import { displayWidth, printable } from "../source/terminal-text.ts";
import { describePart, type PlainPart } from "./plain-parts.ts";
import type { NamedTree } from "./tree-dot.ts";

/** A monospaced font makes the width of a text known without measuring it. */
const CELL_WIDTH = 7.3;
const LINE_HEIGHT = 16;
const PADDING = 7;
const INDENT = 30;
const GAP = 8;
const MARGIN = 16;

const COLOURS = {
  chip: { fill: "#dbeafe", stroke: "#2563eb", text: "#0f172a" },
  on: { fill: "#dcfce7", stroke: "#16a34a", text: "#0f172a" },
  off: { fill: "#f8fafc", stroke: "#94a3b8", text: "#64748b" },
};

const visible = (text: string): string => printable(abridge(text, 80)).replaceAll("\t", " ");
const escapeXml = (text: string): string => text.replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** The trees side by side, each as boxes that step down and to the right. */
export function treeSvg(trees: readonly NamedTree[]): string {
  const shapes: string[] = [];
  let right = 0;
  let bottom = 0;

  /** Returns the top of the free space below what it drew. */
  function draw(part: PlainPart, x: number, y: number): number {
    const { title, details } = describePart(part);
    const lines = [title, ...details].map(visible);
    const width =
      Math.ceil(lines.reduce((most, line) => Math.max(most, displayWidth(line)), 0) * CELL_WIDTH) + 2 * PADDING;
    const height = lines.length * LINE_HEIGHT + PADDING;
    const look = part.kind !== "device" ? "chip" : part.enabled ? "on" : "off";
    const { fill, stroke, text } = COLOURS[look];
    const outline = `rx="${look === "chip" ? 2 : 9}" fill="${fill}" stroke="${stroke}"${look === "off" ? ' stroke-dasharray="4 3"' : ""}`;
    shapes.push(`<rect x="${x}" y="${y}" width="${width}" height="${height}" ${outline}/>`);
    for (const [index, line] of lines.entries()) {
      const weight = index === 0 ? ' font-weight="bold"' : "";
      shapes.push(
        `<text x="${x + PADDING}" y="${y + (index + 1) * LINE_HEIGHT}" fill="${text}"${weight}>${escapeXml(line)}</text>`,
      );
    }
    right = Math.max(right, x + width);
    let free = y + height + GAP;
    for (const child of part.children) {
      shapes.push(
        `<path d="M${x + INDENT / 2} ${y + height}V${free + 12}H${x + INDENT}" fill="none" stroke="#64748b"/>`,
      );
      free = draw(child, x + INDENT, free);
    }
    return free;
  }

  for (const { image, root } of trees) {
    const x = right + (right === 0 ? MARGIN : 2 * MARGIN);
    shapes.push(
      `<text x="${x}" y="${MARGIN + 10}" font-size="14" font-weight="bold" fill="#0f172a">${escapeXml(visible(image))}</text>`,
    );
    right = x + Math.ceil(displayWidth(image) * 9);
    bottom = Math.max(bottom, draw(root, x, MARGIN + 20));
  }
  const [width, height] = [right + MARGIN, bottom + GAP];
  const size = `width="${width}" height="${height}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="12">`,
    `<rect ${size} fill="#ffffff"/>`,
    ...shapes,
    "</svg>\n",
  ].join("\n");
}
