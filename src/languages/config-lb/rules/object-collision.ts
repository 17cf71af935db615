import { repeats } from "../../../lint/rule.ts";
import { displayPath } from "../../../source/source-file.ts";
import { STATIC_OBJECT } from "../model/configuration.ts";
import type { LbRule } from "./rule.ts";

export const objectCollision: LbRule = {
  name: "object-collision",
  *check({ images, tree, traits }) {
    for (const { name: image, objectStatements } of images) {
      const statics = objectStatements.filter(({ name }) => name === STATIC_OBJECT.name);
      for (const { name, source, origin } of traits.dialect === "chip" ? statics : []) {
        if (source === STATIC_OBJECT.source) continue;
        const message = `${name} is made from the generated static.c, so ${displayPath(source, tree)} is dropped`;
        yield { ...origin, message, image, help: "rename the source" };
      }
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
