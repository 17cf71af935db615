import type { Rule } from "../../../lint/rule.ts";
import type { LbConfiguration, LbImage } from "../model/configuration.ts";
import type { LbOption } from "../model/option.ts";

export type LbRule = Rule<LbConfiguration>;

/** A plain run looks at every option of every image, and a loop in a generator is several times slower than this. */
export function optionsWhere({ options }: LbImage, test: (option: LbOption) => boolean): LbOption[] {
  return [...options.values()].filter(test);
}
