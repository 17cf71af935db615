// Which options differ between two solutions, and which lines an option depends on.
import type { Dependencies, Option } from "../../model/option.ts";
import { getOrSet } from "../../source/maps.ts";
import { requirementsOf } from "./explain/conditions.ts";
import { valueSourceOf } from "./explain/reasons.ts";
import { choiceOption, optionOf } from "./options.ts";
import { NO_EDGE } from "./registry/graph.ts";
import type { Registry } from "./registry/registry.ts";
import {
  type Default,
  type GraphNode,
  type GuardedProperty,
  type KconfigSymbol,
  type NodeId,
  optionName,
  type Select,
} from "./registry/symbols.ts";
import { touchedNodes } from "./solve/evaluate.ts";
import { IS_ON, IS_WRITTEN, type Values } from "./solve/values.ts";
import { operandsOf } from "./syntax/statements.ts";

/** A choice always counts, since what chose its member may have changed, and the member reports that as its origin. */
function differs(node: GraphNode, values: Values, earlier: Values): boolean {
  if (node.kind === "choice" || node.kind === "given" || values.states[node.id] !== earlier.states[node.id])
    return true;
  return node.kind === "symbol" && values.texts[node.slot] !== earlier.texts[node.slot];
}

/** The nodes that read a changed setting or node. They may have another value, or the same for another reason. */
function suspectsOf(values: Values, earlier: Values): GraphNode[] {
  const { nodes, firstEdges, nextEdges, edgeTargets } = values.registry.graph;
  const isSuspect = new Uint8Array(nodes.length);
  const suspects: GraphNode[] = [];
  function suspect(id: NodeId): void {
    if (isSuspect[id] === 0) suspects.push(nodes[id] as GraphNode);
    isSuspect[id] = 1;
  }
  touchedNodes(values, earlier).forEach(suspect);
  for (const node of suspects) {
    if (!differs(node, values, earlier)) continue;
    for (let edge = firstEdges[node.id] as number; edge !== NO_EDGE; edge = nextEdges[edge] as number)
      suspect(edgeTargets[edge] as NodeId);
  }
  return suspects;
}

const isPassedOver = (values: Values, symbol: KconfigSymbol): boolean =>
  symbol.choice !== undefined && symbol.type === "bool" && values.isVisible(symbol) && !values.isOn(symbol.id);

/** An unchosen member points at its choice. If it pointed at the setting, every board would change all the others. */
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

/** At least the options whose value or origin differs from `earlier`, which has the same registry. Without it, all. */
export function optionsSince(values: Values, earlier: Values | undefined): Option[] {
  const { symbols, namedChoices } = values.registry;
  return [
    ...(earlier ? suspectSymbols(values, earlier) : symbols).map((symbol) => listedOption(values, symbol)),
    ...Array.from(namedChoices.values(), (choice) => choiceOption(values, choice)),
  ];
}

const NONE = -1;

/** Four numbers for each symbol: its id and slot, and those of the other registry's symbol of that name and type. */
function pairingOf(registry: Registry, other: Registry): Int32Array {
  const slotOf = ({ type, slot }: KconfigSymbol): number => (type === "bool" ? NONE : slot);
  const numbersOf = (symbol: KconfigSymbol): number[] => {
    const twin = other.words.get(symbol.name);
    return [symbol.id, slotOf(symbol), ...(twin && twin.type === symbol.type ? [twin.id, slotOf(twin)] : [NONE, NONE])];
  };
  return getOrSet(registry.pairings, other, () => Int32Array.from(registry.symbols.flatMap(numbersOf)));
}

/** The symbols that `other` lacks or has with another value, less bools that are off. It scans thousands for each target, hence the arrays. */
export function symbolsUnlike({ registry, states, texts }: Values, other: Values): KconfigSymbol[] {
  const pairing = pairingOf(registry, other.registry);
  const unlike: KconfigSymbol[] = [];
  for (let at = 0; at < pairing.length; at += 4) {
    const slot = pairing[at + 1] as number;
    const state = states[pairing[at] as number] as number;
    if (slot === NONE && !(state & IS_ON)) continue;
    const twin = pairing[at + 2] as number;
    const bits = state ^ (twin === NONE ? 0 : (other.states[twin] as number));
    const differs =
      slot === NONE
        ? bits & IS_ON
        : twin === NONE || bits & IS_WRITTEN || texts[slot] !== other.texts[pairing[at + 3] as number];
    if (differs) unlike.push(registry.symbols[at / 4] as KconfigSymbol);
  }
  return unlike;
}

type AnyClause = GuardedProperty | Default | Select;

/** A select whose owner is off says nothing of this target. */
function allClauses(values: Values, symbol: KconfigSymbol): AnyClause[] {
  const { selectedBy, impliedBy, defaults, prompts, ranges, choice } = symbol;
  const selects = [...selectedBy, ...impliedBy].filter(({ owner }) => values.isOn(owner.id));
  return [...selects, ...defaults, ...prompts, ...ranges, ...(choice ? [...choice.defaults, ...choice.prompts] : [])];
}

function actingClauses(values: Values, symbol: KconfigSymbol): AnyClause[] {
  const { kind, by } = valueSourceOf(values, symbol);
  const decisive = kind === "setting" ? values.firstActive(symbol.prompts) : kind === "first-member" ? undefined : by;
  return [decisive, values.firstActive(symbol.ranges)].filter((clause) => clause !== undefined);
}

export function dependenciesOf(values: Values, symbol: KconfigSymbol, onlyActing: boolean): Dependencies {
  const clauses = onlyActing ? actingClauses(values, symbol) : allClauses(values, symbol);
  const conditions = clauses.flatMap(requirementsOf);
  const expressions = [
    ...conditions.flatMap(({ kind, at }) => (kind === "expression" ? [at] : [])),
    ...clauses.flatMap((clause) => ("truth" in clause ? [clause.at.value] : [])),
  ];
  const names = [
    ...clauses.flatMap((clause) => ("owner" in clause ? [clause.owner.name] : [])),
    ...expressions.flatMap(operandsOf).map(({ text }) => text),
    ...(onlyActing ? [] : (symbol.choice?.members.map(({ name }) => name) ?? [])),
  ];
  const { kind, by } = valueSourceOf(values, symbol);
  const setting = kind === "setting" ? by : onlyActing ? undefined : values.requestedValues.lines.get(symbol);
  const definitions = onlyActing ? clauses.map(({ definition }) => definition) : symbol.definitions;
  const places = [...(setting ? [setting] : []), ...clauses, ...conditions, ...definitions].map(({ at }) => at);
  for (const { via } of definitions) for (let outer = via; outer; outer = outer.via) places.push(outer.at);
  return { places, reads: names.map((name) => optionName({ name })) };
}
