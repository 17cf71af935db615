import type { Fix } from "../../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../../source/source-file.ts";
import { hardwareOf } from "../registry/boards.ts";
import { visitInputs } from "../registry/graph.ts";
import type { GraphNode, KconfigSymbol, NodeId } from "../registry/symbols.ts";
import { boolLine, settingOf } from "../settings/setting.ts";
import { valuesFrom } from "../solve/propagate.ts";
import { IS_ON, IS_SELECTED, IS_UNMET, type Values } from "../solve/values.ts";

const MOST_TRIALS = 24;
const MOST_NODES = 2000;

/** One more setting, which was tried. */
export interface SettingChange {
  readonly symbol: KconfigSymbol;
  /** As a settings file has it. */
  readonly line: string;
  /** The values with it. */
  readonly values: Values;
}

/** The values with one more setting. A member of a choice can only be set to y. */
export function withSetting(values: Values, symbol: KconfigSymbol, text: string): Values {
  const setting = settingOf(symbol, text);
  const lines = new Map(values.requestedValues.lines).set(symbol, setting);
  const picks = new Map(values.requestedValues.picks);
  if (symbol.choice) picks.set(symbol.choice, { member: symbol, setting });
  return valuesFrom(values, { lines, picks }, values.buildDirectory);
}

/** Picking another member where the settings have picked one would be another board, not a change. */
function canFlip(values: Values, symbol: KconfigSymbol): boolean {
  if (symbol.type !== "bool" || !values.isVisible(symbol) || values.has(symbol, IS_SELECTED)) return false;
  return !symbol.choice || (!values.isOn(symbol.id) && !values.requestedValues.picks.has(symbol.choice));
}

/** Whether the other settings keep their effect, no dependency is newly unmet, and no board comes unasked. */
function isHarmless(before: Values, after: Values, flipped: KconfigSymbol): boolean {
  for (const [symbol, { text }] of before.requestedValues.lines) {
    if (symbol !== flipped && before.text(symbol) === text && after.text(symbol) !== text) return false;
  }
  const { registry, requestedValues } = before;
  const gains = (symbol: KconfigSymbol, bit: number): boolean => after.has(symbol, bit) && !before.has(symbol, bit);
  const isOtherBoard = (symbol: KconfigSymbol): boolean =>
    hardwareOf(registry, symbol) === "board" && requestedValues.lines.get(symbol)?.text !== "y";
  return !registry.symbols.some((symbol) => gains(symbol, IS_UNMET) || (gains(symbol, IS_ON) && isOtherBoard(symbol)));
}

/** Tries the bools that bear on some conditions, nearest first, until setting one the other way reaches the goal. */
export function findSettingChange(
  values: Values,
  conditions: readonly NodeId[],
  reachesGoal: (trial: Values) => boolean,
): SettingChange | undefined {
  const { nodes } = values.registry.graph;
  const reached = new Set(conditions);
  let trials = 0;
  for (const id of reached) {
    const node = nodes[id] as GraphNode;
    if (node.kind === "symbol" && canFlip(values, node)) {
      const trial = withSetting(values, node, values.isOn(id) ? "n" : "y");
      const line = boolLine(node.name, !values.isOn(id));
      if (reachesGoal(trial) && isHarmless(values, trial, node)) return { symbol: node, line, values: trial };
      if (++trials === MOST_TRIALS) break;
    }
    if (reached.size > MOST_NODES) continue;
    if (node.kind !== "choice") visitInputs(node, (input) => reached.add(input));
    else if (!values.requestedValues.picks.has(node)) for (const member of node.members) reached.add(member.id);
  }
  return undefined;
}

/** A help that says what to do with the settings file. */
export function describeChange(values: Values, { symbol, line }: SettingChange): string {
  const hasLine = values.requestedValues.lines.has(symbol);
  return hasLine ? `change the setting of CONFIG_${symbol.name} to \`${line}\`` : `add the setting \`${line}\``;
}

/** The same as an edit of that file. */
export function editFor(values: Values, { symbol, line }: SettingChange, file: SourceFile): Fix {
  const at = values.requestedValues.lines.get(symbol)?.at;
  if (at?.file.path === file.path)
    return { title: `Change to \`${line}\``, edits: [{ start: at.start, end: at.end, text: line }] };
  const { length } = file.text;
  const text = `${/[^\n]$/.test(file.text) ? "\n" : ""}${line}\n`;
  return { title: `Add \`${line}\``, edits: [{ start: length, end: length, text }] };
}
