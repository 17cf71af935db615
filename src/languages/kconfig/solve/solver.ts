import type { Problem, RelatedSpan } from "../../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../../source/source-file.ts";
import { describeFailure, failuresOf } from "../explain/conditions.ts";
import { describeChange, findSettingChange, type SettingChange } from "../explain/settings-search.ts";
import type { Registry } from "../registry/registry.ts";
import { ALWAYS, type KconfigSymbol, optionName, type Select, whensOf } from "../registry/symbols.ts";
import { wholeFilesOf } from "../settings/least-settings.ts";
import { mayBeOutdated, rejectionsOf } from "../settings/rejected-lines.ts";
import { readRequestedValues, type Setting } from "../settings/setting.ts";
import { valuesFrom, valuesFromScratch } from "./evaluate.ts";
import { IS_UNMET, type Values } from "./values.ts";

/** One target's options. It never changes, and is complete even with errors. */
export interface Solution {
  readonly registry: Registry;
  readonly settings: readonly Setting[];
  readonly values: Values;
  /** Those of the settings' files that are a whole .config. */
  readonly wholeFiles: ReadonlySet<SourceFile>;
  /** The lines with an unknown symbol or a value of the wrong type. */
  readonly rejected: readonly Setting[];
  /**
   * The rejected lines that are not errors: old lines of a whole .config, and `is not set` for an unknown symbol.
   * In a tree that skips unknown symbols, any line for one.
   */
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
      // A node in a cycle reads a value that is not worked out yet, which must not be left over from another target.
      const near = hasCycles ? undefined : latest;
      const values = near
        ? valuesFrom(near, requestedValues, buildDirectory)
        : valuesFromScratch(registry, requestedValues, buildDirectory);
      latest = values;
      const wholeFiles = wholeFilesOf(values, settings);
      const isOutdated = (line: Setting): boolean =>
        wholeFiles.has(line.at.file)
          ? mayBeOutdated(registry, line)
          : (line.form === "unset" || registry.traits.skipsUnknownSettings) && !registry.words.has(line.name);
      const outdated = new Set(rejected.filter(isOutdated));
      const faulty = rejected.filter((line) => !outdated.has(line));
      const errors = rejectionsOf(registry, faulty).concat(unmetDependencies(values));
      return { registry, settings, values, wholeFiles, rejected, outdated, errors };
    },
  };
}

const MOST_REPORTED = 20;

interface UnmetDependency extends Problem {
  readonly settingChange: SettingChange | undefined;
}

function unmetDependency(values: Values, symbol: KconfigSymbol): UnmetDependency {
  const selects = symbol.selectedBy.filter(({ when }) => values.isOn(when));
  const [select, ...others] = selects as [Select, ...Select[]];
  const restricted = symbol.definitions.filter(({ guard }) => guard !== ALWAYS);
  const failure = failuresOf(values, restricted)[0]?.condition;
  const why = failure ? describeFailure(values, failure) : "its conditions do not hold";
  const setting = values.requestedValues.lines.get(select.owner);
  const related: RelatedSpan[] = [
    ...(failure ? [{ at: failure.at, message: `${symbol.name} needs this, but ${why}` }] : []),
    ...(setting?.text === "y" ? [{ at: setting.at, message: `${select.owner.name} is set here` }] : []),
    ...others.map(({ at, owner }) => ({ at, message: `${owner.name} selects it too` })),
  ];
  const isMet = (trial: Values): boolean => !trial.has(symbol, IS_UNMET);
  const guards = restricted.map(({ guard }) => guard);
  const change =
    findSettingChange(values, guards, (trial) => isMet(trial) && trial.isOn(symbol.id)) ??
    findSettingChange(values, whensOf(selects), isMet);
  return {
    code: "unmet-dependency",
    message: `${select.owner.name} selects ${optionName(symbol)}, whose dependencies are not met`,
    at: select.at,
    via: select.via,
    related,
    settingChange: change,
    help: change
      ? describeChange(values, change)
      : "select what it depends on as well, or give the `select` that condition",
  };
}

/** An error for each symbol that is selected while none of its definitions' conditions hold. */
export function unmetDependencies(values: Values): UnmetDependency[] {
  const ids = [...values.unmet].sort((a, b) => a - b).slice(0, MOST_REPORTED);
  return ids.map((id) => unmetDependency(values, values.registry.graph.nodes[id] as KconfigSymbol));
}
