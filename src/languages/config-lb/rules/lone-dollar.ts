import type { LbOption } from "../model/option.ts";
import { type LbRule, optionsWhere } from "./rule.ts";

const hasOddDollar = ({ exported, text }: LbOption): boolean => exported && text.includes("$") && /\$[^({]/.test(text);

export const loneDollar: LbRule = {
  name: "lone-dollar",
  *check({ images, history }) {
    for (const image of images) {
      for (const { name, text, assignment } of optionsWhere(image, hasOddDollar)) {
        const lost = text
          .match(/\$./gs)
          ?.find((pair) => !/[$({]$/.test(pair) && !image.options.get(pair.slice(1))?.exported);
        if (lost === undefined || !assignment) continue;
        const definition = history.definitions.get(name);
        yield {
          message: `make reads the ${lost} in ${name} as a variable, so it does not reach the firmware`,
          at: assignment.syntax?.at ?? assignment.at,
          via: assignment.via,
          image: image.name,
          related: definition ? [{ at: definition.at, message: "the option is exported to make" }] : [],
          help: "write $$ for a dollar sign, or $(NAME) for a variable",
        };
      }
    }
  },
};
