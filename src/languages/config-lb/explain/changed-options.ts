import type { LbConfiguration, LbImage } from "../model/configuration.ts";
import { isDelayed, type LbOption } from "../model/option.ts";

/** The options whose value is not the one that their definition gives. */
export function changedOptions({ history }: LbConfiguration, image: LbImage): LbOption[] {
  const defaults = new Map(
    history.assignments.filter(({ kind }) => kind === "define").map((one) => [one.name, one.value]),
  );
  return [...image.options.values()].filter(({ name, value, assignment }) => {
    const defined = defaults.get(name);
    return assignment?.kind !== "define" && (isDelayed(defined) || defined !== value);
  });
}
