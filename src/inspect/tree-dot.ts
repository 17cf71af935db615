import { dotLabel } from "../render/dot-label.ts";
import { type NamedTree, type PartOutline, setAtText } from "./outline.ts";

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
