// What follows from a condition by logic and `select` alone, whatever the settings, and the selects that are
// therefore redundant.

import { remove } from "../../../diagnostics/diagnostic.ts";
import type { Complaint } from "../../../lint/rule.ts";
import { getOrSet } from "../../../source/maps.ts";
import type { SolvedTarget } from "../options.ts";
import type { Graph } from "../registry/graph.ts";
import { ALWAYS, type ComparisonNode, type GraphNode, type NodeId, OFF, type Select } from "../registry/symbols.ts";
import type { Values } from "../solve/values.ts";

/** Past these limits, an implication is taken not to hold. */
const MOST_CASES = 64;
const MOST_DEPTH = 300;

type Facts = ReadonlyMap<NodeId, boolean>;
type SelectFilter = (select: Select) => boolean;

/** Gives a test of whether a node is on in one case, which is one way in which a condition can hold. */
function testOf(nodes: readonly GraphNode[], facts: Facts, mayAct: SelectFilter): (node: NodeId) => boolean {
  const selected = new Map<NodeId, boolean>();
  function forces(id: NodeId, on: boolean, depth: number): boolean {
    const known = id <= ALWAYS ? id !== OFF : facts.get(id);
    if (known !== undefined || depth > MOST_DEPTH) return known === on;
    const node = nodes[id] as GraphNode;
    switch (node.kind) {
      case "not":
        return forces(node.left, !on, depth + 1);
      case "and":
      case "or":
        return (node.kind === "and") === on
          ? forces(node.right, on, depth + 1) && forces(node.left, on, depth + 1)
          : forces(node.right, on, depth + 1) || forces(node.left, on, depth + 1);
      case "comparison":
        return [...facts].some(([other, state]) => state === on && isSameComparison(node, nodes[other] as GraphNode));
      case "symbol": {
        if (!on || node.type !== "bool" || node.choice || node.selectedBy.length === 0) return false;
        if (selected.has(id)) return selected.get(id) === true;
        selected.set(id, false);
        const isSelected = node.selectedBy.some((select) => mayAct(select) && forces(select.when, true, depth + 1));
        selected.set(id, isSelected);
        return isSelected;
      }
      default:
        return false;
    }
  }
  return (node) => forces(node, true, 0);
}

function isSameComparison(a: ComparisonNode, b: GraphNode): boolean {
  return b.kind === "comparison" && a.relation === b.relation && a.left === b.left && a.right === b.right;
}

/** Splits a condition at each `||`. Cases that contradict themselves are dropped. */
function* casesOf(nodes: readonly GraphNode[], condition: NodeId): Generator<Facts> {
  // A case is the list of sides that it takes at its forks. Past the end of the list, it takes the right one.
  const routes: (readonly boolean[])[] = [[]];
  for (const route of routes) {
    const facts = new Map<NodeId, boolean>();
    const pending: [node: NodeId, on: boolean][] = [[condition, true]];
    const taken: boolean[] = [];
    let isPossible = true;
    for (let fact = pending.pop(); fact && isPossible; fact = pending.pop()) {
      const [id, on] = fact;
      const node = nodes[id] as GraphNode;
      isPossible = (id <= ALWAYS ? id !== OFF : (facts.get(id) ?? on)) === on;
      facts.set(id, on);
      if (node.kind === "not") pending.push([node.left, !on]);
      if (node.kind !== "and" && node.kind !== "or") continue;
      if ((node.kind === "and") === on) pending.push([node.left, on], [node.right, on]);
      else if (taken.length < route.length || routes.length < MOST_CASES) {
        const goesLeft = route[taken.length] ?? false;
        if (taken.length >= route.length) routes.push([...taken, true]);
        taken.push(goesLeft);
        pending.push([goesLeft ? node.left : node.right, on]);
      }
    }
    if (isPossible) yield facts;
  }
}

/** Gives a test of whether a node is on whenever `condition` is. `mayAct` can spare it selects that cannot matter. */
export function consequencesOf(
  { nodes }: Graph,
  condition: NodeId,
  mayAct: SelectFilter = () => true,
): (node: NodeId) => boolean {
  // Most questions fail in the first case, so the others are made only on demand.
  const [first] = casesOf(nodes, condition);
  if (!first) return () => false;
  const holdsInFirst = testOf(nodes, first, mayAct);
  return (node) =>
    holdsInFirst(node) && [...casesOf(nodes, condition)].every((one) => testOf(nodes, one, mayAct)(node));
}

/** A select that acts whenever this one does also acts in this target, so only this target's selects are searched. */
function implierOf(values: Values, select: Select): Select | undefined {
  const { graph } = values.registry;
  const acts = ({ when }: Select): boolean => values.isOn(when);
  const rivals = select.target.selectedBy.filter(acts);
  if (rivals.length < 2) return undefined;
  const follows = consequencesOf(graph, select.when, acts);
  // Of two that follow from each other, the first stays.
  const mayGo = (other: Select, index: number): boolean =>
    index < rivals.indexOf(select) || !consequencesOf(graph, other.when, acts)(select.when);
  return rivals.find((other, index) => other !== select && follows(other.when) && mayGo(other, index));
}

/** For each select that has been looked at, another that acts whenever it does. It holds for every target of a tree. */
const impliers = (): Map<Select, Select | undefined> => new Map();

/** The selects that act in a target and change nothing in any. All of them can be deleted at once. */
export function* impliedSelects({ images: [{ solution }], allTargets }: SolvedTarget): Iterable<Complaint> {
  const { registry, values } = solution;
  const known = allTargets.memo.of(impliers, registry);
  for (const select of registry.symbols.filter(({ id }) => values.isOn(id)).flatMap(({ selects }) => selects)) {
    const { at, via, when, owner, target } = select;
    if (at.kind !== "select" || !values.isOn(when)) continue;
    const impliedBy = getOrSet(known, select, () => implierOf(values, select));
    // A file that is sourced twice gives two selects for one line.
    if (!impliedBy || impliedBy.at === at) continue;
    const how = impliedBy.owner === owner ? "here too" : "here, and is on whenever that line acts";
    yield {
      message: `${target.name} is selected anyway`,
      at,
      via,
      related: [{ at: impliedBy.at, message: `${impliedBy.owner.name} selects it ${how}` }],
      help: "delete it: no board or setting needs it",
      fix: remove(at),
    };
  }
}
