// Orders the nodes so that each comes after its inputs, and reports the cycles that prevent it.

import type { Problem } from "../../../diagnostics/diagnostic.ts";
import type { Origin } from "../../../source/source-file.ts";
import { holdsBuildDirectory } from "./literals.ts";
import {
  ALWAYS,
  BUILD_DIRECTORY,
  type Default,
  type GraphNode,
  type GuardedProperty,
  type KconfigChoice,
  type KconfigDefinition,
  type KconfigSymbol,
  type NodeId,
  type Range,
  type Term,
} from "./symbols.ts";

/** Every symbol, choice and condition, and which must be worked out again when one changes. */
export interface Graph {
  /** By id. */
  readonly nodes: readonly GraphNode[];
  /** Each after its inputs. Those that a cycle holds up come last, from `acyclicCount` on. */
  readonly order: Int32Array;
  readonly acyclicCount: number;
  /** By id, the place in `order`. */
  readonly ranks: Int32Array;
  /** A node's dependents are a linked list of edges, which ends in NO_EDGE. */
  readonly firstEdges: Int32Array;
  readonly nextEdges: Int32Array;
  readonly edgeTargets: Int32Array;
}

export const NO_EDGE = -1;
const USUAL_INPUTS = 4;

/** `through` is the definition or the property that makes it an input. A part of a condition has none. */
type InputVisitor = (input: NodeId, through?: Origin) => void;

function visitTerm(term: Term | undefined, visit: InputVisitor, through?: Origin): void {
  if (typeof term === "object") visit(term.id, through);
  else if (term !== undefined && holdsBuildDirectory(term)) visit(BUILD_DIRECTORY, through);
}

function visitProperties(clauses: readonly GuardedProperty[], visit: InputVisitor): void {
  for (let index = 0; index < clauses.length; index++) {
    const clause = clauses[index] as GuardedProperty;
    visit(clause.when, clause);
  }
}

function visitSymbolInputs(symbol: KconfigSymbol, visit: InputVisitor): void {
  const { choice, definitions, prompts, selectedBy, impliedBy, defaults, ranges } = symbol;
  if (choice) visit(choice.id, choice.definitions[0]);
  for (let index = 0; index < definitions.length; index++) {
    const definition = definitions[index] as KconfigDefinition;
    visit(definition.guard, definition);
  }
  if (prompts.length > 0) visitProperties(prompts, visit);
  if (selectedBy.length > 0) visitProperties(selectedBy, visit);
  if (impliedBy.length > 0) visitProperties(impliedBy, visit);
  for (let index = 0; index < defaults.length; index++) {
    const clause = defaults[index] as Default;
    if (clause.when !== clause.definition.guard) visit(clause.when, clause);
    if (clause.term === undefined) visit(clause.truth, clause);
    else visitTerm(clause.term, visit, clause);
  }
  for (let index = 0; index < ranges.length; index++) {
    const range = ranges[index] as Range;
    visit(range.when, range);
    visitTerm(range.low, visit, range);
    visitTerm(range.high, visit, range);
  }
}

function visitChoiceInputs({ enabled, defaults, members }: KconfigChoice, visit: InputVisitor): void {
  visit(enabled);
  visitProperties(defaults, visit);
  for (const { term } of defaults) if (typeof term === "object") visitProperties(term.prompts, visit);
  for (const member of members) visitProperties(member.prompts, visit);
}

/** All that a node's value is worked out from, some more than once. */
export function visitInputs(node: GraphNode, visit: InputVisitor): void {
  switch (node.kind) {
    case "and":
    case "or":
    case "not":
      visit(node.left);
      if (node.right !== node.left) visit(node.right);
      return;
    case "symbol":
      if (node.type !== undefined) visitSymbolInputs(node, visit);
      return;
    case "comparison":
      visitTerm(node.left, visit);
      visitTerm(node.right, visit);
      return;
    case "choice-enabled":
      visitProperties(node.choice.prompts, visit);
      return;
    case "choice":
      visitChoiceInputs(node, visit);
  }
}

type Edges = Pick<Graph, "firstEdges" | "nextEdges" | "edgeTargets">;

function doubled(list: Int32Array): Int32Array {
  const larger = new Int32Array(list.length * 2);
  larger.set(list);
  return larger;
}

/** Also counts each node's inputs. */
function linkEdges(nodes: readonly GraphNode[], inputCounts: Int32Array): Edges {
  const firstEdges = new Int32Array(nodes.length).fill(NO_EDGE);
  let nextEdges: Int32Array = new Int32Array(nodes.length * USUAL_INPUTS);
  let edgeTargets: Int32Array = new Int32Array(nextEdges.length);
  let target = 0;
  let edge = 0;
  function link(input: NodeId): void {
    if (input <= ALWAYS) return;
    if (edge === nextEdges.length) {
      nextEdges = doubled(nextEdges);
      edgeTargets = doubled(edgeTargets);
    }
    nextEdges[edge] = firstEdges[input] as number;
    edgeTargets[edge] = target;
    firstEdges[input] = edge++;
  }
  for (; target < nodes.length; target++) {
    const before = edge;
    visitInputs(nodes[target] as GraphNode, link);
    inputCounts[target] = edge - before;
  }
  return { firstEdges, nextEdges, edgeTargets };
}

/** Appends to `order` the nodes whose last missing input was `source`. Returns the new number of placed nodes. */
function release(source: NodeId, edges: Edges, waitingFor: Int32Array, order: Int32Array, placed: number): number {
  const { firstEdges, nextEdges, edgeTargets } = edges;
  let end = placed;
  for (let edge = firstEdges[source] as number; edge !== NO_EDGE; edge = nextEdges[edge] as number) {
    const dependent = edgeTargets[edge] as NodeId;
    if (--(waitingFor[dependent] as number) === 0) order[end++] = dependent;
  }
  return end;
}

/** Orders the nodes by Kahn's algorithm, which needs no stack however long a chain is. */
export function linkGraph(nodes: readonly GraphNode[]): Graph {
  const count = nodes.length;
  const waitingFor = new Int32Array(count);
  const edges = linkEdges(nodes, waitingFor);
  const order = new Int32Array(count);
  const ranks = new Int32Array(count);
  let placed = 0;
  for (let id = 0; id < count; id++) if (waitingFor[id] === 0) order[placed++] = id;
  for (let rank = 0; rank < placed; rank++) placed = release(order[rank] as NodeId, edges, waitingFor, order, placed);
  const acyclicCount = placed;
  for (let id = 0; placed < count; id++) if (waitingFor[id] !== 0) order[placed++] = id;
  for (let rank = 0; rank < count; rank++) ranks[order[rank] as NodeId] = rank;
  return { nodes, order, acyclicCount, ranks, ...edges };
}

const MOST_CYCLES = 10;

interface CycleStep {
  readonly node: GraphNode;
  /** What makes it need the next step's node. */
  readonly through: Origin | undefined;
}

/** A node that could not be ordered has an input that could not be ordered, so following such inputs finds a cycle. */
function cycleBehind({ nodes, ranks, acyclicCount }: Graph, start: NodeId, seen: Set<NodeId>): CycleStep[] | undefined {
  const steps: CycleStep[] = [];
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

function describe(cycle: readonly CycleStep[]): Problem {
  const named = cycle.flatMap(({ node, through }) => (through ? [{ node, through }] : []));
  const firstSymbol = named.findIndex(({ node }) => node.kind === "symbol");
  const start = Math.max(firstSymbol, 0);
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
