// What the rules of Config.lb share.

import type { Complaint, Rule } from "../../../lint/rule.ts";
import type { LbConfiguration, LbImage } from "../model/configuration.ts";
import type { LbOption } from "../model/option.ts";

export type LbRule = Rule<LbConfiguration>;

/** A rule's `check` that looks at each image in turn, and marks what it finds with that image. */
export function eachImage(check: (image: LbImage, whole: LbConfiguration) => Iterable<Complaint>): LbRule["check"] {
  return function* (configuration) {
    for (const image of configuration.images)
      for (const complaint of check(image, configuration)) yield { ...complaint, image: image.name };
  };
}

/** A plain run looks at every option of every image, and a loop in a generator is several times slower than this. */
export function optionsWhere({ options }: LbImage, test: (option: LbOption) => boolean): LbOption[] {
  return [...options.values()].filter(test);
}
