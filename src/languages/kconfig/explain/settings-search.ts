// Finds settings that reach a goal, and checks each by solving with it: one setting for the help of a diagnostic
// (findSettingChange), or as many as it takes for `explain` (findSettings).
import { change, type Fix } from "../../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../../source/source-file.ts";
import { hardwareOf } from "../registry/boards.ts";
import { visitInputs } from "../registry/graph.ts";
import { readNumber } from "../registry/literals.ts";
import {
  type ComparisonNode,
  type GraphNode,
  type GuardedProperty,
  type KconfigSymbol,
  type NodeId,
  type Term,
  whensOf,
} from "../registry/symbols.ts";
import { boolLine, lineFor, settingOf } from "../settings/setting.ts";
import { clamping, valuesFrom } from "../solve/evaluate.ts";
import { IS_ON, IS_SELECTED, IS_UNMET, type Values } from "../solve/values.ts";
import type { Reach } from "./reach.ts";

const MOST_FLIPS = 24;
const MOST_NODES = 2000;

/** A setting to add or change, which is known to reach the goal. */
export interface SettingChange {
  readonly symbol: KconfigSymbol;
  /** As a settings file has it. */
  readonly line: string;
}

/** The values with one more setting. A member of a choice can only be set to y. */
function withSetting(values: Values, symbol: KconfigSymbol, text: string): Values {
  const setting = settingOf(symbol, text);
  const lines = new Map(values.requestedValues.lines).set(symbol, setting);
  const picks = new Map(values.requestedValues.picks);
  if (symbol.choice) picks.set(symbol.choice, { member: symbol, setting });
  return valuesFrom(values, { lines, picks }, values.buildDirectory);
}

/** Picking another member where the settings have picked one could change the board. */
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
      if (reachesGoal(trial) && isHarmless(values, trial, node)) return { symbol: node, line };
      if (++trials === MOST_FLIPS) break;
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
  if (at?.file.path === file.path) return change(`Change to \`${line}\``, at, line);
  const end = file.text.length;
  return change(`Add \`${line}\``, { file, start: end, end }, `${/[^\n]$/.test(file.text) ? "\n" : ""}${line}\n`);
}

type TrialSetting = readonly [symbol: KconfigSymbol, text: string];

/** A placeholder for a string that only has to be non-empty. */
const SOME_TEXT = "any text";

/** The term, if it is a number or a string, and those that it copies by default. */
function sourcesOf(values: Values, term: Term | undefined): KconfigSymbol[] {
  if (typeof term !== "object" || !term.type || term.type === "bool") return [];
  return [term, ...sourcesOf(values, values.firstActive(term.defaults)?.term)];
}

/** The other side's value and its neighbours. For any relation, one of them makes it true and one makes it false. */
function textsAround(values: Values, { type }: KconfigSymbol, other: Term): string[] {
  const text = values.text(other);
  if (type === "string") return [text, text === "" ? SOME_TEXT : ""];
  const number = readNumber(text, typeof other === "object" ? other.type : undefined);
  const numbers = number === undefined ? [] : [number, number + 1n, number - 1n];
  if (type !== "hex") return numbers.map(String);
  return numbers.filter((one) => one >= 0n).map((one) => `0x${one.toString(16)}`);
}

function comparedSettings(values: Values, { left, right }: ComparisonNode): TrialSetting[] {
  const against = (term: Term, other: Term): TrialSetting[] =>
    sourcesOf(values, term).flatMap((symbol) =>
      textsAround(values, symbol, other).map(
        (text): TrialSetting => [symbol, clamping(values, symbol, text)?.bound ?? text],
      ),
    );
  return [...against(left, right), ...against(right, left)];
}

const MOST_STEPS = 20_000;
const MOST_TRIALS = 500;
const MOST_DEPTH = 200;

type Goal = readonly [node: NodeId, on: boolean];

interface Trial {
  readonly values: Values;
  readonly settings: readonly TrialSetting[];
}

const noneOf = (clauses: readonly GuardedProperty[]): Goal[] => clauses.map(({ when }) => [when, false]);

function withSettingAdded(trial: Trial, setting: TrialSetting): Trial {
  const [symbol, text] = setting;
  if (trial.values.text(symbol) === text) return trial;
  return { values: withSetting(trial.values, symbol, text), settings: [...trial.settings, setting] };
}

/** Works back from a goal to the settings that could reach it. */
class Search {
  private readonly reach: Reach;
  private steps = 0;
  private trials = 0;

  constructor(reach: Reach) {
    this.reach = reach;
  }

  /** The ways in which all the goals hold at once, the most direct first. */
  *all(trial: Trial, goals: readonly Goal[], depth: number): Generator<Trial> {
    if (goals.some(([node, on]) => !this.reach.canBe(node, on))) return;
    const open = goals.findIndex(([node, on]) => trial.values.isOn(node) !== on);
    if (open < 0) return yield trial;
    if (++this.steps > MOST_STEPS || this.trials > MOST_TRIALS || depth > MOST_DEPTH) return;
    const [id, on] = goals[open] as Goal;
    const held = goals.slice(0, open);
    /** They reach this goal but undo an earlier one, which another setting may restore. */
    const setbacks: Trial[] = [];
    for (const next of this.attempts(trial, trial.values.registry.graph.nodes[id] as GraphNode, on, depth + 1)) {
      if (next.values.isOn(id) !== on) continue;
      if (held.every(([node, wanted]) => next.values.isOn(node) === wanted)) yield* this.all(next, goals, depth + 1);
      else setbacks.push(next);
    }
    for (const next of setbacks) yield* this.all(next, goals, depth + 1);
  }

