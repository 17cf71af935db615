import { showValue } from "../../../model/option.ts";
import { romSizeOption } from "../model/configuration.ts";
import type { LbRule } from "./rule.ts";

/** Images that share a flash chip must agree on how large it is. */
export const romSizeConflict: LbRule = {
  name: "rom-size-conflict",
  needsAllStatements: true,
  *check(configuration) {
    for (const { file, images } of configuration.roms) {
      const sizes = images.flatMap((image) => {
        const { value, assignment } = romSizeOption(configuration, image) ?? {};
        return assignment && value !== undefined ? [{ image: image.name, value, assignment }] : [];
      });
      const [first] = sizes;
      const others = sizes.filter(({ value }) => value !== first?.value);
      if (!first || others.length === 0) continue;
      yield {
        message: `the images of ${file} disagree on its size: "${first.image}" has ${showValue(first.value)}`,
        at: first.assignment.at,
        via: first.assignment.via,
        related: others.map(({ image, value, assignment }) => ({
          at: assignment.at,
          message: `"${image}" has ${showValue(value)}`,
        })),
        help: `set ${first.assignment.name} once, before the first romimage`,
      };
    }
  },
};
