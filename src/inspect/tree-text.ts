import { displayWidth } from "../source/terminal-text.ts";
import { type NamedTree, type PartOutline, type Row, setAtText } from "./outline.ts";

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
