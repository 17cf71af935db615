import type { Rule } from "../rule.ts";

export const loneDollar: Rule = {
  name: "lone-dollar",
  summary: "A `$` in an exported value that make takes for a variable of one character",
  advice: "Values are make text, so the `$` and the character after it are lost. Write `$$` for a dollar sign.",
  *check({ images, history }) {
    for (const { name: image, options } of images) {
      for (const { name, text, exported, assignment } of options.values()) {
        if (!exported) break;
        if (!assignment || !text.includes("$")) continue;
        const lost = text.match(/\$./gs)?.find((pair) => !/[$({]$/.test(pair) && !options.get(pair.slice(1))?.exported);
        if (lost === undefined) continue;
        const definition = history.definitions.get(name);
        yield {
          message: `make reads the ${lost} in ${name} as a variable, so it does not reach the firmware`,
          at: assignment.syntax?.at ?? assignment.at,
          via: assignment.via,
          image,
          related: definition ? [{ at: definition.at, message: "the option is exported to make" }] : [],
          help: "write $$ for a dollar sign, or $(NAME) for a variable",
        };
      }
    }
  },
};
