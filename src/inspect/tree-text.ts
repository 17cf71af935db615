import { describePart, type PlainPart } from "./plain-parts.ts";

/** A part and all within it, as indented lines. */
export function treeLines(part: PlainPart, lead = "", indent = ""): string[] {
  const { title, details } = describePart(part);
  const stem = part.children.length > 0 ? "│ " : "  ";
  return [
    lead + title,
    ...details.map((detail) => `${indent}${stem}  ${detail}`),
    ...part.children.flatMap((child, index) =>
      index < part.children.length - 1
        ? treeLines(child, `${indent}├─ `, `${indent}│  `)
        : treeLines(child, `${indent}└─ `, `${indent}   `),
    ),
  ];
}
