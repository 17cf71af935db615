import { dependenciesOf, symbolsUnlike } from "../../languages/kconfig/differences.ts";
import { setOptionsOf } from "../../languages/kconfig/options.ts";
import { findSymbol } from "../../languages/kconfig/registry/registry.ts";
import type { Comparing } from "../tree.ts";
import type { BoardImage } from "./board.ts";

/** The merge follows from the files and from which chips exist. */
function sameParts({ merged: a }: BoardImage, { merged: b }: BoardImage): boolean {
  return (
    a.files.length === b.files.length &&
    a.files.every(({ role, parsed }, index) => {
      const other = b.files[index];
      return role === other?.role && parsed.file.text === other.parsed.file.text;
    }) &&
    [...a.probes].every(([path, exists]) => b.probes.get(path) === exists)
  );
}

export const comparing: Comparing<BoardImage> = {
  sameParts,
  optionsUnlike: ({ solution }, other) => setOptionsOf(solution, symbolsUnlike(solution.values, other.solution.values)),
  textOf({ solution: { registry, values } }, option) {
    const symbol = findSymbol(registry, option);
    return symbol && values.text(symbol);
  },
  dependenciesOf({ solution: { registry, values } }, option, onlyActing) {
    const symbol = findSymbol(registry, option);
    return symbol ? dependenciesOf(values, symbol, onlyActing) : { places: [], reads: [] };
  },
};
