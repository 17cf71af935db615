import type { Origin } from "../../../source/source-file.ts";
import { holdsBuildDirectory } from "./strings.ts";
import { ALWAYS, BUILD_DIRECTORY, type Clause, type GraphNode, type NodeId, type Term } from "./symbols.ts";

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
  readonly nextEdges: readonly number[];
  readonly edgeTargets: readonly NodeId[];
}

export const NO_EDGE = -1;

/** `through` is the definition or the property that makes it an input. A part of a condition has none. */
export type InputVisitor = (input: NodeId, through?: Origin) => void;

function visitTerm(term: Term | undefined, visit: InputVisitor, through?: Origin): void {
  if (typeof term === "object") visit(term.id, through);
  else if (term !== undefined && holdsBuildDirectory(term)) visit(BUILD_DIRECTORY, through);
}

function visitClauses(clauses: readonly Clause[], visit: InputVisitor): void {
  for (let index = 0; index < clauses.length; index++) {
    const clause = clauses[index] as Clause;
    visit(clause.when, clause);
  }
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
      if (node.type === undefined) return;
      if (node.choice) visit(node.choice.id, node.choice.definitions[0]);
      node.definitions.forEach((definition) => void visit(definition.guard, definition));
      visitClauses(node.prompts, visit);
      visitClauses(node.selectedBy, visit);
      visitClauses(node.impliedBy, visit);
      node.defaults.forEach((clause) => {
        if (clause.when !== clause.definition.guard) visit(clause.when, clause);
        if (clause.term === undefined) visit(clause.truth, clause);
        else visitTerm(clause.term, visit, clause);
      });
      node.ranges.forEach((range) => {
        visit(range.when, range);
        visitTerm(range.low, visit, range);
        visitTerm(range.high, visit, range);
      });
      return;
    case "comparison":
      visitTerm(node.left, visit);
      visitTerm(node.right, visit);
      return;
    case "choice-enabled":
      visitClauses(node.choice.prompts, visit);
      return;
    case "choice":
      visit(node.enabled);
      visitClauses(node.defaults, visit);
      for (const { term } of node.defaults) if (typeof term === "object") visitClauses(term.prompts, visit);
      for (const member of node.members) visitClauses(member.prompts, visit);
  }
}

export function linkGraph(nodes: readonly GraphNode[]): Graph {
  const count = nodes.length;
  const firstEdges = new Int32Array(count).fill(NO_EDGE);
  const nextEdges: number[] = [];
  const edgeTargets: NodeId[] = [];
  const waitingFor = new Int32Array(count);
  let target = 0;
  let inputs = 0;
  const link = (input: NodeId): void => {
    if (input <= ALWAYS) return;
    nextEdges.push(firstEdges[input] as number);
    firstEdges[input] = edgeTargets.push(target) - 1;
    inputs++;
  };
  const order = new Int32Array(count);
  let placed = 0;
  for (; target < count; target++) {
    inputs = 0;
    visitInputs(nodes[target] as GraphNode, link);
    waitingFor[target] = inputs;
    if (inputs === 0) order[placed++] = target;
  }

  // Kahn's algorithm, which needs no stack however long a chain is.
  for (let rank = 0; rank < placed; rank++) {
    const source = order[rank] as NodeId;
    for (let edge = firstEdges[source] as number; edge !== NO_EDGE; edge = nextEdges[edge] as number) {
      const dependent = edgeTargets[edge] as NodeId;
      if (--(waitingFor[dependent] as number) === 0) order[placed++] = dependent;
    }
  }
  const acyclicCount = placed;
  for (let id = 0; placed < count; id++) if (waitingFor[id] !== 0) order[placed++] = id;
  const ranks = new Int32Array(count);
  for (let rank = 0; rank < count; rank++) ranks[order[rank] as NodeId] = rank;
  return { nodes, order, acyclicCount, ranks, firstEdges, nextEdges, edgeTargets };
}
