import { startOfFile } from "../../../source/source-file.ts";
import { findSymbol } from "../../kconfig/registry/registry.ts";
import type { Clause, KconfigSymbol, NodeId } from "../../kconfig/registry/symbols.ts";
import type { Setting } from "../../kconfig/settings/setting.ts";
import type { Values } from "../../kconfig/solve/values.ts";
import type { Family } from "../board.ts";
import { deviceTreeFilesIn } from "../file-names.ts";
import type { BoardTarget } from "../targets.ts";

const NAMING_OPTIONS = ["DEVICETREE", "OVERRIDE_DEVICETREE", "VARIANT_DIR", "CARRIER_DIR"];

/** The bools that a user can set, and that decide which default names a file. */
function switchesOf(values: Values): KconfigSymbol[] {
  const { registry } = values;
  const conditions = (clauses: readonly Clause[]): NodeId[] =>
    clauses.flatMap(({ definition, when }) => (values.isOn(definition.guard) ? [when] : []));
  const reached = new Set(NAMING_OPTIONS.flatMap((name) => conditions(findSymbol(registry, name)?.defaults ?? [])));
  const switches: KconfigSymbol[] = [];
  for (const id of reached) {
    const node = registry.graph.nodes[id];
    if (node?.kind === "and" || node?.kind === "or" || node?.kind === "not") reached.add(node.left).add(node.right);
    if (node?.kind !== "symbol" || node.type !== "bool") continue;
    if (values.isVisible(node)) switches.push(...(node.choice && values.isOn(id) ? node.choice.members : [node]));
    else
      for (const next of [
        ...conditions(node.defaults),
        ...conditions(node.selectedBy),
        ...node.selectedBy.map(({ owner }) => owner.id),
      ])
        reached.add(next);
  }
  return switches;
}

/** The device trees that a board reads once one of its options is set the other way. */
export function filesWithinReach(family: Family, target: BoardTarget): string[] {
  const values = family.valuesOf(target);
  if (!values) return [];
  const boards = new Set(family.allTargets().map(({ board }) => board?.symbol));
  const at = startOfFile(target.file);
  return [...new Set(switchesOf(values))]
    .filter((symbol) => !boards.has(symbol))
    .flatMap(({ name, id }) => {
      const setting: Setting = { name, form: "bare", text: values.isOn(id) ? "n" : "y", at, nameAt: at, valueAt: at };
      return deviceTreeFilesIn(family.valuesOf(target, [setting]));
    });
}
