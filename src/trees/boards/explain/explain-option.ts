import type { Explanation, OptionInImage, Remedy } from "../../../inspect/explanation.ts";
import { placeOf, plainValue } from "../../../inspect/plain-data.ts";
import { Reach } from "../../../languages/kconfig/explain/reach.ts";
import { valueSourceOf } from "../../../languages/kconfig/explain/reasons.ts";
import { choiceReason, symbolReason } from "../../../languages/kconfig/explain/sentences.ts";
import { findSettings, whensOf } from "../../../languages/kconfig/explain/settings-search.ts";
import { optionOf } from "../../../languages/kconfig/options.ts";
import { helpOf } from "../../../languages/kconfig/registry/registry.ts";
import {
  type KconfigChoice,
  type KconfigSymbol,
  type NodeId,
  optionName,
} from "../../../languages/kconfig/registry/symbols.ts";
import { quote } from "../../../languages/kconfig/settings/setting.ts";
import type { Values } from "../../../languages/kconfig/solve/values.ts";
import type { BoardImage } from "../board.ts";
import { assignmentsOf } from "./option-assignments.ts";
import { chainOf, obstaclesOf } from "./option-chains.ts";

function remedyOf(values: Values, reach: Reach, option: KconfigSymbol | KconfigChoice): Remedy | null {
  const seek = (goal: Remedy["goal"], nodes: readonly NodeId[]): Remedy => {
    const on = goal !== "turn-off";
    if (!nodes.some((node) => reach.canBe(node, on))) return { goal, result: "impossible", settings: [] };
    const settings = findSettings(values, reach, nodes, on);
    return { goal, result: settings ? "found" : "not-found", settings: settings ?? [] };
  };
  if (option.kind === "choice") {
    const members = option.members.map(({ id }) => id);
    return values.isOn(option.id) ? null : seek("turn-on", members);
  }
  if (option.type === "bool") return seek(values.isOn(option.id) ? "turn-off" : "turn-on", [option.id]);
  if (!option.type || values.isVisible(option)) return null;
  const settable = seek("make-settable", whensOf(option.prompts));
  if (settable.result === "found" || values.isWritten(option)) return settable;
  // It is off, and a default can still give it a value.
  const valued = seek("turn-on", whensOf(option.defaults));
  return valued.result === "found" ? valued : settable;
}

/** The symbol that the winning default copies. */
function inputsOf(values: Values, symbol: KconfigSymbol): OptionInImage["computedFrom"] {
  const cause = valueSourceOf(values, symbol);
  const input = cause.kind === "default" && !symbol.choice ? cause.clause.term : undefined;
  if (typeof input !== "object" || input.definitions.length === 0 || !input.type) return [];
  const { name, value, assignment } = optionOf(values, input);
  return [{ name, ...plainValue(value), setAt: placeOf((assignment ?? input).at) }];
}

export function explainOption(
  { name: image, solution, options }: BoardImage,
  option: KconfigSymbol | KconfigChoice,
): Explanation {
  const { values } = solution;
  const name = optionName(option);
  const { value, text = "", exported = false, comment = "" } = options.get(name) ?? {};
  const reach = new Reach(values);
  // A choice is explained by the member that it has taken.
  const symbol = option.kind === "symbol" ? option : values.chosen(option);
  const { assignments = [], folded = [] } = symbol ? assignmentsOf(solution, reach, symbol) : {};
  const inImage: OptionInImage = {
    image,
    ...plainValue(value),
    text,
    exported,
    assignments,
    computedFrom: symbol ? inputsOf(values, symbol) : [],
    readBy: [],
    causes: {
      written: option.type === "string" ? quote(text) : text,
      reason: (option.kind === "choice" ? choiceReason(values, option) : symbolReason(values, option)).text,
      folded,
      chain: symbol ? chainOf(values, symbol) : [],
      obstacles: obstaclesOf(values, option),
      remedy: remedyOf(values, reach, option),
    },
  };
  return { kind: "option", name, comment, help: helpOf(option) ?? "", images: [inImage] };
}
