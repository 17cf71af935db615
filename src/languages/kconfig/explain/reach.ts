import { boardsOf } from "../registry/boards.ts";
import { visitInputs } from "../registry/graph.ts";
import type { GraphNode, GuardedProperty, KconfigSymbol, NodeId } from "../registry/symbols.ts";
import type { Values } from "../solve/values.ts";

/** Which nodes some settings could change without changing the board. In doubt, it answers that they could. */
export class Reach {
  readonly values: Values;
  /** The boards, the vendors and their choices. */
  private readonly fixed = new Set<NodeId>();
  private readonly changeable: Uint8Array;

  constructor(values: Values) {
    this.values = values;
    for (const { symbol, vendor } of boardsOf(values.registry)) {
      for (const { id, choice } of vendor ? [symbol, vendor] : [symbol]) {
        this.fixed.add(id);
        if (choice)
          for (const member of this.fixed.has(choice.id) ? [] : [choice, ...choice.members]) this.fixed.add(member.id);
      }
    }
    const { nodes, order } = values.registry.graph;
    this.changeable = new Uint8Array(nodes.length);
    for (const id of order) this.changeable[id] = Number(!this.fixed.has(id) && this.mayChange(nodes[id] as GraphNode));
  }

  canBe(node: NodeId, on: boolean): boolean {
    return this.changeable[node] === 1 || this.values.isOn(node) === on;
  }

  namesBoard({ id }: KconfigSymbol): boolean {
    return this.fixed.has(id);
  }

  private mayAct(clauses: readonly GuardedProperty[]): boolean {
    return clauses.some(({ when }) => this.canBe(when, true));
  }

  private mayChange(node: GraphNode): boolean {
    if (node.kind === "and" || node.kind === "or") {
      const decisive = node.kind === "or";
      if (!this.canBe(node.left, !decisive) || !this.canBe(node.right, !decisive)) return false;
    } else if (node.kind === "symbol") {
      if (node.type === "bool" && !node.choice) return this.mayFlip(node);
      if (this.mayAct(node.prompts)) return true;
      if (node.defaults.length === 0 && node.ranges.length === 0) return false;
    } else if (node.kind === "choice" || (node.kind === "choice-enabled" && node.choice.optional)) {
      return this.mayAct((node.kind === "choice" ? node : node.choice).prompts);
    }
    let changes = false;
    visitInputs(node, (input) => {
      changes ||= this.changeable[input] === 1;
    });
    return changes;
  }

  private mayFlip({ id, prompts, selectedBy, impliedBy, defaults }: KconfigSymbol): boolean {
    const wanted = !this.values.isOn(id);
    if (selectedBy.some(({ when }) => !this.canBe(when, false))) return false;
    if (this.mayAct(prompts) || this.mayAct(impliedBy) || (wanted && this.mayAct(selectedBy))) return true;
    for (const { when, truth } of defaults) {
      if (this.canBe(when, true) && this.canBe(truth, wanted)) return true;
      if (!this.canBe(when, false)) return false;
    }
    return !wanted;
  }
}
