// What follows from a condition by logic and `select` alone, and so holds whatever the settings are.
import type { Graph } from "../registry/graph.ts";
import { ALWAYS, type GraphNode, type NodeId, OFF, type Select } from "../registry/symbols.ts";

/** Past these, less is concluded. */
const MOST_CASES = 64;
const MOST_DEPTH = 300;

type Fact = readonly [node: NodeId, on: boolean];

/** One way in which a condition can hold. */
class Case {
  private readonly nodes: readonly GraphNode[];
  private readonly facts: ReadonlyMap<NodeId, boolean>;
  private readonly mayAct: (select: Select) => boolean;
  private readonly selected = new Map<NodeId, boolean>();

  constructor(nodes: readonly GraphNode[], facts: ReadonlyMap<NodeId, boolean>, mayAct: (select: Select) => boolean) {
    this.nodes = nodes;
    this.facts = facts;
    this.mayAct = mayAct;
  }

  forces(id: NodeId, on: boolean, depth: number): boolean {
    const known = id <= ALWAYS ? id !== OFF : this.facts.get(id);
    if (known !== undefined || depth > MOST_DEPTH) return known === on;
    const node = this.nodes[id] as GraphNode;
    switch (node.kind) {
      case "not":
        return this.forces(node.left, !on, depth + 1);
      case "and":
      case "or":
        return (node.kind === "and") === on
          ? this.forces(node.right, on, depth + 1) && this.forces(node.left, on, depth + 1)
          : this.forces(node.right, on, depth + 1) || this.forces(node.left, on, depth + 1);
      case "comparison":
        return [...this.facts].some(
          ([other, state]) => state === on && isSameComparison(node, this.nodes[other] as GraphNode),
        );
      case "symbol": {
        if (!on || node.type !== "bool" || node.choice || node.selectedBy.length === 0) return false;
        if (this.selected.has(id)) return this.selected.get(id) === true;
        this.selected.set(id, false);
        const isSelected = node.selectedBy.some(
          (select) => this.mayAct(select) && this.forces(select.when, true, depth + 1),
        );
        this.selected.set(id, isSelected);
        return isSelected;
      }
      default:
        return false;
    }
  }
}

function isSameComparison(a: GraphNode, b: GraphNode): boolean {
  return (
    a.kind === "comparison" &&
    b.kind === "comparison" &&
    a.relation === b.relation &&
    a.left === b.left &&
    a.right === b.right
  );
}

/** Splits a condition at each `||`. Cases that contradict themselves are dropped. */
function casesOf(nodes: readonly GraphNode[], condition: NodeId): Map<NodeId, boolean>[] {
  const cases: Map<NodeId, boolean>[] = [];
  const open = [{ facts: new Map<NodeId, boolean>(), pending: [[condition, true]] as Fact[] }];
  for (const { facts, pending } of open) {
    let isPossible = true;
    for (let fact = pending.pop(); fact && isPossible; fact = pending.pop()) {
      const [id, on] = fact;
      const node = nodes[id] as GraphNode;
      isPossible = (id <= ALWAYS ? id !== OFF : (facts.get(id) ?? on)) === on;
      facts.set(id, on);
      if (node.kind === "not") pending.push([node.left, !on]);
      if (node.kind !== "and" && node.kind !== "or") continue;
      if ((node.kind === "and") === on) pending.push([node.left, on], [node.right, on]);
      else if (open.length < MOST_CASES) {
        open.push({ facts: new Map(facts), pending: [...pending, [node.left, on]] });
        pending.push([node.right, on]);
      }
    }
    if (isPossible) cases.push(facts);
  }
  return cases;
}

/** Gives a test of whether a node is on whenever `condition` is. `mayAct` can spare it selects that cannot matter. */
export function consequencesOf(
  { nodes }: Graph,
  condition: NodeId,
  mayAct: (select: Select) => boolean = () => true,
): (node: NodeId) => boolean {
  const cases = casesOf(nodes, condition).map((facts) => new Case(nodes, facts, mayAct));
  return (node) => cases.length > 0 && cases.every((one) => one.forces(node, true, 0));
}
