import type { Problem } from "../../../diagnostics/diagnostic.ts";
import type { Origin } from "../../../source/source-file.ts";
import { type Graph, visitInputs } from "./graph.ts";
import type { GraphNode, KconfigDefinition, NodeId } from "./symbols.ts";

const MOST_CYCLES = 10;

interface Step {
  readonly node: GraphNode;
  /** What makes it need the next step's node. */
  readonly through: Origin | undefined;
}

/** A node that could not be ordered has an input that could not either, so following those ends in a cycle. */
function cycleBehind({ nodes, ranks, acyclicCount }: Graph, start: NodeId, seen: Set<NodeId>): Step[] | undefined {
  const steps: Step[] = [];
  let id = start;
  while (!seen.has(id)) {
    seen.add(id);
    const node = nodes[id] as GraphNode;
    let next: { input: NodeId; through: Origin | undefined } | undefined;
    visitInputs(node, (input, through) => {
      if ((ranks[input] as number) >= acyclicCount) next ??= { input, through };
    });
    steps.push({ node, through: next?.through });
    id = next?.input ?? id;
  }
  const first = steps.findIndex(({ node }) => node.id === id);
  return first < 0 ? undefined : steps.slice(first);
}

function nameOf(node: GraphNode): string {
  if (node.kind === "symbol") return node.name;
  const choice = node.kind === "choice-enabled" ? node.choice : node.kind === "choice" ? node : undefined;
  return `the choice ${choice?.name ?? `"${choice?.prompts[0]?.text ?? ""}"`}`;
}

function phrase(node: GraphNode, through: Origin, next: GraphNode): string {
  const [subject, object] = [nameOf(node), nameOf(next)];
  if (node.kind === "symbol" && node.choice === next) return `${subject} is a member of ${object}`;
  if ("owner" in through) {
    const verb = "kind" in through.at && through.at.kind === "imply" ? "implied" : "selected";
    return `${subject} is ${verb} ${through.owner === next ? "by" : "under a condition with"} ${object}`;
  }
  if (!("definition" in through) || !("kind" in through.at)) return `${subject} depends on ${object}`;
  const isOwn = node.kind !== "choice" || node.definitions.includes(through.definition as KconfigDefinition);
  return `${isOwn ? `a ${through.at.kind}` : "a member"} of ${subject} depends on ${object}`;
}

function describe(cycle: readonly Step[]): Problem {
  const named = cycle.flatMap(({ node, through }) => (through ? [{ node, through }] : []));
  const start = Math.max(
    named.findIndex(({ node }) => node.kind === "symbol"),
    0,
  );
  const steps = [...named.slice(start), ...named.slice(0, start)];
  const first = steps[0] as (typeof steps)[number];
  return {
    code: "dependency-cycle",
    message: `${nameOf(first.node)} depends on itself`,
    at: first.through.at,
    via: first.through.via,
    related: steps.map(({ node, through }, index) => ({
      at: through.at,
      message: phrase(node, through, (steps[index + 1] ?? first).node),
    })),
    help: "remove one of these steps, or turn a `select` into a `depends on`",
  };
}

/** The cycles of dependencies, each step by step. */
export function cycleErrors(graph: Graph): Problem[] {
  const problems: Problem[] = [];
  const seen = new Set<NodeId>();
  for (const id of graph.order.subarray(graph.acyclicCount)) {
    const cycle = problems.length < MOST_CYCLES ? cycleBehind(graph, id, seen) : undefined;
    if (cycle) problems.push(describe(cycle));
  }
  return problems;
}
