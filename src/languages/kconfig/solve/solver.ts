import type { Problem } from "../../../source/diagnostic.ts";
import { unmetDependencies } from "../explain/unmet-dependencies.ts";
import type { Registry } from "../registry/registry.ts";
import type { Setting } from "../settings/setting.ts";
import { readWishes } from "../settings/wishes.ts";
import { valuesFrom, valuesFromScratch } from "./propagate.ts";
import type { Values } from "./values.ts";

/** One target's options. It never changes, and is complete even with errors. */
export interface Solution {
  readonly registry: Registry;
  readonly settings: readonly Setting[];
  readonly values: Values;
  /** Unknown symbols, values of the wrong type and unmet dependencies. Those of the registry are not repeated. */
  readonly errors: readonly Problem[];
}

export interface Solver {
  solve(settings: readonly Setting[], target: { readonly buildDirectory: string }): Solution;
}

/** Each solution starts from the one before it, since a tree's boards differ in few symbols. */
export function createSolver(registry: Registry): Solver {
  const hasCycles = registry.graph.acyclicCount < registry.graph.order.length;
  let latest: Values | undefined;
  return {
    solve(settings, { buildDirectory }) {
      const { wishes, errors } = readWishes(registry, settings);
      // In a cycle, a node reads what was there before, and that must not be another target's.
      const near = hasCycles ? undefined : latest;
      const values = near
        ? valuesFrom(near, wishes, buildDirectory)
        : valuesFromScratch(registry, wishes, buildDirectory);
      latest = values;
      return { registry, settings, values, errors: errors.concat(unmetDependencies(values)) };
    },
  };
}
