// How each node gets its value from its inputs, as in coreboot's conf, and how a change spreads through the graph.

import { NO_EDGE } from "../registry/graph.ts";
import { rangeNumber } from "../registry/literals.ts";
import type { Registry } from "../registry/registry.ts";
import {
  ALWAYS,
  BUILD_DIRECTORY,
  type GraphNode,
  type KconfigChoice,
  type KconfigOption,
  type KconfigSymbol,
  type NodeId,
  ON,
  type Range,
  type Term,
} from "../registry/symbols.ts";
import type { RequestedValues, Setting } from "../settings/setting.ts";
import { IS_ON, IS_SELECTED, IS_UNMET, IS_VISIBLE, IS_WRITTEN, Values } from "./values.ts";

const NO_VALUE = { int: "0", hex: "0x0", string: "", bool: "n" };

const isShown = (values: Values, { prompts }: KconfigOption): boolean => values.firstActive(prompts) !== undefined;

/** As in conf, a definition with no condition does not satisfy this, unless no definition of the symbol has one. */
function dependenciesHold(values: Values, { definitions }: KconfigSymbol): boolean {
  let hasConditions = false;
  for (const { guard } of definitions) {
    if (guard === ALWAYS) continue;
    if (values.isOn(guard)) return true;
    hasConditions = true;
  }
  return !hasConditions;
}

export function isOnByDefault(values: Values, { defaults }: KconfigSymbol): boolean {
  const winner = values.firstActive(defaults);
  return winner !== undefined && values.isOn(winner.truth);
}

function boolState(values: Values, symbol: KconfigSymbol): number {
  const { choice } = symbol;
  const visible = isShown(values, symbol) ? IS_VISIBLE | IS_WRITTEN : 0;
  if (choice && visible) return values.texts[choice.slot] === symbol.name ? visible | IS_ON : visible;
  if (choice) {
    // A choice with no visible member is off, and so are the defaults inside it.
    const winner = values.firstActive(symbol.defaults);
    const counts = winner !== undefined && (values.isOn(choice.id) || !winner.definition.scope.choice);
    return counts && values.isOn(winner.truth) ? IS_ON | IS_WRITTEN : 0;
  }
  if (values.firstActive(symbol.selectedBy)) {
    return visible | IS_ON | IS_WRITTEN | IS_SELECTED | (dependenciesHold(values, symbol) ? 0 : IS_UNMET);
  }
  const setting = visible ? values.requestedValues.lines.get(symbol) : undefined;
  if (setting) return setting.text === "y" ? visible | IS_ON : visible;
  if (values.firstActive(symbol.impliedBy))
    return visible | IS_WRITTEN | (dependenciesHold(values, symbol) ? IS_ON : 0);
  return isOnByDefault(values, symbol) ? visible | IS_ON | IS_WRITTEN : visible;
}

/** As in conf, a bool reads as "n" here even while it is on. */
function textAsValue(values: Values, term: Term): string {
  return typeof term === "object" && term.type === "bool" ? "n" : values.text(term);
}

/** What the first default that holds gives an int, a hex or a string. */
export function defaultText(values: Values, { defaults }: KconfigSymbol): string | undefined {
  const term = values.firstActive(defaults)?.term;
  return term === undefined ? undefined : textAsValue(values, term);
}

/** The text of a symbol that nothing gives a value. */
export function emptyText({ registry }: Values, { type = "string" }: KconfigSymbol): string {
  return registry.traits.hasEmptyNumbers && type !== "bool" ? "" : NO_VALUE[type];
}

/** The range that a text lies outside of, and the bound that takes its place. */
export interface Clamp {
  readonly range: Range;
  readonly bound: string;
}

export function clamping(values: Values, symbol: KconfigSymbol, text: string): Clamp | undefined {
  const { type } = symbol;
  const range = values.firstActive(symbol.ranges);
  if (!range || (type !== "int" && type !== "hex")) return undefined;
  const numberOf = (bound: Term): bigint => {
    const own = typeof bound === "object" ? bound.type : undefined;
    return rangeNumber(textAsValue(values, bound), own === "int" || own === "hex" ? own : type);
  };
  const value = rangeNumber(text, type);
  const bound = value < numberOf(range.low) ? range.low : value > numberOf(range.high) ? range.high : undefined;
  if (bound === undefined) return undefined;
  if (!values.registry.traits.reprintsBounds) return { range, bound: textAsValue(values, bound) };
  const number = numberOf(bound);
  return { range, bound: type === "int" ? String(number) : `0x${BigInt.asUintN(64, number).toString(16)}` };
}

/** A symbol's last line, unless it is out of range in a tree that forgets such a line. */
export function keptSetting(values: Values, symbol: KconfigSymbol): Setting | undefined {
  const setting = values.requestedValues.lines.get(symbol);
  return setting && values.registry.traits.forgetsOutOfRange && clamping(values, symbol, setting.text)
    ? undefined
    : setting;
}

function updateValued(values: Values, symbol: KconfigSymbol): boolean {
  const visible = isShown(values, symbol);
  const given = (visible ? keptSetting(values, symbol)?.text : undefined) ?? defaultText(values, symbol);
  values.states[symbol.id] = visible ? IS_VISIBLE | IS_WRITTEN : given === undefined ? 0 : IS_WRITTEN;
  const text = given ?? emptyText(values, symbol);
  return setText(values, symbol.slot, clamping(values, symbol, text)?.bound ?? text);
}

