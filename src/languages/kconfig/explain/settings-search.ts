// Works back from a goal to the settings that reach it, and tries each step on the real rules.
import type { GraphNode, GuardedProperty, KconfigSymbol, NodeId } from "../registry/symbols.ts";
import { lineFor } from "../settings/setting.ts";
import { IS_UNMET, type Values } from "../solve/values.ts";
import { settingsFor, type TrialSetting } from "./compared-values.ts";
import { withSetting } from "./cures.ts";
import type { Reach } from "./reach.ts";

const MOST_STEPS = 20_000;
const MOST_TRIALS = 500;
const MOST_DEPTH = 200;

type Goal = readonly [node: NodeId, on: boolean];

interface Trial {
  readonly values: Values;
  readonly settings: readonly TrialSetting[];
}

export const whensOf = (clauses: readonly GuardedProperty[]): NodeId[] => clauses.map(({ when }) => when);
const noneOf = (clauses: readonly GuardedProperty[]): Goal[] => clauses.map(({ when }) => [when, false]);

function withTrialSetting(trial: Trial, setting: TrialSetting): Trial {
  const [symbol, text] = setting;
  if (trial.values.text(symbol) === text) return trial;
  return { values: withSetting(trial.values, symbol, text), settings: [...trial.settings, setting] };
}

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
        if ((node.kind === "or") === on) return yield* this.any(trial, sides, on, depth);
        return yield* this.all(
          trial,
          sides.map((side) => [side, on]),
          depth,
        );
      }
      case "comparison":
        for (const setting of settingsFor(trial.values, node)) yield* this.byPrompt(trial, setting, depth);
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
    yield withTrialSetting(trial, setting);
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
export function findSettings(
  values: Values,
  reach: Reach,
  nodes: readonly NodeId[],
  on: boolean,
): string[] | undefined {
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
      const shorter = found.settings.filter((setting) => setting !== needless).reduce(withTrialSetting, start);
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
