import { optionsSince } from "../../languages/kconfig/differences.ts";
import { readCondition } from "../../languages/kconfig/lone-condition.ts";
import { optionOf } from "../../languages/kconfig/options.ts";
import type { Board } from "../../languages/kconfig/registry/boards.ts";
import { findSymbol, helpOf, type Registry } from "../../languages/kconfig/registry/registry.ts";
import { optionName } from "../../languages/kconfig/registry/symbols.ts";
import type { Catalogue, TargetDescription } from "../tree.ts";
import type { AllTargets, BoardImage } from "./board.ts";
import type { BoardTarget } from "./targets.ts";

function describeBoard(board: Board | undefined): TargetDescription {
  return {
    vendor: board?.vendor?.prompts[0]?.text ?? "",
    board: board?.prompt ?? "",
    directory: board ? `src/mainboard/${board.directory}` : "",
    help: (board && helpOf(board.symbol)) ?? "",
  };
}

/** A settings file is described by the board that it chooses. */
function boardOf(family: AllTargets, target: BoardTarget): Board | undefined {
  if (target.board) return target.board;
  const values = family.valuesOf(target);
  return family.allTargets().find(({ board }) => board && values?.isOn(board.symbol.id))?.board;
}

export function catalogueOf(family: AllTargets, registry: Registry): Catalogue<BoardTarget, BoardImage> {
  const entries = new Map(
    [...registry.symbols, ...registry.namedChoices.values()].map((one) => [optionName(one), one]),
  );
  const names = new Set(entries.keys());
  return {
    describe: (target) => describeBoard(boardOf(family, target)),
    optionNames: () => names,
    helpOf(option) {
      const entry = entries.get(option);
      return (entry && helpOf(entry)) ?? "";
    },
    optionIn(image, name) {
      const symbol = findSymbol(registry, name);
      return symbol ? optionOf(image.solution.values, symbol) : image.options.get(name);
    },
    optionsSince: (image, earlier) => optionsSince(image.solution.values, earlier?.solution.values),
    condition(text) {
      const expression = readCondition(text, registry, names);
      return { warnings: [], holds: ({ solution }) => solution.values.holds(expression) };
    },
  };
}
