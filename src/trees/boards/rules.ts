import path from "node:path";
import { remove } from "../../diagnostics/diagnostic.ts";
import { DEVICE_TREE_RULES } from "../../languages/devicetree/rules/all-rules.ts";
import { type RepeatedStatements, repeatsIn } from "../../languages/devicetree/rules/repeated-lines.ts";
import type { DeviceTreeRule } from "../../languages/devicetree/rules/rule.ts";
import { findSymbol } from "../../languages/kconfig/registry/registry.ts";
import type { GuardedProperty, KconfigSymbol, NodeId } from "../../languages/kconfig/registry/symbols.ts";
import { impliedSelects } from "../../languages/kconfig/rules/implication.ts";
import { SETTINGS_RULES } from "../../languages/kconfig/rules/settings.ts";
import { shadowedDefault } from "../../languages/kconfig/rules/shadowed-default.ts";
import { settingOf } from "../../languages/kconfig/settings/setting.ts";
import type { Values } from "../../languages/kconfig/solve/values.ts";
import type { Complaint } from "../../lint/rule.ts";
import { findFiles } from "../../source/file-system.ts";
import { append } from "../../source/maps.ts";
import { lineSpan, startOfFile } from "../../source/source-file.ts";
import { abridge } from "../../source/wording.ts";
import type { AllTargets, BoardConfiguration, BoardRule } from "./board.ts";
import { deviceTreeFilesIn } from "./device-trees.ts";
import { type BoardTarget, isBeside } from "./targets.ts";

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
function canReach(allTargets: AllTargets, target: BoardTarget, file: string): boolean {
  const values = allTargets.valuesOf(target);
  // A board that is hidden until some option is set has not shown what it reads.
  if (!values || (target.board && !values.isOn(target.board.symbol.id))) return true;
  const boards = new Set(allTargets.list().map(({ board }) => board?.symbol));
  return [...switchesOf(values, boards)].some((symbol) => {
    const setting = settingOf(symbol, values.isOn(symbol.id) ? "n" : "y");
    return deviceTreeFilesIn(allTargets.valuesOf(target, [setting])).includes(file);
  });
}

const unusedFile: BoardRule = {
  name: "unused-file",
  judgesTree: true,
  *check({ tree, sources, allTargets }) {
    const targets = allTargets.list();
    const named = new Set(targets.flatMap((target) => allTargets.deviceTreeFilesOf(target)));
    const used = new Set(Array.from(named, (file) => sources.files.realPath(file)));
    for (const file of findFiles(sources.files, `${tree}/src/mainboard`, (name) => name.endsWith(".cb"))) {
      if (named.has(file) || used.has(sources.files.realPath(file))) continue;
      const neighbours = targets.filter((target) => isBeside(target, file));
      if (neighbours.some((target) => canReach(allTargets, target, file))) continue;
      const text = sources.read(file);
      const directory = neighbours[0] && path.dirname(neighbours[0].file);
      const option = path.basename(file).startsWith("override") ? "OVERRIDE_DEVICETREE" : "DEVICETREE";
      const sides = neighbours.slice(0, 1).flatMap(({ board }) => (board ? [board.at] : []));
      yield {
        message: "no board reads this file",
        at: text.ok ? lineSpan(text.value, 1) : startOfFile(file),
        related: sides.map((at) => ({ at, message: "a board of this directory" })),
        help: directory
          ? `make "${path.relative(directory, file)}" a board's default for ${option}, or delete the file`
          : "add its board to a Kconfig.name, or delete the file",
      };
    }
  },
};

/** Gives the repeats of each target that reads a file, whether or not it is being linted. */
function repeatsOfReaders(allTargets: AllTargets): (file: string) => RepeatedStatements[] {
  const readers = new Map<string, BoardTarget[]>();
  for (const target of allTargets.list())
    for (const file of allTargets.deviceTreeFilesOf(target)) append(readers, file, target);
  function repeatsOf(target: BoardTarget): RepeatedStatements {
    const { configuration } = allTargets.configure(target, undefined);
    return configuration?.complete ? repeatsIn(configuration.images[0].merged, allTargets.memo) : new Map();
  }
  return (file) => (readers.get(file) ?? []).map((target) => allTargets.memo.of(repeatsOf, target));
}

function* repeatedLines({ images: [{ merged }], allTargets }: BoardConfiguration): Iterable<Complaint> {
  for (const [statement, repeated] of repeatsIn(merged, allTargets.memo)) {
    const { at } = statement;
    const others = allTargets.memo.of(repeatsOfReaders, allTargets)(at.file.path);
    if (!others.every((repeats) => repeats.has(statement))) continue;
    const isDevice = statement.kind === "device";
    yield {
      message: isDevice
        ? `the device is ${statement.state.text} already`
        : `${abridge(statement.key.text)} has this value already`,
      at,
      related: [{ at: repeated, message: "an earlier file says so here" }],
      help: "delete it: no board that reads this file needs it",
      fix: remove(isDevice ? statement.whole : at),
    };
  }
}

const redundantLine: BoardRule = {
  name: "redundant-line",
  needsAllStatements: true,
  check: (configuration) => [...repeatedLines(configuration), ...impliedSelects(configuration)],
};

function ofDeviceTree(rule: DeviceTreeRule, isLint: boolean): BoardRule {
  const check: BoardRule["check"] = ({ images: [{ merged }], allTargets: { memo } }) =>
    rule.check({ merged, memo, isLint });
  return { name: rule.name, needsAllStatements: true, check };
}

/** They find what the settings or the merge lose without a word. */
export const PLAIN_RULES: readonly BoardRule[] = [
  ...SETTINGS_RULES,
  ...DEVICE_TREE_RULES.filter(({ inEveryRun }) => inEveryRun).map((rule) => ofDeviceTree(rule, false)),
];

export const RULES: readonly BoardRule[] = [
  ...SETTINGS_RULES,
  ...DEVICE_TREE_RULES.map((rule) => ofDeviceTree(rule, true)),
  shadowedDefault,
  unusedFile,
  redundantLine,
];
