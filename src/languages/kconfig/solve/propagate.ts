import { NO_EDGE } from "../registry/graph.ts";
import type { Registry } from "../registry/registry.ts";
import { ALWAYS, BUILD_DIRECTORY, type GraphNode, type NodeId, ON } from "../registry/symbols.ts";
import type { RequestedValues } from "../settings/wishes.ts";
import { update } from "./rules.ts";
import { IS_ON, Values } from "./values.ts";

/** Works out every node. */
export function valuesFromScratch(
  registry: Registry,
  requestedValues: RequestedValues,
  buildDirectory: string,
): Values {
  const { nodes, order } = registry.graph;
  const states = new Uint8Array(nodes.length);
  states[ON] = states[ALWAYS] = IS_ON;
  const values = new Values(
    registry,
    requestedValues,
    buildDirectory,
    states,
    new Array<string>(registry.slots).fill(""),
  );
  for (let rank = 0; rank < order.length; rank++) update(values, nodes[order[rank] as NodeId] as GraphNode);
  return values;
}

/** The nodes that read the requestedValues in which two sets differ. */
export function touchedNodes(one: RequestedValues, other: RequestedValues): NodeId[] {
  const touched: NodeId[] = [];
  for (const [symbol, setting] of one.lines) if (other.lines.get(symbol) !== setting) touched.push(symbol.id);
  for (const [choice, pick] of one.picks) if (other.picks.get(choice) !== pick) touched.push(choice.id, choice.enabled);
  return touched;
}

/** The same result, from values that are near: only what a change reaches is worked out again. */
export function valuesFrom(near: Values, requestedValues: RequestedValues, buildDirectory: string): Values {
  const { registry } = near;
  const { nodes, order, ranks, firstEdges, nextEdges, edgeTargets } = registry.graph;
  const values = new Values(registry, requestedValues, buildDirectory, near.states.slice(), near.texts.slice());
  const staleRanks = new Uint8Array(nodes.length);
  const touched = touchedNodes(requestedValues, near.requestedValues).concat(
    touchedNodes(near.requestedValues, requestedValues),
  );
  if (buildDirectory !== near.buildDirectory) touched.push(BUILD_DIRECTORY);
  for (const id of touched) staleRanks[ranks[id] as number] = 1;

  for (let rank = 0; rank < staleRanks.length; rank++) {
    if (staleRanks[rank] === 0) continue;
    const id = order[rank] as NodeId;
    if (!update(values, nodes[id] as GraphNode)) continue;
    for (let edge = firstEdges[id] as number; edge !== NO_EDGE; edge = nextEdges[edge] as number) {
      staleRanks[ranks[edgeTargets[edge] as NodeId] as number] = 1;
    }
  }
  return values;
}
