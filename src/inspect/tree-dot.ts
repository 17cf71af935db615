import { dotLabel } from "../render/dot-label.ts";
import { describePart, type PlainPart } from "./plain-parts.ts";

export interface NamedTree {
  readonly image: string;
  readonly root: PlainPart;
}

/** One graph for Graphviz, with a cluster for each image. */
export function treeDot(trees: readonly NamedTree[]): string {
  const clusters = trees.flatMap(({ image, root }, index) => {
    const id = ({ number }: PlainPart): string => `image${index}_part${number}`;
    function statements(part: PlainPart): string[] {
      const { title, details } = describePart(part);
      const style = part.kind !== "device" ? "solid" : part.enabled ? "rounded" : "rounded,dashed";
      return [
        `\t\t${id(part)} [label=${dotLabel([title, ...details])}, style="${style}"];`,
        ...part.children.flatMap((child) => [`\t\t${id(part)} -> ${id(child)};`, ...statements(child)]),
      ];
    }
    return [`\tsubgraph cluster_${index} {`, `\t\tlabel=${dotLabel([image])};`, ...statements(root), "\t}"];
  });
  return ["digraph parts {", "\trankdir=LR;", '\tnode [shape=box, fontname="sans-serif"];', ...clusters, "}", ""].join(
    "\n",
  );
}
