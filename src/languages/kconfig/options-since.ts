// The options of many targets in a row. Neighbours differ in few, so only those are worked out.
import type { Option } from "../../model/option.ts";
import { choiceOption, optionOf } from "./options.ts";
import { NO_EDGE } from "./registry/graph.ts";
import { BUILD_DIRECTORY, type GraphNode, type KconfigSymbol, type NodeId } from "./registry/symbols.ts";
import { touchedNodes } from "./solve/propagate.ts";
import type { Values } from "./solve/values.ts";

/** A choice counts whenever it is reached, as its members' reason is its own. */
function differs(node: GraphNode, values: Values, earlier: Values): boolean {
  if (node.kind === "choice" || node.kind === "given" || values.states[node.id] !== earlier.states[node.id])
    return true;
  return node.kind === "symbol" && values.texts[node.slot] !== earlier.texts[node.slot];
}

/** The nodes that read a wish or a node that differs. They may have another value, or the same for another reason. */
function suspectsOf(values: Values, earlier: Values): GraphNode[] {
  const { nodes, firstEdges, nextEdges, edgeTargets } = values.registry.graph;
  const isSuspect = new Uint8Array(nodes.length);
  const suspects: GraphNode[] = [];
  function suspect(id: NodeId): void {
    if (isSuspect[id] === 0) suspects.push(nodes[id] as GraphNode);
    isSuspect[id] = 1;
  }
  touchedNodes(values.requestedValues, earlier.requestedValues)
    .concat(touchedNodes(earlier.requestedValues, values.requestedValues))
    .forEach(suspect);
  if (values.buildDirectory !== earlier.buildDirectory) suspect(BUILD_DIRECTORY);
  for (const node of suspects) {
    if (!differs(node, values, earlier)) continue;
    for (let edge = firstEdges[node.id] as number; edge !== NO_EDGE; edge = nextEdges[edge] as number)
      suspect(edgeTargets[edge] as NodeId);
  }
  return suspects;
}

const isPassedOver = (values: Values, symbol: KconfigSymbol): boolean =>
  symbol.choice !== undefined && symbol.type === "bool" && values.isVisible(symbol) && !values.isOn(symbol.id);

/** A member that is passed over points at its choice. Otherwise each board's setting would count for all the others. */
function listedOption(values: Values, symbol: KconfigSymbol): Option {
  const option = optionOf(values, symbol);
  const choice = isPassedOver(values, symbol) ? symbol.choice?.definitions[0] : undefined;
  return choice ? { ...option, assignment: { kind: "choice", at: choice.at, via: choice.via } } : option;
}

function suspectSymbols(values: Values, earlier: Values): KconfigSymbol[] {
  return suspectsOf(values, earlier).filter(
    (node): node is KconfigSymbol =>
      node.kind === "symbol" && node.type !== undefined && !(isPassedOver(values, node) && isPassedOver(earlier, node)),
  );
}

/** At least those whose value or origin is not as in `earlier`, which is of the same registry. Without it, all. */
export function optionsSince(values: Values, earlier: Values | undefined): Option[] {
  const { symbols, namedChoices } = values.registry;
  return [
    ...(earlier ? suspectSymbols(values, earlier) : symbols).map((symbol) => listedOption(values, symbol)),
    ...Array.from(namedChoices.values(), (choice) => choiceOption(values, choice)),
  ];
}
