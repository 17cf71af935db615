import { optionsOf } from "../../languages/kconfig/options.ts";
import { createSolver } from "../../languages/kconfig/solve/solver.ts";
import type { Option } from "../../model/option.ts";
import type { BoardConfiguration } from "./board.ts";

/** Against the board that empty settings give. What is off or empty here only because it belongs to that board is left out. */
export function changedOptions({ images: [{ options, solution }], buildDirectory }: BoardConfiguration): Option[] {
  const plain = optionsOf(createSolver(solution.registry).solve([], { buildDirectory }));
  return [...options.values()].filter(
    ({ name, text, assignment }) => assignment?.kind !== "define" && plain.get(name)?.text !== text,
  );
}