/** The member that a choice takes when none is set. */
export function defaultMember(values: Values, { defaults, members }: KconfigChoice): KconfigSymbol | undefined {
  for (const { when, term } of defaults) {
    if (values.isOn(when) && typeof term === "object" && isShown(values, term)) return term;
  }
  return members.find((member) => isShown(values, member));
}

function updateChoice(values: Values, choice: KconfigChoice): boolean {
  const picked = values.requestedValues.picks.get(choice)?.member;
  let chosen: KconfigSymbol | undefined;
  if (values.isOn(choice.enabled)) chosen = picked && isShown(values, picked) ? picked : defaultMember(values, choice);
  values.states[choice.id] = chosen ? IS_ON : 0;
  return setText(values, choice.slot, chosen?.name ?? "");
}

function setText({ texts }: Values, slot: number, text: string): boolean {
  if (texts[slot] === text) return false;
  texts[slot] = text;
  return true;
}

/** Works a node out again. Tells whether it changed in a way that its dependents can see. */
export function update(values: Values, node: GraphNode): boolean {
  const { states } = values;
  let state: number;
  switch (node.kind) {
    case "and":
      state = (states[node.left] as number) & (states[node.right] as number) & IS_ON;
      break;
    case "or":
      state = ((states[node.left] as number) | (states[node.right] as number)) & IS_ON;
      break;
    case "not":
      state = ~(states[node.left] as number) & IS_ON;
      break;
    case "symbol":
      if (node.type !== "bool") return node.type !== undefined && updateValued(values, node);
      state = boolState(values, node);
      if (state & IS_UNMET) values.unmet.add(node.id);
      else if ((states[node.id] as number) & IS_UNMET) values.unmet.delete(node.id);
      break;
    case "comparison":
      state = values.compare(node.left, node.relation, node.right) ? IS_ON : 0;
      break;
    case "choice-enabled": {
      const { choice } = node;
      const isWanted = !choice.optional || values.requestedValues.picks.has(choice);
      state = choice.type === "bool" && isWanted && isShown(values, choice) ? IS_ON : 0;
      break;
    }
    case "choice":
      return updateChoice(values, node);
    case "given":
      return true;
  }
  const changed = ((states[node.id] as number) ^ state) & IS_ON;
  states[node.id] = state;
  return changed !== 0;
}

/** Works out every node. */
export function valuesFromScratch(registry: Registry, requested: RequestedValues, buildDirectory: string): Values {
  const { nodes, order } = registry.graph;
  const values = new Values(registry, requested, buildDirectory);
  values.states[ON] = values.states[ALWAYS] = IS_ON;
  for (let rank = 0; rank < order.length; rank++) update(values, nodes[order[rank] as NodeId] as GraphNode);
  return values;
}

/** The nodes for which the two were given something different. */
export function touchedNodes(values: Values, earlier: Values): NodeId[] {
  const touched: NodeId[] = [];
  function compare({ lines, picks }: RequestedValues, other: RequestedValues): void {
    for (const [symbol, setting] of lines) if (other.lines.get(symbol) !== setting) touched.push(symbol.id);
    for (const [choice, pick] of picks) if (other.picks.get(choice) !== pick) touched.push(choice.id, choice.enabled);
  }
  compare(values.requestedValues, earlier.requestedValues);
  compare(earlier.requestedValues, values.requestedValues);
  return values.buildDirectory === earlier.buildDirectory ? touched : [...touched, BUILD_DIRECTORY];
}

/** The same result, but starting from other values: only the nodes that a change reaches are worked out again. */
export function valuesFrom(near: Values, requestedValues: RequestedValues, buildDirectory: string): Values {
  const { registry } = near;
  const { nodes, order, ranks, firstEdges, nextEdges, edgeTargets } = registry.graph;
  const values = new Values(registry, requestedValues, buildDirectory, near);
  // A bit for each rank, so that the stretches which belong to other boards are skipped 32 at a time.
  const stale = new Int32Array((nodes.length >> 5) + 1);
  function markStale(id: NodeId): void {
    const rank = ranks[id] as number;
    stale[rank >> 5] = (stale[rank >> 5] as number) | (1 << (rank & 31));
  }
  touchedNodes(values, near).forEach(markStale);
  for (let word = 0; word < stale.length; word++) {
    for (let bit = 0; bit < 32 && (stale[word] as number) >>> bit !== 0; bit++) {
      if ((((stale[word] as number) >>> bit) & 1) === 0) continue;
      const id = order[word * 32 + bit] as NodeId;
      const node = nodes[id] as GraphNode;
      if (!update(values, node)) continue;
      if (node.kind === "choice" && values.states[id] === near.states[id]) {
        // A choice that only takes another member concerns those two, however many boards it has.
        for (const member of [near.chosen(node), values.chosen(node)]) if (member) markStale(member.id);
        continue;
      }
      for (let edge = firstEdges[id] as number; edge !== NO_EDGE; edge = nextEdges[edge] as number)
        markStale(edgeTargets[edge] as NodeId);
    }
  }
  return values;
}
