import { findSymbol } from "../../../languages/kconfig/registry/registry.ts";
import type { GuardedProperty, KconfigSymbol, NodeId } from "../../../languages/kconfig/registry/symbols.ts";
import { settingOf } from "../../../languages/kconfig/settings/setting.ts";
import type { Values } from "../../../languages/kconfig/solve/values.ts";
import type { AllTargets } from "../board.ts";
import { deviceTreeFilesIn } from "../file-names.ts";
import type { BoardTarget } from "../targets.ts";

const NAMING_OPTIONS = ["DEVICETREE", "OVERRIDE_DEVICETREE", "VARIANT_DIR", "CARRIER_DIR"];

/** The bools that a user can set, and that decide which default names a file. The choice of a board is not one. */
function switchesOf(values: Values, boards: ReadonlySet<KconfigSymbol | undefined>): Set<KconfigSymbol> {
  const { registry } = values;
  const reached = new Set<NodeId>();
  /** They hold for this board already. */
  const guards = new Set<NodeId>();
  function follow(clauses: readonly GuardedProperty[]): void {
    for (const { definition, when } of clauses) {
      if (!values.isOn(definition.guard)) continue;
      guards.add(definition.guard);
      reached.add(when);
    }
  }
  for (const name of NAMING_OPTIONS) follow(findSymbol(registry, name)?.defaults ?? []);
  const switches = new Set<KconfigSymbol>();
  for (const id of reached) {
    const node = guards.has(id) ? undefined : registry.graph.nodes[id];
    if (node?.kind === "and" || node?.kind === "or" || node?.kind === "not") reached.add(node.left).add(node.right);
    if (node?.kind !== "symbol" || node.type !== "bool" || boards.has(node)) continue;
    if (values.isVisible(node)) {
      for (const symbol of node.choice?.members ?? [node]) switches.add(symbol);
      continue;
    }
    follow([...node.defaults, ...node.selectedBy]);
    for (const { owner } of node.selectedBy) reached.add(owner.id);
  }
  return switches;
}

/** Whether a board may read a device tree once one of its options is set the other way. */
export function canReach(family: AllTargets, target: BoardTarget, file: string): boolean {
  const values = family.valuesOf(target);
  // A board that is hidden until some option is set has not shown what it reads.
  if (!values || (target.board && !values.isOn(target.board.symbol.id))) return true;
  const boards = new Set(family.allTargets().map(({ board }) => board?.symbol));
  return [...switchesOf(values, boards)].some((symbol) => {
    const setting = settingOf(symbol, values.isOn(symbol.id) ? "n" : "y");
    return deviceTreeFilesIn(family.valuesOf(target, [setting])).includes(file);
  });
}
