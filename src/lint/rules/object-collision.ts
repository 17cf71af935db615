import { displayPath } from "../../source/format-diagnostic.ts";
import { type Rule, repeats } from "../rule.ts";

export const objectCollision: Rule = {
  name: "object-collision",
  summary: "Two sources give one object, so that one of them is dropped",
  *check({ images, tree }) {
    for (const { name: image, objectStatements } of images) {
      for (const [earlier, later] of repeats(objectStatements, ({ name }) => name)) {
        if (earlier.source === later.source) continue;
        yield {
          ...later.origin,
          message: `${later.name} has two sources, and only ${displayPath(later.source, tree)} is compiled`,
          image,
          related: [{ at: earlier.origin.at, message: `${displayPath(earlier.source, tree)} is dropped` }],
          help: "rename one of the sources",
        };
      }
    }
  },
};
