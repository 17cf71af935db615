import type { Problem } from "../../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../../source/source-file.ts";
import { unmetDependencies } from "../explain/unmet-dependencies.ts";
import type { Registry } from "../registry/registry.ts";
import { wholeFilesOf } from "../settings/least-settings.ts";
import { mayBeOutdated, rejectionsOf } from "../settings/rejected-lines.ts";
import type { Setting } from "../settings/setting.ts";
import { readRequestedValues } from "../settings/wishes.ts";
import { valuesFrom, valuesFromScratch } from "./propagate.ts";
import type { Values } from "./values.ts";

/** One target's options. It never changes, and is complete even with errors. */
export interface Solution {
  readonly registry: Registry;
  readonly settings: readonly Setting[];
  readonly values: Values;
  /** Those of the settings' files that are a whole .config. */
  readonly wholeFiles: ReadonlySet<SourceFile>;
  /** The lines with an unknown symbol or a value of the wrong type. */
  readonly rejected: readonly Setting[];
  /** Those of them that are no error, since they ask for nothing or no person wrote them. */
  readonly outdated: ReadonlySet<Setting>;
  /** The other rejected lines, and unmet dependencies. The errors of the registry are not repeated. */
  readonly errors: readonly Problem[];
}

/** The rejected lines that name no symbol of the tree. */
export function unknownLines({ registry, rejected }: Solution): Setting[] {
  return rejected.filter(({ name }) => !registry.words.has(name));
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
      const { requestedValues, rejected } = readRequestedValues(registry, settings);
      // In a cycle, a node reads what was there before, and that must not be another target's.
      const near = hasCycles ? undefined : latest;
      const values = near
        ? valuesFrom(near, requestedValues, buildDirectory)
        : valuesFromScratch(registry, requestedValues, buildDirectory);
      latest = values;
      const wholeFiles = wholeFilesOf(values, settings);
      const isOutdated = (line: Setting): boolean =>
        wholeFiles.has(line.at.file)
          ? mayBeOutdated(registry, line)
          : line.form === "unset" && !registry.words.has(line.name);
      const outdated = new Set(rejected.filter(isOutdated));
      const faulty = rejected.filter((line) => !outdated.has(line));
      const errors = rejectionsOf(registry, faulty).concat(unmetDependencies(values));
      return { registry, settings, values, wholeFiles, rejected, outdated, errors };
    },
  };
}