  *any(trial: Trial, nodes: readonly NodeId[], on: boolean, depth: number): Generator<Trial> {
    for (const node of nodes) yield* this.all(trial, [[node, on]], depth);
  }

  private *attempts(trial: Trial, node: GraphNode, on: boolean, depth: number): Generator<Trial> {
    switch (node.kind) {
      case "not":
        return yield* this.any(trial, [node.left], !on, depth);
      case "and":
      case "or": {
        const sides = [node.left, node.right];
        const both = sides.map((side): Goal => [side, on]);
        return yield* (node.kind === "or") === on ? this.any(trial, sides, on, depth) : this.all(trial, both, depth);
      }
      case "comparison":
        for (const setting of comparedSettings(trial.values, node)) yield* this.byPrompt(trial, setting, depth);
        for (const term of [node.left, node.right]) {
          if (typeof term !== "object") continue;
          // Another default may give a value that will do.
          for (const input of term.type === "bool" ? [term.id] : whensOf(term.defaults))
            yield* this.any(trial, [input], !trial.values.isOn(input), depth);
        }
        return;
      case "choice-enabled": {
        const { prompts, members, optional } = node.choice;
        for (const shown of this.any(trial, whensOf(prompts), on, depth)) {
          yield shown;
          if (optional && on) for (const member of members) yield* this.set(shown, [member, "y"]);
        }
        return;
      }
      case "symbol":
        if (node.type === "bool") yield* on ? this.turnOn(trial, node, depth) : this.turnOff(trial, node, depth);
    }
  }

  /** A symbol is set only once, which keeps the search from going in circles. */
  private *set(trial: Trial, setting: TrialSetting): Generator<Trial> {
    const [symbol] = setting;
    if (this.reach.namesBoard(symbol) || trial.settings.some(([earlier]) => earlier === symbol)) return;
    this.trials++;
    yield withSettingAdded(trial, setting);
  }

  private *byPrompt(trial: Trial, setting: TrialSetting, depth: number): Generator<Trial> {
    const [symbol] = setting;
    const prompts = whensOf(symbol.prompts);
    const visible = trial.values.isVisible(symbol) ? [trial] : this.any(trial, prompts, true, depth);
    for (const shown of visible) yield* this.set(shown, setting);
  }

  private *byDefault(trial: Trial, { defaults }: KconfigSymbol, on: boolean, depth: number): Generator<Trial> {
    const passed: Goal[] = [];
    for (const { when, truth } of defaults) {
      if (!this.reach.canBe(when, true)) continue;
      yield* this.all(trial, [[when, true], [truth, on], ...passed], depth);
      passed.push([when, false]);
    }
    if (!on) yield* this.all(trial, passed, depth);
  }

  private *turnOn(trial: Trial, symbol: KconfigSymbol, depth: number): Generator<Trial> {
    yield* this.byPrompt(trial, [symbol, "y"], depth);
    yield* this.byDefault(trial, symbol, true, depth);
    if (!symbol.choice) yield* this.any(trial, whensOf([...symbol.selectedBy, ...symbol.impliedBy]), true, depth);
  }

  private *turnOff(trial: Trial, symbol: KconfigSymbol, depth: number): Generator<Trial> {
    if (symbol.choice) {
      const others = symbol.choice.members.filter((member) => member !== symbol).map(({ id }) => id);
      yield* this.any(trial, others, true, depth);
      return yield* this.all(trial, noneOf(symbol.prompts), depth);
    }
    for (const free of this.all(trial, noneOf(symbol.selectedBy), depth)) {
      if (free.values.isOn(symbol.id)) {
        yield* this.byPrompt(free, [symbol, "n"], depth);
        yield* this.byDefault(free, symbol, false, depth);
      } else yield free;
    }
  }
}

/** Lines that give one of the nodes that state on the same board, and leave no dependency newly unmet. */
export function findSettings(reach: Reach, nodes: readonly NodeId[], on: boolean): string[] | undefined {
  const { values } = reach;
  const search = new Search(reach);
  const start: Trial = { values, settings: [] };
  const { symbols } = values.registry;
  const newlyUnmet = (trial: Trial): KconfigSymbol | undefined =>
    symbols.find((symbol) => trial.values.has(symbol, IS_UNMET) && !values.has(symbol, IS_UNMET));
  const works = (trial: Trial): boolean =>
    nodes.some((node) => trial.values.isOn(node) === on) &&
    !newlyUnmet(trial) &&
    symbols.every((symbol) => !reach.namesBoard(symbol) || trial.values.isOn(symbol.id) === values.isOn(symbol.id));

  function* mended(trial: Trial): Generator<Trial> {
    const unmet = newlyUnmet(trial);
    if (!unmet) return yield trial;
    const guards = unmet.definitions.map(({ guard }) => guard);
    for (const next of search.any(trial, guards, true, 0)) if (next !== trial) yield* mended(next);
  }

  function shortened(found: Trial): Trial {
    for (const needless of found.settings) {
      const shorter = found.settings.filter((setting) => setting !== needless).reduce(withSettingAdded, start);
      if (works(shorter)) return shortened(shorter);
    }
    return found;
  }

  for (const attempt of search.any(start, nodes, on, 0)) {
    for (const trial of mended(attempt)) {
      if (works(trial)) return shortened(trial).settings.map((setting) => lineFor(...setting));
    }
  }
  return undefined;
}
